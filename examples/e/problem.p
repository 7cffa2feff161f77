% A group in which every element is its own inverse is commutative.

fof(associativity, axiom, ! [X,Y,Z] : times(times(X,Y),Z) = times(X,times(Y,Z))).
fof(identity, axiom, ! [X] : times(e,X) = X).
fof(own_inverse, hypothesis, ! [X] : times(X,X) = e).

fof(commutativity, conjecture, ! [X,Y] : times(X,Y) = times(Y,X)).
