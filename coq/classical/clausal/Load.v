(** Turns the problem's flat array into the store's first arena, in place. *)

From Coq Require Import Bool String.
From MaxChecker Require Import base.Word base.Outcome clauses.Literal clauses.Store classical.clausal.Names.
From MaxChecker Require classical.clausal.Reader.
Local Open Scope word_scope.

(** The clause for [slot] starts at [first]. The cells below [i] are literals already. *)
Fixpoint load_from (names arena bounds : words) (slot first i n : word) (b : below i n) : outcome unit store :=
  match less i n with
  | left inside =>
      let number := arena.[i] in
      if number =? 0 then
        if is_slot slot
        then load_from names arena (set_bounds bounds slot first i) (slot + 1) (i + 1) (i + 1) n (next b inside)
        else Refused (Refusal TooLarge 0 "too many clauses" slot)
      else
        let v := variable_named names (magnitude number) in
        if (0 <? v) && (v <? variable_limit)
        then load_from names arena.[i <- if number <? 0 then v + v + 1 else v + v] bounds slot first (i + 1) n
               (next b inside)
        else Refused (Refusal Wrong 0 "variable is not among the names" (magnitude number))
  | right _ => Continue (Store arena i bounds (Words.make 0))
  end.

Definition load (problem : Reader.flat) (names : words) : outcome unit store :=
  let slots := Reader.clause_count problem + 1 in
  load_from names (Reader.numbers problem) (Words.make (slots + slots)) 1 1 1 (Reader.size problem) (counting _ _).
