(** Propagation marks only literals that are false, so a conflict rules the valuation out. *)

From MaxChecker Require Export clauses.StoreProof clauses.Propagation.
Local Open Scope Z_scope.

Definition agrees (t : word -> bool) (marks : words) (stamp : word) : Prop :=
  forall l, stamp <= marks.[l] -> t l = false.

(** [new] differs only where it has the stamp. *)
Definition stamped (stamp : word) (old new : words) : Prop := forall l, new.[l] = old.[l] \/ new.[l] = stamp.

Definition within (limit : Z) (a : words) : Prop := forall k, 0 <= a.[k] <= limit.

Lemma stamped_refl stamp a : stamped stamp a a.
Proof. now left. Qed.

Lemma stamped_trans stamp a b c : stamped stamp a b -> stamped stamp b c -> stamped stamp a c.
Proof. intros Hab Hbc l. destruct (Hbc l) as [-> | ->]; auto. Qed.

Lemma stamped_set stamp a k : stamped stamp a a.[k <- stamp].
Proof. intros l. destruct (get_set_cases a k stamp l) as [|[]]; auto. Qed.

Lemma stamped_within (stamp : word) limit a b :
  stamped stamp a b -> within limit a -> 0 <= stamp <= limit -> within limit b.
Proof. intros Hab Ha ? k. destruct (Hab k) as [-> | ->]; auto. Qed.

Lemma within_make limit n : 0 <= limit -> within limit (Words.make n).
Proof. intros ? k. rewrite get_make. lia. Qed.

Lemma within_le low high a : within low a -> low <= high -> within high a.
Proof. intros H ? k. specialize (H k). lia. Qed.

Lemma agrees_set t marks stamp l : agrees t marks stamp -> t l = false -> agrees t marks.[l <- stamp] stamp.
Proof. intros H ? m. destruct (get_set_cases marks l stamp m) as [-> | [-> _]]; auto. Qed.

Lemma stamped_falsify marks stamp l : stamped stamp marks (falsify marks stamp l).
Proof. unfold falsify. destruct (is_false _ _ _); [apply stamped_refl|apply stamped_set]. Qed.

Lemma agrees_falsify t marks stamp l : agrees t marks stamp -> t l = false -> agrees t (falsify marks stamp l) stamp.
Proof. unfold falsify. destruct (is_false _ _ _); auto using agrees_set. Qed.

Lemma negation_false (t : valuation) marks stamp l :
  agrees t marks stamp -> is_false marks stamp (negate l) = true -> t l = true.
Proof. intros H ?%Z.leb_le%H. rewrite truth_negate in *. now destruct (t l). Qed.

(** * One hint *)

Definition bits_in (a b : Z) : Prop := forall k, Z.testbit a k = true -> Z.testbit b k = true.

Lemma bits_in_antisym (a b : word) : bits_in a b -> bits_in b a -> a = b.
Proof. intros Hab Hba. apply word_eq, Z.bits_inj. intros k. apply eq_true_iff_eq. split; auto. Qed.

Lemma sole_literal_spec arena marks (stamp : word) limit i n b :
  within limit marks -> 0 <= stamp -> forall some all,
  let result := sole_literal arena marks stamp some all i n b in
  result <> several ->
  (forall l : word, bits_in all l -> bits_in l some -> l = result) /\
  (forall k : word, i <= k < n -> marks.[arena.[k]] < stamp -> arena.[k] = result).
Proof.
  intros Hmarks Hstamp. loop_induction b IH. intros some all. cbn [sole_literal next]. destruct (less i n).
  - set (l := arena.[i]). pose proof (value_sign (marks.[l] - stamp)) as Hmask. revert Hmask.
    generalize (Word.shiftr (marks.[l] - stamp) (#31)). intros mask Hmask [Hbetween Hlater]%IH.
    rewrite value_lor, !value_land, value_lor, value_lxor, Hmask in Hbetween.
    replace (value (#(-1))) with (-1) in Hbetween by reflexivity. revert Hbetween Hlater.
    generalize (sole_literal arena marks stamp (Word.lor some (Word.land l mask))
      (Word.land all (Word.lor l (Word.lxor mask (#(-1))))) (i + 1) n (b (i + 1)%word (less_than e) (less_than_next e))).
    clear IH. intros result Hbetween Hlater. split.
    + intros m Hall Hsome. apply Hbetween; intros k.
      * rewrite Z.land_spec. intros [? _]%andb_true_iff. auto.
      * rewrite Z.lor_spec. now intros ->%Hsome.
    + intros k Hk Hopen. destruct (word_eqb_spec k i) as [->|]; [|apply Hlater; lia].
      fold l in Hopen |- *. specialize (Hmarks l). destruct (_ <? 0) eqn:? in Hbetween; [|lia].
      change (Z.lxor (-1) (-1)) with 0 in Hbetween. rewrite Z.lor_0_r, Z.land_m1_r in Hbetween.
      apply Hbetween; intros k; [rewrite Z.land_spec|rewrite Z.lor_spec]; destruct (Z.testbit l k); lia.
  - intros Hresult. split; [|lia]. intros l Hall Hsome.
    destruct (word_eqb_spec some all) as [->|]; [now apply bits_in_antisym|].
    destruct (word_eqb_spec some 0) as [->|]; [|easy].
    apply bits_in_antisym; [assumption|]. intros k. change (value 0%word) with 0. now rewrite Z.bits_0.
Qed.

(** * Chains *)

(** What a propagation from [marks] shows about the valuations that [holds] of, if they agree with [marks]. *)
Definition sound (holds : valuation -> Prop) (marks : words) (stamp : word) (p : propagation) : Prop :=
  match p with
  | Conflict new => stamped stamp marks new /\ forall t, holds t -> ~ agrees t marks stamp
  | Open new => stamped stamp marks new /\ forall t, holds t -> agrees t marks stamp -> agrees t new stamp
  | BadHint _ _ => True
  end.

Lemma sound_conflict (holds : valuation -> Prop) marks stamp :
  (forall t, holds t -> ~ agrees t marks stamp) -> sound holds marks stamp (Conflict marks).
Proof. split; auto using stamped_refl. Qed.

Lemma sound_open holds marks stamp : sound holds marks stamp (Open marks).
Proof. split; auto using stamped_refl. Qed.

Lemma sound_trans holds marks stamp middle p :
  sound holds marks stamp (Open middle) -> sound holds middle stamp p -> sound holds marks stamp p.
Proof.
  intros [Hstamped Hagrees]. destruct p; [intros [? H]..|easy]; (split; [eauto using stamped_trans|]).
  - intros t ? ?. apply (H t); auto.
  - auto.
Qed.

Lemma sound_falsify (holds : valuation -> Prop) marks stamp l :
  (forall t, holds t -> agrees t marks stamp -> t l = false) -> sound holds marks stamp (Open (falsify marks stamp l)).
Proof. split; auto using stamped_falsify, agrees_falsify. Qed.

Lemma chain_sound (holds : valuation -> Prop) s frame (stamp : word) limit i n b :
  (forall t, holds t -> satisfies t s) -> 0 <= stamp <= limit ->
  forall marks, within limit marks -> sound holds marks stamp (chain s frame marks stamp i n b).
Proof.
  intros Hstore Hstamp. loop_induction b IH. intros marks Hmarks. cbn [chain next].
  destruct (less i n); [|apply sound_open]. set (slot := frame.[i]).
  destruct (slot <? 0)%word eqn:Hslot; [apply sound_open|].
  destruct (stop s slot <=? 0)%word eqn:Hstop; [exact I|].
  pose proof (sole_literal_spec (arena s) marks stamp limit _ _ (counting (first s slot) (stop s slot))
                Hmarks (proj1 Hstamp) 0%word (#(-1))) as Hsole.
  cbv zeta in Hsole. revert Hsole. generalize (sole_literal (arena s) marks stamp 0 (#(-1)) _ _ (counting (first s slot) (stop s slot))).
  intros l Hsole.
  assert (Htrue : l <> several -> forall t, holds t -> agrees t marks stamp -> t l = true).
  { intros [_ Hall]%Hsole t Ht Hagrees. destruct (Hstore t Ht slot) as (k & Hk & Htrue); [unfold live; lia|].
    rewrite <- (Hall k Hk); [assumption|]. apply Z.lt_nge. intros ?%Hagrees. congruence. }
  destruct (word_eqb_spec l 0) as [->|_].
  - apply sound_conflict. intros t Ht Hagrees. pose proof (truth_zero t).
    rewrite (Htrue ltac:(unfold several; lia) t) in *; easy.
  - destruct (word_eqb_spec l several) as [|Hl]; [exact I|].
    eapply sound_trans; [apply sound_falsify|apply IH; eauto using stamped_within, stamped_falsify].
    intros t ? ?. now rewrite truth_negate, Htrue.
Qed.

Lemma deny_image_sound (holds : valuation -> Prop) image source stamp i n b :
  (forall t, holds t -> ~ true_among (fun l => t (image l)) source i n) ->
  forall marks, sound holds marks stamp (deny_image image source marks stamp i n b).
Proof.
  loop_induction b IH. intros Hfalse marks. cbn [deny_image next]. destruct (less i n); [|apply sound_open].
  assert (Hhere : forall t, holds t -> t (image source.[i]) <> true).
  { intros t Ht ?. apply (Hfalse t Ht). exists i. split; [lia|assumption]. }
  destruct (is_false _ _ _) eqn:?.
  - apply sound_conflict. intros t Ht ?. eapply Hhere, negation_false; eassumption.
  - eapply sound_trans; [apply sound_falsify|apply IH].
    + intros t Ht _. now apply not_true_is_false, Hhere.
    + intros t Ht (k & ? & ?). apply (Hfalse t Ht). exists k. split; [lia|assumption].
Qed.

(** Denying a clause's image and then following hints. *)
Lemma refutation_sound image source i n s frame (stamp : word) limit h m marks :
  0 <= stamp <= limit -> within limit marks ->
  sound (fun t => satisfies t s /\ ~ true_among (fun l => t (image l)) source i n) marks stamp
    (then_chain (deny_image image source marks stamp i n (counting i n)) s frame stamp h m).
Proof.
  intros Hstamp Hmarks. set (holds := fun t : valuation => _).
  pose proof (deny_image_sound holds image source stamp i n (counting i n) (fun t => @proj2 _ _) marks) as Hdeny.
  destruct (deny_image _ _ _ _ _ _ _); try assumption.
  eapply sound_trans; [eassumption|]. apply (chain_sound _ _ _ _ limit); [now intros t []|assumption|].
  destruct Hdeny. eauto using stamped_within.
Qed.
