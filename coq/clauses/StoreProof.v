(** A store only ever loses clauses, except for the one that [put] is given. *)

From MaxChecker Require Export clauses.LiteralProof clauses.Store.
Local Open Scope Z_scope.

(** Some literal of the slot's clause has the property. *)
Definition clause_has (P : word -> Prop) (s : store) (slot : word) : Prop :=
  among P (arena s) (first s slot) (stop s slot).

Definition satisfies (t : word -> bool) (s : store) : Prop :=
  forall slot, live s slot = true -> clause_has (fun l => t l = true) s slot.

Definition consistent (s : store) : Prop := exists t : valuation, satisfies t s.

Definition well_formed (s : store) : Prop :=
  0 < fill s /\ forall slot, live s slot = true -> stop s slot <= fill s.

(** The slot is live in [old], with the literals that it has in [new]. *)
Definition kept (old new : store) (slot : word) : Prop :=
  live old slot = true /\ forall P, clause_has P new slot <-> clause_has P old slot.

Definition part_of (old new : store) : Prop := forall slot, live new slot = true -> kept old new slot.

Lemma part_of_refl s : part_of s s.
Proof. now split. Qed.

Lemma kept_trans a b c slot : part_of a b -> kept b c slot -> kept a c slot.
Proof. intros Hab [[Hlive Hsame]%Hab Hbc]. split; [assumption|]. intros P. now rewrite Hbc. Qed.

Lemma part_of_satisfies t old new : part_of old new -> satisfies t old -> satisfies t new.
Proof. intros Hpart Hold slot [Hlive Hsame]%Hpart. now apply Hsame, Hold. Qed.

Lemma live_slot_count s slot : live s slot = true -> 0 <= slot < slot_count s.
Proof.
  unfold live, stop, slot_count. rewrite value_half. intros Hlive.
  pose proof (get_outside (bounds s) (slot + slot + 1)). lia.
Qed.

Lemma set_bounds_spec bounds (slot i j other : word) :
  is_slot slot = true -> 0 <= other ->
  let new := set_bounds bounds slot i j in
  new.[other + other] = (if (other =? slot)%word then i else bounds.[other + other]) /\
  new.[other + other + 1] = (if (other =? slot)%word then j else bounds.[other + other + 1]).
Proof.
  unfold is_slot, set_bounds. intros Hslot Hother. cbv zeta. constants.
  set (size := (slot + slot + _)%word). pose proof (length_reserve bounds size) as [Hlength _].
  destruct (word_eqb_spec other slot) as [->|].
  - rewrite get_set_other, !get_set_same by (rewrite ?length_set; lia). auto.
  - rewrite !get_set_other, !get_reserve by lia. auto.
Qed.

Lemma among_ext P a b (i n : word) :
  (forall k : word, i <= k < n -> a.[k] = b.[k]) -> among P a i n <-> among P b i n.
Proof. intros H. split; intros (k & Hk & HP); exists k; [rewrite <- H|rewrite H]; auto. Qed.

Lemma among_blit P a (to : word) source (i j : word) :
  0 <= to -> 0 <= i <= j -> to + (j - i) <= Words.length a ->
  among P (Words.blit a to source i (j - i)) to (to + (j - i)) <-> among P source i j.
Proof.
  intros. assert (En : value (j - i)%word = j - i) by lia. revert En. generalize (j - i)%word. intros n En.
  assert (Eend : value (to + n)%word = to + n) by lia. unfold among. rewrite Eend. clear Eend.
  split; intros (k & Hk & HP).
  - rewrite get_blit_inside in HP by lia. eexists. split; [|exact HP]. lia.
  - exists (wrap (to + k - i)). split; [lia|]. rewrite get_blit_inside by lia.
    now replace (wrap (i + _ - to)) with k by lia.
Qed.

Lemma put_spec s slot source i j :
  well_formed s ->
  let new := put s slot source i j in
  well_formed new /\
  forall other, live new other = true ->
    kept s new other \/ other = slot /\ forall P, clause_has P new slot <-> among P source i j.
Proof.
  intros [Hfill Hstops]. unfold put, fits. cbv zeta.
  destruct (_ && _) eqn:Hfits; [|split; [now split|left; now split]].
  destruct (is_slot slot) eqn:Hslot; [|discriminate].
  assert (Hroom : 0 <= i <= j /\ fill s + (j - i) <= Words.length (arena s)) by lia. clear Hfits.
  pose proof (fun other => set_bounds_spec (bounds s) slot (fill s) (fill s + (j - i)) other Hslot) as Hbounds.
  cbv zeta in Hbounds. unfold well_formed, kept, clause_has, live, first, stop in *. cbn [arena fill bounds].
  split; [split; [lia|]|]; intros other [Hother Hlive]%andb_true_iff;
    destruct (Hbounds other) as [Efirst Estop]; try lia; rewrite Estop in Hlive;
    specialize (Hstops other); destruct (word_eqb_spec other slot) as [->|]; rewrite ?Efirst, Estop;
    clear Hbounds Efirst Estop.
  - lia.
  - rewrite Hother, Hlive in Hstops. specialize (Hstops eq_refl). lia.
  - right. split; [reflexivity|]. intros P. apply among_blit; lia.
  - left. rewrite Hother, Hlive in *. specialize (Hstops eq_refl). split; [reflexivity|].
    intros P. apply among_ext. intros k ?. apply get_blit_outside. lia.
Qed.

Lemma delete_spec s slot : well_formed s -> well_formed (delete s slot) /\ part_of s (delete s slot).
Proof.
  intros [Hfill Hstops]. unfold delete. destruct (is_slot slot); [|split; [now split|apply part_of_refl]].
  set (new := Store _ _ _ _).
  assert (Hsame : forall other, live new other = true ->
                  live s other = true /\ stop new other = stop s other /\ first new other = first s other).
  { intros other. unfold live, stop, first. cbn [new bounds]. rewrite (get_set_other _ _ _ (other + other)) by lia.
    destruct (get_set_cases (bounds s) (slot + slot + 1) 0 (other + other + 1)) as [-> | [_ ->]]; [auto|lia]. }
  split; [split; [assumption|]|]; intros other (Hlive & Estop & Efirst)%Hsame.
  - rewrite Estop. now apply Hstops.
  - unfold kept, clause_has. now rewrite Estop, Efirst.
Qed.

Lemma make_room_spec s n : well_formed s -> well_formed (make_room s n) /\ part_of s (make_room s n).
Proof.
  intros Hs. unfold make_room. destruct (fits s n); [split; [assumption|apply part_of_refl]|].
  unfold compact. cbv zeta. apply fold_range_preserves.
  - assert (Hnone : forall a size old slot, live (Store a 1 (Words.make size) old) slot = false).
    { intros. unfold live, stop. cbn [bounds]. rewrite get_make. lia. }
    split; [split; [cbn [fill]; lia|]|]; intros slot; now rewrite Hnone.
  - intros slot moved [Hmoved Hpart]. destruct (live s slot) eqn:Hlive; [|auto].
    destruct (put_spec moved slot (arena s) (first s slot) (stop s slot) Hmoved) as [? Hput].
    split; [assumption|]. intros other [Hkept|[-> ?]]%Hput; [now apply (kept_trans s moved)|now split].
Qed.
