% The implicational fragment of a Hilbert system.
fof(k, axiom, ![A, B]: provable(imp(A, imp(B, A)))).
fof(s, axiom, ![A, B, C]: provable(imp(imp(A, imp(B, C)), imp(imp(A, B), imp(A, C))))).
fof(mp, axiom, ![A, B]: ((provable(imp(A, B)) & provable(A)) => provable(B))).
fof(identity, conjecture, provable(imp(q, q))).
