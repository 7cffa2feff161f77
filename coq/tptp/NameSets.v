(** Sets of names, maps from names, and a formula's free variables in linear time. *)

From Coq Require Import Ascii BinNat Bool FMapPositive List MSetPositive String.
From MaxChecker Require Import tptp.spec.Syntax.
Import ListNotations.
Open Scope string_scope.

(** A name's key is its characters in base 256, under a leading 1, so no two share one. *)
Fixpoint code (x : name) : N := match x with "" => 1 | String c rest => N_of_ascii c + 256 * code rest end.
Definition add (set : PositiveSet.t) (x : name) := PositiveSet.add (N.succ_pos (code x)) set.
Definition has (set : PositiveSet.t) (x : name) := PositiveSet.mem (N.succ_pos (code x)) set.

Definition bind {A} (x : name) (value : A) (map : PositiveMap.t A) := PositiveMap.add (N.succ_pos (code x)) value map.
Definition bound_to {A} (x : name) (map : PositiveMap.t A) : option A := PositiveMap.find (N.succ_pos (code x)) map.

(** Adds each variable that is not [bound] to [found], at its first occurrence: to a set, and to the front of a list. *)
Fixpoint free_in_term (bound : PositiveSet.t) (found : PositiveSet.t * list name) (t : term) :=
  match t with
  | Var x => if has bound x || has (fst found) x then found else (add (fst found) x, x :: snd found)
  | App _ args => fold_left (free_in_term bound) args found
  end.

Fixpoint free (bound : PositiveSet.t) (found : PositiveSet.t * list name) (a : formula) :=
  match a with
  | Atom _ args => fold_left (free_in_term bound) args found
  | Equal s t => fold_left (free_in_term bound) [s; t] found
  | Top | Bottom => found
  | Not a => free bound found a
  | And a b | Or a b | Implies a b | Iff a b => free bound (free bound found a) b
  | Forall x a | Exists x a => free (add bound x) found a
  end.
