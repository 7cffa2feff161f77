(** No step changes what the sum is worth, so a clause that [farkas] accepts is true. *)

From Coq Require Import Bool Lia List Lra Reals.
From MaxChecker Require base.Word.
From MaxChecker Require Import integers.RatioProof sorted.spec.Syntax sorted.spec.Semantics sorted.graph.Term sorted.graph.Graph.
From MaxChecker Require Import sorted.graph.Meaning sorted.graph.MeaningProof sorted.graph.GraphProof sorted.refutation.Linear.
Import ListNotations.
Local Open Scope R_scope.

Section Linear.
  Variable m : structure.
  Notation number t := (amount (meaning m t nothing)).

  Definition literal_truth (l : bool * node) : bool := Bool.eqb (fst l) (truth (worth m (snd l))).

  Fixpoint heap_value (h : heap) : R :=
    match h with Empty => 0 | Top t weight l r => real weight * number t + heap_value l + heap_value r end.

  Definition total_value (s : total) : R := heap_value (terms s) + real (offset s).

  Lemma merge_value a : forall b, heap_value (merge a b) = heap_value a + heap_value b.
  Proof.
    induction a as [|t c l _ r IH]; [intro; cbn; ring|]. induction b as [|u d l' _ r' IH']; [cbn; ring|].
    cbn [merge] in *. destruct (Machine.Word.leb (tag u) (tag t)); cbn [heap_value]; rewrite ?IH, ?IH'; cbn [heap_value]; ring.
  Qed.

  Lemma added_value weight h t : heap_value (added weight h t) = heap_value h + real weight * number t.
  Proof. unfold added. rewrite merge_value. cbn [heap_value]. ring. Qed.

  Lemma all_added_value weight l : forall h,
    heap_value (fold_left (added weight) l h) = heap_value h + real weight * sum (map amount (map (fun t => meaning m t nothing) l)).
  Proof. unfold sum. induction l as [|t l IH]; intro h; cbn [fold_left map fold_right]; rewrite ?IH, ?added_value; ring. Qed.

  Local Opaque added Ratio.add Ratio.mul Ratio.opp.

  Lemma taken_apart_value t weight rest constant s :
    taken_apart t weight rest constant = Some s -> total_value s = real weight * number t + heap_value rest + real constant.
  Proof.
    unfold taken_apart, total_value. destruct (is_zero_spec weight) as [->|_]; [intros [= <-]; cbn; ring|].
    rewrite (meaning_unfold m t). destruct (head t); try discriminate.
    - intros [= <-]. cbn. rewrite real_add, real_mul. ring.
    - intros [= <-]. cbn [terms offset]. rewrite all_added_value. cbn. ring.
    - destruct (operands t) as [|a [|b []]]; try discriminate.
      destruct (numeral_of a) eqn:literal; [|clear literal; destruct (numeral_of b) eqn:literal; [|discriminate]];
        intros [= <-]; cbn; rewrite added_value, real_mul, (numeral_of_sound _ _ _ _ literal); cbn; ring.
  Qed.

  Lemma simplified_value t weight rest constant s :
    simplified t weight rest constant = Some s -> total_value s = real weight * number t + heap_value rest + real constant.
  Proof.
    unfold simplified. destruct rest as [|u other l r]; [apply taken_apart_value|]. destruct (same t u) eqn:equal; [|apply taken_apart_value].
    apply same_eq in equal as ->. intros [= <-]. unfold total_value. cbn. rewrite real_add. ring.
  Qed.

  Lemma cancelled_value i n more : forall s constant, cancelled s i n more = Some constant -> total_value s = real constant.
  Proof.
    induction more as [i n go IH] using Word.below_induction. intros s constant. cbn [cancelled Word.next]. unfold total_value at 1.
    destruct (terms s) as [|t weight l r]; [intros [= <-]; cbn; ring|]. destruct (Word.less i n); [|discriminate].
    destruct (simplified _ _ _ _) eqn:step; [|discriminate]. intros <-%IH. rewrite (simplified_value _ _ _ _ _ step), merge_value. cbn. ring.
  Qed.

  Definition still_holds (b : bound) : Prop := if strict b then 0 < total_value (sum_so_far b) else 0 <= total_value (sum_so_far b).

  Lemma deny_literal_sound so_far positive atom weight b :
    well_made atom -> literal_truth (positive, atom) = false -> still_holds so_far -> deny_literal so_far positive atom weight = Some b -> still_holds b.
  Proof.
    unfold deny_literal, literal_truth, worth. cbn [fst snd]. intros parts%well_made_operands. rewrite (meaning_unfold m atom).
    destruct (head atom); try discriminate. destruct (operands atom) as [|x [|y []]]; try discriminate.
    inversion_clear parts as [|? ? first others]. inversion_clear others as [|? ? second _]. cbn [interpret Meaning.apply map claim truth].
    intros denied kept [weighty <-]%provided_some. destruct (ltb_spec Ratio.zero weight) as [above|]; [|discriminate]. rewrite real_zero in above.
    unfold still_holds, total_value, with_difference in *. destruct positive, (decide_spec (number x <= number y)) as [order|order]; try discriminate; cbn [negb].
    - destruct (is_a Integer x && is_a Integer y) eqn:whole; cbn [strict sum_so_far terms offset]; rewrite !added_value, ?real_add, !real_opp.
      + apply andb_true_iff in whole as [one%(is_a_sound m _ _ nothing) other%(is_a_sound m _ _ nothing)]; try assumption.
        apply integer_value in one as [j one], other as [k other]. rewrite one, other in *. cbn [amount] in *.
        assert (IZR k + 1 <= IZR j) by (rewrite <- plus_IZR; apply IZR_le; apply Rnot_le_lt, lt_IZR in order; lia).
        destruct (strict so_far); nra.
      + destruct (strict so_far); nra.
    - cbn [strict sum_so_far terms offset]. rewrite !added_value, real_opp. destruct (strict so_far); nra.
  Qed.

  Lemma deny_all_sound literals : List.Forall (fun l => well_made (snd l)) literals -> existsb literal_truth literals = false ->
    forall so_far weights b, still_holds so_far -> deny_all so_far literals weights = Some b -> still_holds b.
  Proof.
    induction 1 as [|[positive atom] literals made _ IH]; intros denied so_far [|w weights] b kept; cbn [deny_all]; try discriminate; [now intros [= <-]|].
    apply orb_false_iff in denied as [here others]. destruct (numeral_of w); [|discriminate].
    destruct (deny_literal _ _ _ _) eqn:step; [|discriminate]. eapply IH, deny_literal_sound; eassumption.
  Qed.

  Theorem farkas_sound literals weights :
    List.Forall (fun l => well_made (snd l)) literals -> farkas literals weights = true -> existsb literal_truth literals = true.
  Proof.
    intro made. unfold farkas. generalize (Word.counting Machine.Word.zero Word.max_word). intro more.
    destruct (existsb _ _) eqn:denied; [reflexivity|]. destruct (deny_all _ _ _) as [b|] eqn:summed; [|discriminate].
    apply deny_all_sound in summed; try assumption; [|unfold still_holds, total_value; cbn [strict sum_so_far terms offset heap_value]; rewrite real_zero; lra].
    destruct (cancelled _ _ _ _) as [constant|] eqn:rest; [|discriminate]. apply cancelled_value in rest. unfold still_holds in summed.
    pose proof real_zero. destruct (strict b); [destruct (ltb_spec Ratio.zero constant)|destruct (ltb_spec constant Ratio.zero)]; try discriminate; lra.
  Qed.
End Linear.
