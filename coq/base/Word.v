(** Notations for words, conversions, and counted loops.

    A loop recurses on a proof of [below i n]. Extraction erases the proof, which leaves a plain
    JavaScript loop with no fuel to build or to walk. *)

From Coq Require Import Lia List ZArith.
From Coq Require Export BinInt.
From MaxChecker Require Export base.Machine.

Declare Scope word_scope.
Delimit Scope word_scope with word.
Bind Scope word_scope with word.

Notation "0" := Word.zero : word_scope.
Notation "1" := Word.one : word_scope.
Infix "+" := Word.add : word_scope.
Infix "-" := Word.sub : word_scope.
Infix "*" := Word.mul : word_scope.
Infix "=?" := Word.eqb (at level 70) : word_scope.
Infix "<?" := Word.ltb (at level 70) : word_scope.
Infix "<=?" := Word.leb (at level 70) : word_scope.
Notation "a .[ i ]" := (Words.get a i%word) (at level 2, left associativity, format "a .[ i ]").
Notation "a .[ i <- v ]" := (Words.set a i%word v%word) (at level 2, left associativity, format "a .[ i  <-  v ]").

Local Open Scope word_scope.

Fixpoint word_of_positive (p : positive) : word :=
  match p with
  | xH => 1
  | xO q => (1 + 1) * word_of_positive q
  | xI q => (1 + 1) * word_of_positive q + 1
  end.

Definition word_of_Z (z : Z) : word :=
  match z with Z0 => 0 | Zpos p => word_of_positive p | Zneg p => 0 - word_of_positive p end.

Fixpoint low_bits (count : nat) (w : word) : Z :=
  match count with
  | O => 0%Z
  | S c => let rest := low_bits c (Word.shiftr w 1) in
           if Word.land w 1 =? 0 then Z.double rest else Z.succ_double rest
  end.

(** The same as [value], which is not extracted. *)
Definition Z_of_word (w : word) : Z := if w <? 0 then Z.pred (- low_bits 31 (0 - 1 - w)) else low_bits 31 w.

(** [#42] is spelt out in zeros and ones, which js_of_ocaml folds into a literal. *)
Notation "# z" :=
  ltac:(let w := eval cbv [word_of_Z word_of_positive] in (word_of_Z z%Z) in exact w)
  (at level 1, only parsing).

Definition max_word : word := #2147483647.

(** No frame, table or store has this many entries. Sums of a few such sizes cannot wrap. *)
Definition size_limit : word := #268435456.

(** * Loops *)

(** Counting up from [i] reaches [n], by steps of any size. *)
Inductive below (i n : word) : Prop :=
  Below : (forall j : word, (i < n)%Z -> (i < j)%Z -> below j n) -> below i n.

Scheme below_induction := Induction for below Sort Prop.

Lemma below_opaque i n : below i n.
Proof.
  induction i as [i IH] using (well_founded_ind (well_founded_ltof _ (fun i : word => Z.to_nat (n - i)))).
  constructor. intros j ? ?. apply IH. unfold ltof. lia.
Qed.

(** Puts [2 ^ depth] lazy constructors before an opaque proof, so that loops compute inside Coq. *)
Fixpoint unrolled (depth : nat) (rest : forall i n, below i n) (i n : word) : below i n :=
  match depth with
  | O => rest i n
  | S d => Below i n (fun j _ _ => unrolled d (unrolled d rest) j n)
  end.

Definition counting : forall i n, below i n := unrolled 33 below_opaque.

(** A comparison that leaves its evidence for [next] and [jump]. *)
Definition less (i n : word) : {(i <? n) = true} + {(i <? n) = false} := Sumbool.sumbool_of_bool (i <? n).

Lemma value_wrap z : value (wrap z) = ((z + 2147483648) mod 4294967296 - 2147483648)%Z.
Proof.
  change (value (wrap z)) with (if fits z then z else (z + 2147483648) mod 4294967296 - 2147483648)%Z.
  destruct (fits z) eqn:small; [|reflexivity]. unfold fits in small. Z.div_mod_to_equations. lia.
Qed.

Lemma word_range (w : word) : (-2147483648 <= w < 2147483648)%Z.
Proof. destruct w as [z small]. cbn. unfold fits in small. lia. Qed.

Lemma less_than {i n} : (i <? n) = true -> (i < n)%Z.
Proof. apply Z.ltb_lt. Qed.

Lemma less_than_next {i n} : (i <? n) = true -> (i < (i + 1)%word)%Z.
Proof.
  intros H%less_than. pose proof (word_range i). pose proof (word_range n).
  unfold Word.add, Word.one. rewrite !value_wrap. Z.div_mod_to_equations. lia.
Qed.

Definition next {i n} (b : below i n) (inside : (i <? n) = true) : below (i + 1) n :=
  let (go) := b in go _ (less_than inside) (less_than_next inside).

Definition jump {i j n} (b : below i n) (inside : (i <? n) = true) (forward : (i <? j) = true) : below j n :=
  let (go) := b in go _ (less_than inside) (less_than forward).

(** [f (n - 1) (... (f i a))]. It calls a closure, so the hottest loops are written out instead. *)
Fixpoint fold_from {A} (f : word -> A -> A) (i n : word) (a : A) (b : below i n) : A :=
  match less i n with
  | left inside => fold_from f (i + 1) n (f i a) (next b inside)
  | right _ => a
  end.

Definition fold_range {A} (f : word -> A -> A) (i n : word) (a : A) : A := fold_from f i n a (counting i n).

(** The first index from [i] and below [n] that passes the test, or else [n]. *)
Fixpoint find_from (test : word -> bool) (i n : word) (b : below i n) : word :=
  match less i n with
  | left inside => if test i then i else find_from test (i + 1) n (next b inside)
  | right _ => n
  end.

Definition find_range (test : word -> bool) (i n : word) : word := find_from test i n (counting i n).

(** The bytes from [i] up to [n], in constant stack. *)
Definition list_of_bytes (b : bytes) (i n : word) : list Ascii.ascii :=
  rev' (fold_range (fun k => cons (Word.to_ascii (Bytes.get b k))) i n nil).

(** An array with the contents of [a] and at least [n] cells. Doubling keeps the copying linear. *)
Definition reserve (a : words) (n : word) : words :=
  let size := Words.length a in
  if n <=? size then a
  else Words.blit (Words.make (if n <? size + size then size + size else n)) 0 a 0 size.
