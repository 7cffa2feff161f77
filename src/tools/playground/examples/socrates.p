% Men are mortal, and so is Socrates. Is he a man?

fof(men, axiom, ! [X] : (man(X) => mortal(X))).
fof(he_dies, axiom, mortal(socrates)).

fof(goal, conjecture, man(socrates)).
