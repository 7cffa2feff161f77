(** Every entry of a term table is closed, and records its newest eigenvariable truly. *)

From Coq Require Import List.
From MaxChecker Require Import base.WordProof classical.lkf.Formula classical.lkf.ClosureProof classical.lkf.Decode.
From MaxChecker Require Import classical.lkf.Witnesses.
Local Open Scope Z_scope.

(** Follows a hypothesis [... = Read _ _] through the readings and tests that it passed. [discriminate] and
    [injection] see only constructors: they would evaluate a constant such as [max_word] without sharing, for ever. *)
Ltac follow H :=
  cbv zeta in H;
  repeat match type of H with
  | match ?first with _ => _ end = _ => destruct first eqn:?
  | Fault _ _ _ = _ => discriminate H
  | None = _ => discriminate H
  | Read _ _ = _ => injection H as <- <-
  end.

Lemma fold_words_invariant {A} (P : A -> Prop) frame f i n a :
  P a -> (forall w a, P a -> P (f w a)) -> P (fold_words frame f i n a).
Proof.
  intros. unfold fold_words. destruct (Z_lt_dec n 0).
  - now rewrite fold_range_empty by lia.
  - apply (fold_range_invariant (fun _ => P)); auto. lia.
Qed.

Definition true_entry (t : scoped term) : Prop := in_scope (newest t + 1) (content t).
Definition true_list (ts : scoped (list term)) : Prop := List.Forall (in_scope (newest ts + 1)) (content ts).
Definition true_table (terms : witnesses) : Prop := forall id, true_entry (Table.get terms id).

Lemma prepend_true t ts : true_entry t -> true_list ts -> true_list (prepend t ts).
Proof.
  unfold true_list; cbn. constructor; [eapply in_scope_weaken|eapply all_in_scope_weaken];
    try eassumption; destruct (_ <? _)%word eqn:?; lia.
Qed.

Lemma read_ids_true frame terms i ts after :
  true_table terms -> read_ids frame terms i = Read ts after -> true_list ts.
Proof.
  unfold read_ids. intros Hterms H. follow H.
  apply fold_words_invariant; [constructor|]. auto using prepend_true.
Qed.

Lemma read_entry_true frame terms i t after :
  true_table terms -> read_entry frame terms i = Read t after -> true_entry t.
Proof.
  unfold read_entry. intros Hterms H. follow H.
  - apply in_scope_eigen, Z.lt_succ_diag_r.
  - apply in_scope_app. cbn. eapply read_ids_true; eassumption.
Qed.

Lemma read_entries_true frame id count (b : below id count) : forall terms i result after,
  true_table terms -> read_entries frame terms i id count b = Read result after -> true_table result.
Proof.
  loop_induction b IH. intros terms ? ? ? Hterms H. cbn [read_entries next] in H. follow H; [|assumption].
  eapply IH; [|eassumption]. intros key. rewrite table_get_set. destruct (_ =? _)%word; eauto using read_entry_true.
Qed.

Lemma read_witnesses_true frame i terms after : read_witnesses frame i = Read terms after -> true_table terms.
Proof.
  unfold read_witnesses. intros H. follow H. eapply read_entries_true; [|eassumption].
  intros id. rewrite table_get_make. apply in_scope_eigen, Z.lt_succ_diag_r.
Qed.
