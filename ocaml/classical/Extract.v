(** Extracts the kernel to OCaml. Each directive is trusted: it must give what the Coq definition gives.

    ExtrOcamlBasic maps booleans, options, pairs and lists to OCaml's own, and ExtrOcamlChar characters.
    [nat], [positive] and [Z] stay the inductive types they are, so they cannot overflow. *)

From MaxChecker Require Import machine.ExtractMachine machine.ExtractText.
From MaxChecker Require Kernel report.Printer.

(* Unfolding these changes no meaning. It leaves a bare comparison in each loop, and halves the stack that a term takes. *)
Extraction Inline machine.Word.less Sumbool.sumbool_of_bool Closure.pairwise Closure.every.

(* The bridge finds these by name. `make proofs` fails if any other definition has one of their names. *)
Extraction "kernel.ml" MaxChecker.Kernel.start_check MaxChecker.Kernel.feed_chunk
  MaxChecker.spec.Problem.is_dimacs MaxChecker.report.Printer.print_problem.
