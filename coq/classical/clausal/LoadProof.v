(** The first store is consistent if the problem is satisfiable. *)

From Coq Require Import List.
From MaxChecker Require Import base.Outcome classical.spec.Dimacs classical.clausal.FlatProof clauses.StoreProof.
From MaxChecker Require Import classical.clausal.Names classical.clausal.Load.
From MaxChecker Require classical.clausal.Reader.
Local Open Scope Z_scope.

Definition renamed (names : words) (assignment : Z -> bool) : valuation.
Proof.
  exists (fun l => let v := variable l in
                   Bool.eqb (is_positive l) ((0 <? v) && assignment (Z.abs (name_of names v)))); cbv zeta.
  - replace (0 <? variable 0) with false by lia. now rewrite is_positive_even.
  - intros l. rewrite variable_negate, is_positive_negate. now destruct (is_positive l), (_ && _).
Defined.

Lemma variable_named_spec names name : 0 < variable_named names name -> name_of names (variable_named names name) = name.
Proof.
  unfold variable_named. destruct (_ =? 0)%word eqn:Hempty; [unfold name_of; now rewrite Hempty|]. cbv zeta.
  generalize (bisect names name 1 (Words.length names + 1) 0 (#32) (counting _ _)). intros v.
  destruct (word_eqb_spec (name_of names v) name); [trivial|lia].
Qed.

Lemma renamed_literal names assignment (number v : word) :
  0 < v < variable_limit -> name_of names v = magnitude number ->
  renamed names assignment (if (number <? 0)%word then v + v + 1 else v + v)%word = literal_true assignment number.
Proof.
  unfold magnitude, literal_true. change (number <? 0)%word with (number <? 0). intros Hv Hname.
  cbn [renamed truth]. cbv zeta. rewrite is_positive_even.
  destruct (number <? 0) eqn:?; (replace (variable _) with v by lia); replace (0 <? v) with true by lia; cbn [andb].
  - replace (Z.abs _) with (- number) by lia. replace (_ mod 2 =? 0) with false by lia. now destruct (assignment _).
  - replace (Z.abs _) with (value number) by lia. replace (_ mod 2 =? 0) with true by lia. now destruct (assignment _).
Qed.

(** The clauses closed so far end at or before [i]. *)
Definition closed (arena bounds : words) (i : word) : store := Store arena i bounds (Words.make 0).

Lemma close_spec arena bounds slot (i j k : word) :
  is_slot slot = true -> i <= j <= k -> well_formed (closed arena bounds i) ->
  let new := closed arena (set_bounds bounds slot i j) k in
  well_formed new /\ forall t, satisfies t (closed arena bounds i) -> true_among t arena i j -> satisfies t new.
Proof.
  intros Hslot Hij [Hfill Hstops]. pose proof (fun other => set_bounds_spec bounds slot i j other Hslot) as Hbounds.
  unfold well_formed, satisfies, clause_has, live, first, stop in *. cbn [closed Store.arena fill Store.bounds] in *.
  split; [split; [lia|]|intros t Hold Hnew]; intros other Hlive; destruct (Hbounds other) as [Efirst Estop]; try lia;
    rewrite ?Efirst, Estop in *; clear Hbounds; destruct (other =? slot)%word; auto; [lia|].
  specialize (Hstops other Hlive). lia.
Qed.

Lemma load_from_spec names (i n : word) b : forall arena bounds slot (first : word),
  first <= i -> well_formed (closed arena bounds first) ->
  match load_from names arena bounds slot first i n b with
  | Continue s =>
      well_formed s /\
      forall assignment met, let t := renamed names assignment in
        satisfies t (closed arena bounds first) -> (met = true -> true_among t arena first i) ->
        all_met (literal_true assignment) met (numbers_in arena i n) = true -> satisfies t s
  | Concluded _ => False
  | Refused _ => True
  end.
Proof.
  unfold numbers_in. loop_induction b IH. intros arena bounds slot first Hfirst Hwf. cbn [load_from next].
  destruct (less i n) as [inside|].
  2: { split; [|trivial]. destruct Hwf as [? Hstops]. cbn [closed fill] in *. split; cbn [fill]; [lia|].
       intros other Hlive. specialize (Hstops other Hlive). unfold stop in *. cbn [closed Store.bounds] in *. lia. }
  specialize (IH _ (less_than inside) (less_than_next inside)). rewrite slice_cons by lia. cbn [all_met].
  replace (0 =? arena.[i]) with (arena.[i] =? 0)%word by lia. destruct (_ =? 0)%word eqn:Hnumber.
  - destruct (is_slot slot) eqn:Hslot; [|exact I].
    destruct (close_spec arena bounds slot first i (i + 1) Hslot ltac:(lia) Hwf) as [Hnew Hsatisfies].
    specialize (IH arena _ (slot + 1)%word (i + 1)%word ltac:(lia) Hnew).
    destruct (load_from _ _ _ _ _ _ _ _); trivial. split; [apply IH|].
    intros assignment met Hold Hmet [? Hrest]%andb_true_iff. apply (proj2 IH assignment false); auto. discriminate.
  - pose proof (variable_named_spec names (magnitude arena.[i])) as Hname. revert Hname.
    generalize (variable_named names (magnitude arena.[i])). intros v Hname. destruct (_ && _) eqn:Hv; [|exact I].
    pose proof (fun assignment => renamed_literal names assignment arena.[i] v ltac:(lia) (Hname ltac:(lia))) as Hl.
    revert Hl. generalize (if (arena.[i] <? 0)%word then v + v + 1 else v + v)%word. intros l Hl. clear Hname Hv.
    specialize (IH arena.[i <- l] bounds slot first ltac:(lia) Hwf).
    destruct (load_from _ _ _ _ _ _ _ _); trivial. split; [apply IH|].
    intros assignment met Hold Hmet Hrest. apply (proj2 IH assignment (met || literal_true assignment arena.[i])).
    + intros other Hlive. destruct (Hold other Hlive) as (k & Hk & ?). exists k. split; [assumption|].
      apply Hwf in Hlive. unfold stop in *. cbn [closed Store.arena fill Store.bounds] in *.
      now rewrite get_set_other by lia.
    + intros [(k & ? & ?)%Hmet|?]%orb_true_iff; [exists k|exists i]; (split; [lia|]).
      * now rewrite get_set_other by lia.
      * pose proof (get_outside arena i). now rewrite get_set_same, Hl by lia.
    + rewrite <- Hrest. f_equal. apply slice_ext. intros. now rewrite get_set_other by lia.
Qed.

Theorem load_sound p names :
  match load p names with
  | Continue s => well_formed s /\ (satisfiable (Reader.to_lists p) -> consistent s)
  | Concluded _ => False
  | Refused _ => True
  end.
Proof.
  unfold load. cbv zeta. set (bounds := Words.make _).
  assert (Hnone : forall slot, live (closed (Reader.numbers p) bounds 1) slot = false).
  { intros. unfold live, stop, bounds. cbn [closed Store.bounds]. rewrite get_make. lia. }
  assert (Hstart : well_formed (closed (Reader.numbers p) bounds 1)).
  { split; [cbn [closed fill]; lia|intros slot; now rewrite Hnone]. }
  pose proof (load_from_spec names 1 (Reader.size p) (counting _ _) _ _ 1%word _ (Z.le_refl _) Hstart) as H.
  destruct (load_from _ _ _ _ _ _ _ _); trivial. destruct H as [Hwf Hsatisfies].
  split; [assumption|]. intros [assignment Hall]%satisfiable_flat. exists (renamed names assignment).
  apply (Hsatisfies assignment false); [intros slot; now rewrite Hnone|discriminate|exact Hall].
Qed.
