(** A model or a core shows what its result's word says. *)

From Coq Require Import Bool Lia List ZArith.
From MaxChecker Require Import classical.spec.Dimacs classical.spec.Problem.
Local Open Scope Z_scope.

Definition is_listed (literals : list Z) (l : Z) : bool := existsb (Z.eqb l) literals.

Lemma is_listed_in literals l : is_listed literals l = true <-> In l literals.
Proof.
  unfold is_listed. rewrite existsb_exists. split; [now intros (? & ? & ->%Z.eqb_eq)|]. eauto using Z.eqb_refl.
Qed.

Theorem model_satisfies literals f : is_model literals f -> satisfiable f.
Proof.
  intros [consistent all]. exists (is_listed literals). rewrite Forall_forall in all.
  apply forallb_forall. intros clause (l & ? & listed)%all%Exists_exists. apply existsb_exists. exists l.
  split; [assumption|]. unfold literal_true. destruct (l <? 0); [|now apply is_listed_in].
  rewrite negb_true_iff, <- not_true_iff_false, is_listed_in. auto.
Qed.

Theorem core_refutes numbers f : is_core numbers f -> ~ satisfiable f.
Proof.
  intros (chosen & none & numbered) [assignment all]. apply none. exists assignment. clear none.
  rewrite forallb_forall in all. induction numbered as [|n clause ? ? [_ ?%nth_error_In] _ IH]; [reflexivity|].
  cbn [forallb]. now rewrite all, IH.
Qed.

Lemma model_conclusion files problem literals : has_conclusion files problem (HasModel literals) ->
  exists cnf, read problem = Some cnf /\ is_model (Answer.cells literals) cnf /\ satisfiable cnf.
Proof.
  unfold has_conclusion. destruct (is_dimacs problem).
  - intros (cnf & ? & ?). eauto using model_satisfies.
  - intros (s & _ & _ & wrong). now destruct (Syntax.conjectures s).
Qed.
