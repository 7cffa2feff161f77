% No barber shaves exactly those who do not shave themselves.
cnf(shaves_the_others, axiom, shaves(X, X) | shaves(barber, X)).
cnf(and_only_them, axiom, ~shaves(X, X) | ~shaves(barber, X)).
