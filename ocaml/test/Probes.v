(** Holds ocaml/machine.ml against Machine.v. Each probe runs one primitive on edge cases and digests
    the results: once here, by [vm_compute], and once as JavaScript, in main.ml. *)

From Coq Require Import Ascii BinNat Extraction List.
From MaxChecker Require Import Word ExtractMachine.
Import ListNotations.
Local Open Scope word_scope.

Definition sizes : list word := map word_of_Z [-2147483648; -5; -1; 0; 1; 2; 3; 4; 5; 9; 33]%Z.
Definition edges : list word := sizes ++ map word_of_Z [-2147483647; 31; 32; 255; 256; 65537; 1073741824; 2147483647]%Z.
Definition offsets : list word := map word_of_Z [-2147483648; -1; 0; 2; 2147483647]%Z.

Definition prime : word := #1000003.
Definition digest : list word -> word := fold_right (fun w rest => prime * rest + w) 1.
Definition over (inputs : list word) (f : word -> word) : word := digest (map f inputs).

Definition binary (op : word -> word -> word) : word := over edges (fun a => over edges (op a)).
Definition test (op : word -> word -> bool) : word := binary (fun a b => if op a b then 1 else 0).

Definition of_bytes (b : bytes) : word := digest [Bytes.length b; over edges (Bytes.get b)].
Definition of_words (a : words) : word := digest [Words.length a; over edges (Words.get a)].

Definition sample : list ascii := map ascii_of_N [1; 255; 0; 128; 77; 65; 88; 127; 200]%N.

Definition filled (b : bytes) : words := Words.pack [b; b].

Definition probes (b : bytes) : list word :=
  [ binary Word.add; binary Word.sub; binary Word.mul;
    binary Word.land; binary Word.lor; binary Word.lxor; binary Word.shiftr;
    test Word.eqb; test Word.ltb; test Word.leb;
    over edges (fun w => word_of_Z (Z.of_N (N_of_ascii (Word.to_ascii w))));
    of_bytes (Bytes.copy b);
    over sizes (fun n => of_bytes (Bytes.take b n));
    over sizes (fun n => of_bytes (Bytes.drop b n));
    over sizes (fun n => of_words (Words.make n));
    over edges (fun i => of_words (filled b).[i <- prime]);
    over offsets (fun to => over offsets (fun from => over [#(-2147483648); 0; 1; #6] (fun n =>
      of_words (Words.blit (Words.make (#5)).[1 <- 1] to (filled b) from n))));
    of_words (Words.pack []);
    over sizes (fun n => of_words (Words.pack [Bytes.drop b n; Bytes.take b n; b]));
    over offsets (fun i => over offsets (fun j => over edges (Table.get (Table.set (Table.set (Table.make 1) i j) j i)))) ].

Definition expected : list Z := Eval vm_compute in map value (probes sample).

(** The places, from 1, of the probes that differ. *)
Definition differing (b : bytes) : list word :=
  let compare '(place, found) '(w, z) := (place + 1, if Z.eqb (Z_of_word w) z then found else place :: found) in
  snd (fold_left compare (combine (probes b) expected) (1, [])).

Extraction "probes.ml" differing.
