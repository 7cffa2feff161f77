(** The machine that the kernel runs on: words, bytes and arrays. Trusted: extraction replaces each definition
    in the four modules with its namesake in ocaml/machine.ml, which must give the same result or raise. *)

From Coq Require Import Ascii Bool FMapPositive Lia List ZArith.
Local Open Scope Z_scope.

(** A word is signed, has 32 bits, and wraps. The test in [wrap] only saves Coq a division. *)
Definition fits (z : Z) : bool := (-0x80000000 <=? z) && (z <? 0x80000000).
Definition word := { z : Z | fits z = true }.
Coercion value (w : word) : Z := proj1_sig w.

Definition wrap (z : Z) : word.
  exists (if fits z then z else (z + 2^31) mod 2^32 - 2^31).
  abstract (pose proof (Z.mod_pos_bound (z + 2^31) (2^32)); destruct (fits z) eqn:?; unfold fits in *; lia).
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

(** Bytes never change. *)
Definition bytes := list ascii.
Module Bytes.
  Definition length (b : bytes) := wrap (Z.min (Z.of_nat (List.length b)) (2^31 - 1)).
  Definition take (b : bytes) (n : word) : bytes := firstn (Z.to_nat n) b.
  Definition drop (b : bytes) (n : word) : bytes := skipn (Z.to_nat n) b.

  (** The byte's code, or -1 out of range. *)
  Definition get (b : bytes) (i : word) : word :=
    if (0 <=? i) && (i <? Z.of_nat (List.length b))
    then wrap (Z.of_N (N_of_ascii (nth (Z.to_nat i) b Ascii.zero))) else wrap (-1).

  (** The same bytes, in memory that the host does not share. *)
  Definition copy (b : bytes) : bytes := b.
End Bytes.

(** A total map from words: a default, and the entries that were set. In OCaml, tables and arrays are written in
    place and the old one dies. Using a dead one raises, which can stop the kernel but never change its answer. *)
Definition table (A : Type) := (A * PositiveMap.t A)%type.
Module Table.
  Definition key (i : word) : positive := match value i with 0 => xH | Zpos p => xO p | Zneg p => xI p end.
  Definition make {A} (default : A) : table A := (default, PositiveMap.empty A).
  Definition get {A} (t : table A) (i : word) : A :=
    match PositiveMap.find (key i) (snd t) with Some v => v | None => fst t end.
  Definition set {A} (t : table A) (i : word) (v : A) : table A := (fst t, PositiveMap.add (key i) v (snd t)).
End Table.

(** An array: its size and its cells. Outside it, a read gives 0. *)
Definition words := (word * table word)%type.
Module Words.
  Definition length (a : words) : word := fst a.
  Definition make (n : word) : words := (wrap (Z.max 0 n), Table.make Word.zero).
  Definition get (a : words) (i : word) : word :=
    if (0 <=? i) && (i <? length a) then Table.get (snd a) i else Word.zero.
  Definition set (a : words) (i v : word) : words := (length a, Table.set (snd a) i v).

  (** Copies [n] words from [source] at [from] to [a] at [to]. *)
  Definition blit (a : words) (to : word) (source : words) (from n : word) : words :=
    N.recursion a (fun k a => set a (wrap (to + Z.of_N k)) (get source (wrap (from + Z.of_N k)))) (Z.to_N n).

  Fixpoint fill (a : words) (i : Z) (codes : list Z) : words :=
    match codes with
    | b :: c :: d :: e :: rest => fill (set a (wrap i) (wrap (b + 256 * (c + 256 * (d + 256 * e))))) (i + 1) rest
    | _ => a
    end.

  (** Joins the pieces, and reads them as little-endian words. *)
  Definition pack (pieces : list bytes) : words :=
    let all := map (fun c => Z.of_N (N_of_ascii c)) (concat pieces) in
    fill (make (wrap (Z.of_nat (List.length all) / 4))) 0 all.
End Words.
