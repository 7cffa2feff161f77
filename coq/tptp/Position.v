(** Lines and columns, for messages. Both count from 1, and columns count bytes. *)

From Coq Require Import String.
From MaxChecker Require Import machine.Word.
From MaxChecker Require spec.tptp.Lexer.
Local Open Scope word_scope.

Definition place_at (file : bytes) (offset : word) : word * word :=
  fold_range (fun i '(line, column) => if Bytes.get file i =? #10 then (line + 1, 1) else (line, column + 1))
             0 offset (1, 1).

Fixpoint step_back (offset : word) (over : string) : word :=
  match over with EmptyString => offset | String _ rest => step_back (offset - 1) rest end.

Definition place_of_fault (files : string -> option bytes) (problem : bytes) (f : Lexer.fault) : word * word :=
  let included := match Lexer.file f with Some path => files path | None => None end in
  let file := match included with Some file => file | None => problem end in
  place_at file (step_back (Bytes.length file) (Lexer.unread f)).
