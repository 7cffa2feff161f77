(** A polarization means what its source means, and each input is false in every counter-model. *)

From Coq Require Import Classical List.
From MaxChecker Require Import WordProof Formula FormulaProof Meaning MeaningProof Closure ClosureProof Input.
From MaxChecker Require spec.Syntax spec.Semantics spec.SemanticsProof.
Import ListNotations.
Local Open Scope Z_scope.

Definition has_identity {D} (I : interpretation D) : Prop :=
  forall a b, predicate I equality_symbol [a; b] <-> a = b.

Definition follows_names (named : names) (M : Semantics.structure) (I : interpretation (Semantics.domain M)) : Prop :=
  forall symbol x, Table.get named symbol = Some x ->
    function I symbol = Semantics.function M x /\ predicate I symbol = Semantics.predicate M x.

Lemma source_term_induction (P : Syntax.term -> Prop) :
  (forall x, P (Syntax.Var x)) -> (forall f args, (forall t, In t args -> P t) -> P (Syntax.App f args)) ->
  forall t, P t.
Proof.
  intros Hvar Happ. fix IH 1. intros [x|f args]; [apply Hvar|].
  apply Happ, Forall_forall. induction args; constructor; [apply IH|assumption].
Qed.

Lemma holds_undelayed {D} (default : D) I bound f : holds default I bound f <-> holds default I bound (undelayed f).
Proof. induction f; easy. Qed.

Lemma holds_operands {D} (default : D) I bound conjunctive f a b : operands conjunctive f = Some (a, b) ->
  holds default I bound f <-> (if conjunctive then and else or) (holds default I bound a) (holds default I bound b).
Proof.
  rewrite holds_undelayed. unfold operands. destruct (undelayed f), conjunctive; now inversion 1.
Qed.

Section Polarization.
  Variables (named : names) (M : Semantics.structure) (I : interpretation (Semantics.domain M)).
  Hypotheses (identity : has_identity I) (names_followed : follows_names named M I).

  Notation default := (Semantics.inhabitant M).

  (** Names and indices give each bound variable the same value. *)
  Definition aligned binders (v : Semantics.assignment M) bound : Prop :=
    forall x i, binds binders x i = true -> element bound i default = v x.

  Lemma aligned_cons binders v bound x d :
    aligned binders v bound -> aligned (x :: binders) (Semantics.assign M v x d) (d :: bound).
  Proof.
    intros H y i. unfold Semantics.assign. cbn.
    destruct (String.eqb y x), (i =? 0) eqn:?; intros; passed_tests; try lia; [reflexivity|].
    rewrite <- (H y (i - 1)%word) by assumption. f_equal. lia.
  Qed.

  Lemma is_named_sound symbol x : is_named named symbol x = true ->
    function I symbol = Semantics.function M x /\ predicate I symbol = Semantics.predicate M x.
  Proof. unfold is_named. destruct (Table.get _ _) eqn:?; [|easy]. intros ->%String.eqb_eq. auto. Qed.

  Lemma spells_sound binders v bound source : aligned binders v bound -> forall t,
    spells named binders source t = true -> Semantics.value M v source = eval default I bound t.
  Proof.
    intros Haligned. induction source using source_term_induction; intros [] Ht; try discriminate Ht; cbn in *.
    - symmetry. now apply Haligned.
    - apply andb_true_iff in Ht as [[-> _]%is_named_sound ?]. f_equal. eauto using pairwise_map.
  Qed.

  Lemma is_literal_sound binders v bound sign source f : aligned binders v bound ->
    is_literal named binders sign source f = true ->
    holds default I bound f <-> signed sign (Semantics.holds M v source).
  Proof.
    intros Haligned. rewrite holds_undelayed. unfold is_literal.
    assert (Hargs : forall sources args, pairwise (spells named binders) sources args = true ->
      map (Semantics.value M v) sources = map (eval default I bound) args) by eauto using pairwise_map, spells_sound.
    destruct source, (undelayed f); try discriminate; try (now destruct sign; cbn).
    - intros [[->%eqb_prop [_ Hname]%is_named_sound]%andb_true_iff Hsame%Hargs]%andb_true_iff.
      cbn. now rewrite Hname, Hsame.
    - intros [? Hsame%Hargs]%andb_true_iff. passed_tests. subst.
      cbn [holds]. rewrite <- Hsame. apply signed_iff, identity.
  Qed.

  (** Turns each pair of operands that passed into what it says about their truth. *)
  Local Ltac use_operands bound :=
    repeat match goal with
    | _ => progress passed_tests
    | _ : match operands ?conjunctive ?f with _ => _ end = true |- _ =>
        let E := fresh in
        destruct (operands conjunctive f) as [[]|] eqn:E; [|discriminate];
        rewrite (holds_operands default I bound _ _ _ _ E); cbn [negb]
    | IH : forall _ _ _ _ _, _ -> polarizes _ _ _ ?a _ = true -> _, H : polarizes _ _ _ ?a _ = true |- _ =>
        eapply IH in H; [rewrite H; clear H|eassumption]
    end.

  Lemma polarizes_under source : forall binders v bound sign f, aligned binders v bound ->
    polarizes named binders sign source f = true ->
    holds default I bound f <-> signed sign (Semantics.holds M v source).
  Proof.
    induction source; intros binders v bound sign f Haligned H; cbn [polarizes] in H;
      try (now apply (is_literal_sound binders)).
    1-4: destruct sign; use_operands bound; cbn; tauto.
    all: rewrite holds_undelayed; destruct (undelayed f); try discriminate; cbn [holds].
    1-3: use_operands bound; subst; destruct sign; cbn; tauto.
    all: passed_tests; subst; destruct sign; cbn.
    - apply forall_iff. intros d. eapply (IHsource _ _ _ true); eauto using aligned_cons.
    - apply exists_not. intros d. eapply (IHsource _ _ _ false); eauto using aligned_cons.
    - apply exists_iff. intros d. eapply (IHsource _ _ _ true); eauto using aligned_cons.
    - apply forall_not. intros d. eapply (IHsource _ _ _ false); eauto using aligned_cons.
  Qed.

  Theorem polarizes_sound v source f :
    polarizes named [] true source f = true -> holds default I [] f <-> Semantics.holds M v source.
  Proof. now apply (polarizes_under source [] v [] true). Qed.
End Polarization.

(** * Inputs *)

Definition counter_model (s : Syntax.statement) (M : Semantics.structure) (v : Semantics.assignment M) : Prop :=
  Semantics.all_hold M v (Syntax.axioms s) /\ ~ Semantics.holds M v (goal s).

Lemma valid_without_counter_model s : (forall M v, ~ counter_model s M v) -> Semantics.valid s.
Proof.
  intros H M v Haxioms. apply NNPP. intros Hgoal. apply (H M v). split; [assumption|].
  unfold goal. destruct (Syntax.conjectures s); [easy|]. now rewrite SemanticsProof.holds_conjunction.
Qed.

Lemma negated_axioms_sound s index a : Table.get (negated_axioms (inputs_of s)) index = Some a ->
  exists axiom, In axiom (Syntax.axioms s) /\ a = Syntax.Not axiom.
Proof.
  cbn [inputs_of negated_axioms]. induction (Syntax.axioms s) as [|last earlier IH] using rev_ind; [easy|].
  rewrite fold_left_app. cbn [fold_left]. destruct (fold_left _ _ _). cbn [snd] in *.
  rewrite table_get_set. setoid_rewrite in_app_iff. destruct (_ =? _)%word.
  - intros [= <-]. cbn. eauto.
  - intros (axiom & ? & ?)%IH. eauto.
Qed.

Theorem input_false s index a M v :
  input (inputs_of s) index = Some a -> counter_model s M v -> ~ Semantics.holds M v a.
Proof.
  unfold input. intros H [Haxioms Hgoal]. destruct (index =? 0)%word; [|destruct (index =? 1)%word].
  - injection H as <-. unfold whole. destruct (Syntax.axioms s); [assumption|].
    cbn [Semantics.holds]. rewrite SemanticsProof.holds_conjunction. tauto.
  - now injection H as <-.
  - apply negated_axioms_sound in H as (axiom & ? & ->). cbn. auto.
Qed.
