(** The mode and the frames that an engine sees depend on the certificate's bytes alone. *)

From Coq Require Import Ascii List.
From MaxChecker Require Import BytesProof Outcome Framing BlocksProof.
From MaxChecker Require Blocks.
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
  Context {Engine : Type}.
  Variable open : word -> outcome Engine.
  Variable frame : Engine -> words -> outcome Engine.

  Notation bytewise := (run (feed_byte wanted (take open frame))).

  Lemma wanted_frame mode (engine : Engine) (n : word) : 0 <= n < size_limit -> value (wanted (Frame mode engine n)) = 4 * n.
  Proof. intros. change (value (wrap (4 * n)) = 4 * n). lia. Qed.

  Definition mode_in (e : expecting Engine) : option word :=
    match e with Header => None | Length mode _ | Frame mode _ _ => Some mode end.

  Lemma take_continues e block new :
    take open frame e block = Continue new ->
    0 < wanted new /\ mode_in new = match e with Header => Some block.[#2] | _ => mode_in e end.
  Proof.
    assert (Hlength : forall mode o, then_length mode o = Continue new -> 0 < wanted new /\ mode_in new = Some mode).
    { intros mode [] [= <-]. now split. }
    destruct e; cbn [take]; repeat (destruct (negb _); [discriminate|]); try apply Hlength.
    destruct (_ <? 0)%word eqn:?; [discriminate|]. destruct (size_limit <=? _)%word eqn:?; [discriminate|].
    destruct (_ =? 0)%word eqn:?; [apply Hlength|]. intros [= <-]. split; [|reflexivity].
    rewrite wanted_frame; lia.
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

  Lemma frames_concluded mode fuel : forall o rest,
    (length rest <= fuel)%nat -> and_then (then_length mode o) (fun e => bytewise (e, []) rest) = Concluded ->
    and_then o (fun engine => run frame engine (split_frames fuel rest)) = Concluded.
  Proof.
    induction fuel as [|fuel IH]; intros [engine| |] rest Hfuel; try easy; cbn [then_length and_then];
      (destruct (first_block (Length mode engine) 4 rest eq_refl) as [[_ ->]|[? ->]]; [lia|discriminate|]); [lia|].
    cbn [take split_frames run]. generalize (Words.pack [firstn 4 rest]).[0]. intros n.
    destruct (n <? 0)%word eqn:?; [discriminate|]. destruct (size_limit <=? n)%word eqn:?; [discriminate|].
    destruct (word_eqb_spec n 0) as [->|]; [apply IH; rewrite !skipn_length; lia|]. cbn [and_then].
    destruct (first_block (Frame mode engine n) (Z.to_nat (4 * n)) (skipn 4 rest)) as [[_ ->]|[_ ->]];
      [rewrite wanted_frame; lia|lia|discriminate|].
    apply IH. rewrite !skipn_length. lia.
  Qed.

  Theorem feed_concluded chunks :
    run (feed open frame) start chunks = Concluded ->
    and_then (open (mode_of (concat chunks))) (fun engine => run frame engine (frames_of (concat chunks))) = Concluded.
  Proof.
    intros Hrun. destruct (chunks_bytewise chunks) as [H _]. rewrite Hrun in H. revert H.
    destruct (first_block Header 12 (concat chunks) eq_refl) as [[_ ->]|[_ ->]]; [lia|discriminate|].
    cbn [take]. do 2 (destruct (negb _); [discriminate|]). apply frames_concluded. rewrite skipn_length. lia.
  Qed.

  Lemma mode_stays mode rest : forall state new,
    mode_in (fst state) = Some mode -> bytewise state rest = Continue new -> mode_in (fst new) = Some mode.
  Proof.
    induction rest as [|byte rest IH]; intros [e block] new Hmode; cbn [run]; [now intros [= <-]|].
    unfold feed_byte at 1. cbn [fst snd] in *. destruct (_ <? _); [now apply IH|].
    destruct (take _ _ _ _) eqn:Htake; try discriminate. apply IH. cbn [fst].
    apply take_continues in Htake as [_ ->]. now destruct e.
  Qed.

  Theorem mode_concluded earlier f chunk later :
    run (feed open frame) start earlier = Continue f -> feed open frame f chunk = Concluded ->
    mode f chunk = mode_of (concat earlier ++ chunk ++ later).
  Proof.
    intros Hrun Hlast. destruct (chunks_bytewise earlier) as [Hview Hok]. rewrite Hrun in Hview.
    destruct (Hok f Hrun) as [_ Hmissing]. cbn [and_then] in Hview. unfold mode, mode_of. rewrite firstn_app.
    destruct (first_block Header 12 (concat earlier) eq_refl) as [[Hshort E]|[Hlong E]]; [lia|..]; rewrite E in Hview.
    - injection Hview as Eheader Eblock. rewrite completed_view. unfold view in *. cbn [snd] in *.
      rewrite <- Eheader, <- Eblock in *. change (value (wanted Header)) with 12 in Hmissing.
      assert (Henough : (12 <= length (concat earlier ++ chunk))%nat).
      { destruct (chunks_bytewise (earlier ++ [chunk])) as [H _]. rewrite (run_last _ _ _ _ _ Hrun Hlast) in H.
        rewrite concat_app in H. cbn [concat] in H. rewrite app_nil_r in H.
        destruct (first_block Header 12 (concat earlier ++ chunk) eq_refl) as [[_ Ewaits]|[]]; [lia| |assumption].
        now rewrite Ewaits in H. }
      rewrite app_length in Henough. rewrite (firstn_all2 (concat earlier)), firstn_app by lia.
      replace (_ - _ - length chunk)%nat with O by lia. rewrite firstn_O, app_nil_r.
      now replace (Z.to_nat (Blocks.missing f)) with (12 - length (concat earlier))%nat by lia.
    - replace (12 - _)%nat with O by lia. rewrite firstn_O, app_nil_r.
      destruct (take _ _ _ _) eqn:Htake; try discriminate. apply take_continues in Htake as [_ Hmode].
      eapply mode_stays in Hview; [|exact Hmode]. cbn [view fst] in Hview.
      destruct (Blocks.consumer f); cbn [mode_in] in Hview; congruence.
  Qed.
End Framing.
