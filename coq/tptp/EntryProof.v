(** What the reader makes of an annotated formula is what the grammar says. *)

From Coq Require Import Bool List MSetPositive String.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Grammar tptp.spec.Tptp tptp.Cursor.
From MaxChecker Require Import tptp.CursorProof tptp.Formulas tptp.FormulasProof tptp.NameSets tptp.NameSetsProof.
From MaxChecker Require Import tptp.Entry.
Import ListNotations.
Open Scope string_scope.
Open Scope list_scope.

(** These tokens close [depth] more brackets than they open. *)
Fixpoint completes (banned : list string) (depth : nat) (w : tokens) : Prop :=
  match depth with
  | 0 => matched banned w
  | S outer => exists inner last rest,
      w = inner ++ last :: rest /\ matched [] inner /\ closes last = true /\ completes banned outer rest
  end.

Lemma completes_behind banned front depth w :
  let here := match depth with 0 => banned | _ => [] end in
  (forall u, matched here u -> matched here (front ++ u)) -> completes banned depth w -> completes banned depth (front ++ w).
Proof.
  destruct depth; cbn; [auto|]. intros ? (inner & last & rest & -> & ? & ?). exists (front ++ inner), last, rest.
  rewrite app_assoc. auto.
Qed.

Lemma skip_matched_sound banned c c' :
  skip_matched banned c = Read c' -> exists w, passes c w c' /\ matched banned w /\ (w = [] \/ hd "" w = token c).
Proof.
  unfold skip_matched. intro read.
  pose (opening u now := u = [] /\ now = c \/ exists rest, u = token c :: rest).
  eapply (loop_invariant _
    (fun '(depth, now) => exists u, passes c u now /\ opening u now /\ forall w, completes banned depth w -> matched banned (u ++ w))
    (fun now => exists w, passes c w now /\ matched banned w /\ (w = [] \/ hd "" w = token c))) in read;
    [exact read| |exists []; unfold opening; auto using passes_nil].
  clear read. intros [depth now] p (u & ? & first & so_far) step. cbv beta iota zeta in step.
  assert (forall next deeper, advance now = Read next -> token now <> "" ->
            (forall w, completes banned deeper w -> completes banned depth ([token now] ++ w)) ->
            exists u, passes c u next /\ opening u next /\ forall w, completes banned deeper w -> matched banned (u ++ w)) as shift.
  { intros. exists (u ++ [token now]). split; [eapply passes_app, advance_passes; eauto|].
    split; [right; destruct first as [[-> ->]|[? ->]]; cbn; eauto|]. intros. rewrite <- app_assoc. auto. }
  destruct (Tptp.opens (token now)) eqn:opening_one;
    [|destruct depth; destruct (closes (token now)) eqn:closing_one; cbn [orb] in step;
      try destruct (among _ (token now)) eqn:stop; try discriminate].
  2, 3: injection step as <-; exists u; split; [assumption|]; split;
    [rewrite <- (app_nil_r u); apply so_far, nothing|destruct first as [[-> _]|[? ->]]; auto].
  all: destruct (advance now) as [next|]; [injection step as <-|discriminate];
    apply shift; [reflexivity|intro E; now rewrite E in *|intros w rest].
  - destruct rest as (inner & last & rest & -> & ? & ? & ?).
    replace ([token now] ++ _) with ((token now :: inner ++ [last]) ++ rest) by now flatten.
    apply completes_behind; [|assumption]. intros. flatten. now apply nested.
  - apply plain; [|assumption]. rewrite opening_one, closing_one. now apply orb_false_iff in stop.
  - exists [], (token now), w. auto using nothing.
  - apply completes_behind; [|assumption]. intros. apply plain; [|assumption].
    rewrite opening_one, closing_one. now apply orb_false_iff in stop.
Qed.

Lemma annotation_sound c c' :
  (if token c =? "," then skip_matched connectives c else Read c) = Read c' -> exists w, passes c w c' /\ is_annotation w.
Proof.
  unfold is_annotation. destruct (String.eqb_spec (token c) ",") as [comma|].
  - intros (w & ? & ? & ?)%skip_matched_sound. exists w. intuition congruence.
  - intros [= <-]. exists []. auto using passes_nil.
Qed.

Lemma subrole_sound c c' :
  (if prefix "-" (token c) then skip_matched ("," :: connectives) c else Read c) = Read c' ->
  exists w, passes c w c' /\ is_subrole w.
Proof.
  unfold is_subrole. destruct (prefix "-" (token c)) eqn:dash.
  - intros (w & ? & ? & [?|same])%skip_matched_sound; exists w; rewrite ?same; auto.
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
  destruct (advance role) as [dash|] eqn:?; [|discriminate].
  destruct (if prefix "-" (token dash) then _ else _) as [second|] eqn:subrole; [|discriminate].
  apply subrole_sound in subrole as (? & ? & ?).
  destruct (expect "," second) as [start|] eqn:?; [|discriminate].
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
