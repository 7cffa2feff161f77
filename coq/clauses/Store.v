(** The live clauses. Their literals lie in one arena, and each slot has the bounds of its clause.
    When the arena is full, the live clauses move to another that is sized for them. *)

From Coq Require Import Bool.
From MaxChecker Require Import base.Word.
Local Open Scope word_scope.

(** The arena is in use below [fill]. Cell 0 is in no clause, so a slot is empty when its [stop] is 0.
    [retired] is the arena before this one. *)
Record store := Store { arena : words; fill : word; bounds : words; retired : words }.

Definition first (s : store) (slot : word) : word := (bounds s).[slot + slot].
Definition stop (s : store) (slot : word) : word := (bounds s).[slot + slot + 1].
Definition live (s : store) (slot : word) : bool := (0 <=? slot) && (0 <? stop s slot).

Definition slot_count (s : store) : word := Word.shiftr (Words.length (bounds s)) 1.
Definition is_slot (slot : word) : bool := (0 <? slot) && (slot <? size_limit).

Definition set_bounds (bounds : words) (slot first stop : word) : words :=
  (reserve bounds (slot + slot + #2)).[slot + slot <- first].[slot + slot + 1 <- stop].

Definition fits (s : store) (n : word) : bool :=
  (fill s <=? Words.length (arena s)) && (n <=? Words.length (arena s) - fill s).

(** Stores [source]'s cells from [i] up to [j] as a clause, if they fit. *)
Definition put (s : store) (slot : word) (source : words) (i j : word) : store :=
  let n := j - i in
  if is_slot slot && (0 <=? i) && (i <=? j) && fits s n
  then Store (Words.blit (arena s) (fill s) source i n) (fill s + n)
         (set_bounds (bounds s) slot (fill s) (fill s + n)) (retired s)
  else s.

Definition delete (s : store) (slot : word) : store :=
  if is_slot slot then Store (arena s) (fill s) (bounds s).[slot + slot + 1 <- 0] (retired s) else s.

Definition literal_count (s : store) : word :=
  fold_range (fun slot total => if live s slot then total + (stop s slot - first s slot) else total) 1 (slot_count s) 0.

(** Room for [n] cells, and for enough more to pay for walking the slots and moving those [n]. *)
Definition with_headroom (s : store) (n : word) : word :=
  if (0 <=? n) && (n <? #0x20000000) then #3 * n + slot_count s + #65536 else max_word.

(** New memory costs page faults, so the retired arena serves again if its size is about right. *)
Definition next_arena (s : store) (capacity : word) : words :=
  let size := Words.length (retired s) in
  if (capacity - Word.shiftr capacity (#2) <=? size) && (Word.shiftr size 1 <=? capacity)
  then retired s else Words.make capacity.

Definition compact (s : store) (needed : word) : store :=
  let target := next_arena s (with_headroom s (literal_count s + needed)) in
  let move slot moved := if live s slot then put moved slot (arena s) (first s slot) (stop s slot) else moved in
  fold_range move 1 (slot_count s) (Store target 1 (Words.make (Words.length (bounds s))) (arena s)).

Definition make_room (s : store) (n : word) : store := if fits s n then s else compact s n.
