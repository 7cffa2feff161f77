(** A polarization means what its source means, and each input is false in every counter-model. *)

From Coq Require Import Classical List.
From MaxChecker Require Import base.WordProof classical.lkf.Formula classical.lkf.FormulaProof classical.lkf.Meaning.
From MaxChecker Require Import classical.lkf.MeaningProof classical.lkf.Closure classical.lkf.ClosureProof.
From MaxChecker Require Import classical.backbone.Input.
From MaxChecker Require tptp.spec.Syntax classical.spec.Semantics classical.spec.SemanticsProof.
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

  Lemma all_spelt binders v bound sources args : aligned binders v bound ->
    pairwise (spells named binders) sources args = true ->
    map (eval default I bound) args = map (Semantics.value M v) sources.
  Proof. intros. symmetry. eauto using pairwise_map, spells_sound. Qed.

  Definition true_claim '(Claim binders sign source f) : Prop :=
    forall v bound, aligned binders v bound -> holds default I bound f <-> signed sign (Semantics.holds M v source).

  Lemma grounds_sound c claims : grounds named c = Some claims -> List.Forall true_claim claims -> true_claim c.
  Proof.
    destruct c as [binders sign source f]. intros H Hclaims v bound Haligned.
    rewrite holds_undelayed. unfold grounds in H.
    destruct source, (undelayed f); try discriminate H;
      try match type of H with (if ?test then _ else _) = _ => destruct test eqn:Htest; [|discriminate H] end;
      injection H as <-; passed_tests; subst; rewrite ?Forall_cons_iff in Hclaims; cbn [true_claim] in Hclaims.

    (* Constants and connectives *)
    all: try (try destruct sign; try discriminate;
              repeat (destruct Hclaims as [Hfirst Hclaims]; generalize (Hfirst v bound Haligned); clear Hfirst);
              cbn; clear; tauto).

    - edestruct is_named_sound as [_ Hname]; [eassumption|].
      cbn. now erewrite Hname, all_spelt by eassumption.
    - cbn [holds]. erewrite all_spelt by eassumption. apply signed_iff, identity.
    - destruct Hclaims as [Hbody _], sign; [apply forall_iff|apply exists_not];
        intros d; apply Hbody; auto using aligned_cons.
    - destruct Hclaims as [Hbody _], sign; [apply exists_iff|apply forall_not];
        intros d; apply Hbody; auto using aligned_cons.
  Qed.

  Lemma establish_sound i n (b : below i n) : forall claims,
    establish named claims i n b = true -> List.Forall true_claim claims.
  Proof.
    loop_induction b IH. intros [|c rest]; [constructor|]. cbn [establish next].
    destruct (less i n); [|discriminate]. destruct (grounds named c) eqn:Hgrounds; [|discriminate].
    intros [Hfirst Hrest]%IH%Forall_app. constructor; [eapply grounds_sound|]; eassumption.
  Qed.

  Theorem polarizes_sound v source f :
    polarizes named source f = true -> holds default I [] f <-> Semantics.holds M v source.
  Proof. unfold polarizes. intros H%establish_sound%Forall_inv. now apply H. Qed.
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
  cbn [inputs_of negated_axioms]. induction (Syntax.axioms s) as [|last earlier IH] using rev_ind.
  { cbn [fold_left snd]. now rewrite table_get_make. }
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
