(** Holds ocaml/machine.ml, text.ml and integers.ml against their Coq definitions. Each probe runs one primitive on
    edge cases and digests the results: once here, by [vm_compute], and once as JavaScript, in main.ml. *)

From Coq Require Import Ascii BinNat Extraction String List.
From MaxChecker Require Import base.Word base.ExtractMachine base.ExtractText integers.ExtractBig.
From MaxChecker Require base.Text integers.Big.
Import ListNotations.
Local Open Scope word_scope.

Definition sizes : list word := map word_of_Z [-2147483648; -5; -1; 0; 1; 2; 3; 4; 5; 9; 33]%Z.
Definition edges : list word := sizes ++ map word_of_Z [-2147483647; 31; 32; 255; 256; 65537; 1073741824; 2147483647]%Z.
Definition offsets : list word := map word_of_Z [-2147483648; -1; 0; 2; 2147483647]%Z.

Definition prime : word := #1000003.
Definition digest : list word -> word := fold_right (fun w rest => prime * rest + w) 1.
Definition over (inputs : list word) (f : word -> word) : word := digest (map f inputs).

Definition of_ascii (c : ascii) : word := word_of_Z (Z.of_N (N_of_ascii c)).
Definition of_bool (b : bool) : word := if b then 1 else 0.

Definition binary (op : word -> word -> word) : word := over edges (fun a => over edges (op a)).
Definition test (op : word -> word -> bool) : word := binary (fun a b => of_bool (op a b)).

Definition of_bytes (b : bytes) : word := digest [Bytes.length b; over edges (Bytes.get b)].
Definition of_words (a : words) : word := digest [Words.length a; over edges (Words.get a)].

Definition sample : list ascii := map ascii_of_N [1; 255; 0; 128; 77; 65; 88; 127; 200]%N.

Definition filled (b : bytes) : words := Words.pack [b; b].

Definition machine_probes (b : bytes) : list word :=
  [ binary Word.add; binary Word.sub; binary Word.mul;
    binary Word.land; binary Word.lor; binary Word.lxor; binary Word.shiftr;
    test Word.eqb; test Word.ltb; test Word.leb;
    over edges (fun w => of_ascii (Word.to_ascii w));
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

(** Every byte, over and over, to past the end of the second page of 4,096. *)
Definition long_sample : list ascii := map (fun n => ascii_of_N (N.of_nat n mod 256)) (seq 0 (41 * 200)).

Fixpoint of_text (so_far : word) (s : string) : word :=
  match s with EmptyString => so_far | String c rest => of_text (prime * so_far + of_ascii c) rest end.

Definition rest_of (s : string) : string := match s with EmptyString => s | String _ rest => rest end.

(** Literals, views of bytes and joined strings, with equal ones and prefixes across the three kinds. *)
Definition texts (b : bytes) : list string :=
  let part from count := Text.text (Bytes.take (Bytes.drop b from) count) in
  let whole := Text.text b in
  [""; "M"; "MAX"; "MAY"; "AX"]%string ++
  [whole; part 0 0; part (#4) 1; part (#4) (#3); part (#4) (#3); part 0 (#4); rest_of (part (#4) (#3)); rest_of (part 1 1);
   (part 0 (#4) ++ "MAX")%string; (whole ++ "")%string; String (Word.to_ascii (#255)) (part (#2) (#9))].

Definition text_probes (b long : bytes) : list word :=
  let each f := digest (map f (texts b)) in
  let pairs f := each (fun s => each (f s)) in
  let longer := [Text.text long; Text.first_page long; Text.text long ++ ""]%string ++ texts b in
  let compared f := digest (map (fun s => digest (map (fun t => of_bool (f s t)) longer)) longer) in
  let characters f := over edges (fun c => over edges (fun d => of_bool (f (Word.to_ascii c) (Word.to_ascii d)))) in
  [ each (of_text 1);
    over edges (fun c => each (fun s => of_text 1 (String (Word.to_ascii c) s)));
    pairs (fun s t => of_text 1 (s ++ t));
    compared String.eqb; compared String.prefix;
    over [#4096; #8193] (fun n => of_text 1 (Text.text (Bytes.take long n)));
    over [#4095; #4097] (fun n => of_text 1 (Text.first_page (Bytes.take long n)));
    characters Ascii.eqb; characters Ascii.leb ].

(** Both signs of the numbers around 0, 2^31, 2^32, 2^53 (where a double runs out), 2^64 and 2^106. *)
Definition bigs (_ : unit) : list Big.big :=
  let times a b := Big.mul (Big.of_word a) (Big.of_word b) in
  let square a := Big.mul a a in
  let powers := [times (#65536) (#32768); times (#65536) (#65536); times (#1073741824) (#8388608)] in
  let around a := map (fun w => Big.add a (Big.of_word w)) [#(-1); 0; 1] in
  let positive := flat_map around (Big.of_word 1 :: Big.of_word (#6) :: powers ++ map square powers) in
  positive ++ map (Big.mul (Big.of_word (#(-1)))) positive.

(** The low word of each quotient by a power of 2^30, so that every digit counts. *)
Fixpoint of_digits (count : nat) (a : Big.big) : word :=
  match count with O => 1 | S fewer => prime * of_digits fewer (Big.quot a (Big.of_word (#1073741824))) + Big.to_word a end.

Definition integer_probes (all : list Big.big) : list word :=
  let pairs f := digest (map (fun a => digest (map (f a) all)) all) in
  let operation op := pairs (fun a b => of_digits 8 (op a b)) in
  [ over edges (fun w => of_digits 2 (Big.of_word w));
    operation Big.add; operation Big.mul; operation Big.quot;
    pairs (fun a b => of_bool (Big.eqb a b)); pairs (fun a b => of_bool (Big.ltb a b)) ].

Definition probes (b long : bytes) : list word := machine_probes b ++ text_probes b long ++ integer_probes (bigs tt).

Definition expected : list Z := Eval vm_compute in map value (probes sample long_sample).

(** The places, from 1, of the probes that differ. *)
Definition differing (b long : bytes) : list word :=
  let compare '(place, found) '(w, z) := (place + 1, if Z.eqb (Z_of_word w) z then found else place :: found) in
  snd (fold_left compare (combine (probes b long) expected) (1, [])).

Extraction "probes.ml" differing.
