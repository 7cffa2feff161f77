(** The final theorem. [start_check] and [feed_chunk] are the very functions that are extracted:
    the wrapper calls the first once, and the second on each chunk. The chunks are any bytes at all. *)

From MaxChecker Require sorted.KernelProof.
From MaxChecker Require Import base.Machine base.Answer sorted.spec.Problem.
From Coq Require Import String List.
(* Of what is only proved, these names alone come into scope, so nothing there can change what the theorem says. *)
Import MaxChecker.sorted.Kernel(start_check, feed_chunk).

Theorem kernel_sound files problem shard chunks conclusion :
  fold_left feed_chunk chunks (start_check files problem shard) = Accepted conclusion ->
  has_conclusion problem conclusion.
Proof. apply KernelProof.accepted_sound. Qed.
