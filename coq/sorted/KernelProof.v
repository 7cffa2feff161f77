(** From the kernel's status back to one engine's run, and from there to the script. *)

From Coq Require Import List String.
From MaxChecker Require Import base.WordProof base.Outcome base.Answer base.Text base.CheckProof.
From MaxChecker Require Import sorted.spec.Sexp sorted.spec.Script sorted.spec.Problem sorted.graph.Graph sorted.reader.Reader sorted.Kernel.
From MaxChecker Require sorted.reader.ReaderProof sorted.refutation.RefutationProof sorted.model.ModelProof.
Import ListNotations.
Local Open Scope Z_scope.

Lemma rev'_rev {A} (l : list A) : rev' l = rev l.
Proof. symmetry. apply rev_alt. Qed.

Lemma counted_from_sound {A} (wanted : word) (a : A) l : forall i : word,
  counted_from i wanted l = Some a -> i <= wanted /\ nth_error l (Z.to_nat (wanted - i)) = Some a.
Proof.
  induction l as [|b l IH]; intro i; cbn [counted_from]; [discriminate|]. destruct (i =? wanted)%word eqn:here.
  - intros [= ->]. replace (Z.to_nat _) with O by lia. split; [lia|reflexivity].
  - destruct (i <? wanted)%word eqn:earlier; [|discriminate]. intros [? found]%IH. split; [lia|].
    now replace (Z.to_nat (wanted - i)) with (S (Z.to_nat (wanted - (i + 1)%word))) by lia.
Qed.

Definition is_asked (file : bytes) (q : question) : Prop :=
  asks file (number q) (in_force q) /\ read (in_force q) = Ok (terms_read q, terms_made q).

Lemma read_question_sound file checks wanted q : checks_of (text file) = Ok checks -> read_question checks wanted = Ok q -> is_asked file q.
Proof.
  unfold read_question. intro script. destruct (counted_from _ _ _) as [l|] eqn:found; [|discriminate]. cbv zeta. rewrite rev'_rev.
  destruct (read (rev l)) as [[r g]|] eqn:made; [|discriminate]. intros [= <-]. split; [|exact made].
  apply counted_from_sound in found. exists checks. cbn [number in_force]. now rewrite rev_involutive.
Qed.

Lemma question_of_sound file p wanted q : read_problem file = Ok p -> question_of p wanted = Ok q -> is_asked file q.
Proof.
  unfold read_problem, question_of. destruct (checks_of _) as [checks|] eqn:script; [|discriminate].
  generalize (fold_left (fun n _ => (n + 1)%word) checks 0%word). intro count.
  destruct (read_question checks count) as [last|] eqn:asked; destruct checks; try discriminate. intros [= <-]. cbn [last_question all_checks].
  destruct (_ =? _)%word; [intros [= <-]|]; eauto using read_question_sound.
Qed.

Lemma loading_runs check terms asserted e frames c : Outcome.run run_frame (Loading check terms asserted e) frames = Concluded c ->
  exists done, c = IsSatisfiable check /\ Outcome.run (Model.load_frame terms asserted) e frames = Concluded done.
Proof. now apply (run_within (fun _ => IsSatisfiable check) (Loading check terms asserted)). Qed.

Lemma refuting_runs check given e frames c : Outcome.run run_frame (Refuting check given e) frames = Concluded c ->
  exists done, c = IsUnsatisfiable check /\ Outcome.run (Refutation.frame given) e frames = Concluded done.
Proof. now apply (run_within (fun _ => IsUnsatisfiable check) (Refuting check given)). Qed.

Lemma engine_sound file q is_model frames c : is_asked file q -> Outcome.run run_frame (engine_for q is_model) frames = Concluded c -> has_conclusion file c.
Proof.
  intros [asked made]. unfold engine_for. cbv zeta. rewrite !rev'_rev. destruct is_model; intro ran.
  - apply loading_runs in ran as ([] & -> & ran).
    apply ModelProof.model_sound in ran as (m & ? & all). exists (in_force q). split; [assumption|]. exists m. split; [auto|].
    apply (ReaderProof.read_sound m _ _ _ made). apply Forall_rev in all. rewrite rev_involutive, Forall_map in all.
    eapply Forall_impl, all. now intros [].
  - apply refuting_runs in ran as ([] & -> & ran).
    exists (in_force q). split; [assumption|]. intros (m & constants & holds). apply (ReaderProof.read_sound m _ _ _ made) in holds.
    revert ran. apply (RefutationProof.refutation_impossible m); [exact constants| |apply (ReaderProof.read_sound m _ _ _ made)].
    intros i t ([place u] & <- & inside)%RefutationProof.numbered_from%in_rev%in_map_iff. exact (proj1 (Forall_forall _ _) holds _ inside).
Qed.

Lemma accepted_sound files file share chunks c :
  fold_left feed_chunk chunks (start_check files file share) = Accepted c -> has_conclusion file c.
Proof.
  unfold start_check. change (fold_left feed_chunk) with (fold_left (Check.feed open_engine run_frame)).
  destruct (read_problem file) as [p|] eqn:script; [|unfold state; now rewrite final_stays].
  intros [-> ran]%(begin_sound open_engine run_frame p share chunks None). revert ran. unfold concludes.
  generalize (FramingProof.mode_of (List.concat chunks)) (FramingProof.frames_of (List.concat chunks)). intros mode frames. unfold open_engine.
  destruct (_ <? _)%word; [discriminate|]. destruct (question_of _ _) as [q|] eqn:asked; [|discriminate].
  eapply engine_sound, question_of_sound; eassumption.
Qed.
