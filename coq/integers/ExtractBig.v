(** Replaces the definitions of Big.v with JavaScript's BigInt. Trusted.
    The type is abstract in OCaml, so code that takes one for a [Z] does not compile. *)

From Coq Require Import Extraction.
From MaxChecker Require integers.Big.

Extract Constant MaxChecker.integers.Big.big => "Integers.t".
Extract Inlined Constant MaxChecker.integers.Big.of_word => "Integers.of_word".
Extract Inlined Constant MaxChecker.integers.Big.to_word => "Integers.to_word".
Extract Inlined Constant MaxChecker.integers.Big.add => "Integers.add".
Extract Inlined Constant MaxChecker.integers.Big.mul => "Integers.mul".
Extract Inlined Constant MaxChecker.integers.Big.quot => "Integers.quot".
Extract Inlined Constant MaxChecker.integers.Big.eqb => "Integers.eqb".
Extract Inlined Constant MaxChecker.integers.Big.ltb => "Integers.ltb".
