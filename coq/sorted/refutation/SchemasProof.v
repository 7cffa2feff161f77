(** Each rule's clause is true. *)

From Coq Require Import Bool Classical FunctionalExtensionality List Lra Reals.
From MaxChecker Require Import integers.RatioProof sorted.spec.Syntax sorted.spec.Semantics sorted.graph.Term sorted.graph.Graph.
From MaxChecker Require Import sorted.graph.Meaning sorted.graph.MeaningProof sorted.graph.GraphProof.
From MaxChecker Require Import sorted.graph.Substitution sorted.graph.SubstitutionProof sorted.refutation.Schemas.
Import ListNotations.
Local Open Scope R_scope.

Definition both_made (p : node * node) : Prop := well_made (fst p) /\ well_made (snd p).

Lemma two_by_two_made : forall l, List.Forall well_made l -> List.Forall both_made (two_by_two l).
Proof. fix IH 1. intros [|a [|b l]] made; cbn; constructor; inversion_clear made as [|? ? ? rest]; inversion_clear rest; [now split|now apply IH]. Qed.

Lemma neighbours_made l : List.Forall well_made l -> List.Forall both_made (neighbours l).
Proof. unfold neighbours. induction 1 as [|a l ? rest IH]; [constructor|]. destruct rest; constructor; [now split|exact IH]. Qed.

Lemma last_made l a : List.Forall well_made l -> well_made a -> well_made (last l a).
Proof. induction 1 as [|? [|]]; auto. Qed.

Lemma quotient_bounds x y : y <> 0 -> 0 <= x - y * quotient x y /\ (x - y * quotient x y < y \/ x - y * quotient x y < - y).
Proof.
  intro. unfold quotient, floor. pose proof (floor_bounds (x / y)). pose proof (floor_bounds (- (x / y))).
  assert (x = x / y * y) by now field. destruct (decide_spec (0 < y)); (split; [nra|]); [left|right]; nra.
Qed.

Section Schemas.
  Variable m : structure.
  Variable constant_arrays : bool.
  Hypothesis constants_exist : constant_arrays = true -> has_constant_arrays m.
  Notation worth t := (meaning m t nothing).
  Notation is_true := (fun s => truth (shape_meaning m s nothing)).

  Definition true_clause (clause : list shape) : Prop := List.Forall well_shaped clause /\ existsb is_true clause = true.

  Lemma unless_some_differ l conclusion :
    List.Forall both_made l -> well_shaped conclusion ->
    (List.Forall (fun p => worth (fst p) = worth (snd p)) l -> is_true conclusion = true) -> true_clause (some_differ l ++ [conclusion]).
  Proof.
    unfold some_differ. intros made fine follows. split.
    - apply Forall_app. split; [|now constructor]. apply Forall_map. rewrite Forall_forall in *. intros [a b] [[]%made _]%filter_In. shaped.
    - clear made. induction l as [|[a b] l IH]; cbn [filter]; [cbn; now rewrite follows|].
      destruct (same a b) eqn:equal; [apply same_eq in equal as ->; auto|]. cbn. destruct (decide_spec (worth a = worth b)); auto.
  Qed.

  Lemma sides_agree l : List.Forall (fun p => worth (fst p) = worth (snd p)) l ->
    map (fun p : node * node => worth (fst p)) l = map (fun p => worth (snd p)) l.
  Proof. rewrite Forall_forall. apply map_ext_in. Qed.

  Lemma congruence_true o l : is_applied o = true -> List.Forall both_made l ->
    true_clause (some_differ l ++ [equal_ (Of o (map (fun p => Is (fst p)) l)) (Of o (map (fun p => Is (snd p)) l))]).
  Proof.
    intros applied made. apply unless_some_differ; [assumption| |].
    - repeat constructor; apply (shaped_map both_made); try assumption; intros ? []; now constructor.
    - intros equal%sides_agree. apply decide_true. cbn [shape_meaning].
      destruct o; try discriminate; unfold interpret; rewrite !map_map; cbn [shape_meaning]; now rewrite equal.
  Qed.

  Lemma transitivity_true a rest : List.Forall well_made (a :: rest) -> true_clause (some_differ (neighbours (a :: rest)) ++ [equation a (last rest a)]).
  Proof.
    intro made. apply unless_some_differ; [now apply neighbours_made|shaped; now apply last_made|]. clear made. intro chain.
    apply decide_true. cbn. enough (forall b, worth b = worth a -> worth a = worth (last rest b)) by auto.
    revert a chain. induction rest as [|c rest IH]; intros a chain b same; [now symmetry|].
    inversion_clear chain as [|? ? link later]. cbn in link. rewrite link. destruct rest; [reflexivity|]. apply (IH c later b). congruence.
  Qed.

  Lemma among_operands a l : existsb (same a) l = true -> In a l.
  Proof. now intros (b & ? & ->%same_eq)%existsb_exists. Qed.

  Ltac cases_of given :=
    repeat match type of given with match ?l with _ => _ end = _ => is_var l; destruct l; try discriminate end;
    (apply provided_some in given as [? <-] || (apply (f_equal (fun o => match o with Some s => s | None => [] end)) in given; cbv beta iota in *; subst)).

  (** Turns the side conditions into facts on sorts. *)
  Ltac sorts :=
    repeat match goal with
           | H : _ && _ = true |- _ => apply andb_true_iff in H as [? ?]
           | H : forallb _ (_ :: _) = true |- _ => cbn [forallb] in H
           | H : is_a ?s ?t = true |- _ => apply (is_a_sound m s t nothing) in H; [|assumption]
           end.

  Ltac decisions := repeat match goal with |- context [decide ?P] => destruct (decide_spec P) end; try reflexivity; try congruence.

  Lemma about_term_true r t others clause :
    well_made t -> List.Forall well_made others -> about_term constant_arrays r t others = Some clause -> true_clause clause.
  Proof.
    intros made rest given. pose proof (well_made_operands t made) as parts. pose proof (meaning_unfold m t) as unfolded.
    unfold about_term in given. destruct r; try discriminate.
    7: { apply provided_some in given as [? <-]. now apply congruence_true, two_by_two_made. }
    all: destruct (head t); try discriminate; generalize dependent (operands t); intros l given parts unfolded; cases_of given.
    all: split; [shaped|]; repeat match goal with H : List.Forall _ (_ :: _) |- _ => inversion_clear H end; sorts; cbn; rewrite unfolded; cbn.
    - destruct (forallb _ _) eqn:all; [|reflexivity]. rewrite forallb_forall in all.
      rewrite all; [reflexivity|]. now apply (in_map (fun t => worth t)), among_operands.
    - clear. induction l as [|a l IH]; [reflexivity|]. cbn. destruct (truth (worth a)); [exact IH|reflexivity].
    - clear. induction l as [|a l IH]; [reflexivity|]. cbn. destruct (truth (worth a)); [reflexivity|exact IH].
    - destruct (truth (worth n)) eqn:?; [|now rewrite orb_true_r]. apply orb_true_iff. left. apply existsb_exists.
      eexists. split; [apply (in_map (fun t => worth t)), among_operands|]; eassumption.
    - destruct (truth (worth n)); decisions.
    - destruct (truth (worth n)); decisions.
    - destruct (decide_spec (forall v : value m, has_sort v s -> decide (meaning m n (push v nothing) = meaning m n0 (push v nothing)) = true)) as [all|];
        [|reflexivity].
      rewrite orb_false_r. apply decide_true. unfold claim. f_equal. apply decide_iff. setoid_rewrite decide_true in all.
      split; intros each v sorted; [rewrite <- all|rewrite all]; auto.
    - destruct (decide_spec (forall v : value m, has_sort v s -> decide (meaning m n (push v nothing) = meaning m n0 (push v nothing)) = true)) as [all|];
        [|reflexivity].
      rewrite orb_false_r. apply decide_true. setoid_rewrite decide_true in all. apply witness_same. intros v sorted. now rewrite all.
    - rewrite orb_false_r. apply decide_true. f_equal. clear. unfold sum. induction l as [|b l IH]; cbn; [ring|]. rewrite <- IH. ring.
    - rewrite orb_false_r. apply decide_true. now apply constants_exist.
  Qed.

  Lemma schema_true r l clause : List.Forall well_made l -> schema constant_arrays r l = Some clause -> true_clause clause.
  Proof.
    intros made given. destruct l as [|a rest]; [now destruct r|].
    assert (general : about_term constant_arrays r a rest = Some clause -> true_clause clause) by (inversion made; now apply about_term_true).
    destruct r; try exact (general given); cbn [schema] in given;
      repeat match type of given with match ?l with _ => _ end = _ => is_var l; destruct l; try exact (general given) end; clear general.
    4: { injection given as <-. now apply transitivity_true. }
    all: unfold fits_array in given; try (lazymatch type of given with context [sort_of ?t] => destruct (sort_of t) as [| | |i e| |]; try discriminate end);
      cases_of given.
    all: split; [shaped|]; repeat match goal with H : List.Forall _ (_ :: _) |- _ => inversion_clear H end.
    13: { assert (is_closed a = true /\ is_closed n = true) as [] by (unfold is_a in *; rewrite !andb_true_iff in *; tauto).
          sorts. cbn. destruct (decide_spec (worth a = worth n)) as [|differ]; [reflexivity|]. decisions. destruct differ.
          apply (extensional m i e); try assumption. intros k sorted.
          rewrite (meaning_closed m a nothing (push k nothing)), (meaning_closed m n nothing (push k nothing)) by assumption. apply decide_true. auto. }
    all: sorts; cbn; rewrite ?real_zero, ?real_one, ?real_minus_one.
    - decisions. replace (worth n) with (worth a). now destruct (truth _).
    - destruct (worth a) as [[]| |], (worth n) as [[]| |]; cbn; decisions.
    - destruct (worth a) as [[]| |], (worth n) as [[]| |]; try easy; cbn; decisions.
    - decisions. replace (worth n) with (worth a) in *. lra.
    - destruct (worth a), (worth n); try easy. cbn. decisions. exfalso. replace r0 with r in * by lra. congruence.
    - pose proof (floor_bounds (amount (worth a))). unfold floor. decisions; lra.
    - destruct (worth a) as [|x|], (worth n) as [|y|]; try easy. unfold div, modulo, division. cbn.
      destruct (decide_spec (y = 0)) as [->|nonzero]; [apply orb_true_iff; left; now apply decide_true|].
      pose proof (quotient_bounds x y nonzero). cbn. replace (y * quotient x y + (x - y * quotient x y + 0)) with x by ring. decisions; lra.
    - destruct (worth a) as [|x|], (worth n) as [|y|]; try easy. unfold over, division. cbn.
      destruct (decide_spec (y = 0)) as [->|nonzero]; [apply orb_true_iff; left; now apply decide_true|].
      cbn. replace (y * (x / y)) with x by now field. decisions.
    - rewrite Rmult_comm. decisions.
    - rewrite Rmult_assoc. decisions.
    - erewrite read_written by eassumption. decisions.
    - destruct (decide_spec (worth n = worth n1)); [reflexivity|]. erewrite read_other by eassumption. decisions.
  Qed.

  Notation assigned l := (assignment_of m (map (fun u => worth u) l)).

  Lemma assigned_cons u l : assigned (u :: l) = push (worth u) (assigned l).
  Proof. extensionality i. now destruct i. Qed.

  Lemma assigned_nil : assignment_of m [] = nothing.
  Proof. extensionality i. now destruct i. Qed.

  Lemma opened_true terms : List.Forall well_made terms -> forall t inner body all,
    well_made t -> List.Forall well_made inner -> opened t terms inner = Some (body, all) ->
    well_made body /\ List.Forall well_made all /\ (truth (meaning m t (assigned inner)) = true -> truth (meaning m body (assigned all)) = true).
  Proof.
    induction 1 as [|u later here _ IH]; intros t inner body all made earlier; cbn [opened]; [now intros [= <- <-]|].
    pose proof (well_made_operands t made) as parts. rewrite (meaning_unfold m t).
    destruct (head t); try discriminate. destruct (operands t) as [|b []]; try discriminate. inversion_clear parts.
    destruct (is_a s u) eqn:?; [|discriminate]. sorts. intro open. destruct (IH b (u :: inner) body all) as (? & ? & follows); auto. repeat split; try assumption.
    intro every. apply follows. rewrite assigned_cons. now apply (proj1 (decide_true _) every).
  Qed.

  Theorem clause_for_true r l : List.Forall well_made l -> ensures (clause_for constant_arrays r l) true_clause.
  Proof.
    intro made.
    assert (general : ensures (match schema constant_arrays r l with Some clause => give clause | None => does_not_apply end) true_clause).
    { destruct (schema _ _ _) eqn:given; [|apply ensures_fail]. eapply ensures_give, schema_true; eassumption. }
    destruct r; try exact general; destruct l as [|t others]; try exact general;
      apply Forall_cons_iff in made as [made rest]; cbn [clause_for].
    - apply two_by_two_made in rest. generalize dependent (two_by_two others). clear general. intros l rest.
      eapply ensures_next; [apply (instantiate_spec m); [apply Forall_map; eapply Forall_impl, rest; now intros ? []|assumption]|]. intros a [? left].
      eapply ensures_next; [apply (instantiate_spec m); [apply Forall_map; eapply Forall_impl, rest; now intros ? []|assumption]|]. intros b [? right].
      apply ensures_give, unless_some_differ; [assumption|shaped|]. intros equal%sides_agree. apply decide_true. cbn.
      now rewrite left, right, !map_map, equal.
    - destruct (opened t others []) as [[body inner]|] eqn:open; [|apply ensures_fail].
      apply opened_true in open as (? & ? & follows); auto. cbn [map] in follows. rewrite assigned_nil in follows.
      eapply ensures_next; [now apply (instantiate_spec m)|]. intros instance [? equal]. apply ensures_give. split; [shaped|].
      cbn. rewrite equal. destruct (truth (worth t)); [now rewrite follows|reflexivity].
    - destruct others; [|exact general]. pose proof (well_made_operands t made) as parts. pose proof (meaning_unfold m t) as unfolded.
      destruct (head t); try apply ensures_fail. destruct (operands t) as [|body []]; try apply ensures_fail.
      eapply ensures_next; [now apply (make_spec m)|]. intros w [? chosen]. inversion_clear parts.
      eapply ensures_next; [apply (instantiate_spec m); auto|]. intros instance [? equal]. apply ensures_give. split; [shaped|].
      cbn [existsb shape_meaning not_ interpret Meaning.apply map truth]. rewrite equal, assigned_cons. cbn [map]. rewrite assigned_nil, chosen, unfolded. cbn.
      destruct (witness_spec m s (fun v => truth (meaning m body (push v nothing)))) as [_ all].
      destruct (truth (meaning m body (push (witness _ _ _) _))); [|now rewrite orb_true_r]. apply orb_true_iff. left. apply decide_true. auto.
  Qed.
End Schemas.
