(** Balanced chains mean what flat ones do. *)

From Coq Require Import List Setoid.
From MaxChecker Require Import tptp.spec.Syntax classical.spec.Semantics.
Import ListNotations.

(** [P] passes from either operand to their join, and back to one of them. *)
Section Some.
  Variables (join : formula -> formula -> formula) (P : formula -> Prop).
  Hypothesis P_join : forall a b, P (join a b) <-> P a \/ P b.

  Let in_digit (digit : option formula) := match digit with Some a => P a | None => False end.
  Let in_trees := List.Exists in_digit.

  Lemma carry_some trees : forall b, in_trees (carry join trees b) <-> in_trees trees \/ P b.
  Proof.
    unfold in_trees; induction trees as [|[a|] trees IH]; intro b; cbn;
      rewrite ?Exists_cons, ?IH, ?P_join; cbn; tauto.
  Qed.

  Lemma count_some operands : forall trees,
    in_trees (fold_left (carry join) operands trees) <-> in_trees trees \/ List.Exists P operands.
  Proof.
    induction operands as [|a operands IH]; intro trees; cbn;
      rewrite ?Exists_nil, ?Exists_cons, ?IH, ?carry_some; tauto.
  Qed.

  Lemma gather_some trees : forall later,
    in_digit (fold_left (gather join) trees later) <-> in_digit later \/ in_trees trees.
  Proof.
    unfold in_trees; induction trees as [|[a|] trees IH]; intros [b|]; cbn;
      rewrite ?Exists_nil, ?Exists_cons, ?IH; cbn; rewrite ?P_join; tauto.
  Qed.

  Lemma balanced_some empty operands :
    ~ P empty -> P (balanced join empty operands) <-> exists a, In a operands /\ P a.
  Proof.
    intro; rewrite <- Exists_exists; unfold balanced.
    pose proof (gather_some (fold_left (carry join) operands []) None) as found.
    rewrite count_some in found; unfold in_trees in found; rewrite Exists_nil in found.
    destruct (fold_left (gather join) _ _); cbn in found; tauto.
  Qed.
End Some.

(** [P] holds of a join exactly when it holds of both operands. *)
Section All.
  Variables (join : formula -> formula -> formula) (P : formula -> Prop).
  Hypothesis P_join : forall a b, P (join a b) <-> P a /\ P b.

  Let of_digit (digit : option formula) := match digit with Some a => P a | None => True end.
  Let of_trees := List.Forall of_digit.

  Lemma carry_all trees : forall b, of_trees (carry join trees b) <-> of_trees trees /\ P b.
  Proof.
    unfold of_trees; induction trees as [|[a|] trees IH]; intro b; cbn;
      rewrite ?Forall_cons_iff, ?IH, ?P_join; cbn; tauto.
  Qed.

  Lemma count_all operands : forall trees,
    of_trees (fold_left (carry join) operands trees) <-> of_trees trees /\ List.Forall P operands.
  Proof.
    induction operands as [|a operands IH]; intro trees; cbn;
      rewrite ?Forall_nil_iff, ?Forall_cons_iff, ?IH, ?carry_all; tauto.
  Qed.

  Lemma gather_all trees : forall later,
    of_digit (fold_left (gather join) trees later) <-> of_digit later /\ of_trees trees.
  Proof.
    unfold of_trees; induction trees as [|[a|] trees IH]; intros [b|]; cbn;
      rewrite ?Forall_nil_iff, ?Forall_cons_iff, ?IH; cbn; rewrite ?P_join; tauto.
  Qed.

  Lemma balanced_all empty operands :
    P empty -> P (balanced join empty operands) <-> forall a, In a operands -> P a.
  Proof.
    intro; rewrite <- Forall_forall; unfold balanced.
    pose proof (gather_all (fold_left (carry join) operands []) None) as found.
    rewrite count_all in found; unfold of_trees in found; rewrite Forall_nil_iff in found.
    destruct (fold_left (gather join) _ _); cbn in found; tauto.
  Qed.
End All.

Theorem holds_conjunction M v operands : holds M v (conjunction operands) <-> all_hold M v operands.
Proof. apply balanced_all; cbn; tauto. Qed.

Theorem holds_disjunction M v operands :
  holds M v (disjunction operands) <-> exists a, In a operands /\ holds M v a.
Proof. apply balanced_some; cbn; tauto. Qed.
