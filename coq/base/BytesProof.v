(** Bytes, as the list that they are. *)

From Coq Require Import Ascii List.
From MaxChecker Require Export base.BitsProof.
Local Open Scope Z_scope.

Definition char (b : bytes) (i : word) : ascii := Word.to_ascii (Bytes.get b i).

Lemma bytes_length b : value (Bytes.length b) = Z.min (Z.of_nat (length b)) 2147483647.
Proof. unfold Bytes.length. change (2^31 - 1) with 2147483647. lia. Qed.

Lemma bytes_get b (i : word) :
  value (Bytes.get b i) =
  if (0 <=? i) && (i <? Z.of_nat (length b)) then Z.of_N (N_of_ascii (nth (Z.to_nat i) b zero)) else -1.
Proof.
  unfold Bytes.get. destruct (_ && _); [|reflexivity]. pose proof (N_ascii_bounded (nth (Z.to_nat i) b zero)). lia.
Qed.

Lemma char_nth b (i : word) : 0 <= i < Bytes.length b -> char b i = nth (Z.to_nat i) b zero.
Proof.
  rewrite bytes_length. intros. unfold char, Word.to_ascii. rewrite bytes_get. destruct (_ && _) eqn:?; [|lia].
  pose proof (N_ascii_bounded (nth (Z.to_nat i) b zero)). rewrite Z.mod_small, N2Z.id by lia. apply ascii_N_embedding.
Qed.

Lemma char_code b (i : word) : 0 <= i < Bytes.length b -> Z.of_N (N_of_ascii (char b i)) = Bytes.get b i.
Proof.
  intros H. rewrite char_nth, bytes_get by assumption. rewrite bytes_length in H. destruct (_ && _) eqn:?; lia.
Qed.

Lemma slice_whole b : Bytes.length b < max_word -> slice (char b) 0 (Bytes.length b) = b.
Proof.
  pose proof (bytes_length b). intros. unfold slice. replace (Z.to_nat _) with (length b) by lia.
  apply (nth_ext _ _ (char b (wrap (0%word + Z.of_nat 0))) zero); rewrite map_length, seq_length; [reflexivity|].
  intros k Hk. rewrite (map_nth (fun k => char b (wrap (0%word + Z.of_nat k)))), seq_nth, char_nth by lia. f_equal. lia.
Qed.

Lemma list_of_bytes_slice b i n : list_of_bytes b i n = slice (char b) i n.
Proof.
  unfold list_of_bytes, rev'. rewrite <- rev_alt.
  change (fold_range _) with (fold_range (fun k l => char b k :: l)).
  rewrite (fold_range_slice (fun l c => c :: l) (char b)).
  rewrite <- fold_left_rev_right. rewrite <- (rev_involutive (slice _ _ _)) at 2. f_equal.
  induction (rev _); cbn; congruence.
Qed.
