(** Replaces Coq's strings with those of ocaml/text.ml. Trusted.
    The names are written in full, so that no other file can take one over. *)

From Coq Require Import Ascii String Extraction ExtrOcamlBasic ExtrOcamlChar.
From MaxChecker Require base.Text.

(* Comparing characters as numbers is what Coq does, bit by bit. *)
Extract Inlined Constant Coq.Strings.Ascii.eqb => "(Stdlib.( = ) : char -> char -> bool)".
Extract Inlined Constant Coq.Strings.Ascii.leb => "(Stdlib.( <= ) : char -> char -> bool)".

(* As a list, a file would take some 70 bytes of memory for each of its own. *)
Extract Inductive Coq.Strings.String.string => "string" [ """""" "(fun (c, s) -> Text.cons c s)" ]
  "(fun empty cons s -> if Text.is_empty s then empty () else cons (Text.head s) (Text.tail s))".
Extract Inlined Constant MaxChecker.base.Text.text => "Text.of_bytes".
Extract Inlined Constant MaxChecker.base.Text.first_page => "(fun b -> Text.of_bytes (Machine.Bytes.take b 4096))".

(* These would otherwise recurse as deep as a string is long. *)
Extract Inlined Constant Coq.Strings.String.append => "Text.append".
Extract Inlined Constant Coq.Strings.String.eqb => "Text.equal".
Extract Inlined Constant Coq.Strings.String.prefix => "Text.prefix".
