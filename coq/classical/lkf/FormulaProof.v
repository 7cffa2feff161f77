(** Syntactic facts about substitution, negation and occurrence. *)

From Coq Require Import List.
From MaxChecker Require Import base.WordProof classical.lkf.Formula.
Import ListNotations.
Local Open Scope Z_scope.

Lemma term_induction (P : term -> Prop) :
  (forall i, P (Bound i)) -> (forall level, P (Eigen level)) ->
  (forall symbol args, (forall t, In t args -> P t) -> P (App symbol args)) ->
  forall t, P t.
Proof.
  intros Hbound Heigen Happ. fix IH 1. intros [i|level|symbol args]; [apply Hbound|apply Heigen|].
  apply Happ, Forall_forall. induction args; constructor; [apply IH|assumption].
Qed.

Lemma element_outside {A} (l : list A) default : forall i,
  ~ 0 <= i < Z.of_nat (length l) -> element l i default = default.
Proof.
  induction l as [|x l IH]; intros i H; cbn [element length] in *; [reflexivity|].
  destruct (i =? 0) eqn:?; [lia|apply IH; lia].
Qed.

Lemma element_app {A} (l m : list A) default : forall i,
  element (l ++ m) i default = element l i (element m (i - Z.of_nat (length l)) default).
Proof.
  induction l as [|x l IH]; intros i; cbn [app element length]; [f_equal; lia|].
  rewrite IH. destruct (i =? 0); [reflexivity|do 2 f_equal; lia].
Qed.

Lemma element_map {A B} (f : A -> B) l default : forall i,
  f (element l i default) = element (map f l) i (f default).
Proof. induction l; intros i; cbn; [reflexivity|]. now destruct (i =? 0). Qed.

Lemma element_all {A} (P : A -> Prop) l default : List.Forall P l -> P default -> forall i, P (element l i default).
Proof. induction 1; intros ? i; cbn; [assumption|]. destruct (i =? 0); auto. Qed.

Lemma map_fixed {A} (f : A -> A) l : (forall x, In x l -> f x = x) -> map f l = l.
Proof. intros H. rewrite <- map_id. now apply map_ext_in. Qed.

(** * Substitution *)

Lemma substitute_closed terms depth t : closed t -> substitute_term terms depth t = t.
Proof.
  induction t as [| |symbol args IH] using term_induction; inversion_clear 1 as [|? ? Hargs]; cbn; [reflexivity|].
  rewrite Forall_forall in Hargs. f_equal. apply map_fixed. auto.
Qed.

Lemma substitute_term_nil depth t : substitute_term [] depth t = t.
Proof. induction t using term_induction; cbn; f_equal. now apply map_fixed. Qed.

Lemma substitute_nil f : forall depth, substitute [] depth f = f.
Proof. induction f; intros; cbn; f_equal; auto using map_fixed, substitute_term_nil. Qed.

Lemma substitute_term_push u terms depth t : List.Forall closed terms ->
  substitute_term [u] depth (substitute_term terms (depth + 1) t) = substitute_term (u :: terms) depth t.
Proof.
  intros Hclosed. induction t as [i| |symbol args IH] using term_induction; [|reflexivity|].
  - cbn [substitute_term]. rewrite (element_map (substitute_term [u] depth)), map_fixed.
    + cbn. destruct (i - depth =? 0) eqn:?; [apply element_outside|f_equal]; lia.
    + rewrite Forall_forall in Hclosed. auto using substitute_closed.
  - cbn. rewrite map_map. f_equal. now apply map_ext_in.
Qed.

(** Why a closure may stand for a substituted formula. *)
Lemma instance_push u terms f : List.Forall closed terms ->
  instance (substitute terms 1 f) u = substitute (u :: terms) 0 f.
Proof.
  intros Hclosed. unfold instance. change 1 with (0 + 1). generalize 0.
  induction f; intros depth; cbn; f_equal; auto.
  rewrite map_map. apply map_ext. auto using substitute_term_push.
Qed.

Lemma substitute_negate terms f : forall depth,
  substitute terms depth (negate f) = negate (substitute terms depth f).
Proof. induction f; intros; cbn; f_equal; auto. Qed.

Lemma negate_involutive f : negate (negate f) = f.
Proof. induction f; cbn; rewrite negb_involutive; congruence. Qed.

Lemma negate_positive f : is_positive (negate f) = negb (is_positive f).
Proof. now destruct f. Qed.

Lemma substitute_positive terms depth f : is_positive (substitute terms depth f) = is_positive f.
Proof. now destruct f. Qed.

(** * Occurrence *)

Lemma term_only_weaken (P Q : name -> Prop) t : (forall n, P n -> Q n) -> term_only P t -> term_only Q t.
Proof.
  intros HPQ. induction t using term_induction; inversion_clear 1; constructor; auto.
  rewrite Forall_forall in *. auto.
Qed.

Lemma only_weaken (P Q : name -> Prop) f : (forall n, P n -> Q n) -> only P f -> only Q f.
Proof.
  intros HPQ. induction f; cbn; intuition.
  eapply Forall_impl; [|eassumption]. eauto using term_only_weaken.
Qed.

Lemma only_negate P f : only P f -> only P (negate f).
Proof. induction f; cbn; tauto. Qed.

Lemma term_only_substitute P terms depth t :
  List.Forall (term_only P) terms -> term_only P t -> term_only P (substitute_term terms depth t).
Proof.
  intros Hterms. induction t using term_induction; intros Ht; cbn; [now apply element_all|assumption|].
  inversion_clear Ht. constructor; [assumption|]. rewrite Forall_map, Forall_forall in *. auto.
Qed.

Lemma only_substitute P terms f :
  List.Forall (term_only P) terms -> forall depth, only P f -> only P (substitute terms depth f).
Proof.
  intros Hterms. induction f; cbn; intuition.
  apply Forall_map. eapply Forall_impl; [|eassumption]. auto using term_only_substitute.
Qed.
