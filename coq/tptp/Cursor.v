(** Reads tokens one at a time, so that a file is never held as a list of them. *)

From Coq Require Import List String.
From MaxChecker Require Import tptp.spec.Lexer.
Import ListNotations.
Open Scope string_scope.

(** A place in a file: the token there, the text from that token on, and the text after it. *)
Record cursor := { token : string; here : string; after : string }.

Definition cursor_at (s : string) : result cursor :=
  let* here := skip Blanks s in
  let* (token, after) := first_token here in
  Read (Build_cursor token here after).

Definition advance (c : cursor) := cursor_at (after c).

Definition described (t : string) : string :=
  if t =? "" then "the end of the input"
  else if t =? "#" then "#, which starts a comment only between entries"
  else t.

Definition expected {A} (what : string) (c : cursor) : result A :=
  let back_quoted := token c =? "`" in
  Fault (Build_fault back_quoted None (here c)
    (if back_quoted then "a back-quoted word is not supported" else "expected " ++ what ++ ", found " ++ described (token c))).

Definition expect (t : string) (c : cursor) := if token c =? t then advance c else expected t c.

(** A loop: runs [step] until it is [Done], in constant stack space. 2^48 steps outlast any file. *)
Inductive progress S A := Next (s : S) | Done (a : A).
Arguments Next {S A}. Arguments Done {S A}.

Fixpoint steps {S A} (log : nat) (step : S -> result (progress S A)) (s : S) : result (progress S A) :=
  match log with
  | 0 => step s
  | S log => match steps log step s with Read (Next s) => steps log step s | last => last end
  end.

Definition loop {S A} (step : S -> result (progress S A)) (s : S) : result A :=
  let* last := steps 48 step s in
  match last with Done a => Read a | Next _ => not_supported "" "a file of this length" end.

(** One or more tokens of a kind, with commas between them. They are returned last first. *)
Definition comma_list (kind : string -> bool) (what : string) (c : cursor) : result (list string * cursor) :=
  loop (fun '(earlier, c) =>
    if kind (token c) then
      let found := token c :: earlier in
      let* c := advance c in
      if token c =? "," then let* c := advance c in Read (Next (found, c)) else Read (Done (found, c))
    else expected what c) ([], c).
