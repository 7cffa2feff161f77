(** Each symbol of SMT-LIB's theories, in the kernel's fewer operations. src/theories/sorted/terms/operators.ts spells
    them in the same way, so that a solver's copy of an assertion is the very term that the kernel has. *)

From Coq Require Import Bool List.
From MaxChecker Require Import sorted.spec.Syntax sorted.graph.Term sorted.graph.Graph.
From MaxChecker Require integers.Ratio.
Import ListNotations.

Definition negative (t : node) : shape :=
  match numeral_of t with Some r => numeral_ (Ratio.opp r) | None => times_ (numeral_ Ratio.minus_one) (Is t) end.

Definition divided (a b : node) : shape :=
  match numeral_of a, numeral_of b with
  | Some n, Some d => if Ratio.is_zero d then Of Divide [Is a; Is b] else numeral_ (Ratio.div n d)
  | _, _ => Of Divide [Is a; Is b]
  end.

Definition for_all (related : shape -> shape -> shape) (l : list (node * node)) : shape :=
  match map (fun '(a, b) => related (Is a) (Is b)) l with [only] => only | all => Of And all end.

Definition from_the_left (f : shape -> shape -> shape) (first : node) (rest : list node) : shape :=
  fold_left f (map Is rest) (Is first).

Definition differ_ (a b : shape) : shape := not_ (equal_ a b).

(** [make] checks the sorts of the operations that are left. Here are the checks that it could not make. *)
Definition spelt (o : operator) (l : list node) : option shape :=
  match o, l with
  | Verum, [] => Some (Of And [])
  | Falsum, [] => Some (Of Or [])
  | Negation, [a] => Some (not_ (Is a))
  | Implication, a :: ((_ :: _) as rest) => Some (to_the_right (fun a b => Of Or [not_ a; b]) (Is a) (map Is rest))
  | Conjunction, _ => Some (Of And (map Is l))
  | Disjunction, _ => Some (Of Or (map Is l))
  | ExclusiveOr, a :: rest => provided (forallb (fun t => is_boolean (sort_of t)) l) (from_the_left differ_ a rest)
  | Equality, _ :: _ :: _ => Some (for_all equal_ (neighbours l))
  | Distinct, _ :: _ => Some (for_all differ_ (pairs l))
  | Conditional, [c; a; b] => Some (Of Ite [Is c; Is a; Is b])
  | Plus, _ :: _ => Some (Of Add (map Is l))
  | Minus, [a] => Some (negative a)
  | Minus, a :: rest => Some (Of Add (Is a :: map negative rest))
  | Times, a :: rest => provided (is_number (sort_of a)) (from_the_left times_ a rest)
  | Over, [a; b] => Some (divided a b)
  | Over, a :: ((_ :: _) as rest) => Some (from_the_left (fun a b => Of Divide [a; b]) a rest)
  | Quotient, a :: ((_ :: _) as rest) => Some (from_the_left (fun a b => Of Div [a; b]) a rest)
  | Modulo, [a; b] => Some (Of Mod [Is a; Is b])
  | Absolute, [a] => Some (Of Ite [le_ (numeral_ Ratio.zero) (Is a); Is a; negative a])
  | AtMost, _ :: _ :: _ => Some (for_all le_ (neighbours l))
  | Below, _ :: _ :: _ => Some (for_all (fun a b => not_ (le_ b a)) (neighbours l))
  | AtLeast, _ :: _ :: _ => Some (for_all (fun a b => le_ b a) (neighbours l))
  | Above, _ :: _ :: _ => Some (for_all (fun a b => not_ (le_ a b)) (neighbours l))
  | ToReal, [a] => provided (is_number (sort_of a)) (Is a)
  | ToInteger, [a] => Some (Of Floor [Is a])
  | IsInteger, [a] => Some (equal_ (Is a) (Of Floor [Is a]))
  | Divisible, [a; n] => Some (equal_ (Of Mod [Is a; Is n]) (numeral_ Ratio.zero))
  | Read, [a; k] => Some (Of Select [Is a; Is k])
  | Write, [a; k; v] => Some (Of Store [Is a; Is k; Is v])
  | _, _ => None
  end.

(** Its negation, with no double one. *)
Definition denied (t : node) : shape := match head t, operands t with Not, [a] => Is a | _, _ => not_ (Is t) end.
