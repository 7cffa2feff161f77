fof(plus_zero, axiom, ![Y]: plus(zero, Y) = Y).
fof(plus_successor, axiom, ![X, Y]: plus(s(X), Y) = s(plus(X, Y))).
fof(two_is_even, axiom, even(s(s(zero)))).
fof(goal, conjecture, even(plus(s(zero), s(zero)))).
