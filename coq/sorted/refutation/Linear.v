(** The one rule of linear arithmetic, after Farkas: if all literals of a clause were false, a weighted sum of the
    inequalities that this gives would be a false statement about a constant.

    The sum is a heap of terms with their weights, the latest term on top. So each term's weights meet before it is
    taken apart, and a shared term is taken apart once. *)

From Coq Require Import Bool List.
From MaxChecker Require Import base.Word sorted.spec.Syntax sorted.graph.Term sorted.graph.Graph.
From MaxChecker Require integers.Ratio.
Import ListNotations MaxChecker.integers.Ratio(ratio).

Inductive heap := Empty | Top (t : node) (weight : ratio) (one other : heap).

Fixpoint merge (a : heap) : heap -> heap :=
  match a with
  | Empty => fun b => b
  | Top t c l r =>
      fix into (b : heap) : heap :=
        match b with
        | Empty => a
        | Top u d l' r' => if (tag u <=? tag t)%word then Top t c (merge r b) l else Top u d (into r') l'
        end
  end.

Definition added (weight : ratio) (h : heap) (t : node) : heap := merge (Top t weight Empty Empty) h.

Record total := Total { terms : heap; offset : ratio }.

(** [weight * t + rest] in terms of the parts of [t], if it is linear in those. *)
Definition taken_apart (t : node) (weight : ratio) (rest : heap) (offset : ratio) : option total :=
  if Ratio.is_zero weight then Some (Total rest offset)
  else match head t, operands t with
       | Numeral r, _ => Some (Total rest (Ratio.add offset (Ratio.mul weight r)))
       | Add, l => Some (Total (fold_left (added weight) l rest) offset)
       | Multiply, [a; b] =>
           match numeral_of a, numeral_of b with
           | Some r, _ => Some (Total (added (Ratio.mul weight r) rest b) offset)
           | _, Some r => Some (Total (added (Ratio.mul weight r) rest a) offset)
           | _, _ => None
           end
       | _, _ => None
       end.

Definition simplified (t : node) (weight : ratio) (rest : heap) (offset : ratio) : option total :=
  match rest with
  | Top u other l r => if same t u then Some (Total (Top u (Ratio.add weight other) l r) offset) else taken_apart t weight rest offset
  | Empty => taken_apart t weight rest offset
  end.

(** The constant that is left, if all else cancels. *)
Fixpoint cancelled (s : total) (i n : word) (more : below i n) : option ratio :=
  match terms s, less i n with
  | Empty, _ => Some (offset s)
  | Top t weight l r, left inside =>
      match simplified t weight (merge l r) (offset s) with
      | Some s => cancelled s (i + 1)%word n (next more inside)
      | None => None
      end
  | _, right _ => None
  end.

(** A sum that is at least 0, or above 0 if it is [strict]. *)
Record bound := AtLeastZero { sum_so_far : total; strict : bool }.

Definition with_difference (s : total) (weight : ratio) (high low : node) : total :=
  Total (added weight (added (Ratio.opp weight) (terms s) low) high) (offset s).

(** Adds what follows if the literal is false. Between integers, [b < a] is rounded to [b + 1 <= a]. *)
Definition deny_literal (so_far : bound) (positive : bool) (atom : node) (weight : ratio) : option bound :=
  let s := sum_so_far so_far in
  match head atom, operands atom with
  | Le, [a; b] =>
      provided (Ratio.ltb Ratio.zero weight)
        (if negb positive then AtLeastZero (with_difference s weight b a) (strict so_far)
         else if is_a Integer a && is_a Integer b
              then AtLeastZero (with_difference (Total (terms s) (Ratio.add (offset s) (Ratio.opp weight))) weight a b) (strict so_far)
              else AtLeastZero (with_difference s weight a b) true)
  | _, _ => None
  end.

Fixpoint deny_all (so_far : bound) (literals : list (bool * node)) (weights : list node) : option bound :=
  match literals, weights with
  | [], [] => Some so_far
  | (positive, atom) :: literals, w :: weights =>
      match numeral_of w with
      | Some weight => match deny_literal so_far positive atom weight with Some b => deny_all b literals weights | None => None end
      | None => None
      end
  | _, _ => None
  end.

Definition farkas (literals : list (bool * node)) (weights : list node) : bool :=
  match deny_all (AtLeastZero (Total Empty Ratio.zero) false) literals weights with
  | Some b =>
      match cancelled (sum_so_far b) 0%word max_word (counting _ _) with
      | Some constant => if strict b then negb (Ratio.ltb Ratio.zero constant) else Ratio.ltb constant Ratio.zero
      | None => false
      end
  | None => false
  end.
