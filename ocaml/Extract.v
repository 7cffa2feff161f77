(** Extracts the kernel to OCaml. Each directive is trusted: it must give what the Coq definition gives.

    ExtrOcamlBasic maps booleans, options, pairs and lists to OCaml's own, and ExtrOcamlChar characters.
    [nat], [positive] and [Z] stay the inductive types they are, so they cannot overflow. *)

From Coq Require Import Ascii String Extraction ExtrOcamlBasic ExtrOcamlChar.
(* Only trusted files are imported, so that no other can take over a name that is used here. *)
From MaxChecker Require Kernel report.Printer.
From MaxChecker Require Import machine.ExtractMachine spec.Problem.

(* Comparing characters as numbers is what Coq does, bit by bit. *)
Extract Inlined Constant Ascii.eqb => "(Stdlib.( = ) : char -> char -> bool)".
Extract Inlined Constant Ascii.leb => "(Stdlib.( <= ) : char -> char -> bool)".

(* As a list, a file would take some 70 bytes of memory for each of its own. *)
Extract Inductive string => "string" [ """""" "(fun (c, s) -> Text.cons c s)" ]
  "(fun empty cons s -> if Text.is_empty s then empty () else cons (Text.head s) (Text.tail s))".
Extract Inlined Constant text => "Text.of_bytes".
Extract Inlined Constant first_page => "(fun b -> Text.of_bytes (Machine.Bytes.take b 4096))".

(* These would otherwise recurse as deep as a string is long. *)
Extract Inlined Constant String.append => "Text.append".
Extract Inlined Constant String.eqb => "Text.equal".
Extract Inlined Constant String.prefix => "Text.prefix".

(* Unfolding these changes no meaning, and halves the stack that a level of a term takes. *)
Extraction Inline Closure.pairwise Closure.every.

Extraction "kernel.ml" MaxChecker.Kernel.start_check MaxChecker.Kernel.feed_chunk is_dimacs Printer.print_problem.
