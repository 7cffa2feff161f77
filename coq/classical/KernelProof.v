(** From the kernel's status back to one engine's run over the certificate's frames, and from there
    to that engine's theorem. *)

From Coq Require Import List String.
From MaxChecker Require tptp.FilesProof.
From MaxChecker Require Import machine.WordProof machine.Outcome machine.FramingProof spec.Problem Kernel.
From MaxChecker Require backbone.BackboneProof backbone.CnfProof.
From MaxChecker Require clausal.ReaderProof clausal.ClausalProof clausal.ModelProof.
Import ListNotations.

Definition succeeded (s : status) : Prop :=
  match s with Accepted _ | ShardAccepted _ _ => True | _ => False end.

Lemma final_stays s chunks : (forall p share f, s <> Running p share f) -> fold_left feed_chunk chunks s = s.
Proof. intro final; induction chunks; [reflexivity|]. destruct s; try assumption. now edestruct final. Qed.

Lemma run_after {S I} (feed : S -> I -> outcome S) earlier : forall s reached later,
  run feed s earlier = Continue reached ->
  run feed s (earlier ++ later) = run feed reached later.
Proof.
  induction earlier as [|i earlier IH]; cbn; intros s reached later; [now intros [= ->]|].
  destruct (feed s i); cbn; [apply IH|discriminate..].
Qed.

Lemma run_cons {S I} (feed : S -> I -> outcome S) s i later :
  run feed s (i :: later) = and_then (feed s i) (fun s => run feed s later).
Proof. reflexivity. Qed.

Lemma run_within {E} (tag : E -> engine) (frame : E -> words -> outcome E) :
  (forall e w, run_frame (tag e) w = within tag (frame e w)) ->
  forall frames e, run run_frame (tag e) frames = Concluded -> run frame e frames = Concluded.
Proof.
  intros same frames; induction frames as [|w frames IH]; intro e; cbn [run]; [discriminate|].
  rewrite same. destruct (frame e w); cbn; auto; discriminate.
Qed.

Definition engine_concludes p share (certificate : bytes) : Prop :=
  and_then (open_engine p share (mode_of certificate)) (fun e => run run_frame e (frames_of certificate)) = Concluded.

(** Rewriting with these two keeps [Qed] from trying to run the kernel. *)
Lemma feed_first s chunk later : fold_left feed_chunk (chunk :: later) s = fold_left feed_chunk later (feed_chunk s chunk).
Proof. reflexivity. Qed.

Lemma feed_running p share f chunk :
  feed_chunk (Running p share f) chunk = status_after p share f chunk (Framing.feed (open_engine p share) run_frame f chunk).
Proof. unfold feed_chunk. reflexivity. Qed.

Lemma running_succeeds p share later : forall earlier f result,
  run (Framing.feed (open_engine p share) run_frame) Framing.start earlier = Continue f ->
  fold_left feed_chunk later (Running p share f) = result -> succeeded result ->
  let certificate := List.concat (earlier ++ later) in
  result = concluded p share (mode_of certificate) /\ engine_concludes p share certificate.
Proof.
  induction later as [|chunk later IH]; intros earlier f result before <- success; [destruct success|].
  rewrite feed_first, feed_running in *. destruct (Framing.feed _ _ f chunk) as [f'| |why] eqn:fed;
    cbn [status_after] in *.
  - change (chunk :: later) with ([chunk] ++ later). rewrite app_assoc. apply (IH _ f'); [|easy..].
    now rewrite (run_after _ _ _ _ _ before), run_cons, fed.
  - split.
    + rewrite final_stays by (destruct p, share as [[]|]; discriminate).
      rewrite concat_app. cbn [List.concat]. f_equal. eapply mode_concluded; eassumption.
    + apply feed_concluded. now rewrite (run_after _ _ _ _ _ before), run_cons, fed.
  - unfold refused in success. destruct (kind why); now rewrite final_stays in success.
Qed.

Definition was_read files file (p : problem) : Prop :=
  match p with
  | FirstOrder s => is_dimacs file = false /\ Files.read_tptp files file = Lexer.Read s
  | Propositional clauses => is_dimacs file = true /\ Reader.read file = Reader.Read clauses
  end.

Lemma check_succeeds files file share chunks result :
  fold_left feed_chunk chunks (start_check files file share) = result -> succeeded result ->
  exists p, was_read files file p /\
    result = concluded p share (mode_of (List.concat chunks)) /\ engine_concludes p share (List.concat chunks).
Proof.
  unfold start_check. intros ran success.
  destruct (is_dimacs file) eqn:syntax;
    [destruct (Reader.read file) as [clauses| |] eqn:read|destruct (Files.read_tptp files file) as [s|] eqn:read];
    try (rewrite final_stays in ran by discriminate; now subst result).
  - exists (Propositional clauses). split; [easy|]. now apply (running_succeeds _ _ _ [] Framing.start).
  - exists (FirstOrder s). split; [easy|]. now apply (running_succeeds _ _ _ [] Framing.start).
Qed.

Lemma clauses_sound clauses certificate c :
  Accepted c = concluded (Propositional clauses) None (mode_of certificate) ->
  engine_concludes (Propositional clauses) None certificate ->
  c = IsUnsatisfiable /\ ~ Dimacs.satisfiable (Reader.to_lists clauses) \/
  c = IsSatisfiable /\ Dimacs.satisfiable (Reader.to_lists clauses).
Proof.
  unfold engine_concludes, open_engine, concluded. generalize (mode_of certificate). intros mode [= ->] ran.
  destruct (mode =? 0)%word eqn:lkf; [|destruct (mode =? 1)%word eqn:clausal].
  - replace (mode =? _)%word with false by lia. left; split; [reflexivity|].
    apply (run_within Lkf Backbone.frame) in ran; [|easy].
    eapply CnfProof.statement_of_flat_sound, BackboneProof.backbone_sound, ran.
  - replace (mode =? _)%word with false by lia. left; split; [reflexivity|].
    apply (run_within Clauses Clausal.frame) in ran; [|easy].
    eapply (ClausalProof.shards_sound _ _ 1%word); [lia|].
    intros index ?. replace index with 0%word by lia. exact ran.
  - destruct (mode =? (_ * _))%word; [|discriminate]. right; split; [reflexivity|].
    apply (run_within Values Model.frame) in ran; [|easy]. eapply ModelProof.model_sound; eassumption.
Qed.

Lemma accepted_sound files file share chunks c :
  fold_left feed_chunk chunks (start_check files file share) = Accepted c -> has_conclusion files file c.
Proof.
  intros (p & read & result & ran)%check_succeeds; [|exact I].
  destruct share as [[]|]; [now destruct p|].
  unfold has_conclusion. destruct p as [s|clauses], read as [-> read].
  - unfold engine_concludes, open_engine in ran. injection result as ->.
    destruct (_ =? 0)%word; [|discriminate]. apply (run_within Lkf Backbone.frame) in ran; [|easy].
    exists s. eauto using FilesProof.read_tptp_sound, BackboneProof.backbone_sound.
  - exists (Reader.to_lists clauses). split; [now apply ReaderProof.read_sound|].
    exact (clauses_sound _ _ _ result ran).
Qed.

Lemma shard_concludes files file chunks index count :
  fold_left feed_chunk chunks (start_check files file (Some (index, count))) = ShardAccepted index count ->
  exists clauses, was_read files file (Propositional clauses) /\
    run Clausal.frame (Clausal.start clauses index count) (frames_of (List.concat chunks)) = Concluded.
Proof.
  intros (p & read & _ & ran)%check_succeeds; [|exact I]. unfold engine_concludes, open_engine in ran.
  destruct p as [|clauses]; [discriminate|]. destruct (_ =? 1)%word; [|discriminate].
  exists clauses. split; [assumption|]. now apply (run_within Clauses Clausal.frame).
Qed.

Lemma all_shards_sound files file (certificate : bytes) (count : word) :
  (0 < count)%Z ->
  (forall index : word, (0 <= index < count)%Z -> exists chunks, List.concat chunks = certificate /\
     fold_left feed_chunk chunks (start_check files file (Some (index, count))) = ShardAccepted index count) ->
  has_conclusion files file IsUnsatisfiable.
Proof.
  intros some all. destruct (all 0%word) as (? & _ & (clauses & [syntax read] & _)%shard_concludes); [lia|].
  unfold has_conclusion. rewrite syntax. exists (Reader.to_lists clauses).
  split; [now apply ReaderProof.read_sound|]. left; split; [reflexivity|].
  apply (ClausalProof.shards_sound _ (frames_of certificate) count); [assumption..|].
  intros index (chunks & <- & (same & [_ read'] & ran)%shard_concludes)%all. congruence.
Qed.

Lemma satisfiable_conclusion files file :
  has_conclusion files file IsSatisfiable -> exists cnf, Dimacs.read file = Some cnf /\ Dimacs.satisfiable cnf.
Proof.
  unfold has_conclusion. destruct (is_dimacs file).
  - intros (cnf & read & [[[=] _]|[_ model]]). eauto.
  - intros (s & _ & _ & wrong). now destruct (Syntax.conjectures s).
Qed.
