(** Exact fractions. They are kept in lowest terms, but only their size depends on that, so nothing proves it. *)

From Coq Require Import Ascii Bool String ZArith.
From MaxChecker Require Import base.Word.
From MaxChecker Require integers.Big.
Import Big(big).

Definition big_zero : big := Big.of_word 0.
Definition big_one : big := Big.of_word 1.
Definition big_minus_one : big := Big.of_word (0 - 1).
Definition negated (a : big) : big := Big.mul big_minus_one a.
Definition remainder (a b : big) : big := Big.add a (negated (Big.mul (Big.quot a b) b)).

Record ratio := Ratio { numerator : big; denominator : big; is_positive : Big.ltb big_zero denominator = true }.

Definition whole (n : big) : ratio := Ratio n big_one eq_refl.
Definition zero := whole big_zero.
Definition one := whole big_one.
Definition minus_one := whole big_minus_one.

(** Euclid's algorithm. The count only shows Coq that it ends. *)
Fixpoint common_divisor (a b : big) (i n : word) (more : below i n) : big :=
  match less i n with
  | left inside => if Big.eqb b big_zero then a else common_divisor b (remainder a b) (i + 1) n (next more inside)
  | right _ => big_one
  end.

Definition unreduced (n d : big) : ratio :=
  match Sumbool.sumbool_of_bool (Big.ltb big_zero d) with
  | left positive => Ratio n d positive
  | right _ =>
      match Sumbool.sumbool_of_bool (Big.ltb big_zero (negated d)) with
      | left positive => Ratio (negated n) (negated d) positive
      | right _ => zero
      end
  end.

Definition divided_by (g n d : big) : ratio :=
  let (n', d') := (Big.quot n g, Big.quot d g) in
  if Big.eqb (Big.mul n' g) n && Big.eqb (Big.mul d' g) d then unreduced n' d' else unreduced n d.

(** [n / d], or zero if [d] is. *)
Definition fraction (n d : big) : ratio :=
  if Big.eqb d big_one then whole n else divided_by (common_divisor n d 0 max_word (counting _ _)) n d.

Definition add (a b : ratio) : ratio :=
  fraction (Big.add (Big.mul (numerator a) (denominator b)) (Big.mul (numerator b) (denominator a)))
           (Big.mul (denominator a) (denominator b)).
Definition mul (a b : ratio) : ratio :=
  fraction (Big.mul (numerator a) (numerator b)) (Big.mul (denominator a) (denominator b)).
Definition opp (a : ratio) : ratio := Ratio (negated (numerator a)) (denominator a) (is_positive a).
Definition div (a b : ratio) : ratio :=
  fraction (Big.mul (numerator a) (denominator b)) (Big.mul (denominator a) (numerator b)).

Definition ltb (a b : ratio) : bool := Big.ltb (Big.mul (numerator a) (denominator b)) (Big.mul (numerator b) (denominator a)).
Definition eqb (a b : ratio) : bool := Big.eqb (Big.mul (numerator a) (denominator b)) (Big.mul (numerator b) (denominator a)).
Definition is_zero (a : ratio) : bool := Big.eqb (numerator a) big_zero.
Definition is_whole (a : ratio) : bool := Big.eqb (denominator a) big_one.

Definition floor (a : ratio) : ratio :=
  let q := Big.quot (numerator a) (denominator a) in
  whole (if Big.ltb (numerator a) (Big.mul q (denominator a)) then Big.add q big_minus_one else q).

(** * For messages and printing *)

Fixpoint digits (a : big) (later : string) (i n : word) (more : below i n) : string :=
  let ten := Big.of_word (#10) in
  let text := String (Word.to_ascii (Big.to_word (remainder a ten) + #48)) later in
  match less i n with
  | left inside => if Big.ltb a ten then text else digits (Big.quot a ten) text (i + 1) n (next more inside)
  | right _ => text
  end.

Definition decimal (a : big) : string :=
  let unsigned a := digits a "" 0 max_word (counting _ _) in
  if Big.ltb a big_zero then String "-" (unsigned (negated a)) else unsigned a.
