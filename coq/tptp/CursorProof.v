(** A cursor moves over the tokens that the specification finds in a text. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import tptp.spec.Lexer tptp.spec.Grammar tptp.Cursor.
Import ListNotations.
Open Scope string_scope.
Open Scope list_scope.

(** The tokens from a cursor to the end of its text. *)
Definition ahead (c : cursor) (w : tokens) : Prop :=
  match w with
  | [] => token c = ""
  | t :: rest => token c = t /\ t <> "" /\ has_tokens (after c) rest
  end.

(** The tokens [w] lie between two cursors. *)
Definition passes (c : cursor) (w : tokens) (c' : cursor) : Prop := forall rest, ahead c' rest -> ahead c (w ++ rest).

Lemma passes_nil c : passes c [] c.
Proof. now intro. Qed.

Lemma passes_app c u c' w c'' : passes c u c' -> passes c' w c'' -> passes c (u ++ w) c''.
Proof. intros first second rest ?. rewrite <- app_assoc. auto. Qed.

Lemma passes_as c u w c' : passes c u c' -> u = w -> passes c w c'.
Proof. now intros ? <-. Qed.

Lemma cursor_at_tokens s c w : cursor_at s = Read c -> ahead c w -> has_tokens s w.
Proof.
  intro at_s. assert (next_token s = Read (token c, after c)) as next.
  { unfold cursor_at, next_token in *. destruct (skip Blanks s) as [here|]; [|discriminate].
    destruct (first_token here) as [[]|]; now inversion at_s. }
  destruct w; cbn; [intros E|intros (E & ? & ?)]; rewrite E in next; econstructor; eassumption.
Qed.

Lemma advance_passes c c' t : advance c = Read c' -> token c = t -> t <> "" -> passes c [t] c'.
Proof. intros ? ? ? rest ?. cbn. eauto using cursor_at_tokens. Qed.

Lemma kind_not_empty (kind : string -> bool) t : kind t = true -> kind "" = false -> t <> "".
Proof. congruence. Qed.

Lemma expect_passes t c c' : expect t c = Read c' -> t <> "" -> passes c [t] c'.
Proof. unfold expect. destruct (eqb_spec (token c) t); [eauto using advance_passes|discriminate]. Qed.

Lemma loop_invariant {S A} (step : S -> result (progress S A)) (during : S -> Prop) (finally : A -> Prop) :
  let kept p := match p with Next s => during s | Done a => finally a end in
  (forall s p, during s -> step s = Read p -> kept p) -> forall s a, loop step s = Read a -> during s -> finally a.
Proof.
  intros kept one. assert (forall log s p, during s -> steps log step s = Read p -> kept p) as many.
  { induction log as [|log IH]; [exact one|]. intros s p ?. cbn.
    destruct (steps log step s) as [[s'|]|] eqn:first; [apply IH, (IH s (Next s'))|intros [= <-]; eauto|]; easy. }
  unfold loop. generalize 48. intros log s a. destruct (steps log step s) as [[]|] eqn:all; try discriminate.
  intros [= <-] ?. now apply many in all.
Qed.

(** Conversion must not unroll 2^48 steps. *)
Global Strategy opaque [loop].

(** Splits each successful reading among the hypotheses into the paths that it may have taken. *)
Ltac paths := repeat match goal with
  | H : Read _ = Read _ |- _ => injection H as; subst
  | H : Fault _ = Read _ |- _ => discriminate H
  | H : expected _ _ = Read _ |- _ => discriminate H
  | H : malformed _ _ = Read _ |- _ => discriminate H
  | H : not_supported _ _ = Read _ |- _ => discriminate H
  | H : match ?x with _ => _ end = Read _ |- _ => first [is_var x; destruct x|destruct x eqn:?]
  | H : (_ || _) = true |- _ => apply orb_true_iff in H as [H|H]
  | H : (_ =? _) = true |- _ => apply String.eqb_eq in H
  end.

(** Notes the token that each move of a cursor passed. *)
Ltac moves := repeat match goal with
  | H : expect _ _ = Read _ |- _ => apply expect_passes in H; [|discriminate]
  | H : advance ?c = Read _, E : token ?c = String _ _ |- _ =>
      apply (fun H => advance_passes _ _ _ H E) in H; [|discriminate]
  | H : advance ?c = Read _, K : ?kind (token ?c) = true |- _ =>
      apply (fun H => advance_passes _ _ _ H eq_refl (kind_not_empty kind _ K eq_refl)) in H
  end.

(** Follows those moves from one cursor to another. *)
Ltac walk := repeat first [apply passes_nil|eapply passes_app; [eassumption|]].

Ltac flatten := repeat (rewrite <- ?app_assoc, ?app_nil_r; progress cbn [app rev]); rewrite <- ?app_assoc, ?app_nil_r.

Lemma comma_list_sound kind what c found c' :
  comma_list kind what c = Read (found, c') -> kind "" = false ->
  exists w, passes c w c' /\ separated "," (single kind) w (rev found).
Proof.
  intros read not_end. revert read. unfold comma_list. intro read.
  eapply (loop_invariant _
    (fun '(earlier, now) => exists u, passes c u now /\ forall w later,
       separated "," (single kind) w later -> separated "," (single kind) (u ++ w) (rev earlier ++ later))
    (fun '(found, now) => exists w, passes c w now /\ separated "," (single kind) w (rev found))) in read;
    [exact read| |exists []; auto using passes_nil].
  clear read. intros [earlier now] p (u & ? & so_far) step. destruct (kind (token now)) eqn:of_kind; [|discriminate].
  destruct (advance now) as [next|] eqn:moved; [|discriminate].
  eapply advance_passes in moved; [|reflexivity|congruence].
  paths; moves; eexists; (split; [walk|]); intros; flatten; apply so_far.
  - apply (next_item _ _ [_]); auto using the_token.
  - auto using last_item, the_token.
Qed.
