(** The machine that the kernel runs on: words, bytes and arrays.

    Trusted. Extraction replaces each definition in the four modules with its namesake in
    ocaml/machine.ml, which must give the same result or raise. *)

From Coq Require Import Ascii Bool Lia List ZArith.
Local Open Scope Z_scope.

(** * Words: signed, 32 bits, wrapping *)

Definition word := { z : Z | (- 2^31 <=? z) && (z <? 2^31) = true }.
Coercion value (w : word) : Z := proj1_sig w.

Definition wrap (z : Z) : word.
Proof.
  exists ((z + 2^31) mod 2^32 - 2^31).
  abstract (pose proof (Z.mod_pos_bound (z + 2^31) (2^32)); lia).
Defined.

Module Word.
  Definition zero := wrap 0.
  Definition one := wrap 1.
  Definition add (a b : word) := wrap (a + b).
  Definition sub (a b : word) := wrap (a - b).
  Definition mul (a b : word) := wrap (a * b).
  Definition land (a b : word) := wrap (Z.land a b).
  Definition lor (a b : word) := wrap (Z.lor a b).
  Definition lxor (a b : word) := wrap (Z.lxor a b).
  Definition shiftr (a n : word) := wrap (Z.shiftr a (n mod 32)).
  Definition eqb (a b : word) := a =? b.
  Definition ltb (a b : word) := a <? b.
  Definition leb (a b : word) := a <=? b.
  Definition to_ascii (a : word) := ascii_of_N (Z.to_N (a mod 256)).
End Word.

(** * Bytes: immutable *)

Definition bytes := list ascii.

Module Bytes.
  Definition length (b : bytes) := wrap (Z.min (Z.of_nat (List.length b)) (2^31 - 1)).

  (** The byte's code, or -1 out of range. *)
  Definition get (b : bytes) (i : word) : word :=
    if (0 <=? i) && (i <? Z.of_nat (List.length b))
    then wrap (Z.of_N (N_of_ascii (nth (Z.to_nat i) b Ascii.zero)))
    else wrap (-1).

  Definition take (b : bytes) (n : word) : bytes := firstn (Z.to_nat n) b.
  Definition drop (b : bytes) (n : word) : bytes := skipn (Z.to_nat n) b.

  (** The same bytes, in memory that the host does not share. *)
  Definition copy (b : bytes) : bytes := b.
End Bytes.

(** * Arrays

    The OCaml versions write in place. [set] and [blit] kill the array that they are given, and any
    use of a dead array raises. So a stale use can stop the kernel, but never change its answer. *)

(** A size and the cells. *)
Definition words := (word * (word -> word))%type.

Module Words.
  Definition length (a : words) : word := fst a.
  Definition make (n : word) : words := (wrap (Z.max 0 n), fun _ => Word.zero).

  Definition get (a : words) (i : word) : word :=
    if (0 <=? i) && (i <? length a) then snd a i else Word.zero.

  Definition set (a : words) (i v : word) : words :=
    (length a, fun j : word => if j =? i then v else snd a j).

  (** Copies [n] words from [source] at [from] to [a] at [to]. *)
  Definition blit (a : words) (to : word) (source : words) (from n : word) : words :=
    (length a, fun j : word =>
       if (to <=? j) && (j <? to + n) then get source (wrap (from + j - to)) else snd a j).

  (** Joins the pieces, and reads them as little-endian words. *)
  Definition pack (pieces : list bytes) : words :=
    let all := concat pieces in
    let byte k := Z.of_N (N_of_ascii (nth (Z.to_nat k) all Ascii.zero)) in
    (wrap (Z.of_nat (List.length all) / 4), fun i : word =>
       wrap (byte (4 * i) + 2^8 * byte (4 * i + 1) + 2^16 * byte (4 * i + 2) + 2^24 * byte (4 * i + 3))).
End Words.

(** A total map from words, which is fastest when its keys are small and dense. *)
Definition table (A : Type) := word -> A.

Module Table.
  Definition make {A} (default : A) : table A := fun _ => default.
  Definition get {A} (t : table A) (i : word) : A := t i.
  Definition set {A} (t : table A) (i : word) (v : A) : table A := fun j => if j =? i then v else t j.
End Table.
