% The atoms are numbered as they occur: p is 1, q is 2, and so on to the last r, which is 6.
fof(first, axiom, p => q).
fof(second, axiom, q => r).
fof(syllogism, conjecture, p => r).
