(** The list of a literal has the slot of every live clause with that literal. *)

From MaxChecker Require Export clauses.StoreProof.
From MaxChecker Require Import classical.clausal.Occurrences.
Local Open Scope Z_scope.

Inductive listed (x : index) (slot : word) : word -> Prop :=
| Here (e : word) : 0 < e <= used x -> (slots x).[e] = slot -> listed x slot e
| Further (e : word) : 0 < e <= used x -> listed x slot (links x).[e] -> listed x slot e.

Definition records (x : index) (slot l : word) : Prop := has_literal x l = true -> listed x slot (heads x).[l].

Definition extends (old new : index) : Prop := forall slot l, records old slot l -> records new slot l.

Definition covers_slot (x : index) (s : store) (slot : word) : Prop :=
  live s slot = true -> forall l, clause_has (eq l) s slot -> records x slot l.

Definition covers (x : index) (s : store) : Prop := forall slot, covers_slot x s slot.

Lemma push_spec x slot l :
  let e := (used x + 1)%word in
  let new := Index (heads x).[l <- e] (slots x).[e <- slot] (links x).[e <- (heads x).[l]] e in
  0 < e /\ e < Words.length (slots x) /\ e < Words.length (links x) -> extends x new /\ records new slot l.
Proof.
  intros entry new Hroom. subst entry.
  assert (Hold : forall other e, listed x other e -> listed new other e).
  { induction 1; [apply Here|apply Further]; subst new; cbn [used slots links]; rewrite ?get_set_other; (assumption || lia). }
  assert (Hhas : forall m, has_literal new m = has_literal x m) by now subst new.
  assert (Hhead : has_literal x l = true -> (heads new).[l] = (used x + 1)%word).
  { unfold has_literal. intros. subst new. apply get_set_same. lia. }
  unfold extends, records. split; [intros other m Hrecorded|]; rewrite Hhas; intros Hm.
  - apply Hold in Hrecorded; [|assumption]. destruct (word_eqb_spec m l) as [->|].
    + rewrite Hhead by assumption. apply Further; subst new; cbn [used links]; [lia|]. now rewrite get_set_same by lia.
    + subst new. cbn [heads]. now rewrite get_set_other.
  - rewrite Hhead by assumption. apply Here; subst new; cbn [used slots]; [lia|]. apply get_set_same. lia.
Qed.

Lemma push_all_spec arena slot new i n b : forall x,
  push_all arena slot (heads x) (slots x) (links x) (used x) i n b = Some new ->
  extends x new /\ forall l, among (eq l) arena i n -> records new slot l.
Proof.
  loop_induction b IH. intros x. cbn [push_all next]. destruct (less i n) as [inside|].
  - destruct (_ && _) eqn:Hroom; [|discriminate]. destruct (push_spec x slot arena.[i]) as [Hpushed Hhere]; [lia|].
    intros Hrest. destruct (IH _ (less_than inside) (less_than_next inside) (Index _ _ _ _) Hrest) as [Hextends Hlater].
    split; [intros ? ? H; now apply Hextends, Hpushed|].
    intros l (k & ? & ->). destruct (word_eqb_spec k i) as [->|]; [now apply Hextends|].
    apply Hlater. exists k. split; [lia|reflexivity].
  - destruct x. intros [= <-]. split; [now intros ? ?|]. intros l (k & ? & _). lia.
Qed.

Lemma add_spec s slot x new : add s slot (Some x) = Some new -> extends x new /\ covers_slot new s slot.
Proof.
  unfold add, covers_slot. destruct x as [heads slots links used].
  destruct (live s slot); [|intros [= <-]; now split; [intros ? ?|]].
  now intros [? ?]%(push_all_spec _ _ _ _ _ _ (Index heads slots links used)).
Qed.

Lemma build_covers s literals x : build s literals = Some x -> covers x s.
Proof.
  unfold build. cbv zeta. intros Hbuild slot Hlive.
  pose proof (live_slot_count s slot Hlive) as Hslot. revert x Hbuild slot Hslot Hlive.
  destruct (Z.le_gt_cases 0 (slot_count s)); [|intros; lia].
  apply (fold_range_invariant (fun n result => forall x, result = Some x ->
    forall slot : word, 0 <= slot < n -> covers_slot x s slot)); [lia|lia|].
  intros k [old|] Hk IH x; [|discriminate]. intros [Hextends Hnew]%add_spec slot Hslot.
  destruct (word_eqb_spec slot k) as [->|]; [assumption|].
  intros Hlive l Hl. apply Hextends, (IH old); (trivial || lia).
Qed.

Lemma covers_kept x old new slot : covers x old -> kept old new slot -> covers_slot x new slot.
Proof. intros Hcovers [Hlive Hsame] _ l Hl. now apply Hcovers, Hsame. Qed.

Lemma find_failing_none x test l slot :
  find_failing x test l = None -> listed x slot (heads x).[l] -> test slot = true.
Proof.
  unfold find_failing. generalize (counting 0 (used x)). generalize (used x) (0%word) (heads x).[l].
  intros n i e b Hwalk Hlisted. revert i b Hwalk.
  induction Hlisted as [e ? <-|e ? _ IH]; intros i [b]; cbn [walk]; (destruct (e =? 0)%word eqn:?; [lia|]);
    (destruct (less i n); [|discriminate]); destruct (test (slots x).[e]); try discriminate; eauto.
Qed.
