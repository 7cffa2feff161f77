(** From each engine's theorem to the conclusion that the kernel gives. *)

From Coq Require Import String List.
From MaxChecker Require tptp.FilesProof.
From MaxChecker Require Import base.WordProof base.Outcome base.Answer base.FramingProof base.CheckProof.
From MaxChecker Require Import classical.spec.Problem classical.spec.ConclusionProof classical.Kernel.
From MaxChecker Require classical.backbone.BackboneProof classical.backbone.CnfProof classical.clausal.ReaderProof.
From MaxChecker Require classical.clausal.ClausalProof classical.clausal.CoreProof classical.clausal.ModelProof.

Notation engine_concludes := (concludes open_engine run_frame).

Lemma feed_chunks chunks s : fold_left feed_chunk chunks s = fold_left (Check.feed open_engine run_frame) chunks s.
Proof. unfold feed_chunk. reflexivity. Qed.

Definition was_read files file (p : problem) : Prop :=
  match p with
  | FirstOrder s => is_dimacs file = false /\ Files.read_tptp files file = Lexer.Read s
  | Propositional clauses => is_dimacs file = true /\ Reader.read file = Reader.Read clauses
  end.

Lemma check_succeeds files file share chunks asked c :
  fold_left feed_chunk chunks (start_check files file share) = Check.concluded asked c ->
  exists p, was_read files file p /\ engine_concludes p asked (concat chunks) c.
Proof.
  rewrite feed_chunks. unfold start_check.
  destruct (is_dimacs file) eqn:syntax;
    [destruct (Reader.read file) as [clauses| |] eqn:read|destruct (Files.read_tptp files file) as [s|] eqn:read];
    try (rewrite final_stays by discriminate; now destruct asked as [[]|]); intros [-> ran]%begin_sound.
  - now exists (Propositional clauses).
  - now exists (FirstOrder s).
Qed.

(** * Engines *)

Lemma lkf_concludes goal s frames c :
  run run_frame (Lkf goal (Backbone.start s)) frames = Concluded c -> c = goal /\ Semantics.valid s.
Proof.
  intros ([] & -> & ran)%(run_within (fun _ => goal) (Lkf goal) Backbone.frame); [|reflexivity].
  eauto using BackboneProof.backbone_sound.
Qed.

Lemma clauses_conclude goal clauses frames (count : word) (claim : word -> conclusion) :
  (0 < count)%Z ->
  (forall index : word, (0 <= index < count)%Z ->
     run run_frame (Clauses goal (Clausal.start clauses index count)) frames = Concluded (claim index)) ->
  claim 0%word = goal /\ ~ Dimacs.satisfiable (Reader.to_lists clauses).
Proof.
  intros some all.
  pose proof (fun index inside => run_within (fun _ => goal) (Clauses goal) Clausal.frame run_frame
                (fun _ _ => eq_refl) _ _ _ (all index inside)) as each.
  split; [now destruct (each 0%word ltac:(lia)) as (? & ? & _)|].
  apply (ClausalProof.shards_sound _ frames count some). now intros index ([] & _ & ran)%each.
Qed.

Lemma clausal_sound clauses mode otherwise frames (count : word) (claim : word -> conclusion) :
  (0 < count)%Z ->
  (forall index : word, (0 <= index < count)%Z ->
     and_then (open_clausal clauses index count mode otherwise) (fun e => run run_frame e frames) = Concluded (claim index)) ->
  holds_of (Reader.to_lists clauses) (claim 0%word) /\ ~ Dimacs.satisfiable (Reader.to_lists clauses).
Proof.
  unfold open_clausal. intros some all. pose proof (all 0%word ltac:(lia)) as first.
  destruct (mode =? 1)%word; [now apply clauses_conclude in all as [-> ?]|].
  destruct (mode =? _)%word; [|discriminate]. destruct frames as [|core frames]; [discriminate|].
  cbn [and_then run run_frame] in all, first. destruct (Core.restrict clauses core) eqn:part; [|discriminate].
  apply clauses_conclude in all as [-> is_core%(CoreProof.restrict_sound _ _ _ part)]; [|assumption].
  split; [assumption|exact (core_refutes _ _ is_core)].
Qed.

Lemma clauses_sound clauses certificate c :
  engine_concludes (Propositional clauses) None certificate c -> holds_of (Reader.to_lists clauses) c.
Proof.
  unfold concludes, open_engine. generalize (mode_of certificate) (frames_of certificate). intros mode frames.
  destruct (mode =? 0)%word; [|destruct (mode =? _)%word].
  - intros [-> valid]%lkf_concludes. exact (CnfProof.statement_of_flat_sound _ valid).
  - intros (literals & -> & ran)%(run_within HasModel Values Model.frame); [|reflexivity].
    exact (ModelProof.model_sound _ _ _ ran).
  - intro ran. eapply (clausal_sound _ mode _ frames 1%word (fun _ => c)); [lia|].
    intros index ?. replace index with 0%word by lia. exact ran.
Qed.

(** * The kernel *)

Lemma accepted_sound files file share chunks c :
  fold_left feed_chunk chunks (start_check files file share) = Accepted c -> has_conclusion files file c.
Proof.
  intros (p & read & ran)%(check_succeeds _ _ _ _ None).
  unfold has_conclusion. destruct p as [s|clauses], read as [-> read].
  - unfold concludes, open_engine in ran. destruct (_ =? 0)%word; [|discriminate]. apply lkf_concludes in ran as [].
    exists s. eauto using FilesProof.read_tptp_sound.
  - exists (Reader.to_lists clauses). split; [now apply ReaderProof.read_sound|]. exact (clauses_sound _ _ _ ran).
Qed.

Lemma all_shards_sound files file (certificate : bytes) (count : word) (claim : word -> conclusion) :
  (0 < count)%Z ->
  (forall index : word, (0 <= index < count)%Z -> exists chunks, concat chunks = certificate /\
     fold_left feed_chunk chunks (start_check files file (Some (index, count))) = ShardAccepted index count (claim index)) ->
  has_conclusion files file IsUnsatisfiable /\ has_conclusion files file (claim Word.zero).
Proof.
  intros some all.
  assert (each : forall index : word, (0 <= index < count)%Z -> exists clauses, was_read files file (Propositional clauses) /\
            engine_concludes (Propositional clauses) (Some (index, count)) certificate (claim index)).
  { intros index (chunks & <- & ([] & ? & ran)%(check_succeeds _ _ _ _ (Some (index, count))))%all; [discriminate|eauto]. }
  destruct (each 0%word) as (clauses & [syntax read] & _); [lia|]. unfold has_conclusion. rewrite syntax.
  edestruct (clausal_sound clauses (mode_of certificate)) with (count := count) (claim := claim); [assumption| |].
  - intros index (same & [_ read'] & ran)%each. replace clauses with same by congruence. exact ran.
  - apply ReaderProof.read_sound in read. split; eauto.
Qed.
