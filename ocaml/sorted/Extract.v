(** Extracts the kernel to OCaml. Each directive is trusted: it must give what the Coq definition gives. *)

From MaxChecker Require Import base.ExtractMachine base.ExtractText integers.ExtractBig sorted.spec.Problem.
From MaxChecker Require sorted.Kernel.

(* Unfolding these changes no meaning. It leaves a bare comparison in each loop, and saves a closure for each step of work. *)
Extraction Inline base.Word.less Sumbool.sumbool_of_bool Graph.and_next Graph.give.

(* The bridge finds these by name. `make proofs` fails if any other definition has one of their names. *)
Extraction "kernel.ml" base.Answer.answer describe syntax_of sorted.Kernel.start_check sorted.Kernel.feed_chunk sorted.Kernel.view.
