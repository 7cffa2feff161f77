(** The live formulas, by slot number: a big-endian Patricia tree. Its size follows the live slots
    whatever their numbers, and consecutive numbers share a path. Keys are not negative. *)

From Coq Require Import BinInt.
From MaxChecker Require Import base.Word classical.lkf.Closure.
Local Open Scope word_scope.

(** A branch's keys agree with [pivot] above its lowest set bit. That bit tells the sides apart. *)
Inductive slots :=
| Vacant
| Slot (key : word) (c : closure)
| Fork (pivot : word) (low high : slots).

Fixpoint find (s : slots) (key : word) : option closure :=
  match s with
  | Vacant => None
  | Slot k c => if key =? k then Some c else None
  | Fork pivot low high => if key <? pivot then find low key else find high key
  end.

(** All the bits below the highest one of [w]. *)
Definition bits_below (w : word) : word :=
  let spread shift w := Word.lor w (Word.shiftr w shift) in
  Word.shiftr (spread #16 (spread #8 (spread #4 (spread #2 (spread 1 w))))) 1.

(** Joins two trees, given a number from the range of each. *)
Definition fork (j : word) (s : slots) (k : word) (t : slots) : slots :=
  let ignored := bits_below (Word.lxor j k) in
  if j <? k then Fork (k - Word.land k ignored) s t else Fork (j - Word.land j ignored) t s.

Definition covers (pivot key : word) : bool := Word.shiftr (Word.lxor key pivot) 1 <? Word.land pivot (0 - pivot).

Fixpoint write (s : slots) (key : word) (c : closure) : slots :=
  match s with
  | Vacant => Slot key c
  | Slot k _ => if key =? k then Slot key c else fork key (Slot key c) k s
  | Fork pivot low high =>
      if covers pivot key
      then if key <? pivot then Fork pivot (write low key c) high else Fork pivot low (write high key c)
      else fork key (Slot key c) pivot s
  end.

Definition rejoin (pivot : word) (low high : slots) : slots :=
  match low, high with
  | Vacant, s | s, Vacant => s
  | _, _ => Fork pivot low high
  end.

Fixpoint clear (s : slots) (key : word) : slots :=
  match s with
  | Vacant => s
  | Slot k _ => if key =? k then Vacant else s
  | Fork pivot low high =>
      if key <? pivot then rejoin pivot (clear low key) high else rejoin pivot low (clear high key)
  end.
