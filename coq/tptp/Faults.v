(** The line and column of a reader's fault, for messages. *)

From Coq Require Import String.
From MaxChecker Require Import base.Word base.Position.
From MaxChecker Require tptp.spec.Lexer.
Local Open Scope word_scope.

Fixpoint step_back (offset : word) (over : string) : word :=
  match over with EmptyString => offset | String _ rest => step_back (offset - 1) rest end.

Definition place_of_fault (files : string -> option bytes) (problem : bytes) (f : Lexer.fault) : word * word :=
  let included := match Lexer.file f with Some path => files path | None => None end in
  let file := match included with Some file => file | None => problem end in
  place_at file (step_back (Bytes.length file) (Lexer.unread f)).
