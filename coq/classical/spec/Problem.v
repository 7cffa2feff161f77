(** What it means for a problem file to have a conclusion. Its bytes alone decide how it is read. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import machine.Machine spec.Syntax spec.Semantics spec.tptp.Lexer.
From MaxChecker Require spec.Dimacs spec.tptp.Tptp.
Import ListNotations.
Local Open Scope string_scope.

Definition text (b : bytes) : string := string_of_list_ascii b.
Definition first_page (b : bytes) : string := text (firstn 4096 b).

Definition after_blanks (s : string) : string := snd (span blank "" s).

(** [s] starts with [mark], or is cut off before it could show otherwise. *)
Definition may_start (s mark : string) : bool := prefix mark s || prefix s mark.

(** DIMACS opens with a [p] line or a [c] line. The one TPTP opening that looks so is [cnf], and then a bracket or
    a comment. Only the first page is looked at, and ProblemProof.v shows that it takes no TPTP file for DIMACS. *)
Definition opens_as_dimacs (page : string) : bool :=
  let s := after_blanks (without_mark page) in
  let may_be_clause := may_start s "cnf" && existsb (may_start (after_blanks (drop "cnf" s))) ["("; "%"; "/*"] in
  prefix "p" s || (prefix "c" s && negb may_be_clause).

Definition is_dimacs (problem : bytes) : bool := opens_as_dimacs (first_page problem).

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
      c = match conjectures s with [] => IsUnsatisfiable | _ => IsTheorem end.
