(** What the kernel's terms mean, in the specification's structures. *)

From Coq Require Import ClassicalEpsilon List Reals.
From MaxChecker Require Import integers.RatioProof sorted.spec.Syntax sorted.spec.Semantics sorted.graph.Term sorted.graph.Graph.
Import ListNotations.
Local Open Scope R_scope.

Arguments truth {m}.
Arguments amount {m}.
Arguments claim {m}.
Arguments junk {m}.

Section Meaning.
  Variable m : structure.
  Notation value := (value m).

  (** The values of the bound variables, the innermost first. *)
  Definition assignment := nat -> value.
  Definition push (v : value) (a : assignment) : assignment := fun i => match i with O => v | S i => a i end.
  Definition shift (n : nat) (a : assignment) : assignment := fun i => a (n + i)%nat.
  Definition nothing : assignment := fun _ => junk.

  Definition chosen (s : sort) (P : value -> bool) : value :=
    epsilon (inhabits junk) (fun v => has_sort v s /\ (P v = true -> forall w, has_sort w s -> P w = true)).

  (** It depends on [P] only within the sort. *)
  Definition witness (s : sort) (P : value -> bool) : value := chosen s (fun v => if decide (has_sort v s) then P v else false).

  Definition apply (o : operation) (l : list value) : value :=
    match o, l with
    | Not, [a] => Truth (negb (truth a))
    | And, _ => Truth (forallb truth l)
    | Or, _ => Truth (existsb truth l)
    | Equal, [a; b] => claim (a = b)
    | Ite, [c; a; b] => if truth c then a else b
    | Numeral r, _ => Amount (real r)
    | Add, _ => Amount (sum (map amount l))
    | Multiply, [a; b] => Amount (amount a * amount b)
    | Divide, [a; b] => over m a b
    | Div, [a; b] => div m a b
    | Mod, [a; b] => modulo m a b
    | Floor, [a] => Amount (floor (amount a))
    | Le, [a; b] => claim (amount a <= amount b)
    | Select, [a; k] => select a k
    | Store, [a; k; v] => store a k v
    | Fill i e, [v] => constant i e v
    | Call _ name s, _ => declared m name s l
    | _, _ => junk
    end.

  (** [values] gives those of the operands under an assignment. *)
  Definition interpret (o : operation) (values : assignment -> list value) (a : assignment) : value :=
    let body v := truth (hd junk (values (push v a))) in
    match o with
    | Bound i _ => a i
    | Every s => claim (forall v, has_sort v s -> body v = true)
    | Witness s => witness s body
    | _ => apply o (values a)
    end.

  Fixpoint meaning (t : node) : assignment -> value :=
    interpret (head t) (fun a => map (fun operand => meaning operand a) (operands t)).

  Fixpoint shape_meaning (s : shape) : assignment -> value :=
    match s with
    | Is t => meaning t
    | Of o parts => interpret o (fun a => map (fun part => shape_meaning part a) parts)
    end.

  Definition worth (t : node) : value := meaning t nothing.
End Meaning.

Arguments push {m}.
Arguments shift {m}.
Arguments nothing {m}.

(** Its sort and reach are those that [make] gives, throughout. *)
Inductive well_made : node -> Prop :=
  WellMade tag s o l :
    List.Forall well_made l -> result_sort o (map sort_of l) = Some s -> well_made (Node tag s (reach_of o l) o l).

Inductive well_shaped : shape -> Prop :=
| ShapedLeaf t : well_made t -> well_shaped (Is t)
| ShapedParts o parts : List.Forall well_shaped parts -> well_shaped (Of o parts).
