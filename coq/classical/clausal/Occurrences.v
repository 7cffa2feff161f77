(** For each literal, a linked list with the slots of the live clauses that have it.

    Deletion leaves the lists alone, so they name other slots too. The pool of entries has a fixed
    size; when it runs out, the caller drops the index and builds a clean one if it needs it again. *)

From Coq Require Import Bool.
From MaxChecker Require Import base.Word clauses.Store.
Local Open Scope word_scope.

(** Entries run from 1 to [used], and 0 ends a list. *)
Record index := Index { heads : words; slots : words; links : words; used : word }.

(** Enters [slot] for each literal in [arena] from [i] up to [n]. *)
Fixpoint push_all (arena : words) (slot : word) (heads slots links : words) (used i n : word) (b : below i n)
  : option index :=
  match less i n with
  | left inside =>
      let e := used + 1 in
      if (0 <? e) && (e <? Words.length slots) && (e <? Words.length links) then
        let l := arena.[i] in
        let previous := heads.[l] in
        push_all arena slot heads.[l <- e] slots.[e <- slot] links.[e <- previous] e (i + 1) n (next b inside)
      else None
  | right _ => Some (Index heads slots links used)
  end.

Definition add (s : store) (slot : word) (x : option index) : option index :=
  match x with
  | Some (Index heads slots links used) =>
      if live s slot then push_all (arena s) slot heads slots links used (first s slot) (stop s slot) (counting _ _) else x
  | None => None
  end.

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
