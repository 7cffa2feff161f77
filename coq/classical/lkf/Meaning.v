(** The truth of a polarized formula. Polarities of connectives, and delays, mean nothing. *)

From Coq Require Import List.
From MaxChecker Require Import base.Word classical.lkf.Formula.
Import ListNotations.

Record interpretation (D : Type) := Interpretation {
  function : word -> list D -> D;
  predicate : word -> list D -> Prop;
  eigenvariable : word -> D
}.

Arguments Interpretation {D}.
Arguments function {D}.
Arguments predicate {D}.
Arguments eigenvariable {D}.

Section Truth.
  (** [bound] lists the values of de Bruijn indices. Any other index means [default]. *)
  Context {D : Type} (default : D) (I : interpretation D).

  Fixpoint eval (bound : list D) (t : term) : D :=
    match t with
    | Bound i => element bound i default
    | Eigen level => eigenvariable I level
    | App symbol args => function I symbol (map (eval bound) args)
    end.

  Definition signed (positive : bool) (P : Prop) : Prop := if positive then P else ~ P.

  Fixpoint holds (bound : list D) (f : formula) : Prop :=
    match f with
    | Literal p symbol args => signed p (predicate I symbol (map (eval bound) args))
    | Top _ => True
    | Bottom _ => False
    | And _ a b => holds bound a /\ holds bound b
    | Or _ a b => holds bound a \/ holds bound b
    | Exists a => exists d, holds (d :: bound) a
    | Forall a => forall d, holds (d :: bound) a
    | Delay _ a => holds bound a
    | Biconditional p a b => signed (negb p) (holds bound a <-> holds bound b)
    end.

  Definition all_false : list formula -> Prop := List.Forall (fun f => ~ holds [] f).
End Truth.

Definition update {A} (f : word -> A) (key : word) (a : A) : word -> A :=
  fun w => if (w =? key)%word then a else f w.

Definition with_eigenvariable {D} (I : interpretation D) (level : word) (d : D) : interpretation D :=
  Interpretation (function I) (predicate I) (update (eigenvariable I) level d).

Definition agree_on {D} (I J : interpretation D) (n : name) : Prop :=
  match n with
  | Symbol s => function I s = function J s /\ predicate I s = predicate J s
  | Eigenvariable level => eigenvariable I level = eigenvariable J level
  end.
