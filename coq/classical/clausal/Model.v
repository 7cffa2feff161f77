(** The engine for models: every clause of the problem must have a true literal. *)

From Coq Require Import Bool String.
From MaxChecker Require Import Word Outcome Names.
From MaxChecker Require Reader.
Local Open Scope word_scope.

Definition is_true (names values : words) (number : word) : bool :=
  let value := values.[variable_named names (magnitude number) - 1] in
  if number <? 0 then value <? 0 else 0 <? value.

(** The number of the first clause with no true literal. [met] says that this clause has had one. *)
Fixpoint first_false (names values numbers : words) (met : bool) (clause i n : word) (b : below i n) : option word :=
  match less i n with
  | left inside =>
      let number := numbers.[i] in
      if number =? 0
      then if met then first_false names values numbers false (clause + 1) (i + 1) n (next b inside) else Some clause
      else first_false names values numbers (met || is_true names values number) clause (i + 1) n (next b inside)
  | right _ => None
  end.

Inductive state := Naming (problem : Reader.flat) | Valuing (problem : Reader.flat) (names : words).

Definition start : Reader.flat -> state := Naming.

Definition frame (current : state) (frame : words) : outcome state :=
  match current with
  | Naming problem => Continue (Valuing problem frame)
  | Valuing problem names =>
      match first_false names frame (Reader.numbers problem) false 1 1 (Reader.size problem) (counting _ _) with
      | None => Concluded
      | Some clause => Refused (Refusal Wrong 0 "clause is not satisfied" clause)
      end
  end.
