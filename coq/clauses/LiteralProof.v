(** Valuations of literals, and the arithmetic of their encoding. *)

From Coq Require Import ZifyClasses.
From MaxChecker Require Export base.BitsProof clauses.Literal.
Local Open Scope Z_scope.

#[global] Instance negate_op : UnOp negate := { TUOp l := l + 1 - 2 * (l mod 2); TUOpInj := value_flip_low_bit }.
Add Zify UnOp negate_op.
#[global] Instance variable_op : UnOp variable := { TUOp l := l / 2; TUOpInj := value_half }.
Add Zify UnOp variable_op.
#[global] Instance variable_limit_op : CstOp variable_limit := { TCst := 134217728; TCstInj := eq_refl }.
Add Zify CstOp variable_limit_op.

Lemma is_positive_even l : is_positive l = (l mod 2 =? 0).
Proof. unfold is_positive. pose proof (value_low_bit l). lia. Qed.

Lemma negate_negate l : negate (negate l) = l.
Proof. lia. Qed.

Lemma variable_negate l : variable (negate l) = variable l.
Proof. lia. Qed.

Lemma is_positive_negate l : is_positive (negate l) = negb (is_positive l).
Proof. rewrite !is_positive_even. lia. Qed.

Lemma same_variable l m : variable l = variable m -> l = m \/ l = negate m.
Proof. lia. Qed.

(** Every word is a literal. *)
Record valuation := {
  truth :> word -> bool;
  truth_zero : truth 0%word = false;
  truth_negate : forall l, truth (negate l) = negb (truth l)
}.

(** Some cell of [a], from [i] up to [n], has the property. *)
Definition among (P : word -> Prop) (a : words) (i n : word) : Prop := exists k : word, i <= k < n /\ P a.[k].

Definition true_among (t : word -> bool) : words -> word -> word -> Prop := among (fun l => t l = true).

#[global] Opaque negate variable is_positive variable_limit.
