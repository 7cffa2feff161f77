(** What the reader makes of a file is what the grammar says that it states. *)

From Coq Require Import Bool List MSetPositive String.
From MaxChecker Require Import spec.Syntax spec.Semantics spec.Problem spec.tptp.Lexer spec.tptp.Grammar spec.tptp.Tptp.
From MaxChecker Require spec.tptp.TptpProof.
From MaxChecker Require Import tptp.Cursor tptp.CursorProof tptp.Formulas tptp.FormulasProof.
From MaxChecker Require Import tptp.NameSets tptp.NameSetsProof tptp.Entries.
Import ListNotations.
Open Scope string_scope.
Open Scope list_scope.

(** These tokens close [depth] more brackets than they open. *)
Fixpoint closes (depth : nat) (w : tokens) : Prop :=
  match depth with
  | 0 => matched connectives w
  | S outer => exists inner rest, w = inner ++ ")" :: rest /\ matched [] inner /\ closes outer rest
  end.

Lemma closes_behind front depth w :
  let banned := match depth with 0 => connectives | _ => [] end in
  (forall u, matched banned u -> matched banned (front ++ u)) -> closes depth w -> closes depth (front ++ w).
Proof.
  destruct depth; cbn; [auto|]. intros ? (inner & rest & -> & ? & ?). exists (front ++ inner), rest.
  rewrite app_assoc. auto.
Qed.

Lemma skip_annotations_sound c c' :
  skip_annotations c = Read c' -> exists w, passes c w c' /\ matched connectives w /\ (w = [] \/ hd "" w = token c).
Proof.
  unfold skip_annotations. intro read.
  pose (opening u now := u = [] /\ now = c \/ exists rest, u = token c :: rest).
  eapply (loop_invariant _
    (fun '(depth, now) => exists u, passes c u now /\ opening u now /\ forall w, closes depth w -> matched connectives (u ++ w))
    (fun now => exists w, passes c w now /\ matched connectives w /\ (w = [] \/ hd "" w = token c))) in read;
    [exact read| |exists []; unfold opening; auto using passes_nil].
  clear read. intros [depth now] p (u & ? & first & so_far) step. cbv beta iota zeta in step.
  destruct (among _ (token now)) eqn:stop; [discriminate|].
  assert (forall next, advance now = Read next -> passes c (u ++ [token now]) next /\ opening (u ++ [token now]) next) as shift.
  { split; [eapply passes_app, advance_passes; eauto; now intros E; rewrite E in stop|].
    right. destruct first as [[-> ->]|[? ->]]; cbn; eauto. }
  destruct (token now =? "(") eqn:opens; [|destruct (token now =? ")") eqn:shuts; [destruct depth|]].
  2: { injection step as <-. exists u. split; [assumption|]. split.
       - rewrite <- (app_nil_r u). apply so_far, nothing.
       - destruct first as [[-> _]|[? ->]]; auto. }
  all: destruct (advance now) as [next|]; [injection step as <-|discriminate]; destruct (shift next eq_refl);
    exists (u ++ [token now]); repeat split; try assumption; intros w rest; rewrite <- app_assoc; apply so_far.
  - apply String.eqb_eq in opens as ->. destruct rest as (inner & rest & -> & ? & ?).
    replace (["("] ++ _) with (("(" :: inner ++ [")"]) ++ rest) by now flatten.
    apply closes_behind; [|assumption]. intros. flatten. now apply nested.
  - apply String.eqb_eq in shuts as ->. exists [], w. auto using nothing.
  - apply closes_behind; [|assumption]. intros. apply plain; [|assumption].
    unfold among in *. cbn [existsb] in *. rewrite opens, shuts. now apply orb_false_iff in stop.
Qed.

Lemma annotation_sound c c' :
  (if token c =? "," then skip_annotations c else Read c) = Read c' -> exists w, passes c w c' /\ is_annotation w.
Proof.
  unfold is_annotation. destruct (String.eqb_spec (token c) ",") as [comma|].
  - intros (w & ? & ? & ?)%skip_annotations_sound. exists w. intuition congruence.
  - intros [= <-]. exists []. auto using passes_nil.
Qed.

Lemma no_free_variable a : nodup string_dec (rev (free_variables a)) = [] -> free_variables a = [].
Proof.
  destruct (free_variables a) as [|x rest]; [reflexivity|]. intro none.
  destruct (in_nil (A := string) (a := x)). rewrite <- none, nodup_In, <- in_rev. now left.
Qed.

Lemma read_entry_sound language c e c' :
  read_entry (language =? "cnf") c = Read (e, c') -> language = "cnf" \/ language = "fof" ->
  exists w, passes c w c' /\ is_entry (language :: "(" :: w ++ [")"; "."]) e.
Proof.
  unfold read_entry. intros read known.
  destruct (is_label (token c)) eqn:named; [|discriminate].
  destruct (advance c) as [comma|] eqn:?; [|discriminate]. destruct (expect "," comma) as [role|] eqn:?; [|discriminate].
  destruct (is_functor (token role)) eqn:?; [|discriminate].
  destruct (advance role) as [second|] eqn:?; [|discriminate]. destruct (expect "," second) as [start|] eqn:?; [|discriminate].
  destruct (read_formula start) as [[a stop]|] eqn:formula; [|discriminate].
  destruct (if token stop =? "," then _ else _) as [last|] eqn:annotation; [|discriminate].
  apply read_formula_sound in formula as (w & ? & ?). apply annotation_sound in annotation as (notes & ? & ?).
  rewrite free_sound in read.
  assert ((language = "cnf" \/ language = "fof" /\ free_variables a = []) /\ last = c' /\
          (token role = "conjecture" \/ assumed (token role) = true) /\
          e = Build_entry (token c) (token role =? "conjecture") (universal_closure a)) as (? & -> & ? & ->).
  { pose proof (no_free_variable a). unfold universal_closure.
    destruct (nodup _ _), known as [-> | ->]; try discriminate; cbv beta iota delta [quantify] in read;
      change ("cnf" =? "cnf") with true in read; cbv beta iota in read;
      (destruct (String.eqb_spec (token role) "conjecture"); [|destruct (assumed _); [|discriminate]]);
      injection read as <- <-; auto 7. }
  moves. eexists. split; [walk|]. flatten. now apply annotated_formula.
Qed.

Lemma those_filter {A} test (part : entry -> A) entries : those test part entries = map part (filter test entries).
Proof.
  unfold those. rewrite rev'_rev, <- fold_left_rev_right, rev_involutive.
  induction entries as [|e entries IH]; cbn; [reflexivity|]. rewrite IH. now destruct (test e).
Qed.

Lemma select_sound entries c selected c' :
  select entries c = Read (selected, c') -> exists w, passes c w c' /\ selects entries w selected.
Proof.
  unfold select. intro read. cbv zeta in read. paths; [|exists []; auto using passes_nil, all_entries].
  match goal with H : comma_list _ _ _ = Read (?names, _) |- _ =>
    rename names into wanted; apply comma_list_sound in H as (w & ? & ?); [|easy] end.
  moves. eexists. split; [walk|]. flatten. rewrite those_filter, map_id.
  rewrite (filter_ext _ (fun e => among (rev wanted) (label e))).
  - apply named_entries; [assumption|]. intros name named%in_rev.
    eapply find_none in named; [|eassumption]. cbv beta in named.
    rewrite (has_all label), has_empty, orb_false_r in named. now apply among_in, negb_false_iff.
  - intro e. rewrite (has_all (fun x => x)), has_empty, orb_false_r, map_id.
    apply eq_true_iff_eq. rewrite !among_in. apply in_rev.
Qed.

Section Includes.
  Variable files : string -> option string.

  Definition includes (c : cursor) (entries : list entry) : Prop :=
    is_functor (token c) = true /\ exists text, files (unquote false "" (token c)) = Some text /\ is_file files text entries.

  Lemma read_file_sound included text entries :
    (forall c entries, included c = Read entries -> includes c entries) ->
    read_file included text = Read entries -> is_file files text entries.
  Proof.
    intros included_sound. unfold read_file. destruct (cursor_at _) as [start|] eqn:first; [|discriminate]. intro read.
    eapply (loop_invariant _
      (fun '(earlier, now) => exists u, passes start u now /\
         forall w later, are_entries files w later -> are_entries files (u ++ w) (rev earlier ++ later))
      (is_file files text)) in read; [exact read| |exists []; auto using passes_nil].
    clear read. intros [earlier now] p (u & so_far & rest) step. cbv beta iota zeta in step.
    destruct (String.eqb_spec (token now) "") as [at_end|more].
    - injection step as <-. rewrite rev'_rev, <- app_nil_r.
      eapply whole_file; [eapply cursor_at_tokens, (so_far []); eassumption|apply rest, no_entry].
    - destruct (among ["fof"; "cnf"; "include"] _) eqn:keyword; [apply among_in in keyword|paths].
      destruct (advance now) eqn:moved; [eapply advance_passes in moved; [|reflexivity|assumption]|discriminate].
      destruct (String.eqb_spec (token now) "include") as [E|]; paths.
      + match goal with H : included _ = _ |- _ => apply included_sound in H as (? & ? & ? & ?) end.
        match goal with H : select _ _ = _ |- _ => apply select_sound in H as (? & ? & ?) end.
        moves. eexists. split; [walk|]. intros. rewrite E, rev_append_rev, rev_app_distr, rev_involutive. flatten.
        apply rest. eapply an_include; eassumption.
      + match goal with H : read_entry _ _ = _ |- _ =>
          apply read_entry_sound in H as (w & ? & entry); [|cbn in keyword; intuition congruence] end.
        moves. eexists. split; [walk|]. intros tail later more_entries. cbn [rev_append]. flatten.
        apply rest. generalize (an_entry _ _ _ _ _ entry more_entries). now flatten.
  Qed.

  Lemma read_nested_sound depth : forall open text entries,
    read_nested files depth open text = Read entries -> is_file files text entries.
  Proof.
    induction depth as [|depth IH]; intros open text entries; apply read_file_sound; intros c found read;
      cbv zeta in read; fold read_nested in read; paths.
    split; [now apply negb_false_iff|eauto].
  Qed.

  Theorem read_sound text s : read files text = Read s -> states files text s.
  Proof.
    unfold read. generalize 64. intro depth. destruct (read_nested _ _ _ _) as [entries|] eqn:all; [|discriminate].
    rewrite !those_filter. exists entries. split; [eapply read_nested_sound, all|]. destruct entries; now paths.
  Qed.
End Includes.

Corollary read_tptp_sound files problem s : read_tptp files problem = Read s -> reads_as files problem s.
Proof. apply read_sound. Qed.

Corollary what_is_read_is_valid files problem c s :
  has_conclusion files problem c -> is_dimacs problem = false -> read_tptp files problem = Read s -> valid s.
Proof.
  unfold has_conclusion. intros holds tptp read%read_tptp_sound. rewrite tptp in holds.
  destruct holds as (stated & reading & ? & _). now rewrite (TptpProof.statement_unique _ _ _ _ read reading).
Qed.
