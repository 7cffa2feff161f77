(** Integers of any size. Trusted: extraction replaces each definition with its namesake in ocaml/integers.ml. *)

From Coq Require Import ZArith.
From MaxChecker Require Import base.Machine.
Local Open Scope Z_scope.

Definition big := Z.

Definition of_word (w : word) : big := value w.
(** The low 32 bits. *)
Definition to_word (a : big) : word := wrap a.
Definition add (a b : big) : big := a + b.
Definition mul (a b : big) : big := a * b.
(** Rounds towards zero, and gives 0 for a divisor of 0. *)
Definition quot (a b : big) : big := Z.quot a b.
Definition eqb (a b : big) : bool := a =? b.
Definition ltb (a b : big) : bool := a <? b.
