(** The final theorems. [start_check] and [feed_chunk] are the very functions that are extracted:
    the wrapper calls the first once, and the second on each chunk. The chunks are any bytes at all. *)

From MaxChecker Require classical.KernelProof classical.spec.ProblemProof tptp.spec.TptpProof.
From MaxChecker Require Import base.Machine base.Answer tptp.spec.Tptp classical.spec.Problem.
From Coq Require Import String List ZArith.
(* Of what is only proved, these names alone come into scope, so nothing there can change what the theorems say. *)
Import MaxChecker.classical.Kernel(start_check, feed_chunk).

Theorem kernel_sound files problem shard chunks conclusion :
  fold_left feed_chunk chunks (start_check files problem shard) = Accepted conclusion ->
  has_conclusion files problem conclusion.
Proof. apply KernelProof.accepted_sound. Qed.

(** A TPTP file leaves the kernel no choice, of syntax or of statement. *)
Theorem one_reading files problem s :
  reads_as files problem s -> is_dimacs problem = false /\ forall other, reads_as files problem other -> s = other.
Proof. split; [eapply ProblemProof.tptp_is_not_dimacs|intro; apply TptpProof.statement_unique]; eassumption. Qed.

(** The case of a model, spelt out. *)
Theorem satisfiable_sound files problem shard chunks literals :
  fold_left feed_chunk chunks (start_check files problem shard) = Accepted (HasModel literals) ->
  exists cnf, Dimacs.read problem = Some cnf /\ Dimacs.is_model (cells literals) cnf /\ Dimacs.satisfiable cnf.
Proof. intro accepted. eapply ConclusionProof.model_conclusion, kernel_sound, accepted. Qed.

(** Each shard may get the certificate in chunks of its own. The details of a joined result are those of shard 0. *)
Theorem shards_sound files problem certificate (count : word) (claim : word -> conclusion) :
  (0 < count)%Z ->
  (forall index : word, (0 <= index < count)%Z -> exists chunks, concat chunks = certificate /\
     fold_left feed_chunk chunks (start_check files problem (Some (index, count))) = ShardAccepted index count (claim index)) ->
  has_conclusion files problem IsUnsatisfiable /\ has_conclusion files problem (claim Word.zero).
Proof. apply KernelProof.all_shards_sound. Qed.
