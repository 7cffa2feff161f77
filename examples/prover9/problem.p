% If every rich person has a rich parent, and someone is rich,
% then some rich person has a rich grandparent.

fof(rich_parent, axiom, ! [X] : (rich(X) => ? [Y] : (parent(Y,X) & rich(Y)))).
fof(grandparent, axiom, ! [X,Z] : (grandparent(Z,X) <=> ? [Y] : (parent(Z,Y) & parent(Y,X)))).
fof(someone_rich, axiom, ? [X] : rich(X)).

fof(rich_grandparent, conjecture, ? [X,Z] : (rich(X) & grandparent(Z,X) & rich(Z))).
