(** What it means for a problem file to have a conclusion. Its bytes alone decide how it is read. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import machine.Machine spec.Syntax spec.Semantics spec.tptp.Lexer.
From MaxChecker Require spec.Dimacs spec.tptp.Tptp.
Local Open Scope string_scope.

Definition text (b : bytes) : string := string_of_list_ascii b.
Definition first_page (b : bytes) : string := text (firstn 4096 b).

Fixpoint opens_with (w : tokens) (s : string) : bool :=
  match w, next_token s with
  | nil, _ => true
  | t :: later, Read (found, rest) => (found =? t) && opens_with later rest
  | _, Fault _ => false
  end.

(** DIMACS opens with a [p] line or a [c] line. The one TPTP opening that looks so is [cnf(]. *)
Definition is_dimacs (problem : bytes) : bool :=
  let opening := snd (span blank "" (without_mark (first_page problem))) in
  prefix "p" opening || (prefix "c" opening && negb (opens_with ("cnf" :: "(" :: nil) opening)).

(** [files] gives the bytes of each include. *)
Definition reads_as (files : string -> option bytes) (problem : bytes) : statement -> Prop :=
  Tptp.states (fun path => option_map text (files path)) (text problem).

Inductive conclusion := IsTheorem | IsUnsatisfiable | IsSatisfiable.

Definition has_conclusion (files : string -> option bytes) (problem : bytes) (c : conclusion) : Prop :=
  if is_dimacs problem then
    exists cnf, Dimacs.read problem = Some cnf /\
      (c = IsUnsatisfiable /\ ~ Dimacs.satisfiable cnf \/ c = IsSatisfiable /\ Dimacs.satisfiable cnf)
  else
    exists s, reads_as files problem s /\ valid s /\
      c = match conjectures s with nil => IsUnsatisfiable | _ => IsTheorem end.
