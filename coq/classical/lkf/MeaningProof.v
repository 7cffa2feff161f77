(** How truth behaves under negation, substitution and a change of interpretation. *)

From Coq Require Import Classical List Morphisms.
From MaxChecker Require Import base.WordProof classical.lkf.Formula classical.lkf.FormulaProof classical.lkf.Meaning.
Import ListNotations.
Local Open Scope Z_scope.

Lemma update_same {A} (f : word -> A) key a : update f key a key = a.
Proof. unfold update. now destruct (word_eqb_spec key key). Qed.

Lemma update_other {A} (f : word -> A) key a w : w <> key -> update f key a w = f w.
Proof. unfold update. now destruct (word_eqb_spec w key). Qed.

Lemma signed_negb p P : signed (negb p) P <-> ~ signed p P.
Proof. destruct p; cbn; tauto. Qed.

#[global] Instance signed_iff p : Proper (iff ==> iff) (signed p).
Proof. intros P Q. destruct p; cbn; tauto. Qed.

Lemma exists_iff {A} (P Q : A -> Prop) : (forall x, P x <-> Q x) -> (exists x, P x) <-> (exists x, Q x).
Proof. firstorder. Qed.

Lemma forall_iff {A} (P Q : A -> Prop) : (forall x, P x <-> Q x) -> (forall x, P x) <-> (forall x, Q x).
Proof. firstorder. Qed.

Lemma exists_not {A} (P Q : A -> Prop) : (forall x, P x <-> ~ Q x) -> (exists x, P x) <-> ~ (forall x, Q x).
Proof. intros H. rewrite (exists_iff _ _ H). split; [firstorder|apply not_all_ex_not]. Qed.

Lemma forall_not {A} (P Q : A -> Prop) : (forall x, P x <-> ~ Q x) -> (forall x, P x) <-> ~ (exists x, Q x).
Proof. firstorder. Qed.

Section Truth.
  Context {D : Type} (default : D).
  Notation eval := (eval default).
  Notation holds := (holds default).

  Lemma holds_negate I f : forall bound, holds I bound (negate f) <-> ~ holds I bound f.
  Proof.
    induction f as [| | |? ? IHa ? IHb|? ? IHa ? IHb|[]| |]; intros bound; cbn;
      rewrite ?IHa, ?IHb; auto using signed_negb, exists_not, forall_not; tauto.
  Qed.

  Lemma eval_closed I bound t : closed t -> eval I bound t = eval I [] t.
  Proof.
    induction t using term_induction; inversion_clear 1; cbn; [reflexivity|].
    rewrite Forall_forall in *. f_equal. apply map_ext_in. auto.
  Qed.

  Lemma eval_substitute I terms bound t : List.Forall closed terms ->
    eval I bound (substitute_term terms (Z.of_nat (length bound)) t) = eval I (bound ++ map (eval I []) terms) t.
  Proof.
    rewrite Forall_forall. intros Hclosed. induction t as [i| |] using term_induction; cbn; [|reflexivity|].
    - rewrite (element_map (eval I bound)), element_app, (map_ext_in _ (eval I [])) by auto using eval_closed. cbn.
      destruct (Z_lt_dec i (Z.of_nat (length bound))).
      + now rewrite !(element_outside (map _ _)) by lia.
      + now rewrite !(element_outside bound) by lia.
    - rewrite map_map. f_equal. now apply map_ext_in.
  Qed.

  Lemma holds_substitute_under I terms f : List.Forall closed terms -> forall bound,
    holds I bound (substitute terms (Z.of_nat (length bound)) f) <-> holds I (bound ++ map (eval I []) terms) f.
  Proof.
    intros Hclosed.
    induction f as [| | |? ? IHa ? IHb|? ? IHa ? IHb|p ? IH| |? ? IHa ? IHb]; intros bound; cbn;
      rewrite ?IHa, ?IHb; auto; try tauto.
    - erewrite map_map, map_ext; [reflexivity|]. auto using eval_substitute.
    - replace (_ + 1) with (Z.of_nat (S (length bound))) by lia.
      destruct p; [apply exists_iff|apply forall_iff]; intros d; apply (IH (d :: bound)).
  Qed.

  Lemma holds_substitute I terms f : List.Forall closed terms ->
    holds I [] (substitute terms 0 f) <-> holds I (map (eval I []) terms) f.
  Proof. intros H. apply (holds_substitute_under I terms f H []). Qed.

  Lemma holds_instance I body t : closed t -> holds I [] (instance body t) <-> holds I [eval I [] t] body.
  Proof. intros. apply (holds_substitute I [t]). auto. Qed.

  Lemma eval_agree I J bound t : term_only (agree_on I J) t -> eval I bound t = eval J bound t.
  Proof.
    induction t using term_induction; inversion_clear 1 as [| |? ? [Hsymbol _] Hargs]; cbn; auto.
    rewrite Forall_forall in Hargs. rewrite Hsymbol. f_equal. apply map_ext_in. auto.
  Qed.

  (** Truth depends only on the names that occur. *)
  Lemma holds_agree (P : name -> Prop) I J f :
    (forall n, P n -> agree_on I J n) -> only P f -> forall bound, holds I bound f <-> holds J bound f.
  Proof.
    intros HP H%(only_weaken _ _ _ HP). clear HP.
    induction f as [| | |? ? IHa ? IHb|? ? IHa ? IHb|[]| |? ? IHa ? IHb]; intros bound; cbn in *;
      rewrite ?IHa, ?IHb by tauto; auto using exists_iff, forall_iff; try tauto.
    destruct H as [[_ ->] Hargs]. rewrite Forall_forall in Hargs.
    erewrite map_ext_in; [reflexivity|]. auto using eval_agree.
  Qed.

  Lemma agree_but_eigenvariable (I : interpretation D) y d n :
    n <> Eigenvariable y -> agree_on (with_eigenvariable I y d) I n.
  Proof. destruct n; cbn; [tauto|]. intros. apply update_other. congruence. Qed.

  Lemma holds_fresh I y d f bound : fresh y f -> holds (with_eigenvariable I y d) bound f <-> holds I bound f.
  Proof. intros H. exact (holds_agree _ _ _ f (agree_but_eigenvariable I y d) H bound). Qed.
End Truth.
