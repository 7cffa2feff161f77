(** The grammar is not ambiguous: tokens spell at most one formula. *)

From Coq Require Import Bool Lia List String.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Grammar.
Import ListNotations.
Open Scope string_scope.
Open Scope list_scope.

(** Tokens open with at most one phrase that none of the marks in [continues] follows. The bound on its length
    serves the inductions. *)
Definition unique {A} (phrase : tokens -> A -> Prop) (continues : list string) (bound : nat) : Prop :=
  forall w a w' a' rest rest', phrase w a -> phrase w' a' -> w ++ rest = w' ++ rest' -> List.length w < bound ->
    among continues (hd "" rest) = false -> among continues (hd "" rest') = false -> a = a' /\ rest = rest'.

Ltac flatten := repeat first [rewrite <- app_assoc in * |progress cbn [app hd] in *].
Ltac shorter := repeat first [rewrite app_length in * |progress cbn [List.length] in *]; lia.

(** Compares the first phrases on the two sides of the equation [same]. *)
Ltac by_uniqueness law same :=
  match type of same with ?w ++ ?rest = ?w' ++ ?rest' =>
    eapply (fun a a' one other => law w a w' a' rest rest' one other) in same;
      [|eassumption|eassumption|shorter|assumption || reflexivity..]
  end; destruct same as [? same]; subst.

Lemma single_unique kind bound : unique (single kind) [] bound.
Proof. now intros ? ? ? ? ? ? [] [] [= -> ->]. Qed.

Lemma separated_unique {A} mark (item : tokens -> A -> Prop) continues bound :
  unique item continues bound -> among continues mark = false -> unique (separated mark item) (mark :: continues) bound.
Proof.
  intros law ? w a w' a' rest rest' one other same short [stops ?]%orb_false_iff [stops' ?]%orb_false_iff.
  revert w' a' other same. induction one as [|? ? ? ? ? ? IH]; intros ? ? [] same; flatten; by_uniqueness law same.
  - auto.
  - cbn in stops. now rewrite String.eqb_refl in stops.
  - cbn in stops'. now rewrite String.eqb_refl in stops'.
  - injection same as same. eapply IH in same as [-> ->]; [auto|shorter|assumption].
Qed.

Lemma variable_alone x : is_variable x = true -> is_functor x = true \/ is_literal x = true -> False.
Proof. destruct x as [|[[] [] [] [] [] [] [] []] rest]; intros [=] [[=]|[=]]. Qed.

Lemma term_unique bound : unique is_term ["("] bound.
Proof.
  induction bound as [|bound IH]; intros w a w' a' rest rest' one other same short ? ?; [lia|].
  destruct one, other; flatten; injection same as -> same; subst; try easy;
    try solve [exfalso; eauto using variable_alone].
  by_uniqueness (separated_unique "," _ _ _ IH eq_refl) same. now injection same.
Qed.

Lemma term_opening w t rest mark tail :
  is_term w t -> w ++ rest = mark :: tail -> is_variable mark || is_functor mark || is_literal mark = true.
Proof. intros [] [= <- _]; rewrite !orb_true_iff; tauto. Qed.

Definition after_unit := ["("; "="; "!="].
Definition after_formula := ["&"; "|"; "=>"; "<="; "<=>"; "<~>"; "~|"; "~&"] ++ after_unit.

Lemma among_tail first others t : among (first ++ others) t = false -> among others t = false.
Proof. unfold among. rewrite existsb_app. now intros []%orb_false_iff. Qed.

Lemma binary_marks mark join : binary mark = Some join -> In mark ["=>"; "<="; "<=>"; "<~>"; "~|"; "~&"].
Proof.
  unfold binary. repeat match goal with |- context [mark =? ?m] => destruct (String.eqb_spec mark m) as [->|] end;
    cbn; easy || tauto.
Qed.

(** What may follow a formula's first unit [a], and the formula that they make. *)
Inductive completes (a : formula) : tokens -> formula -> Prop :=
| alone : completes a [] a
| second_unit mark join w b : binary mark = Some join -> is_unit w b -> completes a (mark :: w) (join a b)
| more_units mark join w later :
    In (mark, join) chains -> separated mark is_unit w later -> completes a (mark :: w) (join (a :: later)).

Lemma first_unit w f : is_formula w f -> exists u a rest, w = u ++ rest /\ is_unit u a /\ completes a rest f.
Proof.
  intros [u a ?|u a ? ? ? ? ? ? ?|mark join ? ? joins [u a ?|u a ? ? ? ?]]; exists u, a.
  - exists []. rewrite app_nil_r. auto using alone.
  - eauto using second_unit.
  - exists []. rewrite app_nil_r. destruct joins as [[= _ <-]|[[= _ <-]|[]]]; auto using (alone a).
  - eauto using more_units.
Qed.

Lemma completion_opening a w f rest :
  completes a w f -> among after_formula (hd "" rest) = false -> among after_unit (hd "" (w ++ rest)) = false.
Proof.
  intros [|? ? ? ? marks%binary_marks|? ? ? ? marks]; [apply among_tail|..];
    repeat destruct marks as [marks|marks]; now inversion marks.
Qed.

Lemma completion_unique a bound : unique is_unit after_unit bound -> unique (completes a) after_formula bound.
Proof.
  intros law w f w' f' rest rest' one other same short stops stops'.
  assert (forall mark join t, In (mark, join) chains -> among after_formula t = false ->
            among after_unit mark = false /\ among (mark :: after_unit) t = false) as chain_stops.
  { unfold among. intros ? ? t [[= <- _]|[[= <- _]|[]]]; cbn [after_formula after_unit app existsb];
      rewrite !orb_false_iff; now intuition. }
  destruct one, other; flatten; try injection same as <- same; subst; [auto|..].
  all: try solve [exfalso;
    repeat match goal with
           | H : binary _ = _ |- _ => apply binary_marks in H
           | H : In _ _ |- _ => destruct H as [H|H]; [inversion H; subst|]
           | H : In _ [] |- _ => destruct H
           end; discriminate].
  - apply among_tail in stops, stops'. by_uniqueness law same. split; congruence.
  - edestruct (chain_stops mark join (hd "" rest)) as [allowed ?], (chain_stops mark join (hd "" rest')); try assumption.
    by_uniqueness (separated_unique mark _ _ _ law allowed) same. split; [|reflexivity].
    cbn in *. intuition congruence.
Qed.

Lemma formula_unique_from bound : unique is_unit after_unit bound -> unique is_formula after_formula bound.
Proof.
  intros law ? f ? f' rest rest' (u & a & w & -> & ? & one)%first_unit (u' & a' & w' & -> & ? & other)%first_unit.
  intros same short stops stops'. flatten.
  pose proof (completion_opening _ _ _ _ one stops). pose proof (completion_opening _ _ _ _ other stops').
  by_uniqueness law same. now by_uniqueness (completion_unique a' _ law) same.
Qed.

Lemma unit_unique bound : unique is_unit after_unit bound.
Proof.
  induction bound as [|bound IH]; intros w a w' a' rest rest' one other same short stops stops'; [lia|].
  assert (forall t, among after_unit t = false -> among ["("] t = false) as term_stops
    by (intros t [none _]%orb_false_iff; unfold among; cbn [existsb]; now rewrite none).
  pose proof (term_stops _ stops). pose proof (term_stops _ stops').
  destruct one, other; flatten;
    repeat match goal with H : In _ quantifiers |- _ => destruct H as [H|[H|[]]]; injection H as <- <- end;
    try discriminate same;
    try solve [eapply term_opening in same; [discriminate same|eassumption]];
    try solve [symmetry in same; eapply term_opening in same; [discriminate same|eassumption]].
  all: try injection same as same;
    try (by_uniqueness (term_unique (S bound)) same; try discriminate; try injection same as same);
    try (by_uniqueness (separated_unique "," _ _ _ (single_unique is_variable bound) eq_refl) same; injection same as same);
    try by_uniqueness (term_unique (S bound)) same;
    try by_uniqueness IH same;
    try by_uniqueness (formula_unique_from _ IH) same;
    split; congruence.
Qed.

Theorem formula_unique bound : unique is_formula after_formula bound.
Proof. apply formula_unique_from, unit_unique. Qed.
