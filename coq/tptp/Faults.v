(** The place and the cause of a reader's fault, for messages. *)

From Coq Require Import Bool String.
From MaxChecker Require Import base.Word base.Position.
From MaxChecker Require tptp.spec.Lexer.
Local Open Scope word_scope.

Fixpoint step_back (offset : word) (over : string) : word :=
  match over with EmptyString => offset | String _ rest => step_back (offset - 1) rest end.

Definition place_of_fault (files : string -> option bytes) (problem : bytes) (f : Lexer.fault) : word * word :=
  let included := match Lexer.file f with Some path => files path | None => None end in
  let file := match included with Some file => file | None => problem end in
  place_at file (step_back (Bytes.length file) (Lexer.unread f)).

(** Any problem in UTF-16 fails as TPTP, at its byte-order mark. *)
Definition cause_of_fault (problem : bytes) (f : Lexer.fault) : string :=
  let starts_with a b := (Bytes.get problem 0 =? a) && (Bytes.get problem 1 =? b) in
  if starts_with (#0xFF) (#0xFE) || starts_with (#0xFE) (#0xFF) then "the file is UTF-16: save it as UTF-8"
  else Lexer.cause f.
