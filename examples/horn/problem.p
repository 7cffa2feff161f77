fof(plus_zero, axiom, ![Y]: plus(zero, Y, Y)).
fof(plus_successor, axiom, ![X, Y, Z]: (plus(X, Y, Z) => plus(s(X), Y, s(Z)))).
fof(half_of_four, conjecture, ?[Half]: plus(Half, Half, s(s(s(s(zero)))))).
