fof(socrates_is_a_man, axiom, man(socrates)).
fof(men_are_mortal, axiom, ![X]: (man(X) => mortal(X))).
fof(parents_of_men, axiom, ![X]: (man(X) => man(father(X)))).
fof(goal, conjecture, mortal(father(socrates))).
