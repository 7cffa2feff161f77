(** The mode and the frames that an engine sees depend on the certificate's bytes alone. *)

From Coq Require Import Ascii List.
From MaxChecker Require Import base.BytesProof base.Outcome base.Framing base.BlocksProof.
From MaxChecker Require base.Blocks.
Import ListNotations.
Local Open Scope Z_scope.

Definition mode_of (certificate : list ascii) : word := (Words.pack [firstn 12 certificate]).[#2].

(** Each frame takes some bytes, so their number is fuel enough. A cut-off frame is never reached. *)
Fixpoint split_frames (fuel : nat) (rest : list ascii) : list words :=
  match fuel with
  | O => []
  | S fuel =>
      let n := (Words.pack [firstn 4 rest]).[0] in
      let size := Z.to_nat (4 * n) in
      (if (n =? 0)%word then Words.make 0 else Words.pack [firstn size (skipn 4 rest)])
        :: split_frames fuel (skipn size (skipn 4 rest))
  end.

Definition frames_of (certificate : list ascii) : list words := split_frames (length certificate) (skipn 12 certificate).

Section Framing.
  Context {Result Engine : Type}.
  Variable open : word -> outcome Result Engine.
  Variable frame : Engine -> words -> outcome Result Engine.

  Notation bytewise := (run (feed_byte wanted (take open frame))).

  Lemma wanted_frame (engine : Engine) (n : word) : 0 <= n < size_limit -> value (wanted (Frame engine n)) = 4 * n.
  Proof. intros. change (value (wrap (4 * n)) = 4 * n). lia. Qed.

  Lemma take_continues e block new : take open frame e block = Continue new -> 0 < wanted new.
  Proof.
    assert (Hlength : forall o : outcome Result Engine, then_length o = Continue new -> 0 < wanted new).
    { now intros [] [= <-]. }
    destruct e; cbn [take]; repeat (destruct (negb _); [discriminate|]); try apply Hlength.
    destruct (_ <? 0)%word eqn:?; [discriminate|]. destruct (size_limit <=? _)%word eqn:?; [discriminate|].
    destruct (_ =? 0)%word eqn:?; [apply Hlength|]. intros [= <-]. rewrite wanted_frame; lia.
  Qed.

  Lemma chunks_bytewise chunks :
    matches wanted (run (feed open frame) start chunks) (bytewise (Header, []) (concat chunks)).
  Proof.
    apply (feed_bytewise wanted (take open frame)) with (b := start); [|now split].
    intros ? ? ? H. apply (take_continues _ _ _ H).
  Qed.

  (** Two chunkings of the same bytes end alike: in the same refusal, or conclusion, or engine. *)
  Theorem chunking_irrelevant some others :
    concat some = concat others ->
    let result chunks := and_then (run (feed open frame) start chunks) (fun f => Continue (view f)) in
    result some = result others.
  Proof. intros E. cbv zeta beta. now rewrite <- !(proj1 (chunks_bytewise _)), E. Qed.

  (** A run either still waits for its first block, or has taken it. *)
  Lemma first_block e n rest :
    Z.of_nat n = wanted e -> (0 < n)%nat ->
    (length rest < n)%nat /\ bytewise (e, []) rest = Continue (e, rest) \/
    (n <= length rest)%nat /\
    bytewise (e, []) rest = and_then (take open frame e (Words.pack [firstn n rest])) (fun e => bytewise (e, []) (skipn n rest)).
  Proof.
    intros. destruct (Nat.lt_ge_cases (length rest) n); [left|right]; (split; [assumption|]).
    - apply run_short. cbn [length]. lia.
    - apply (run_block _ _ e []); cbn [length]; lia.
  Qed.

  Lemma frames_concluded result fuel : forall o rest,
    (length rest <= fuel)%nat -> and_then (then_length o) (fun e => bytewise (e, []) rest) = Concluded result ->
    and_then o (fun engine => run frame engine (split_frames fuel rest)) = Concluded result.
  Proof.
    induction fuel as [|fuel IH]; intros [engine| |] rest Hfuel; cbn [then_length and_then]; try congruence;
      (destruct (first_block (Length engine) 4 rest eq_refl) as [[_ ->]|[? ->]]; [lia|discriminate|]); [lia|].
    cbn [take split_frames run]. generalize (Words.pack [firstn 4 rest]).[0]. intros n.
    destruct (n <? 0)%word eqn:?; [discriminate|]. destruct (size_limit <=? n)%word eqn:?; [discriminate|].
    destruct (word_eqb_spec n 0) as [->|]; [apply IH; rewrite !skipn_length; lia|]. cbn [and_then].
    destruct (first_block (Frame engine n) (Z.to_nat (4 * n)) (skipn 4 rest)) as [[_ ->]|[_ ->]];
      [rewrite wanted_frame; lia|lia|discriminate|].
    apply IH. rewrite !skipn_length. lia.
  Qed.

  Theorem feed_concluded chunks result :
    run (feed open frame) start chunks = Concluded result ->
    and_then (open (mode_of (concat chunks))) (fun engine => run frame engine (frames_of (concat chunks)))
    = Concluded result.
  Proof.
    intros Hrun. destruct (chunks_bytewise chunks) as [H _]. rewrite Hrun in H. revert H.
    destruct (first_block Header 12 (concat chunks) eq_refl) as [[_ ->]|[_ ->]]; [lia|discriminate|].
    cbn [take]. do 2 (destruct (negb _); [discriminate|]). apply frames_concluded. rewrite skipn_length. lia.
  Qed.
End Framing.
