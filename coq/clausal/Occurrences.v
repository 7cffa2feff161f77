(** For each literal, a linked list with the slots of the live clauses that have it.

    Deletion leaves the lists alone, so they name other slots too. The pool of entries has a fixed
    size; when it runs out, the caller drops the index and builds a clean one if it needs it again. *)

From Coq Require Import Bool.
From MaxChecker Require Import Word Store.
Local Open Scope word_scope.

(** Entries run from 1 to [used], and 0 ends a list. *)
Record index := Index { heads : words; slots : words; links : words; used : word }.

Definition push (x : index) (slot l : word) : option index :=
  let e := used x + 1 in
  if (0 <? e) && (e <? Words.length (slots x)) && (e <? Words.length (links x))
  then let previous := (heads x).[l] in
       Some (Index (heads x).[l <- e] (slots x).[e <- slot] (links x).[e <- previous] e)
  else None.

Definition add (s : store) (slot : word) (x : option index) : option index :=
  if live s slot
  then fold_range (fun k x => match x with Some x => push x slot (arena s).[k] | None => None end)
         (first s slot) (stop s slot) x
  else x.

(** Indexes the literals below [literals]. *)
Definition build (s : store) (literals : word) : option index :=
  let capacity := with_headroom s (literal_count s + literals) in
  fold_range (add s) 0 (slot_count s)
    (Some (Index (Words.make literals) (Words.make capacity) (Words.make capacity) 0)).

Definition has_literal (x : index) (l : word) : bool := (0 <=? l) && (l <? Words.length (heads x)).

(** No list has a cycle, but counting the steps saves proving it. *)
Fixpoint walk (x : index) (test : word -> bool) (e i n : word) (b : below i n) : option word :=
  if e =? 0 then None
  else match less i n with
       | left inside =>
           if test (slots x).[e] then walk x test (links x).[e] (i + 1) n (next b inside) else Some (slots x).[e]
       | right _ => Some 0
       end.

(** A slot in [l]'s list that fails the test. *)
Definition find_failing (x : index) (test : word -> bool) (l : word) : option word :=
  walk x test (heads x).[l] 0 (used x) (counting _ _).
