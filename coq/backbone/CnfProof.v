(** A satisfying assignment of a DIMACS problem is a model of its first-order statement. *)

From Coq Require Import Bool DecimalPos DecimalString List ZArith.
From MaxChecker Require Import spec.Syntax spec.Semantics spec.SemanticsProof Cnf.
From MaxChecker Require spec.Dimacs.

Lemma variable_name_injective v w : variable_name v = variable_name w -> v = w.
Proof.
  unfold variable_name. intros H%(f_equal NilEmpty.uint_of_string). rewrite !NilEmpty.usu in H.
  apply Unsigned.to_uint_inj. congruence.
Qed.

Lemma map_long_map {A B} (f : A -> B) l : map_long f l = map f l.
Proof. unfold map_long, rev'. now rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive. Qed.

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
  cbn [axioms statement_of_cnf]. rewrite map_long_map. intros a (clause & <- & Hclause)%in_map_iff.
  rewrite forallb_forall in Htrue. apply Htrue, existsb_exists in Hclause as (literal & ? & ?).
  apply holds_disjunction. rewrite map_long_map. eauto using in_map, literal_holds.
Qed.
