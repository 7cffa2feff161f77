(** What the reader makes of a file is what the grammar says that it states. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Lexer.
From MaxChecker Require Import tptp.spec.Grammar tptp.spec.Tptp.
From MaxChecker Require tptp.spec.TptpProof.
From MaxChecker Require Import tptp.Cursor tptp.CursorProof tptp.FormulasProof tptp.Entry tptp.EntryProof tptp.NameSets.
From MaxChecker Require Import tptp.NameSetsProof tptp.Selection tptp.SelectionProof tptp.Files.
Import ListNotations.
Open Scope string_scope.
Open Scope list_scope.

Lemma those_filter {A} test (part : entry -> A) entries : those test part entries = map part (filter test entries).
Proof.
  unfold those. rewrite rev'_rev, <- fold_left_rev_right, rev_involutive.
  induction entries as [|e entries IH]; cbn; [reflexivity|]. rewrite IH. now destruct (test e).
Qed.

Definition well_indexed (file : contents) : Prop := forall i, snd file = Some i -> indexes i (fst file).

Lemma select_sound file c selected names indexed c' :
  select file c = Read (selected, names, indexed, c') -> well_indexed file ->
  fst indexed = fst file /\ well_indexed indexed /\ exists w, passes c w c' /\ selects (fst file) w selected.
Proof.
  unfold select. intros read right. destruct (match snd file with None => _ | _ => _ end) as [i|] eqn:index.
  1: assert (indexes i (fst file)) by (destruct (snd file) eqn:?; [apply right; congruence|now apply index_of_sound]).
  all: clear index; paths; (split; [reflexivity|]); (split; [assumption || now intros ? [= <-]|]);
    try solve [moves; eexists; split; [walk|constructor]].
  match goal with H : comma_list _ _ _ = Read (?names, _) |- _ =>
    rename names into wanted; apply comma_list_sound in H as (w & ? & ?); [|easy] end.
  moves. eexists. split; [walk|]. flatten. erewrite named_filters by eassumption.
  rewrite (filter_ext _ (fun e => among (rev wanted) (label e))).
  - apply named_entries; [assumption|]. intros name listed%in_rev. eauto using not_lacking, find_none.
  - intro e. apply eq_true_iff_eq. rewrite !among_in. apply in_rev.
Qed.

Section Includes.
  Variable files : string -> option string.

  Definition holds (path : string) (file : contents) : Prop :=
    well_indexed file /\ exists text, files path = Some text /\ is_file files text (fst file).

  Definition faithful (m : memory) : Prop := forall path file, bound_to path (known m) = Some file -> holds path file.

  Definition loads (load : memory -> cursor -> result (contents * memory)) : Prop :=
    forall m c file m', load m c = Read (file, m') -> faithful m ->
      faithful m' /\ is_functor (token c) = true /\ holds (unquote false "" (token c)) file.

  Lemma read_include_sound load m c selected m' c' :
    read_include load m c = Read (selected, m', c') -> loads load -> faithful m ->
    faithful m' /\ exists w, passes c w c' /\ forall rest later, are_entries files rest later ->
      are_entries files ("include" :: "(" :: w ++ ")" :: "." :: rest) (selected ++ later).
  Proof.
    unfold read_include. intros read load_sound ?. cbv zeta in read. paths.
    match goal with H : load _ _ = _ |- _ => destruct (load_sound _ _ _ _ H) as (? & ? & ? & text & ? & ?); [assumption|] end.
    match goal with H : select _ _ = _ |- _ => apply select_sound in H as (same & ? & ? & ? & ?); [|assumption] end.
    split.
    - intros path file. cbn [known earn]. rewrite bound_to_bind.
      destruct (String.eqb_spec path (unquote false "" (token c))) as [->|]; [intros [= <-]|auto].
      split; [assumption|]. rewrite same. eauto.
    - moves. eexists. split; [walk|]. intros. flatten. eapply an_include; eassumption.
  Qed.

  Lemma read_file_sound load m text entries m' :
    read_file load m text = Read (entries, m') -> loads load -> faithful m -> faithful m' /\ is_file files text entries.
  Proof.
    unfold read_file. destruct (cursor_at _) as [start|] eqn:first; [|discriminate]. intros read load_sound at_first.
    eapply (loop_invariant _
      (fun '(earlier, m, now) => faithful m /\ exists u, passes start u now /\
         forall w later, are_entries files w later -> are_entries files (u ++ w) (rev earlier ++ later))
      (fun '(entries, m) => faithful m /\ is_file files text entries)) in read;
      [exact read| |split; [assumption|exists []; auto using passes_nil]].
    clear read at_first. intros [[earlier before] now] p (? & u & so_far & rest) step. cbv beta iota zeta in step.
    destruct (String.eqb_spec (token now) "") as [at_end|more]; [|destruct (String.eqb_spec (token now) "#")].
    - injection step as <-. split; [assumption|]. rewrite rev'_rev, <- app_nil_r.
      eapply whole_file; [eapply cursor_at_tokens, (so_far []); eassumption|apply rest, no_entry].
    - paths. moves. split; [assumption|]. eexists. split; [walk|]. intros. flatten. now apply rest, a_remark.
    - destruct (among ["fof"; "cnf"; "include"] _) eqn:keyword; [apply among_in in keyword|paths].
      destruct (advance now) eqn:moved; [eapply advance_passes in moved; [|reflexivity|assumption]|discriminate].
      destruct (String.eqb_spec (token now) "include") as [E|]; paths.
      + match goal with H : read_include _ _ _ = _ |- _ => apply read_include_sound in H as (? & ? & ? & ?); [|assumption..] end.
        split; [assumption|]. moves. eexists. split; [walk|]. intros.
        rewrite E, rev_append_rev, rev_app_distr, rev_involutive. flatten. auto.
      + match goal with H : read_entry _ _ = _ |- _ =>
          apply read_entry_sound in H as (w & ? & entry); [|cbn in keyword; intuition congruence] end.
        split; [assumption|]. moves. eexists. split; [walk|]. intros tail later more_entries. cbn [rev_append]. flatten.
        apply rest. generalize (an_entry _ _ _ _ _ entry more_entries). now flatten.
  Qed.

  Lemma load_sound depth : forall open, loads (load files depth open).
  Proof.
    induction depth as [|depth IH]; intros open m c file m' read before; cbn [load] in read; paths;
      match goal with H : negb _ = false |- _ => apply negb_false_iff in H end; auto.
    match goal with H : read_file _ _ _ = _ |- _ => apply read_file_sound in H as []; [|auto..] end.
    repeat (split; [easy|]). eauto.
  Qed.

  Theorem read_sound text s : read files text = Read s -> states files text s.
  Proof.
    unfold read. generalize 64. intro depth. destruct (read_file _ _ _) as [[entries ?]|] eqn:all; [|discriminate].
    apply read_file_sound in all as []; [|apply load_sound|intros ? ?; cbn [known no_memory]; now rewrite bound_to_empty].
    rewrite !those_filter. exists entries. split; [assumption|]. destruct entries; now paths.
  Qed.
End Includes.

Corollary read_tptp_sound files problem s : read_tptp files problem = Read s -> reads_as files problem s.
Proof. apply read_sound. Qed.
