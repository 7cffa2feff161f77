(** Extracts the kernel to OCaml. Each directive is trusted: it must give what the Coq definition gives. *)

From MaxChecker Require Import base.ExtractMachine base.ExtractText classical.spec.Problem.
From MaxChecker Require classical.Kernel.

(* Unfolding these changes no meaning. It leaves a bare comparison in each loop, and halves the stack that a term takes. *)
Extraction Inline base.Word.less Sumbool.sumbool_of_bool Closure.pairwise Closure.every.

(* The bridge finds these by name. `make proofs` fails if any other definition has one of their names. *)
Extraction "kernel.ml" base.Answer.answer describe syntax_of classical.Kernel.start_check classical.Kernel.feed_chunk classical.Kernel.view.
