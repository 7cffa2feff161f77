(** What the tests on closures establish about the formulas that they stand for. *)

From Coq Require Import List.
From MaxChecker Require Import base.WordProof classical.lkf.Formula classical.lkf.FormulaProof classical.lkf.Stack.
From MaxChecker Require Import classical.lkf.StackProof classical.lkf.Closure.
Import ListNotations.
Local Open Scope Z_scope.

(** Splits each hypothesis that a conjunction of tests passed. *)
Ltac passed_tests :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_true_iff in H as [? ?]
  | H : (_ =? _)%word = true |- _ => apply word_eqb_eq in H
  | H : Bool.eqb _ _ = true |- _ => apply eqb_prop in H
  | H : (if ?test then _ else false) = true |- _ => destruct test eqn:?; [|discriminate H]
  end.

Definition negate_if (negated : bool) (f : formula) : formula := if negated then negate f else f.
Definition denote (c : closure) : formula := substitute (to_list (bindings c)) 0 (negate_if (negated c) (code c)).

Lemma denote_sentence negated f : denote (sentence negated f) = negate_if negated f.
Proof. apply substitute_nil. Qed.

Lemma denote_positive c : is_positive (denote c) = positive_closure c.
Proof. unfold denote. rewrite substitute_positive. destruct c as [[] f e]; [apply negate_positive|reflexivity]. Qed.

Lemma only_negate_if P negated f : only P f -> only P (negate_if negated f).
Proof. destruct negated; [apply only_negate|trivial]. Qed.

Lemma pairwise_map {A B C} test (f : A -> C) (g : B -> C) xs : forall ys,
  pairwise test xs ys = true -> (forall x y, In x xs -> test x y = true -> f x = g y) -> map f xs = map g ys.
Proof. induction xs; intros [|y ys] H Htest; cbn in *; try easy. passed_tests. f_equal; auto. Qed.

Lemma every_forall {A} (test : A -> bool) xs : every test xs = true -> forall x, In x xs -> test x = true.
Proof. induction xs; cbn; [easy|]. intros H x [<-|]; passed_tests; auto. Qed.

Lemma equal_terms_eq s t : equal_terms s t = true -> s = t.
Proof. unfold equal_terms. now destruct (term_eq_dec s t). Qed.

#[global] Opaque equal_terms.

Section Under.
  Variable depth : word.
  Hypothesis depth_natural : 0 <= depth.

  Lemma resolve_element e (i : word) t : resolve depth e i t = element (to_list e) (i - depth) t.
  Proof.
    unfold resolve. destruct (i <? depth)%word eqn:?.
    - rewrite element_outside; [reflexivity|lia].
    - rewrite get_element. f_equal. lia.
  Qed.

  Lemma stands_for_sound e s : forall t, stands_for depth e s t = true -> substitute_term (to_list e) depth s = t.
  Proof.
    induction s using term_induction; intros t Ht; cbn in *.
    - rewrite <- resolve_element. now apply equal_terms_eq.
    - now apply equal_terms_eq.
    - destruct t; try (now apply equal_terms_eq in Ht). passed_tests.
      f_equal; [assumption|]. rewrite <- map_id. eauto using pairwise_map.
  Qed.

  Lemma same_term_sound e1 e2 s : forall t, same_term depth e1 e2 s t = true ->
    substitute_term (to_list e1) depth s = substitute_term (to_list e2) depth t.
  Proof.
    induction s using term_induction; intros t Ht; cbn [same_term] in Ht.
    - now rewrite (stands_for_sound _ _ _ Ht), resolve_element.
    - destruct t; try (now apply equal_terms_eq in Ht).
      now rewrite (stands_for_sound _ _ _ Ht), resolve_element.
    - destruct t; try (now apply equal_terms_eq in Ht).
      + now rewrite (stands_for_sound _ _ _ Ht), resolve_element.
      + passed_tests. cbn. f_equal; eauto using pairwise_map.
  Qed.
End Under.

Lemma same_formula_under e1 e2 f : forall (depth : word) g, 0 <= depth -> same_formula depth e1 e2 f g = true ->
  substitute (to_list e1) depth f = substitute (to_list e2) depth g.
Proof.
  induction f; intros depth [] Hdepth H; try discriminate H; cbn in *; passed_tests; f_equal;
    eauto using pairwise_map, same_term_sound.
  replace (depth + 1) with (value (depth + 1)%word) by lia. apply IHf; [lia|assumption].
Qed.

Lemma same_formula_sound e1 e2 f g :
  same_formula 0 e1 e2 f g = true -> substitute (to_list e1) 0 f = substitute (to_list e2) 0 g.
Proof. apply (same_formula_under e1 e2 f 0%word). lia. Qed.

Lemma complementary_sound c d : complementary c d = true -> negate (denote c) = denote d.
Proof.
  intros H%same_formula_sound. unfold denote. destruct (negated c), (negated d); cbn [negate_if Bool.eqb] in *;
    rewrite ?substitute_negate in *; now rewrite <- H, ?negate_involutive.
Qed.

Lemma negate_inside_negate f : forall prefix, negate_inside prefix f = enclose prefix (negate f).
Proof. induction f; intros; cbn [negate_inside]; now rewrite ?IHf, ?IHf1, ?IHf2. Qed.

Lemma negation_negate f : negation f = negate f.
Proof. apply negate_inside_negate. Qed.

(** * Names *)

Definition symbol_below (n : Z) (x : name) : Prop := match x with Symbol s => s < n | Eigenvariable _ => False end.
Definition level_below (n : Z) (x : name) : Prop := match x with Symbol _ => True | Eigenvariable k => k < n end.

Lemma only_symbols_levels m n f : only (symbol_below m) f -> only (level_below n) f.
Proof. apply only_weaken. now intros []. Qed.

Lemma well_formed_term_only symbols free t :
  well_formed_term symbols free t = true -> term_only (symbol_below symbols) t.
Proof.
  induction t using term_induction; cbn; [constructor|easy|]. unfold known. intros. passed_tests.
  constructor; [cbn; lia|]. apply Forall_forall. eauto using every_forall.
Qed.

Lemma well_formed_only symbols f : forall free, well_formed symbols free f = true -> only (symbol_below symbols) f.
Proof.
  induction f; cbn; unfold known; intros; passed_tests; eauto.
  split; [lia|]. apply Forall_forall. eauto using every_forall, well_formed_term_only.
Qed.

(** A term that may be substituted on a branch that has made [n] eigenvariables. *)
Definition in_scope (n : Z) (t : term) : Prop := closed t /\ term_only (level_below n) t.

Lemma level_below_weaken m n x : m <= n -> level_below m x -> level_below n x.
Proof. destruct x; cbn; lia. Qed.

Lemma in_scope_weaken m n t : m <= n -> in_scope m t -> in_scope n t.
Proof. intros ? []. split; eauto using term_only_weaken, level_below_weaken. Qed.

Lemma all_in_scope_weaken m n ts : m <= n -> List.Forall (in_scope m) ts -> List.Forall (in_scope n) ts.
Proof. intros ?. apply Forall_impl. eauto using in_scope_weaken. Qed.

Lemma in_scope_eigen (level : word) n : level < n -> in_scope n (Eigen level).
Proof. now repeat constructor. Qed.

Lemma in_scope_app n symbol args : List.Forall (in_scope n) args -> in_scope n (App symbol args).
Proof. intros []%Forall_and_inv. now repeat constructor. Qed.

Lemma in_scope_closed n ts : List.Forall (in_scope n) ts -> List.Forall closed ts.
Proof. now intros []%Forall_and_inv. Qed.

Lemma level_below_fresh (n : word) x : level_below n x -> x <> Eigenvariable n.
Proof. intros H ->. cbn in H. lia. Qed.
