(** The steps of a clausal certificate (docs/maxc.md). A step holds positions in its frame, so
    decoding one takes constant time. *)

From Coq Require Import Bool.
From MaxChecker Require Import base.Word.
Local Open Scope word_scope.

Record lemma := {
  slot : word;
  literals : word; literals_end : word;
  witness : word; witness_end : word;
  hints : word; hints_end : word
}.

Inductive step :=
| Add (c : lemma)
| Delete (slots slots_end : word)
| NewVariables (highest : word).

Definition overrun : word := #(-1).

(** The end of the list whose length is at [i]. *)
Definition list_end (frame : words) (i : word) : word :=
  let n := frame.[i] in
  if (0 <=? i) && (0 <=? n) && (n <? Words.length frame - i) then i + 1 + n else overrun.

Definition malformed : step * word := (Delete 0 0, overrun).

(** The step at [i], and where it ends, which is [overrun] if it is malformed. *)
Definition decode (frame : words) (i : word) : step * word :=
  let tag := frame.[i] in
  if tag =? 1 then
    let literals_end := list_end frame (i + #2) in
    let witness_end := list_end frame literals_end in
    let hints_end := list_end frame witness_end in
    if (0 <? frame.[i + 1]) && (Word.land frame.[literals_end] 1 =? 0)
    then (Add {| slot := frame.[i + 1];
                 literals := i + #3; literals_end := literals_end;
                 witness := literals_end + 1; witness_end := witness_end;
                 hints := witness_end + 1; hints_end := hints_end |}, hints_end)
    else malformed
  else if tag =? #2 then let stop := list_end frame (i + 1) in (Delete (i + #2) stop, stop)
  else if (tag =? #3) && (i + 1 <? Words.length frame) then (NewVariables frame.[i + 1], i + #2)
  else malformed.

Definition is_empty (c : lemma) : bool := literals_end c <=? literals c.
