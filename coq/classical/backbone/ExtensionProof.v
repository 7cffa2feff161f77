(** A denied law of equality is false. So is a denied Skolem or definition axiom, once the new
    symbol has the right meaning. Skolem functions need the axiom of choice. *)

From Coq Require Import ClassicalEpsilon List.
From MaxChecker Require Import base.WordProof classical.lkf.Formula classical.lkf.FormulaProof classical.lkf.Meaning.
From MaxChecker Require Import classical.lkf.MeaningProof classical.lkf.Stack classical.lkf.StackProof.
From MaxChecker Require Import classical.lkf.Closure classical.lkf.ClosureProof classical.backbone.Input.
From MaxChecker Require Import classical.backbone.InputProof classical.backbone.Extension.
Import ListNotations.
Local Open Scope Z_scope.

Section Truth.
  Context {D : Type} (default : D).
  Notation eval := (eval default).
  Notation holds := (holds default).

  Lemma holds_plain I f : forall bound, holds I bound (plain f) <-> holds I bound f.
  Proof.
    induction f as [| | |? ? IHa ? IHb|? ? IHa ? IHb|[]| |? ? IHa ? IHb]; intros bound; cbn;
      rewrite ?IHa, ?IHb; auto using exists_iff, forall_iff; tauto.
  Qed.

  Lemma same_formula_holds I e1 e2 f g :
    same_formula 0 e1 e2 f g = true -> List.Forall closed (to_list e1) -> List.Forall closed (to_list e2) ->
    holds I (map (eval I []) (to_list e1)) f <-> holds I (map (eval I []) (to_list e2)) g.
  Proof. intros H%same_formula_sound ? ?. now rewrite <- !holds_substitute, H. Qed.

  (** * The existential prefix *)

  Definition same_symbols (I J : interpretation D) : Prop := function I = function J /\ predicate I = predicate J.

  (** If [∃x̄. body] is true, then [body] is true for some values of the eigenvariables. *)
  Lemma open_from_sound symbols f : forall (n : word) outer I,
    only (symbol_below symbols) f -> List.Forall (in_scope n) outer -> holds I (map (eval I []) outer) f ->
    let prefix := open_from n outer f in
    List.Forall closed (variables prefix) /\
    exists J, same_symbols J I /\ holds J (map (eval J []) (variables prefix)) (body prefix).
  Proof.
    induction f as [| | | | |[] a IH|? a IH|]; intros n outer I Hf Houter H; cbn [open_from];
      try destruct (n <? size_limit)%word eqn:Hsmall; try (now apply IH);
      try (split; [eapply in_scope_closed; eassumption|now exists I]).
    destruct H as [d H]. apply (IH _ _ (with_eigenvariable I n d)); [assumption|..].
    - constructor; [apply in_scope_eigen; lia|]. apply (all_in_scope_weaken n); [lia|assumption].
    - rewrite holds_fresh by (apply (only_weaken (symbol_below symbols)); [now intros []|exact Hf]).
      cbn. rewrite update_same, (map_ext_in _ (eval I [])); [assumption|].
      rewrite Forall_forall in Houter. intros t [_ Ht]%Houter. apply eval_agree.
      revert Ht. apply term_only_weaken. auto using agree_but_eigenvariable, level_below_fresh.
  Qed.

  Lemma open_prefix_false symbols f I : only (symbol_below symbols) f ->
    (forall J, same_symbols J I -> List.Forall closed (variables (open_prefix f)) ->
       ~ holds J (map (eval J []) (variables (open_prefix f))) (body (open_prefix f))) ->
    ~ holds I [] f.
  Proof.
    intros Hf Hbody H. destruct (open_from_sound symbols f 0 [] I) as (? & J & ? & ?); auto.
    now apply (Hbody J).
  Qed.

  (** * Equality *)

  Lemma exchanged_sound I bound s t u : eval I bound s = eval I bound t ->
    forall v, exchanged s t u v = true -> eval I bound u = eval I bound v.
  Proof.
    intros Hst. induction u using term_induction; intros v Hv; cbn [exchanged] in Hv.
    all: destruct (_ || _) eqn:Hswap;
      [apply orb_true_iff in Hswap as [[->%equal_terms_eq ->%equal_terms_eq]%andb_true_iff
                                     |[->%equal_terms_eq ->%equal_terms_eq]%andb_true_iff]; congruence|].
    all: destruct v; try (apply equal_terms_eq in Hv; congruence).
    clear Hswap. passed_tests. cbn. f_equal; eauto using pairwise_map.
  Qed.

  Theorem denies_equality_sound symbols f I :
    only (symbol_below symbols) f -> denies_equality f = true -> has_identity I -> ~ holds I [] f.
  Proof.
    intros Hf H Hidentity. apply (open_prefix_false symbols); [assumption|]. intros J [_ HJ] _.
    rewrite <- holds_plain. unfold denies_equality, has_identity in *. rewrite <- HJ in Hidentity.
    repeat match type of H with match ?x with _ => _ end = _ => destruct x; try discriminate H end;
      passed_tests; subst; cbn; rewrite Hidentity.
    - intros Hdiffer. now apply Hdiffer, f_equal, equal_terms_eq.
    - rewrite signed_negb. intros [[Hst Hbefore] Hafter]. apply Hafter.
      erewrite <- (pairwise_map _ (eval J _)) by eauto using exchanged_sound. assumption.
  Qed.

  (** * New symbols *)

  Definition with_symbol (I : interpretation D) (new : word) f p : interpretation D :=
    Interpretation (update (function I) new f) (update (predicate I) new p) (eigenvariable I).

  Lemma holds_with_symbol I J (new : word) fn p a bound :
    same_symbols J (with_symbol I new fn p) -> only (symbol_below new) a -> holds J bound a <-> holds I bound a.
  Proof.
    intros [Hf Hp] Ha. apply (holds_agree _ (symbol_below new)); [|assumption].
    intros [s|]; cbn; [|easy]. rewrite Hf, Hp. cbn. intros. now rewrite !update_other by lia.
  Qed.

  (** Some meaning for [new] makes [f] false. *)
  Definition refutable_by (new : word) (f : formula) : Prop :=
    forall I, exists fn p, ~ holds (with_symbol I new fn p) [] f.

  Lemma eval_arguments I ts : rev (map (eval I []) (rev' ts)) = map (eval I []) ts.
  Proof. unfold rev'. now rewrite <- rev_alt, map_rev, rev_involutive. Qed.

  Lemma closed_arguments ts : List.Forall closed ts -> List.Forall closed (rev' ts).
  Proof. unfold rev'. rewrite <- rev_alt. apply Forall_rev. Qed.

  Theorem denies_skolem_sound symbols new f :
    only (symbol_below symbols) f -> denies_skolem new f = Fits -> refutable_by new f.
  Proof.
    unfold denies_skolem. intros Hf H I.
    destruct (plain (body _)) as [| | |? [| | | | |[] a| |] denied| | | |] eqn:Hbody; try discriminate.
    destruct (well_formed _ _ _) eqn:Ha; [apply well_formed_only in Ha|discriminate].
    destruct (same_formula _ _ _ _ _) eqn:Hsame; [|discriminate].
    exists (fun args => epsilon (inhabits default) (fun y => holds I (y :: rev args) a)), (fun _ => False).
    apply (open_prefix_false symbols); [assumption|]. intros J HJ Hclosed.
    rewrite <- holds_plain, Hbody. intros [[y Hy] Hdenied].
    apply (same_formula_holds J) in Hsame; rewrite ?to_list_push, to_list_of_list in *;
      auto using closed_app, closed_arguments.
    rewrite holds_plain, negation_negate, holds_negate in Hsame. apply Hsame; [|assumption].
    apply (holds_with_symbol _ _ _ _ _ _ _ HJ Ha) in Hy. apply (holds_with_symbol _ _ _ _ _ _ _ HJ Ha).
    cbn [map Meaning.eval].
    rewrite (proj1 HJ). cbn [with_symbol function]. rewrite update_same, eval_arguments.
    apply epsilon_spec. now exists y.
  Qed.

  Theorem denies_definition_sound symbols new f :
    only (symbol_below symbols) f -> denies_definition new f = Fits -> refutable_by new f.
  Proof.
    unfold denies_definition. intros Hf H I.
    destruct (body _) as [| | | | | | |[] defined a] eqn:Hbody; try discriminate.
    destruct (well_formed _ _ _) eqn:Ha; [apply well_formed_only in Ha|discriminate].
    destruct (same_formula _ _ _ _ _) eqn:Hsame; [|discriminate].
    exists (fun _ => default), (fun args => holds I (rev args) a).
    apply (open_prefix_false symbols); [assumption|]. intros J HJ Hclosed.
    apply (same_formula_holds J) in Hsame; rewrite ?to_list_empty, ?to_list_of_list in *; auto.
    rewrite holds_plain in Hsame. rewrite Hbody. cbn [Meaning.holds signed negb map] in *.
    rewrite Hsame, (holds_with_symbol _ _ _ _ _ _ _ HJ Ha), (proj2 HJ). cbn [with_symbol predicate].
    rewrite update_same, eval_arguments. tauto.
  Qed.
End Truth.
