(** What it means for a problem file to have a conclusion. *)

From Coq Require Import List String ZArith.
From MaxChecker Require Import base.Machine base.Text base.Answer.
From MaxChecker Require Import sorted.spec.Sexp sorted.spec.Syntax sorted.spec.Script sorted.spec.Semantics.
Import ListNotations.
Local Open Scope string_scope.

Definition syntax_of (problem : bytes) : string := "smtlib".

(** A script may ask several times. A conclusion is about one [check-sat], counted from 1. *)
Inductive conclusion := IsUnsatisfiable (check : word) | IsSatisfiable (check : word).

(** The word and the details that a result gives. *)
Definition describe (c : conclusion) : string * list (string * data) :=
  match c with
  | IsUnsatisfiable check => ("unsatisfiable", [("check", Number check)])
  | IsSatisfiable check => ("satisfiable", [("check", Number check)])
  end.

(** The commands in force at that check, in the order of the file. *)
Definition asks (problem : bytes) (check : word) (commands : list command) : Prop :=
  exists checks, checks_of (text problem) = Ok checks /\ (1 <= check)%Z /\ nth_error checks (Z.to_nat (check - 1)) = Some (rev commands).

Definition has_conclusion (problem : bytes) (c : conclusion) : Prop :=
  match c with
  | IsUnsatisfiable check => exists commands, asks problem check commands /\ ~ satisfiable commands
  | IsSatisfiable check => exists commands, asks problem check commands /\ satisfiable commands
  end.
