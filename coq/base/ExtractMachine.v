(** Replaces the definitions of Machine.v with those of ocaml/machine.ml. Trusted.
    The types are abstract in OCaml, so code that looks inside them does not compile.

    ExtrOcamlBasic maps booleans, options, pairs and lists to OCaml's own, and ExtrOcamlChar characters.
    [nat], [positive] and [Z] stay the inductive types they are, so they cannot overflow. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlChar.
From MaxChecker Require Import base.Machine base.Sharing.

Extract Constant word => "int".
Extract Constant bytes => "Machine.bytes".
Extract Constant words => "Machine.words".
Extract Constant table "'a" => "'a Machine.table".

(* These exist only in proofs, and in the definitions that are replaced. Any other use is a compile error. *)
Extract Inlined Constant value => "Machine.only_in_proofs".
Extract Inlined Constant wrap => "Machine.only_in_proofs".
Extract Inlined Constant Table.key => "Machine.only_in_proofs".
Extract Inlined Constant Words.fill => "Machine.only_in_proofs".

Extract Inlined Constant Word.zero => "0".
Extract Inlined Constant Word.one => "1".
Extract Inlined Constant Word.add => "Stdlib.( + )".
Extract Inlined Constant Word.sub => "Stdlib.( - )".
Extract Inlined Constant Word.mul => "Stdlib.( * )".
Extract Inlined Constant Word.land => "Stdlib.( land )".
Extract Inlined Constant Word.lor => "Stdlib.( lor )".
Extract Inlined Constant Word.lxor => "Stdlib.( lxor )".
Extract Inlined Constant Word.shiftr => "Stdlib.( asr )".
Extract Inlined Constant Word.eqb => "(Stdlib.( = ) : int -> int -> bool)".
Extract Inlined Constant Word.ltb => "(Stdlib.( < ) : int -> int -> bool)".
Extract Inlined Constant Word.leb => "(Stdlib.( <= ) : int -> int -> bool)".
Extract Inlined Constant Word.to_ascii => "(fun w -> Stdlib.Char.unsafe_chr (w land 255))".

Extract Inlined Constant Bytes.length => "Machine.Bytes.length".
Extract Inlined Constant Bytes.get => "Machine.Bytes.get".
Extract Inlined Constant Bytes.take => "Machine.Bytes.take".
Extract Inlined Constant Bytes.drop => "Machine.Bytes.drop".
Extract Inlined Constant Bytes.copy => "Machine.Bytes.copy".

Extract Inlined Constant Words.length => "Machine.Words.length".
Extract Inlined Constant Words.make => "Machine.Words.make".
Extract Inlined Constant Words.get => "Machine.Words.get".
Extract Inlined Constant Words.set => "Machine.Words.set".
Extract Inlined Constant Words.blit => "Machine.Words.blit".
Extract Inlined Constant Words.pack => "Machine.Words.pack".

Extract Inlined Constant Table.make => "Machine.Table.make".
Extract Inlined Constant Table.get => "Machine.Table.get".
Extract Inlined Constant Table.set => "Machine.Table.set".

(* The proof of equality is erased, so a boolean is all that is left of the answer. *)
Extract Inlined Constant unless_shared => "(fun x y decide -> Stdlib.( == ) x y || decide ())".
