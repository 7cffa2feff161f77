% The Barcan formula, (![X]: [.]q(X)) => [.] ![X]: q(X), with its worlds written out.
fof(barcan, conjecture,
    (![X, V]: (sees(here, V) => q(V, X))) => ![W]: (sees(here, W) => ![Y]: q(W, Y))).
