(** Polarized formulas in negation normal form, locally nameless: a bound variable is a de Bruijn
    index, and a free one is a numbered eigenvariable. *)

From Coq Require Import List ZArith.
From MaxChecker Require Import base.Word.
Import ListNotations.
Local Open Scope Z_scope.

Inductive term :=
| Bound (index : word)
| Eigen (level : word)
| App (symbol : word) (args : list term).

Inductive formula :=
| Literal (positive : bool) (symbol : word) (args : list term)
| Top (positive : bool)
| Bottom (positive : bool)
| And (positive : bool) (a b : formula)
| Or (positive : bool) (a b : formula)
| Quantifier (positive : bool) (a : formula)
| Delay (positive : bool) (a : formula)
| Biconditional (positive : bool) (a b : formula).

Notation Atom := (Literal true).
Notation NegatedAtom := (Literal false).
Notation Exists := (Quantifier true).
Notation Forall := (Quantifier false).
Notation Xor := (Biconditional true).
Notation Iff := (Biconditional false).

Definition is_positive (f : formula) : bool :=
  match f with
  | Literal p _ _ | Top p | Bottom p | And p _ _ | Or p _ _
  | Quantifier p _ | Delay p _ | Biconditional p _ _ => p
  end.

(** What [init] may close on. An equivalence counts, so that it need not be unfolded. *)
Definition is_atomic (f : formula) : bool :=
  match f with Literal _ _ _ | Biconditional _ _ _ => true | _ => false end.

Definition is_storable (f : formula) : bool := is_positive f || is_atomic f.

Fixpoint negate (f : formula) : formula :=
  match f with
  | Literal p symbol args => Literal (negb p) symbol args
  | Top p => Bottom (negb p)
  | Bottom p => Top (negb p)
  | And p a b => Or (negb p) (negate a) (negate b)
  | Or p a b => And (negb p) (negate a) (negate b)
  | Quantifier p a => Quantifier (negb p) (negate a)
  | Delay p a => Delay (negb p) (negate a)
  | Biconditional p a b => Biconditional (negb p) a b
  end.

(** * Substitution *)

(** The element at index [i], or [default] out of range on either side. *)
Fixpoint element {A} (l : list A) (i : Z) (default : A) : A :=
  match l with
  | [] => default
  | x :: rest => if i =? 0 then x else element rest (i - 1) default
  end.

(** Under [depth] binders, replaces index [depth + i] with the [i]-th of [terms]. Those must be
    [closed], so nothing is shifted. *)
Fixpoint substitute_term (terms : list term) (depth : Z) (t : term) : term :=
  match t with
  | Bound i => element terms (i - depth) t
  | Eigen _ => t
  | App symbol args => App symbol (map (substitute_term terms depth) args)
  end.

Fixpoint substitute (terms : list term) (depth : Z) (f : formula) : formula :=
  match f with
  | Literal p symbol args => Literal p symbol (map (substitute_term terms depth) args)
  | Top _ | Bottom _ => f
  | And p a b => And p (substitute terms depth a) (substitute terms depth b)
  | Or p a b => Or p (substitute terms depth a) (substitute terms depth b)
  | Quantifier p a => Quantifier p (substitute terms (depth + 1) a)
  | Delay p a => Delay p (substitute terms depth a)
  | Biconditional p a b => Biconditional p (substitute terms depth a) (substitute terms depth b)
  end.

(** A quantifier's body at a term. *)
Definition instance (body : formula) (t : term) : formula := substitute [t] 0 body.

(** Without de Bruijn indices. *)
Inductive closed : term -> Prop :=
| closed_eigen level : closed (Eigen level)
| closed_app symbol args : List.Forall closed args -> closed (App symbol args).

(** * Occurrence *)

Inductive name := Symbol (symbol : word) | Eigenvariable (level : word).

(** Every name that occurs is [allowed]. *)
Section Only.
  Variable allowed : name -> Prop.

  Inductive term_only : term -> Prop :=
  | only_bound i : term_only (Bound i)
  | only_eigen level : allowed (Eigenvariable level) -> term_only (Eigen level)
  | only_app symbol args : allowed (Symbol symbol) -> List.Forall term_only args -> term_only (App symbol args).

  Fixpoint only (f : formula) : Prop :=
    match f with
    | Literal _ symbol args => allowed (Symbol symbol) /\ List.Forall term_only args
    | Top _ | Bottom _ => True
    | And _ a b | Or _ a b | Biconditional _ a b => only a /\ only b
    | Quantifier _ a | Delay _ a => only a
    end.
End Only.

Definition fresh (level : word) : formula -> Prop := only (fun n => n <> Eigenvariable level).
