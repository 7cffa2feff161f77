(** First-order formulas with named variables, and what a problem states. *)

From Coq Require Import List String.
Import ListNotations.

Definition name := string.

(** A constant is a function without arguments. *)
Inductive term := Var (x : name) | App (f : name) (args : list term).

Inductive formula :=
| Atom (p : name) (args : list term) | Equal (s t : term) | Top | Bottom
| Not (a : formula) | And (a b : formula) | Or (a b : formula) | Implies (a b : formula) | Iff (a b : formula)
| Forall (x : name) (a : formula) | Exists (x : name) (a : formula).

Record statement := { axioms : list formula; conjectures : list formula }.

(** Joins operands, in their order, into a balanced tree, so that long chains need no deep recursion.
    [trees] is a binary counter: its digit k, if set, is a tree of 2^k operands. *)
Section Balanced.
  Variable join : formula -> formula -> formula.

  Fixpoint carry (trees : list (option formula)) (b : formula) : list (option formula) :=
    match trees with
    | [] => [Some b]
    | None :: larger => Some b :: larger
    | Some a :: larger => None :: carry larger (join a b)
    end.

  Definition gather (later earlier : option formula) : option formula :=
    match earlier, later with
    | Some a, Some b => Some (join a b)
    | Some a, None => Some a
    | None, _ => later
    end.

  Definition balanced (empty : formula) (operands : list formula) : formula :=
    match fold_left gather (fold_left carry operands []) None with Some a => a | None => empty end.
End Balanced.

(** SemanticsProof.v shows that these mean "all of the operands" and "some of them". *)
Definition conjunction := balanced And Top.
Definition disjunction := balanced Or Bottom.
