(** If a valuation satisfies the store but not the lemma, then composed with the witness it satisfies both. *)

From MaxChecker Require Export clauses.PropagationProof classical.clausal.Step classical.clausal.Redundancy.
From MaxChecker Require Import classical.clausal.OccurrencesProof.
Local Open Scope Z_scope.

Lemma any_iff test source i n : any test source i n = true <-> among (fun l => test l = true) source i n.
Proof.
  unfold any. destruct (word_eqb_spec (find_range (fun k => test source.[k]) i n) n) as [Hnone|Hsome]; split; try easy.
  - intros (k & Hk & Htest). now rewrite (find_range_none _ _ _ Hnone k Hk) in Htest.
  - intros _. eexists. exact (find_range_some _ _ _ Hsome).
Qed.

Lemma true_among_decidable t source i n : true_among t source i n \/ ~ true_among t source i n.
Proof. unfold true_among. rewrite <- any_iff. destruct (any _ _ _ _); auto. Qed.

Lemma among_impl (P Q : word -> Prop) a i n : among P a i n -> (forall l, P l -> Q l) -> among Q a i n.
Proof. intros (k & ? & ?) ?. exists k. auto. Qed.

(** * The substitution *)

Lemma image_negate sigma stamp l : image sigma stamp (negate l) = negate (image sigma stamp l).
Proof.
  unfold image, with_sign_of. cbv zeta. rewrite variable_negate, is_positive_negate.
  destruct (_ && _); [|reflexivity]. destruct (is_positive l); cbn [negb]; now rewrite ?negate_negate.
Qed.

Lemma image_zero sigma stamp : image sigma stamp 0 = 0%word.
Proof. unfold image. cbv zeta. now replace (0 <? variable 0)%word with false by lia. Qed.

Definition compose (t : valuation) (sigma : substitution) (stamp : word) : valuation.
Proof.
  exists (fun l => t (image sigma stamp l)).
  - rewrite image_zero. apply truth_zero.
  - intros l. rewrite image_negate. apply truth_negate.
Defined.

Lemma read_witness_spec frame c stamp old :
  let new := read_witness frame c stamp old in
  forall v, (mapped new).[v] = (mapped old).[v] \/
    (mapped new).[v] = stamp /\ exists k : word, 0 <= k < pair_count c /\ v = variable (pair_source frame c k).
Proof.
  intros new v. subst new. unfold read_witness.
  destruct (Z.le_gt_cases 0 (pair_count c)); [|rewrite fold_range_empty by lia; now left].
  apply (fold_range_invariant (fun _ new => (mapped new).[v] = _ \/ (mapped new).[v] = _ /\ _)); [lia|now left|].
  intros k sigma Hk IH. cbn [bind mapped].
  destruct (get_set_cases (mapped sigma) (variable (pair_source frame c k)) stamp v) as [-> | [? ->]]; [assumption|].
  right. split; [reflexivity|]. exists k. split; [lia|assumption].
Qed.

(** * The rule *)

Section Rule.
  Variables (s : store) (frame : words) (c : lemma) (stamp : word) (sigma : word -> word).

  (** The valuations to repair. *)
  Variable holds : valuation -> Prop.
  Hypothesis holds_store : forall t, holds t -> satisfies t s.

  Definition image_holds (slot : word) : Prop :=
    forall t, holds t -> clause_has (fun l => t (sigma l) = true) s slot.

  (** The stamps from [inner] on are unused, but for the lemma's. *)
  Definition groups_invariant (inner : Z) (marks proved : words) : Prop :=
    within stamp marks /\ within stamp proved /\
    (forall t, holds t -> forall l, inner <= marks.[l] -> t l = false) /\
    (forall slot, proved.[slot] = stamp -> image_holds slot).

  Lemma group_sound marks proved slot (i n : word) new :
    0 <= i < n -> n - i <= stamp -> groups_invariant (stamp - (n - i)) marks proved ->
    group s frame stamp sigma marks slot i n = Conflict new ->
    groups_invariant (stamp - (n - i) + 1) new (reserve proved (slot + 1)).[slot <- stamp].
  Proof.
    intros Hi Hstamp (Hmarks & Hproved & Hagrees & Hdone). unfold group. cbv zeta.
    assert (Einner : value (stamp - (n - i))%word = stamp - (n - i)) by lia.
    revert Einner. generalize (stamp - (n - i))%word. intros inner Einner Hgroup.
    pose proof (refutation_sound sigma (arena s) (first s slot) (stop s slot) s frame inner stamp (i + 1) n marks
                  ltac:(lia) Hmarks) as Hsound.
    rewrite Hgroup in Hsound. clear Hgroup. destruct Hsound as [Hstamped Hrefuted].
    split; [eapply stamped_within; (eassumption || lia)|]. split; [|split].
    - eapply stamped_within; [apply stamped_set| |lia]. intros k. now rewrite get_reserve.
    - intros t Ht l. destruct (Hstamped l) as [-> | ->]; [|lia]. intros. apply (Hagrees t Ht). lia.
    - intros other. destruct (get_set_cases (reserve proved (slot + 1)) slot stamp other) as [-> | [-> _]].
      + rewrite get_reserve. apply Hdone.
      + intros _ t Ht.
        destruct (true_among_decidable (fun l => t (sigma l)) (arena s) (first s slot) (stop s slot)); [assumption|].
        destruct (Hrefuted t); [auto|]. intros l. rewrite Einner. now apply Hagrees.
  Qed.

  Lemma groups_invariant_le low high marks proved :
    groups_invariant low marks proved -> low <= high -> groups_invariant high marks proved.
  Proof.
    intros (? & ? & Hagrees & ?) ?. do 2 (split; [assumption|]). split; [|assumption].
    intros t Ht l ?. apply (Hagrees t Ht). lia.
  Qed.

  Lemma groups_sound (i n : word) b : forall marks proved new_marks new_proved,
    0 <= i <= n -> n - i <= stamp -> groups_invariant (stamp - (n - i)) marks proved ->
    groups s frame c stamp sigma marks proved i n b = Holds (new_marks, new_proved) ->
    groups_invariant stamp new_marks new_proved.
  Proof.
    unfold groups. pose proof group_sound as Hgroup. revert Hgroup. generalize (group s frame stamp sigma).
    intros check_group Hgroup.
    loop_induction b IH. intros marks proved ? ? Hi Hstamp Hinvariant. cbn [groups_by next]. destruct (less i n).
    - destruct (_ && _).
      + destruct (check_group _ _ _ _) eqn:E; try discriminate. apply IH; [lia..|].
        eapply groups_invariant_le; [apply (Hgroup marks proved _ i n); (eassumption || lia)|lia].
      + apply IH; [lia..|]. eapply groups_invariant_le; [eassumption|lia].
    - intros [= <- <-]. eapply groups_invariant_le; [eassumption|lia].
  Qed.

  Section Settled.
    Variables (marks proved : words) (t : valuation).
    Hypothesis invariant : groups_invariant stamp marks proved.
    Hypothesis t_holds : holds t.

    Lemma image_true_sound l : image_true stamp sigma marks l = true -> t (sigma l) = true.
    Proof. apply negation_false. destruct invariant as (_ & _ & Hagrees & _). exact (Hagrees t t_holds). Qed.

    Lemma unsettled_none x slot l :
      covers x s -> live s slot = true -> clause_has (eq l) s slot -> sigma l <> l ->
      Occurrences.has_literal x l = true -> unsettled s stamp sigma x marks proved l = None ->
      clause_has (fun l => t (sigma l) = true) s slot.
    Proof.
      intros Hcovers Hlive Hl Hchanged Hindexed. unfold unsettled. destruct (image_true _ _ _ l) eqn:Htrue.
      { intros _. apply (among_impl _ _ _ _ _ Hl). intros ? <-. now apply image_true_sound. }
      intros Hsettled%(find_failing_none _ _ _ slot); [|now apply Hcovers].
      unfold settled in Hsettled. rewrite Hlive, !orb_true_iff in Hsettled.
      destruct Hsettled as [[[Hproved%word_eqb_eq|]|Hany%any_iff]|Hunchanged]; [|discriminate| |].
      - now apply invariant.
      - exact (among_impl _ _ _ _ _ Hany image_true_sound).
      - rewrite (proj2 (any_iff _ _ _ _)) in Hunchanged; [discriminate|].
        apply (among_impl _ _ _ _ _ Hl). intros ? <-. unfold changes. lia.
    Qed.
  End Settled.

  Lemma all_settled_spec x marks proved i n b :
    all_settled s frame c stamp sigma x marks proved i n b = Holds tt ->
    forall (k : word) l, i <= k < n -> variable l = variable (pair_source frame c k) ->
    Occurrences.has_literal x l = true /\ unsettled s stamp sigma x marks proved l = None.
  Proof.
    assert (Hfails : forall slot, no_group frame c slot <> Holds tt) by (intros; unfold no_group; now destruct (_ && _)).
    loop_induction b IH. cbn [all_settled next]. destruct (less i n); [|lia].
    destruct (_ && _) eqn:Hindexed; [apply andb_true_iff in Hindexed as []|discriminate].
    destruct (unsettled _ _ _ _ _ _ (pair_source _ _ _)) eqn:?; [now intros ?%Hfails|].
    destruct (unsettled _ _ _ _ _ _ (negate _)) eqn:?; [now intros ?%Hfails|].
    intros Hrest k l Hk. destruct (word_eqb_spec k i) as [->|]; [|apply (IH _ _ _ Hrest); lia].
    now intros [-> | ->]%same_variable.
  Qed.
End Rule.

Definition workspace_ok (s : store) (clock : Z) (w : workspace) : Prop :=
  covers (occurrences w) s /\ within clock (mapped (witnessed w)) /\ within clock (proved w).

Definition falsifies (s : store) (frame : words) (c : lemma) (t : valuation) : Prop :=
  satisfies t s /\ ~ true_among t frame (literals c) (literals_end c).

Definition consistent_with (s : store) (frame : words) (c : lemma) : Prop :=
  exists t : valuation, satisfies t s /\ true_among t frame (literals c) (literals_end c).

Theorem check_sound s frame c (clock stamp : word) marks w new_marks new_w :
  0 <= hints c <= hints_end c -> 0 <= clock -> clock + (hints_end c - hints c) < stamp ->
  workspace_ok s clock w -> within stamp marks ->
  (forall t, falsifies s frame c t -> forall l, clock < marks.[l] -> t l = false) ->
  check s frame c stamp marks w = Holds (new_marks, new_w) ->
  within stamp new_marks /\ workspace_ok s stamp new_w /\
  forall t, falsifies s frame c t -> consistent_with s frame c.
Proof.
  intros Hhints Hclock Hstamp (Hcovers & Hmapped & Hproved) Hmarks Hagrees. unfold check. cbv zeta.
  pose proof (read_witness_spec frame c stamp (witnessed w)) as Hwitness. cbv zeta in Hwitness.
  revert Hwitness. generalize (read_witness frame c stamp (witnessed w)). intros sigma Hwitness.
  destruct (negb (Occurrences.has_literal _ _)); [discriminate|].
  destruct (any _ _ _ _) eqn:Hlemma; [apply any_iff in Hlemma|discriminate].
  destruct (groups _ _ _ _ _ _ _ _ _ _) as [[final_marks final_proved]|] eqn:Hgroups; [|discriminate].
  destruct (all_settled _ _ _ _ _ _ _ _ _ _ _) as [[]|] eqn:Hsettled; [|discriminate]. intros [= <- <-].
  pose proof (all_settled_spec _ _ _ _ _ _ _ _ _ _ _ Hsettled) as Hpairs. clear Hsettled.
  apply (groups_sound _ _ _ _ _ (falsifies s frame c) (fun t => @proj1 _ _)) in Hgroups; [|lia..|].
  2: { split; [assumption|]. split; [eapply within_le; [eassumption|lia]|]. split.
       - intros t Ht l ?. apply (Hagrees t Ht). lia.
       - intros slot ?. specialize (Hproved slot). lia. }
  split; [apply Hgroups|]. split.
  { split; [assumption|]. split; [|apply Hgroups].
    intros v. specialize (Hmapped v). cbn [witnessed]. destruct (Hwitness v) as [-> | [-> _]]; lia. }
  intros t Ht. exists (compose t sigma stamp). split.
  - intros slot Hlive. destruct (proj1 Ht slot Hlive) as (k & Hk & Htrue). set (l := (arena s).[k]) in *.
    destruct (word_eqb_spec (image sigma stamp l) l) as [Hsame|Hchanged].
    { exists k. split; [assumption|]. cbn [compose truth]. fold l. now rewrite Hsame. }
    destruct (Hwitness (variable l)) as [Hunmapped|(_ & pair & Hpair & Hvariable)].
    { destruct Hchanged. unfold image. cbv zeta. specialize (Hmapped (variable l)).
      now replace (_ =? stamp)%word with false by lia; rewrite ?andb_false_r. }
    destruct (Hpairs pair l Hpair Hvariable).
    eapply unsettled_none with (sigma := image sigma stamp) (l := l); try eassumption; [now intros ? []|now exists k].
  - apply (among_impl _ _ _ _ _ Hlemma). intros l. apply (negation_false t). intros m ?. apply (Hagrees t Ht). lia.
Qed.
