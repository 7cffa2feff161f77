(** A CNF as the proposition that a person would write, with a [Prop] for each of the listed variables. *)

From Coq Require Import Bool ClassicalEpsilon FMapPositive List ZArith.
From MaxChecker Require Import classical.spec.Dimacs.
Import ListNotations.

Definition valuation := PositiveMap.t Prop.

(** Joins propositions with no [empty] at the end. *)
Fixpoint chain {A} (join : Prop -> Prop -> Prop) (empty : Prop) (meaning : A -> Prop) (operands : list A) : Prop :=
  match operands with
  | [] => empty
  | [a] => meaning a
  | a :: rest => join (meaning a) (chain join empty meaning rest)
  end.

Lemma chain_or {A} (P : A -> Prop) operands : chain or False P operands <-> Exists P operands.
Proof.
  induction operands as [|a rest IH]; [now rewrite Exists_nil|].
  rewrite Exists_cons, <- IH. destruct rest; cbn; tauto.
Qed.

Lemma chain_and {A} (P : A -> Prop) operands : chain and True P operands <-> Forall P operands.
Proof.
  induction operands as [|a rest IH]; [now split|].
  rewrite Forall_cons_iff, <- IH. destruct rest; cbn; tauto.
Qed.

(** A variable that is not listed gives [unlisted], which each theorem picks so as to say nothing. *)
Definition literal (unlisted : Prop) (v : valuation) (l : Z) : Prop :=
  match l with
  | Zpos x => match PositiveMap.find x v with Some P => P | None => unlisted end
  | Zneg x => match PositiveMap.find x v with Some P => ~ P | None => unlisted end
  | Z0 => unlisted
  end.

(** One conjunction, since Coq takes quadratic time over a hypothesis for each clause. *)
Definition clauses (unlisted : Prop) (v : valuation) : cnf -> Prop :=
  chain and True (chain or False (literal unlisted v)).

Definition agrees (v : valuation) (assignment : Z -> bool) : Prop :=
  forall x P, PositiveMap.find x v = Some P -> (P <-> assignment (Zpos x) = true).

Lemma literal_agrees unlisted v assignment l : agrees v assignment ->
  literal unlisted v l = unlisted \/ (literal unlisted v l <-> literal_true assignment l = true).
Proof.
  intro same. destruct l as [|x|x]; cbn; [now left|..];
    (destruct (PositiveMap.find x v) as [P|] eqn:found; [right; rewrite (same _ _ found)|now left]).
  - reflexivity.
  - now rewrite negb_true_iff, not_true_iff_false.
Qed.

(** * Unsatisfiable *)

Fixpoint contradictory (variables : list positive) (v : valuation) (f : cnf) : Prop :=
  match variables with
  | x :: rest => forall P : Prop, contradictory rest (PositiveMap.add x P v) f
  | [] => clauses False v f -> False
  end.

Lemma some_assignment_agrees v : exists assignment, agrees v assignment.
Proof.
  exists (fun l => if excluded_middle_informative (literal False v l) then true else false).
  intros x P found. destruct (excluded_middle_informative _) as [decided|decided]; cbn in decided;
    rewrite found in decided; easy.
Qed.

Theorem unsatisfiable_contradictory f variables : ~ satisfiable f -> forall v, contradictory variables v f.
Proof.
  intro none. induction variables; cbn; [|auto]. intros v all%chain_and. rewrite Forall_forall in all.
  destruct (some_assignment_agrees v) as [assignment same]. apply none. exists assignment.
  apply forallb_forall. intros c (l & member & true_literal)%all%chain_or%Exists_exists.
  apply existsb_exists. exists l.
  destruct (literal_agrees False v assignment l same) as [unlisted|]; [now rewrite unlisted in true_literal|tauto].
Qed.

(** * Satisfiable *)

Fixpoint consistent (variables : list positive) (v : valuation) (f : cnf) : Prop :=
  match variables with
  | x :: rest => exists P : Prop, consistent rest (PositiveMap.add x P v) f
  | [] => clauses True v f
  end.

Theorem satisfiable_consistent f variables : satisfiable f -> consistent variables (PositiveMap.empty _) f.
Proof.
  intros [assignment model].
  assert (same : agrees (PositiveMap.empty _) assignment) by (intros x P; now rewrite PositiveMap.gempty).
  revert same. generalize (PositiveMap.empty Prop). induction variables as [|x rest IH]; intros v same; cbn.
  - apply chain_and, Forall_forall. rewrite forallb_forall in model. intros c (l & ? & ?)%model%existsb_exists.
    apply chain_or, Exists_exists. exists l. destruct (literal_agrees True v assignment l same) as [->|]; tauto.
  - exists (assignment (Zpos x) = true). apply IH. intros y P. destruct (Pos.eq_dec y x) as [->|].
    + rewrite PositiveMap.gss. now intros [= <-].
    + rewrite PositiveMap.gso by assumption. apply same.
Qed.
