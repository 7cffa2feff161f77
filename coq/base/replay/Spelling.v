(** The bytes that lines stand for. Nothing is proved of this: the kernel is sound for any bytes. *)

From Coq Require Import Ascii BinInt BinNat List.
From MaxChecker Require Import base.replay.Lines.
Local Open Scope line_scope.
Local Open Scope N_scope.

Definition codes (l : line) : list N := map Byte.to_N (bytes_of l).

(** * Text: [\] and two digits of lower-case hexadecimal are a byte, and [\n] is a line feed *)

Definition hexadecimal (digit : N) : N := if digit <? 97 then digit - 48 else digit - 87.

Fixpoint unescape (text : list N) : list N :=
  match text with
  | 92 :: 110 :: rest => 10 :: unescape rest
  | 92 :: high :: low :: rest => 16 * hexadecimal high + hexadecimal low :: unescape rest
  | code :: rest => code :: unescape rest
  | [] => []
  end.

Definition text_of (l : line) : list ascii := map ascii_of_N (unescape (codes l)).
Definition file_of (pages : list page) : list ascii := flat_map (flat_map text_of) pages.

(** * Words: 0, -1, 1, -2 and so on are numbered from 0, and the number is written in base 32

    Its last digit is one of the 32 characters from [0] on, and any other is one of the 32 from [P] on. *)

Definition signed (n : N) : Z := if N.even n then Z.of_N (N.div2 n) else Z.lnot (Z.of_N (N.div2 n)).

Definition little_endian (word : Z) : list ascii :=
  map (fun shift => ascii_of_N (Z.to_N (Z.land (Z.shiftr word shift) 255))) [0; 8; 16; 24]%Z.

Fixpoint words (so_far : N) (digits : list N) : list ascii :=
  match digits with
  | [] => []
  | digit :: rest =>
      if digit <? 80 then little_endian (signed (32 * so_far + (digit - 48))) ++ words 0 rest
      else words (32 * so_far + (digit - 80)) rest
  end.

Definition chunk_of (l : line) : list ascii := words 0 (codes l).

(** So a run may decode each line only as its turn comes. *)
Lemma fold_left_map {A B C} (f : A -> C -> A) (g : B -> C) l :
  forall a, fold_left f (map g l) a = fold_left (fun a b => f a (g b)) l a.
Proof. induction l; cbn; auto. Qed.
