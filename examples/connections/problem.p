fof(everyone_has_a_parent, axiom, ![X]: ?[Y]: parent(Y, X)).
fof(grandparents, axiom, ![X, Y, Z]: ((parent(X, Y) & parent(Y, Z)) => (elder(X) & kin(X, Z)))).
fof(goal, conjecture, ![Z]: ?[X]: (elder(X) & kin(X, Z))).
