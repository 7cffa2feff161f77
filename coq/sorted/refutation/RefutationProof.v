(** In a structure that makes the assertions true, every clause of the store is true. So the empty clause rules it out. *)

From Coq Require Import List String.
From MaxChecker Require Import base.Outcome clauses.PropagationProof sorted.spec.Sexp.
From MaxChecker Require sorted.spec.Semantics.
From MaxChecker Require Import sorted.graph.Term sorted.graph.Graph sorted.graph.Meaning sorted.graph.MeaningProof sorted.graph.GraphProof.
From MaxChecker Require Import sorted.graph.SubstitutionProof sorted.Decode sorted.DecodeProof sorted.refutation.SchemasProof.
From MaxChecker Require Import sorted.refutation.LinearProof sorted.refutation.Refutation.
Import ListNotations.
Local Open Scope Z_scope.

Section Refutation.
  Variable m : Semantics.structure.
  Variable problem : given.
  Notation is_true t := (Semantics.truth (worth m t)).
  Hypothesis constants_exist : constant_arrays problem = true -> Semantics.has_constant_arrays (Semantics.domain m).
  Hypothesis assertions_true : forall i t, Table.get (asserted problem) i = Some t -> is_true t = true.

  Definition truth_by (terms : word -> node) (l : word) : bool :=
    Bool.eqb (is_positive l) (negb (variable l =? 0)%word && is_true (terms (variable l))).

  Definition valuation_by (terms : word -> node) : valuation.
    exists (truth_by terms); unfold truth_by; [reflexivity|]. intro l. rewrite is_positive_negate, variable_negate.
    now destruct (is_positive l), (_ && _).
  Defined.

  (** Whatever the later slots will hold. *)
  Definition extends (s : slots) (terms : word -> node) : Prop :=
    forall slot : word, 0 < slot < next_slot s -> terms slot = Table.get (term_at s) slot.

  Definition all_well_made (s : slots) : Prop := forall slot, well_made (Table.get (term_at s) slot).

  Record invariant (p : progress) : Prop := {
    terms_made : all_well_made (named_terms p);
    store_formed : well_formed (clauses p);
    store_true : forall terms, extends (named_terms p) terms -> satisfies (valuation_by terms) (clauses p);
    clock_counts : 0 <= clock p;
    marks_old : PropagationProof.within (clock p) (marks p)
  }.

  Definition safe : outcome unit progress -> Prop := keeps invariant (fun _ => False).

  Lemma with_slot_made s t : all_well_made s -> well_made t -> all_well_made (with_slot s t).
  Proof. intros made new slot. cbn [with_slot term_at]. rewrite table_get_set. now destruct (_ =? _)%word. Qed.

  Lemma after_building_safe {A} p (work : building A) go_on P :
    invariant p -> ensures work P -> (forall a q, P a -> invariant q -> named_terms q = named_terms p -> safe (go_on a q)) ->
    safe (after_building p work go_on).
  Proof.
    intros [] holds later. unfold after_building. destruct (work _) as [[a g]|] eqn:ran; [|exact I].
    apply later; [eapply holds, ran|now constructor|reflexivity].
  Qed.

  Lemma add_term_safe t p : invariant p -> well_made t -> safe (add_term t p).
  Proof.
    intros [] new. unfold add_term. destruct (_ <? _)%word eqn:room; [|exact I]. constructor; cbn [named_terms clauses marks clock]; auto using with_slot_made.
    intros terms longer. apply store_true0. intros slot ?. rewrite longer by (cbn [with_slot next_slot]; lia).
    cbn [with_slot term_at]. rewrite table_get_set. now replace (slot =? _)%word with false by lia.
  Qed.

  Lemma add_clause_safe p slot frame i n :
    invariant p -> (forall terms, extends (named_terms p) terms -> true_among (valuation_by terms) frame i n) -> safe (add_clause p slot frame i n).
  Proof.
    intros [] holds. unfold add_clause. destruct (n <=? i)%word eqn:empty.
    { destruct (holds (Table.get (term_at (named_terms p)))) as (k & ? & _); [easy|cbn; lia]. }
    cbv zeta. destruct (make_room_spec (clauses p) (n - i)%word) as [formed part]; [assumption|]. destruct (_ && _); [|exact I].
    destruct (put_spec _ slot frame i n formed) as [? added]. constructor; try assumption.
    intros terms longer other [[alive same]|[-> same]]%added; apply same; [|now apply holds].
    revert alive. eapply part_of_satisfies; eauto.
  Qed.

  Lemma terms_made_at s l : all_well_made s -> List.Forall well_made (map (Table.get (term_at s)) l).
  Proof. intro made. apply Forall_map, Forall_forall. auto. Qed.

  Lemma term_step_made s code l : all_well_made s -> ensures (term_step s code l) well_made.
  Proof.
    intro made. unfold term_step. destruct (_ || _).
    - destruct (terms_made_at s l made); [apply ensures_fail|].
      destruct (code =? 0)%word; (eapply ensures_weaken; [apply (make_spec m) || apply (instantiate_spec m)|now intros ? []]; assumption).
    - destruct (decode_operation code l) as [[o rest]|]; [|apply ensures_fail].
      eapply ensures_weaken; [now apply (make_spec m), terms_made_at|now intros ? []].
  Qed.

  Lemma by_propagation_safe p slot frame i middle n : invariant p -> safe (by_propagation p slot frame i middle n).
  Proof.
    intro holds. pose proof holds as []. unfold by_propagation. destruct (_ <? _)%word eqn:early; [|exact I]. cbv zeta.
    set (stamp := (clock p + 1)%word). set (room := reserve _ _). assert (value stamp = clock p + 1) by (subst stamp; lia). clearbody stamp.
    assert (old : PropagationProof.within (clock p) room) by (intro k; subst room; rewrite get_reserve; auto). clearbody room.
    assert (fresh : PropagationProof.within stamp room.[0 <- stamp]).
    { eapply stamped_within; [apply stamped_set|eapply within_le; [eassumption|]|]; lia. }
    pose proof (refutation_sound (fun l => l) frame i middle (clauses p) frame stamp stamp middle n _ ltac:(lia) fresh) as refuted.
    change (deny_image (fun l => l)) with deny in refuted. destruct (then_chain _ _ _ _ _ _) as [new| |]; try exact I. destruct refuted as [stamps conflict].
    apply add_clause_safe.
    - constructor; cbn [named_terms clauses marks clock]; try assumption; [lia|]. eapply stamped_within; [eassumption..|lia].
    - intros terms longer. apply Classical_Prop.NNPP. intro denied. apply (conflict (valuation_by terms)); [auto|].
      intros l marked. destruct (get_set_cases room 0%word stamp l) as [same|[-> _]]; [|apply truth_zero]. specialize (old l). lia.
  Qed.

  Lemma stripped_truth t : forall positive, literal_truth m (stripped positive t) = literal_truth m (positive, t).
  Proof.
    induction t as [tag s r o l IH] using node_induction. intro positive. destruct o; try reflexivity.
    destruct IH as [|a [] here _]; try reflexivity. cbn [stripped]. rewrite here. unfold literal_truth, worth. cbn.
    now destruct positive, (Semantics.truth _).
  Qed.

  Lemma states_truth literals : forall clause,
    states literals clause = true -> existsb (fun t => is_true t) clause = true -> existsb (literal_truth m) literals = true.
  Proof.
    induction literals as [|[positive atom] literals IH]; intros [|t later]; try easy. cbn [states].
    pose proof (stripped_truth t true) as equal. destruct (stripped true t) as [sign inner]. intros rest holds. apply orb_true_iff.
    destruct (_ && _) eqn:matches; [|eauto]. apply andb_true_iff in matches as [->%eqb_prop ->%same_eq].
    apply orb_true_iff in holds as [here|]; [left|eauto]. rewrite equal. unfold literal_truth. cbn [fst snd]. now rewrite here.
  Qed.

  Lemma justification_true s kind literals frame i n :
    all_well_made s -> List.Forall (fun l => well_made (snd l)) literals ->
    ensures (justification problem s kind literals frame i n) (fun holds => holds = true -> existsb (literal_truth m) literals = true).
  Proof.
    intros made atoms. unfold justification. destruct (kind =? _)%word; [|destruct (kind =? _)%word].
    - apply ensures_give. destruct (Table.get _ _) eqn:found; [|discriminate]. intro stated. apply (states_truth _ _ stated). cbn [existsb]. now rewrite (assertions_true _ _ found).
    - now apply ensures_give, farkas_sound.
    - destruct (nth_error _ _) as [r|]; [|apply ensures_fail].
      eapply ensures_next; [apply (clause_for_true m _ constants_exist); rewrite listed_slice; apply slice_Forall; auto|]. intros shapes [fine holds].
      eapply ensures_next; [apply ensures_each; eapply Forall_impl, fine; intro; apply (build_spec m)|]. intros clause all.
      apply ensures_give. intro stated. apply (states_truth _ _ stated). rewrite <- holds. clear - all.
      induction all as [|? ? ? ? [_ here] _ IH]; [reflexivity|]. cbn [existsb]. unfold worth at 1. now rewrite here, IH.
  Qed.

  Lemma by_theory_safe p kind slot frame i middle n : invariant p -> safe (by_theory problem p kind slot frame i middle n).
  Proof.
    intro holds. unfold by_theory. cbv zeta. rewrite listed_slice. destruct (forallb _ _) eqn:known; [|exact I].
    eapply after_building_safe; [assumption|apply justification_true; [apply holds|apply Forall_map, Forall_forall; intros; apply holds]|].
    intros [] q justified later same; [|exact I]. apply add_clause_safe; [assumption|]. rewrite same. intros terms longer.
    apply existsb_exists in justified as (? & (l & <- & inside)%in_map_iff & literal); [|reflexivity].
    rewrite forallb_forall in known. specialize (known l inside). apply in_slice in inside as (k & ? & <-). exists k. split; [assumption|].
    cbn [truth valuation_by]. unfold truth_by, is_known in *. rewrite longer by lia. now replace (variable _ =? 0)%word with false by lia.
  Qed.

  Lemma forget_safe p frame i n : invariant p -> invariant (forget p frame i n).
  Proof.
    intros []. unfold forget. set (rest := fold_range _ _ _ _).
    assert (well_formed rest /\ forall terms, extends (named_terms p) terms -> satisfies (valuation_by terms) rest) as []; [|now constructor].
    subst rest. apply fold_range_preserves; [now split|]. intros k s [formed holds]. destruct (delete_spec s frame.[k] formed).
    split; eauto using part_of_satisfies.
  Qed.

  Lemma perform_step_safe p frame i n : invariant p -> safe (perform_step problem p frame i n).
  Proof.
    intro holds. unfold perform_step. cbv zeta. destruct (_ =? 0)%word; [|destruct (_ =? 1)%word; [now apply forget_safe|]].
    - eapply after_building_safe; [assumption|apply term_step_made, holds|]. intros. now apply add_term_safe.
    - destruct (_ && _); [|exact I]. destruct (_ =? _)%word; [now apply by_propagation_safe|now apply by_theory_safe].
  Qed.

  Lemma start_safe g : List.Forall well_made (made g) -> invariant (start g).
  Proof.
    intro all. constructor; cbn [start named_terms clauses marks clock].
    - unfold rev'. rewrite <- rev_alt. apply Forall_rev in all. set (s := Slots _ _).
      assert (all_well_made s) by (intro slot; subst s; cbn [term_at]; rewrite table_get_set, table_get_make; destruct (_ =? _)%word; apply well_made_falsum).
      clearbody s. generalize dependent s. induction all; cbn [fold_left]; auto using with_slot_made.
    - split; [reflexivity|]. intro slot. unfold live, stop. cbn [bounds]. rewrite get_make. lia.
    - intros terms _ slot. unfold live, stop. cbn [bounds]. rewrite get_make. lia.
    - easy.
    - now apply within_make.
  Qed.

  Theorem refutation_impossible g frames : List.Forall well_made (made g) -> run (frame problem) (start g) frames <> Concluded tt.
  Proof.
    intros start%start_safe ran. eapply (run_keeps invariant (fun _ => False)) with (inputs := frames) in start.
    - rewrite ran in start. exact start.
    - intros p words. apply steps_keep. intros. now apply perform_step_safe.
  Qed.
End Refutation.

Lemma numbered_from l i t : Table.get (numbered l) i = Some t -> In t l.
Proof.
  unfold numbered. rewrite <- fold_left_rev_right, in_rev. induction (rev l) as [|u k IH]; cbn [fold_right]; [cbn [fst]; now rewrite table_get_make|].
  destruct (fold_right _ _ k) as [all next]. cbn [fst] in *. rewrite table_get_set. destruct (_ =? _)%word; [intros [= ->]; now left|right; auto].
Qed.
