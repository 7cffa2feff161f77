fof(both_or_not, conjecture, (a & b) | (~a | ~b)).
