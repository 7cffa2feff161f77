(** The numbers that JavaScript gets are those that the kernel's loops read. *)

From Coq Require Import List.
From MaxChecker Require Import base.BitsProof base.Answer.
Local Open Scope Z_scope.

Lemma cells_slice a : cells a = slice (fun k => value a.[k]) 0 (Words.length a).
Proof. unfold cells, slice. change (value 0%word) with 0. now rewrite Z.sub_0_r. Qed.

Lemma in_cells a n : In n (cells a) <-> exists k : word, 0 <= k < Words.length a /\ value a.[k] = n.
Proof.
  unfold cells. rewrite in_map_iff. split.
  - intros (i & cell & ?%in_seq). eexists. split; [|exact cell]. lia.
  - intros (k & ? & <-). exists (Z.to_nat k). rewrite in_seq. split; [do 2 f_equal|]; lia.
Qed.
