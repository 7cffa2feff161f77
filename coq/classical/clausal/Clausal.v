(** The engine for clausal certificates. It follows every step, and checks the lemmas that fall to
    its shard. An unsharded run is shard 0 of 1. *)

From Coq Require Import Bool String.
From MaxChecker Require Import base.Word base.Outcome clauses.Literal clauses.Store classical.clausal.Step.
From MaxChecker Require Import classical.clausal.LemmaChecker classical.clausal.Load.
From MaxChecker Require classical.clausal.Reader.
Local Open Scope word_scope.

(** [turn] is the shard that checks the next lemma, and [count] the number of the next step. *)
Record progress := Progress { clauses : store; turn : word; count : word; checking : checker }.

Definition next_turn (shards turn : word) : word := if turn + 1 <? shards then turn + 1 else 0.

Definition delete_all (s : store) (frame : words) (i n : word) : store :=
  fold_range (fun k s => delete s frame.[k]) i n s.

Definition perform (shard shards : word) (frame : words) (p : progress) (step : step) : outcome unit progress :=
  let (s, turn, count, k) := p in
  match step with
  | Add c =>
      match (if turn =? shard then check_lemma count s frame c k else Continue k) with
      | Continue k =>
          if is_empty c then Concluded tt
          else if is_slot (slot c) then
            let size := literals_end c - literals c in
            let s := make_room s size in
            if fits s size
            then let s := put s (slot c) frame (literals c) (literals_end c) in
                 Continue (Progress s (next_turn shards turn) (count + 1) (notice k s (slot c)))
            else Refused (Refusal TooLarge count "too many live literals" 0)
          else Refused (Refusal TooLarge count "slot is too high" (slot c))
      | Concluded r => Concluded r
      | Refused why => Refused why
      end
  | Delete i n => Continue (Progress (delete_all s frame i n) turn (count + 1) k)
  | NewVariables highest =>
      if (0 <=? highest) && (highest <? variable_limit)
      then Continue (Progress s turn (count + 1) (declare k highest))
      else Refused (Refusal TooLarge count "too many variables" highest)
  end.

Fixpoint steps (shard shards : word) (frame : words) (p : progress) (i n : word) (b : below i n) : outcome unit progress :=
  match less i n with
  | left inside =>
      let (step, stop) := decode frame i in
      match less i stop with
      | left forward =>
          match perform shard shards frame p step with
          | Continue p => steps shard shards frame p stop n (jump b inside forward)
          | ended => ended
          end
      | right _ => Refused (Refusal Wrong (count p) "malformed step" i)
      end
  | right _ => Continue p
  end.

Inductive state :=
| Naming (problem : Reader.flat) (shard shards : word)
| Proving (p : progress) (shard shards : word).

(** The run writes to [problem]'s array, which is then dead for any other use. *)
Definition start : Reader.flat -> word -> word -> state := Naming.

Definition frame (current : state) (frame : words) : outcome unit state :=
  match current with
  | Naming problem shard shards =>
      let highest := if Words.length frame =? 0 then Reader.variables problem else Words.length frame in
      if highest <? variable_limit
      then and_then (load problem frame) (fun s =>
             Continue (Proving (Progress s 0 0 (declare (new_checker 0) highest)) shard shards))
      else Refused (Refusal TooLarge 0 "too many variables" highest)
  | Proving p shard shards =>
      and_then (steps shard shards frame p 0 (Words.length frame) (counting _ _)) (fun p =>
        Continue (Proving p shard shards))
  end.
