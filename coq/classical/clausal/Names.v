(** The certificate's numbering of the problem's variables: a sorted table of their DIMACS numbers,
    or an empty one that keeps them. A look-up tests what it finds, so nothing rests on the order. *)

From Coq Require Import Bool.
From MaxChecker Require Import base.Word.
Local Open Scope word_scope.

Definition name_of (names : words) (v : word) : word := if Words.length names =? 0 then v else names.[v - 1].

(** The last variable from [low], and below [high], whose name is at most [name]. *)
Fixpoint bisect (names : words) (name low high i n : word) (b : below i n) : word :=
  match less i n with
  | left inside =>
      let middle := Word.shiftr (low + high) 1 in
      if middle =? low then low
      else if names.[middle - 1] <=? name then bisect names name middle high (i + 1) n (next b inside)
      else bisect names name low middle (i + 1) n (next b inside)
  | right _ => low
  end.

(** The variable of that name, or 0. *)
Definition variable_named (names : words) (name : word) : word :=
  if Words.length names =? 0 then name
  else let v := bisect names name 1 (Words.length names + 1) 0 (#32) (counting _ _) in
       if name_of names v =? name then v else 0.

Definition magnitude (number : word) : word := if number <? 0 then 0 - number else number.
