(** Picks entries by their labels, in the order of their file, and in a time that depends only on how many it picks.

    The entries hang in a balanced tree, from left to right. A place in it is the path from the root, so a set of places
    is a tree too, and one walk down both skips all that is not wanted. *)

From Coq Require Import BinNat FMapPositive List MSetPositive.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Tptp tptp.NameSets.
Import ListNotations.

Definition tree := PositiveMap.t entry.

(** A tree of the first entries, no deeper than [depth], and those that did not fit. *)
Fixpoint hang (depth : nat) (entries : list entry) : tree * list entry :=
  match depth with
  | 0 => (PositiveMap.Leaf _, entries)
  | S depth =>
      match hang depth entries with
      | (before, e :: rest) => let (after, rest) := hang depth rest in (PositiveMap.Node before (Some e) after, rest)
      | all => all
      end
  end.

Record index := { hung : tree; places : PositiveMap.t (list positive) }.

Definition listed (places : PositiveMap.t (list positive)) (x : name) : list positive :=
  match bound_to x places with Some found => found | None => [] end.

Definition note (place : positive) (e : entry) places := bind (label e) (place :: listed places (label e)) places.

(** [None] past 2^40 entries. *)
Definition index_of (entries : list entry) : option index :=
  match hang 40 entries with
  | (t, []) => Some {| hung := t; places := PositiveMap.fold note t (PositiveMap.empty _) |}
  | _ => None
  end.

Definition lacks (i : index) (x : name) : bool := match listed (places i) x with [] => true | _ => false end.

(** Puts the entries at the [wanted] places before [later]. *)
Fixpoint pick (t : tree) (wanted : PositiveSet.t) (later : list entry) : list entry :=
  match t, wanted with
  | PositiveMap.Node before here after, PositiveSet.Node on_left is_wanted on_right =>
      let later := pick after on_right later in
      pick before on_left match here, is_wanted with Some e, true => e :: later | _, _ => later end
  | _, _ => later
  end.

Definition add_all (places : list positive) (set : PositiveSet.t) := fold_left (fun set p => PositiveSet.add p set) places set.

Definition named (i : index) (names : list name) : list entry :=
  pick (hung i) (fold_left (fun set x => add_all (listed (places i) x) set) names PositiveSet.empty) [].
