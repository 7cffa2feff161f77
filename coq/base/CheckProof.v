(** From a kernel's status back to one engine's run over the certificate's frames. *)

From Coq Require Import List.
From MaxChecker Require Import base.Machine base.Outcome base.Answer base.FramingProof base.Check.

Lemma run_within {R S A B I} (conclude : R -> S) (tag : A -> B) inner (outer : B -> I -> outcome S B) :
  (forall a input, outer (tag a) input = within conclude tag (inner a input)) ->
  forall inputs a c, run outer (tag a) inputs = Concluded c ->
    exists result, c = conclude result /\ run inner a inputs = Concluded result.
Proof.
  intros same inputs; induction inputs as [|input inputs IH]; intros a c; cbn [run]; [discriminate|].
  rewrite same. destruct (inner a input); cbn; [apply IH|intros [= <-]; eauto|discriminate].
Qed.

Section Check.
  Context {Problem Engine Conclusion : Type}.
  Variable open : Problem -> option shard -> word -> outcome Conclusion Engine.
  Variable frame : Engine -> words -> outcome Conclusion Engine.

  Definition concludes p share (certificate : bytes) (c : Conclusion) : Prop :=
    and_then (open p share (mode_of certificate)) (fun e => run frame e (frames_of certificate)) = Concluded c.

  Lemma final_stays s chunks : (forall r, s <> Running r) -> fold_left (feed open frame) chunks s = s.
  Proof. intro final; induction chunks; [reflexivity|]. destruct s; try assumption. now edestruct final. Qed.

  (** Rewriting with these three keeps [Qed] from trying to run the kernel. *)
  Lemma fold_first {A B} (f : A -> B -> A) b later a : fold_left f (b :: later) a = fold_left f later (f a b).
  Proof. reflexivity. Qed.

  Lemma run_first {R S I} (step : S -> I -> outcome R S) i later s :
    and_then (Continue s) (fun s => run step s (i :: later)) = and_then (step s i) (fun s => run step s later).
  Proof. reflexivity. Qed.

  Lemma feed_running p share f chunk :
    feed open frame (status_after p share (Continue f)) chunk
    = status_after p share (Framing.feed (open p share) frame f chunk).
  Proof.
    change (status_after p share (Continue f)) with (@Running _ Conclusion (Underway p share f)).
    unfold feed. reflexivity.
  Qed.

  Lemma feed_all p share chunks : forall o,
    fold_left (feed open frame) chunks (status_after p share o)
    = status_after p share (and_then o (fun f => run (Framing.feed (open p share) frame) f chunks)).
  Proof.
    induction chunks as [|chunk chunks IH]; [now intros []|].
    intros [f|c|[[]]]; [rewrite fold_first, run_first, feed_running; apply IH|..];
      apply final_stays; now destruct share as [[]|].
  Qed.

  (** [asked] is [None] for a status that is [Accepted], and the shard for one that is [ShardAccepted]. *)
  Theorem begin_sound p share chunks asked c :
    fold_left (feed open frame) chunks (begin p share) = concluded asked c ->
    share = asked /\ concludes p share (concat chunks) c.
  Proof.
    change (begin p share) with (@status_after _ Engine Conclusion p share (Continue Framing.start)).
    rewrite feed_all. cbn [and_then].
    destruct (run _ _ chunks) as [|found|[[]]] eqn:ran; try (now destruct asked as [[]|]).
    apply feed_concluded in ran. destruct share as [[]|], asked as [[]|]; intros [=]; now subst.
  Qed.
End Check.
