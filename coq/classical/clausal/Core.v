(** Makes a problem of those clauses alone whose numbers a certificate lists as its core. *)

From Coq Require Import String.
From MaxChecker Require Import base.Word base.Outcome.
From MaxChecker Require classical.clausal.Reader.
Local Open Scope word_scope.

(** Cell [i] of [source] is in clause number [clause]. [target] is full up to [size], and [core.[k]] is the clause to
    copy next. A number that is repeated, out of order or out of range is never reached, so [k] stops there. *)
Fixpoint copy_listed (core source target : words) (size k clause i n : word) (b : below i n) : words * word * word :=
  match less i n with
  | left inside =>
      let number := source.[i] in
      if core.[k] =? clause then
        if number =? 0
        then copy_listed core source target.[size <- number] (size + 1) (k + 1) (clause + 1) (i + 1) n (next b inside)
        else copy_listed core source target.[size <- number] (size + 1) k clause (i + 1) n (next b inside)
      else copy_listed core source target size k (if number =? 0 then clause + 1 else clause) (i + 1) n (next b inside)
  | right _ => (target, size, k)
  end.

Definition restrict (problem : Reader.flat) (core : words) : Reader.flat + refusal :=
  let n := Reader.size problem in
  let '(target, size, k) := copy_listed core (Reader.numbers problem) (Words.make n) 1 0 1 1 n (counting _ _) in
  if k =? Words.length core then inl (Reader.Flat (Reader.variables problem) k target size)
  else inr (Refusal Wrong 0 "core is not an increasing list of clause numbers" k).
