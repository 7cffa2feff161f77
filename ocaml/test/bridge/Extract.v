(** A kernel of no theory, which accepts at once with data of every kind. check.mjs holds the bridge to them. *)

From Coq Require Import List String.
From MaxChecker Require Import base.Word base.Text base.Answer base.ExtractMachine base.ExtractText.
Import ListNotations.
Local Open Scope string_scope.

Definition describe (problem : bytes) : string * list (string * data) :=
  ("echoed", [("text", Text (text problem));
              ("items", Items [Number (#(-7)); Items []; Fields [("numbers", Numbers (Words.make (#3)).[1 <- #5])]])]).

Definition syntax_of (_ : bytes) : string := "any".

Definition start_check (_ : string -> option bytes) (problem : bytes) (_ : option (word * word)) : @status unit bytes :=
  Accepted problem.

Definition feed_chunk (now : @status unit bytes) (_ : bytes) := now.
Definition view (_ : @status unit bytes) (part : word) : option data := if (part =? 0)%word then None else Some (Number part).

Extraction "kernel.ml" answer describe syntax_of start_check feed_chunk view.
