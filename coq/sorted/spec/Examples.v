(** The specification is not vacuous: some scripts are satisfiable and some are not, and none is both. *)

From Coq Require Import List String.
From MaxChecker Require Import base.Machine sorted.spec.Sexp sorted.spec.Syntax sorted.spec.Script sorted.spec.Semantics.
From MaxChecker Require Import sorted.spec.Problem.
From MaxChecker Require sorted.reader.Names sorted.model.EvaluationProof.
Import ListNotations.
Local Open Scope string_scope.

Theorem one_answer problem check :
  has_conclusion problem (IsSatisfiable check) -> ~ has_conclusion problem (IsUnsatisfiable check).
Proof.
  intros (commands & (checks & read & _ & found) & has_model) (others & (again & read_again & _ & found_again) & has_none).
  assert (same : rev commands = rev others) by congruence.
  apply (f_equal (@rev _)) in same. rewrite !rev_involutive in same. now subst.
Qed.

(** The commands at a script's only check. *)
Definition commands_of (script : string) : list command :=
  match checks_of script with Ok [latest_first] => rev latest_first | _ => [] end.

Example a_popped_assertion_is_gone : commands_of "(push 1) (assert false) (pop 1) (check-sat)" = [].
Proof. vm_compute. reflexivity. Qed.

Example a_contradiction_has_no_model :
  ~ satisfiable (commands_of "(declare-const p Bool) (assert p) (check-sat-assuming ((not p)))").
Proof.
  set (commands := commands_of _). vm_compute in commands. intros (m & _ & asserted & assumed & _).
  cbn in asserted, assumed. rewrite asserted in assumed. discriminate.
Qed.

Example a_tautology_has_a_model : satisfiable (commands_of "(declare-const p Bool) (assert (or p (not p))) (check-sat)").
Proof.
  set (commands := commands_of _). vm_compute in commands. generalize (EvaluationProof.structure_of Names.NoNames). intro m.
  exists m. split; [discriminate|]. cbn. now destruct (declared m "p" Boolean []) as [[]| |].
Qed.
