(** A lemma that passes can be added to a consistent store, and the checker is fit for the next one. *)

From MaxChecker Require Export base.Outcome classical.clausal.RedundancyProof classical.clausal.LemmaChecker.
From MaxChecker Require Import classical.clausal.OccurrencesProof.
Local Open Scope Z_scope.

Definition checker_ok (s : store) (k : checker) : Prop :=
  0 <= clock k /\ within (clock k) (marks k) /\ forall w, spare k = Some w -> workspace_ok s (clock k) w.

Lemma new_checker_ok s literals : checker_ok s (new_checker literals).
Proof. split; [|split]; cbn [new_checker clock marks spare]; [lia|apply within_make; lia|discriminate]. Qed.

Lemma declare_ok s k highest : checker_ok s k -> checker_ok s (declare k highest).
Proof. unfold declare. cbv zeta. destruct (_ <=? _)%word; auto using new_checker_ok. Qed.

Lemma rewound_ok s k : checker_ok s k -> checker_ok s (rewound k) /\ clock (rewound k) < size_limit.
Proof.
  unfold rewound. destruct (_ <? _)%word eqn:?; (split; [auto using new_checker_ok|cbn [new_checker clock]; lia]).
Qed.

Lemma part_of_ok old new k : part_of old new -> checker_ok old k -> checker_ok new k.
Proof.
  intros Hpart (? & ? & Hspare). repeat (split; [assumption|]). intros w [Hcovers ?]%Hspare. split; [|assumption].
  intros slot Hlive. apply (covers_kept _ old); auto.
Qed.

Lemma notice_ok old new slot k :
  (forall other, live new other = true -> kept old new other \/ other = slot) ->
  checker_ok old k -> checker_ok new (notice k new slot).
Proof.
  intros Hnew (? & ? & Hspare). unfold notice. destruct (spare k) as [w|] eqn:Ew; repeat (split; [assumption|]).
  2: now rewrite Ew.
  cbn [spare clock]. destruct (Occurrences.add _ _ _) as [x|] eqn:Hadd; [|discriminate]. intros ? [= <-].
  destruct (Hspare w eq_refl) as [Hcovers ?]. split; [|assumption]. apply add_spec in Hadd as [Hextends Hslot].
  intros other Hlive. destruct (Hnew other Hlive) as [Hkept| ->]; [|now apply Hslot].
  intros l ?. now apply Hextends, (covers_kept _ old new).
Qed.

Lemma new_workspace_ok s literals clock w : 0 <= clock -> new_workspace s literals = Some w -> workspace_ok s clock w.
Proof.
  intros ?. unfold new_workspace. destruct (Occurrences.build _ _) eqn:Hbuild; [|discriminate]. intros [= <-].
  split; [eapply build_covers, Hbuild|split; now apply within_make].
Qed.

Lemma consistent_with_cases s frame c :
  (forall t, falsifies s frame c t -> consistent_with s frame c) -> consistent s -> consistent_with s frame c.
Proof.
  intros Hrepair [t Ht]. destruct (true_among_decidable t frame (literals c) (literals_end c)).
  - now exists t.
  - now apply (Hrepair t).
Qed.

Theorem check_lemma_sound count s frame c k :
  checker_ok s k ->
  match check_lemma count s frame c k with
  | Continue new => checker_ok s new /\ (consistent s -> consistent_with s frame c)
  | Concluded _ => False
  | Refused _ => True
  end.
Proof.
  intros Hk%rewound_ok. unfold check_lemma. revert Hk. generalize (rewound k). clear k.
  intros k ((Hclock & Hmarks & Hspare) & Hlow). cbv zeta. destruct (_ && _) eqn:Hhints; [|exact I].
  set (stamp := (clock k + _ + 1)%word).
  assert (Hstamp : clock k + (hints_end c - hints c) < stamp /\ 0 <= hints c <= hints_end c) by lia.
  clearbody stamp. clear Hhints Hlow.
  assert (Hstart : within stamp (marks k).[0 <- stamp]).
  { eapply stamped_within; [apply stamped_set|eapply within_le; [eassumption|]|]; lia. }
  assert (Hagrees : forall t : valuation, agrees t (marks k).[0 <- stamp] stamp).
  { intros t. apply agrees_set; [|apply truth_zero]. intros l. specialize (Hmarks l). lia. }
  pose proof (refutation_sound (fun l => l) frame (literals c) (literals_end c) s frame stamp stamp
                (hints c) (hints_end c) _ ltac:(lia) Hstart) as Hsound.
  change (deny_image (fun l => l)) with deny in Hsound.
  destruct (then_chain _ _ _ _ _ _) as [new|new|]; [| |exact I]; destruct Hsound as [Hstamped Hsound];
    assert (Hnew : within stamp new) by (eapply stamped_within; (eassumption || lia)).
  - split.
    + split; [cbn [clock]; lia|]. split; [assumption|]. intros w (? & ? & ?)%Hspare.
      split; [assumption|]. split; (eapply within_le; [eassumption|cbn [clock]; lia]).
    + apply consistent_with_cases. intros t Ht. now destruct (Hsound t Ht).
  - destruct (is_empty c); [exact I|].
    destruct (workspace_for _ _ _) as [w|] eqn:Hw; [|exact I].
    assert (Hok : workspace_ok s (clock k) w) by (destruct (spare k); [exact (Hspare w Hw)|exact (new_workspace_ok _ _ _ _ Hclock Hw)]).
    clear Hw.
    destruct (check _ _ _ _ _ _) as [[final_marks final_w]|] eqn:Hcheck; [|exact I].
    apply (check_sound _ _ _ (clock k)) in Hcheck as (? & ? & ?); try (assumption || lia).
    + split; [|now apply consistent_with_cases]. split; [cbn [clock]; lia|]. split; [assumption|]. now intros ? [= <-].
    + intros t Ht l Hl. apply (Hsound t Ht (Hagrees t)). specialize (Hmarks l).
      destruct (stamped_trans _ _ _ _ (stamped_set stamp (marks k) 0) Hstamped l); lia.
Qed.
