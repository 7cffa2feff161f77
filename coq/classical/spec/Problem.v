(** What it means for a problem file to have a conclusion. Its bytes alone decide how it is read. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import base.Machine base.Text base.Answer tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Tptp.
From MaxChecker Require classical.spec.Semantics classical.spec.Dimacs.
Import ListNotations.
Local Open Scope string_scope.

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
Definition syntax_of (problem : bytes) : string := if is_dimacs problem then "dimacs" else "tptp".

Inductive conclusion := IsTheorem | IsUnsatisfiable | HasCore (numbers : words) | HasModel (literals : words).

(** The word and the details that a result gives. *)
Definition describe (c : conclusion) : string * list (string * data) :=
  match c with
  | IsTheorem => ("theorem", [])
  | IsUnsatisfiable => ("unsatisfiable", [])
  | HasCore numbers => ("unsatisfiable", [("core", Numbers numbers)])
  | HasModel literals => ("satisfiable", [("assignment", Numbers literals)])
  end.

Definition holds_of (cnf : Dimacs.cnf) (c : conclusion) : Prop :=
  match c with
  | IsTheorem => False
  | IsUnsatisfiable => ~ Dimacs.satisfiable cnf
  | HasCore numbers => Dimacs.is_core (cells numbers) cnf
  | HasModel literals => Dimacs.is_model (cells literals) cnf
  end.

Definition has_conclusion (files : string -> option bytes) (problem : bytes) (c : conclusion) : Prop :=
  if is_dimacs problem then exists cnf, Dimacs.read problem = Some cnf /\ holds_of cnf c
  else
    exists s, reads_as files problem s /\ Semantics.valid s /\
      c = match conjectures s with [] => IsUnsatisfiable | _ => IsTheorem end.
