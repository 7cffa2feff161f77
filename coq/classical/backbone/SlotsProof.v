(** The slots hold only formulas that were written to them. Soundness needs no more. *)

From MaxChecker Require Import base.WordProof classical.lkf.Closure classical.backbone.Slots.

Section Holding.
  Variable P : closure -> Prop.

  Fixpoint holding (s : slots) : Prop :=
    match s with
    | Vacant => True
    | Slot _ c => P c
    | Fork _ low high => holding low /\ holding high
    end.

  Lemma find_holding s key c : holding s -> find s key = Some c -> P c.
  Proof.
    induction s; cbn; [easy|destruct (_ =? _)%word; congruence|destruct (_ <? _)%word; tauto].
  Qed.

  Lemma fork_holding j s k t : holding s -> holding t -> holding (fork j s k t).
  Proof. unfold fork. now destruct (_ <? _)%word. Qed.

  Lemma write_holding s key c : holding s -> P c -> holding (write s key c).
  Proof.
    induction s; cbn [write]; intros Hs Hc; [assumption|destruct (_ =? _)%word|destruct (covers _ _)];
      try (now apply fork_holding); [assumption|].
    destruct (_ <? _)%word; cbn in *; tauto.
  Qed.

  Lemma rejoin_holding pivot low high : holding low -> holding high -> holding (rejoin pivot low high).
  Proof. destruct low, high; cbn; tauto. Qed.

  Lemma clear_holding s key : holding s -> holding (clear s key).
  Proof.
    induction s; cbn; [easy|now destruct (_ =? _)%word|].
    intros. destruct (_ <? _)%word; apply rejoin_holding; tauto.
  Qed.
End Holding.

Lemma holding_weaken (P Q : closure -> Prop) s : (forall c, P c -> Q c) -> holding P s -> holding Q s.
Proof. intros. induction s; cbn in *; intuition. Qed.
