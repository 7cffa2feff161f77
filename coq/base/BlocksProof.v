(** Feeding chunks is the same as feeding their bytes one by one, so the chunking does not matter. *)

From Coq Require Import Ascii List.
From MaxChecker Require Import base.BytesProof base.Outcome base.Blocks.
Import ListNotations.
Local Open Scope Z_scope.

Lemma run_app {R State Input} (feed : State -> Input -> outcome R State) a b : forall state,
  run feed state (a ++ b) = and_then (run feed state a) (fun state => run feed state b).
Proof. induction a as [|input a IH]; intros; cbn; [|destruct (feed state input); cbn]; auto. Qed.

Lemma pack_concat pieces : Words.pack pieces = Words.pack [concat pieces].
Proof. unfold Words.pack. cbn [concat]. now rewrite app_nil_r. Qed.

Section Blocks.
  Context {Result Consumer : Type}.
  Variable wanted : Consumer -> word.
  Variable take : Consumer -> words -> outcome Result Consumer.

  (** The state is the consumer and the start of its next block. *)
  Definition feed_byte (state : Consumer * list ascii) (byte : ascii) : outcome Result (Consumer * list ascii) :=
    let (c, block) := (fst state, snd state ++ [byte]) in
    if Z.of_nat (length block) <? wanted c then Continue (c, block)
    else and_then (take c (Words.pack [block])) (fun c => Continue (c, [])).

  Lemma run_short c more : forall block,
    Z.of_nat (length block + length more) < wanted c -> run feed_byte (c, block) more = Continue (c, block ++ more).
  Proof.
    induction more as [|byte more IH]; intros block H; cbn [run]; [now rewrite app_nil_r|].
    unfold feed_byte at 1. cbn [fst snd]. cbn [length] in H.
    replace (_ <? _) with true by (rewrite app_length; cbn [length]; lia). cbn [and_then].
    rewrite IH, <- app_assoc; [reflexivity|]. rewrite app_length. cbn [length]. lia.
  Qed.

  Lemma run_block c block more n :
    (0 < n <= length more)%nat -> Z.of_nat (length block + n) = wanted c ->
    run feed_byte (c, block) more =
    and_then (take c (Words.pack [block ++ firstn n more])) (fun c => run feed_byte (c, []) (skipn n more)).
  Proof.
    intros Hn Hwanted. rewrite <- (firstn_skipn n more) at 1.
    pose proof (firstn_length_le more (proj2 Hn)) as Hlength.
    destruct (firstn n more) as [|byte front _] using rev_ind; [cbn in Hlength; lia|].
    rewrite app_length in Hlength. cbn [length] in Hlength.
    rewrite <- app_assoc, run_app, run_short by lia. cbn [and_then app run]. unfold feed_byte at 1. cbn [fst snd].
    replace (_ <? _) with false by (rewrite !app_length; cbn [length]; lia).
    rewrite <- app_assoc. now destruct (take _ _).
  Qed.

  Definition view (b : buffer Consumer) : Consumer * list ascii := (consumer b, concat (rev (pieces b))).

  Definition buffer_ok (b : buffer Consumer) : Prop :=
    0 < missing b /\ Z.of_nat (length (snd (view b))) + missing b = wanted (consumer b).

  Definition matches (o : outcome Result (buffer Consumer)) (bytewise : outcome Result (Consumer * list ascii)) : Prop :=
    bytewise = and_then o (fun b => Continue (view b)) /\ forall b, o = Continue b -> buffer_ok b.

  Lemma completed_view b chunk :
    completed b chunk = Words.pack [snd (view b) ++ firstn (Z.to_nat (missing b)) chunk].
  Proof. unfold completed. rewrite pack_concat, rev_append_rev, concat_app. cbn [concat]. now rewrite app_nil_r. Qed.

  Hypothesis take_wants : forall c block new, take c block = Continue new -> 0 < wanted new.

  Lemma cut_bytewise chunk : forall b ends,
    buffer_ok b -> matches (cut wanted take b chunk ends) (run feed_byte (view b) chunk).
  Proof.
    induction chunk as [chunk IH] using (well_founded_ind (Wf_nat.well_founded_ltof _ (@length _))).
    intros b [ends] Hb. pose proof Hb as [Hmissing Hwanted]. pose proof (bytes_length chunk) as Hlength. cbn [cut].
    rewrite (surjective_pairing (view b)). change (fst (view b)) with (consumer b).
    destruct (Sumbool.sumbool_of_bool _) as [enough|short].
    - rewrite (run_block _ _ _ (Z.to_nat (missing b))), <- completed_view by (unfold has in enough; lia).
      destruct (take _ _) as [c| |] eqn:Htake; [|now split..].
      apply (IH _ (drop_shorter enough) (empty wanted c)). split; [eapply take_wants, Htake|reflexivity].
    - unfold has in short. rewrite run_short by lia. destruct (_ =? 0)%word eqn:Hempty.
      + destruct chunk; [|cbn [length] in Hlength; lia]. rewrite app_nil_r. split; [reflexivity|now intros ? [= <-]].
      + split; [|intros ? [= <-]]; unfold buffer_ok, view, Bytes.copy in *;
          cbn [and_then consumer pieces missing rev snd] in *; rewrite concat_app; cbn [concat]; rewrite app_nil_r.
        * reflexivity.
        * rewrite app_length. lia.
  Qed.

  Lemma feed_bytewise chunks : forall b,
    buffer_ok b -> matches (run (feed wanted take) b chunks) (run feed_byte (view b) (concat chunks)).
  Proof.
    induction chunks as [|chunk rest IH]; intros b Hb; [split; [reflexivity|now intros ? [= <-]]|].
    cbn [run concat]. rewrite run_app.
    assert (matches (feed wanted take b chunk) (run feed_byte (view b) chunk)) as [-> Hnew] by now apply cut_bytewise.
    destruct (feed _ _ b chunk); [|now split..]. apply IH. auto.
  Qed.
End Blocks.
