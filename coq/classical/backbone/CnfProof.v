(** A satisfying assignment of a DIMACS problem is a model of its first-order statement. *)

From Coq Require Import Bool DecimalPos DecimalString List ZArith.
From MaxChecker Require Import base.Word tptp.spec.Syntax classical.spec.Semantics classical.spec.SemanticsProof.
From MaxChecker Require Import classical.backbone.Cnf.
From MaxChecker Require classical.spec.Dimacs classical.clausal.Reader.
Import ListNotations.

Lemma variable_name_injective v w : variable_name v = variable_name w -> v = w.
Proof.
  unfold variable_name. intros H%(f_equal NilEmpty.uint_of_string). rewrite !NilEmpty.usu in H.
  apply Unsigned.to_uint_inj. congruence.
Qed.

Lemma fold_from_commutes {A B} (h : A -> B) f g i n (b : below i n) :
  (forall k a, g k (h a) = h (f k a)) -> forall a, fold_from g i n (h a) b = h (fold_from f i n a b).
Proof.
  intros H. induction b as [i n ? IH] using below_induction. intros a. cbn [fold_from next].
  destruct (less i n); [rewrite H; apply IH|reflexivity].
Qed.

Lemma map_rev' {A B} (f : A -> B) l : map f (rev' l) = rev' (map f l).
Proof. unfold rev'. now rewrite <- !rev_alt, map_rev. Qed.

Lemma statement_of_flat_cnf problem : statement_of_flat problem = statement_of_cnf (Reader.to_lists problem).
Proof.
  unfold statement_of_flat, statement_of_cnf, Reader.to_lists, fold_range. cbv zeta.
  generalize (counting 1 (Reader.size problem)). intros b. rewrite map_rev'. do 2 f_equal.
  pose (translate state := (map literal_formula (fst state), map clause_formula (snd state))).
  refine (f_equal snd (fold_from_commutes translate _ _ _ _ b _ ([], []))).
  intros k [clause done]. unfold translate. destruct (_ =? _)%word; cbn [fst snd map]; [|reflexivity].
  now rewrite <- map_rev'.
Qed.

Definition structure_of (truth : Z -> bool) : structure := {|
  domain := unit;
  inhabitant := tt;
  function _ _ := tt;
  predicate x _ := exists v, x = variable_name v /\ truth (Zpos v) = true
|}.

Lemma literal_holds truth v literal :
  Dimacs.literal_true truth literal = true -> holds (structure_of truth) v (literal_formula literal).
Proof.
  destruct literal; cbn; eauto. intros H%negb_true_iff (w & <-%variable_name_injective & ?). congruence.
Qed.

Theorem statement_of_cnf_sound clauses : valid (statement_of_cnf clauses) -> ~ Dimacs.satisfiable clauses.
Proof.
  intros Hvalid [truth Htrue]. apply (Hvalid (structure_of truth) (fun _ => tt)).
  cbn [axioms statement_of_cnf]. intros a (clause & <- & Hclause)%in_map_iff.
  rewrite forallb_forall in Htrue. apply Htrue, existsb_exists in Hclause as (literal & ? & ?).
  apply holds_disjunction. eauto using in_map, literal_holds.
Qed.

Corollary statement_of_flat_sound problem :
  valid (statement_of_flat problem) -> ~ Dimacs.satisfiable (Reader.to_lists problem).
Proof. rewrite statement_of_flat_cnf. apply statement_of_cnf_sound. Qed.
