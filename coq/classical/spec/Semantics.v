(** Tarski's semantics. Domains are not empty, and [Equal] is identity. *)

From Coq Require Import List String.
From MaxChecker Require Import tptp.spec.Syntax.
Import ListNotations.

(** A name is interpreted on argument lists of every length, so one name at two arities is two symbols. *)
Record structure := {
  domain : Type;
  inhabitant : domain;
  function : name -> list domain -> domain;
  predicate : name -> list domain -> Prop
}.

Section Truth.
  Variable M : structure.

  Definition assignment := name -> domain M.

  Definition assign (v : assignment) (x : name) (d : domain M) : assignment :=
    fun y => if String.eqb y x then d else v y.

  Fixpoint value (v : assignment) (t : term) : domain M :=
    match t with
    | Var x => v x
    | App f args => function M f (map (value v) args)
    end.

  Fixpoint holds (v : assignment) (a : formula) : Prop :=
    match a with
    | Atom p args => predicate M p (map (value v) args)
    | Equal s t => value v s = value v t
    | Top => True
    | Bottom => False
    | Not a => ~ holds v a
    | And a b => holds v a /\ holds v b
    | Or a b => holds v a \/ holds v b
    | Implies a b => holds v a -> holds v b
    | Iff a b => holds v a <-> holds v b
    | Forall x a => forall d, holds (assign v x d) a
    | Exists x a => exists d, holds (assign v x d) a
    end.

  Definition all_hold (v : assignment) (formulas : list formula) : Prop :=
    forall a, In a formulas -> holds v a.
End Truth.

(** Every conjecture follows from the axioms. Without a conjecture, the axioms have no model. *)
Definition valid (s : statement) : Prop :=
  forall M v, all_hold M v (axioms s) ->
    match conjectures s with
    | [] => False
    | goals => all_hold M v goals
    end.
