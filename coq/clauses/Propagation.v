(** Unit propagation along hints.

    A literal is false when its mark is at least the current [stamp]. So a higher stamp clears the
    assignment, and a lower one extends it with marks that the higher one does not see. *)

From Coq Require Import String.
From MaxChecker Require Import base.Word clauses.Literal clauses.Store.
Local Open Scope word_scope.

Inductive propagation :=
| Conflict (marks : words)
| Open (marks : words)
| BadHint (reason : string) (position : word).

Definition is_false (marks : words) (stamp l : word) : bool := stamp <=? marks.[l].

(** A higher mark stays, as it must outlast this stamp. *)
Definition falsify (marks : words) (stamp l : word) : words :=
  if is_false marks stamp l then marks else marks.[l <- stamp].

Definition several : word := #(-1).

(** The one literal that is not false, or 0 if there is none, or [several].

    [some] and [all] are the bitwise or and the bitwise and of the literals that are not false, and
    agree when those are all the same. A branch on each literal would often be mispredicted. *)
Fixpoint sole_literal (arena marks : words) (stamp some all i n : word) (b : below i n) : word :=
  match less i n with
  | left inside =>
      let l := arena.[i] in
      let not_false := Word.shiftr (marks.[l] - stamp) (#31) in
      sole_literal arena marks stamp (Word.lor some (Word.land l not_false))
        (Word.land all (Word.lor l (Word.lxor not_false (#(-1))))) (i + 1) n (next b inside)
  | right _ => if some =? all then some else if some =? 0 then 0 else several
  end.

(** Follows the hints in [frame] from [i], up to [n] or a negative one. *)
Fixpoint chain (s : store) (frame marks : words) (stamp i n : word) (b : below i n) : propagation :=
  match less i n with
  | left inside =>
      let slot := frame.[i] in
      if slot <? 0 then Open marks
      else
        let stop := stop s slot in
        if stop <=? 0 then BadHint "hint is not a live clause" i
        else
          let l := sole_literal (arena s) marks stamp 0 (#(-1)) (first s slot) stop (counting _ _) in
          if l =? 0 then Conflict marks
          else if l =? several then BadHint "hint is not unit" i
          else chain s frame (falsify marks stamp (negate l)) stamp (i + 1) n (next b inside)
  | right _ => Open marks
  end.

(** Makes false the image of each literal in [source] from [i] up to [n]. *)
Definition deny_image (image : word -> word) :=
  fix deny (source marks : words) (stamp i n : word) (b : below i n) : propagation :=
    match less i n with
    | left inside =>
        let l := image source.[i] in
        if is_false marks stamp (negate l) then Conflict marks
        else deny source (falsify marks stamp l) stamp (i + 1) n (next b inside)
    | right _ => Open marks
    end.

(** Every lemma takes this path, so it gets a loop of its own that calls no closure. *)
Definition deny := Eval cbv beta zeta delta [deny_image] in deny_image (fun l => l).

Definition then_chain (p : propagation) (s : store) (frame : words) (stamp i n : word) : propagation :=
  match p with
  | Open marks => chain s frame marks stamp i n (counting i n)
  | _ => p
  end.
