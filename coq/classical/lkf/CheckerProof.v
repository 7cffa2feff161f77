(** Whatever MaxChecker accepts has an LKF derivation.

    Each rule of the checker is a rule of LKF on the formulas that its closures stand for. The
    eigenvariable of a [∀] is fresh because a sequent mentions only those below [made]. *)

From Coq Require Import List.
From MaxChecker Require Import base.WordProof classical.lkf.Formula classical.lkf.FormulaProof classical.lkf.Calculus.
From MaxChecker Require Import classical.lkf.Stack classical.lkf.StackProof classical.lkf.Closure.
From MaxChecker Require Import classical.lkf.ClosureProof classical.lkf.Decode classical.lkf.Witnesses.
From MaxChecker Require Import classical.lkf.WitnessesProof classical.lkf.Checker.
Import ListNotations.
Local Open Scope Z_scope.

Definition scoped_closure (n : Z) (c : closure) : Prop :=
  only (level_below n) (code c) /\ List.Forall (in_scope n) (to_list (bindings c)).

Definition scoped_branch (on : branch) : Prop := List.Forall (scoped_closure (made on)) (to_list (store on)).

Definition scoped_sequent (s : sequent) : Prop :=
  match s with
  | Unfocused on work => scoped_branch on /\ List.Forall (scoped_closure (made on)) work
  | Focused on c => scoped_branch on /\ scoped_closure (made on) c
  end.

Lemma scoped_sentence m n sign f : only (symbol_below m) f -> scoped_closure n (sentence sign f).
Proof. split; [eapply only_symbols_levels; eassumption|constructor]. Qed.

Lemma scoped_weaken m n cs : m <= n -> List.Forall (scoped_closure m) cs -> List.Forall (scoped_closure n) cs.
Proof.
  intros ?. apply Forall_impl. intros c []. split; eauto using only_weaken, level_below_weaken, all_in_scope_weaken.
Qed.

Lemma scoped_fresh (n : word) cs : List.Forall (scoped_closure n) cs -> List.Forall (fresh n) (map denote cs).
Proof.
  rewrite Forall_map. apply Forall_impl. intros c [? []%Forall_and_inv].
  apply (only_weaken _ _ _ (level_below_fresh n)). apply only_substitute; auto using only_negate_if.
Qed.

Lemma denote_quantifier sign p a e :
  denote (Closure sign (Quantifier p a) e) = Quantifier (xorb sign p) (substitute (to_list e) 1 (negate_if sign a)).
Proof. now destruct sign, p. Qed.

Lemma part_at_sound n sign p a e t : let c := Closure sign (Quantifier p a) e in
  scoped_closure n c -> in_scope n t ->
  scoped_closure n (part_at c a t) /\ instance (substitute (to_list e) 1 (negate_if sign a)) t = denote (part_at c a t).
Proof.
  intros c [Ha He] Ht. unfold scoped_closure, denote; cbn [part_at negated code bindings]. rewrite to_list_push.
  split; [split; [|constructor]; assumption|]. apply instance_push. eapply in_scope_closed, He.
Qed.

Fixpoint sequents (a : agenda) : list sequent :=
  match a with
  | Finished => []
  | Waiting s rest => s :: sequents rest
  | Packed store made negated f e rest => unpack store made negated f e :: sequents rest
  end.

Lemma sequents_postpone s a : sequents (postpone s a) = s :: sequents a.
Proof. now destruct s as [[] [|[] []]|]. Qed.

Section Proof.
  Variables (frame : words) (slot : word -> option closure) (lemmas : list formula) (symbols : Z).
  Hypothesis slot_lemma : forall k c, slot k = Some c -> In (denote c) lemmas /\ forall n, scoped_closure n c.
  Hypothesis lemmas_are_sentences : List.Forall (only (symbol_below symbols)) lemmas.

  Definition stored (on : branch) : list formula := map denote (to_list (store on)) ++ lemmas.

  Definition derivable (s : sequent) : Prop :=
    match s with
    | Unfocused on work => lkf (stored on) (Up (map denote work))
    | Focused on c => lkf (stored on) (Down (denote c))
    end.

  Definition justified (s : sequent) : Prop := scoped_sequent s -> derivable s.

  Definition sound_for (conclusion : sequent) (rule : premises) : Prop :=
    match rule with
    | Zero _ => justified conclusion
    | One s _ => justified s -> justified conclusion
    | Two s t _ => justified s -> justified t -> justified conclusion
    | Stuck _ _ _ => True
    end.

  (** Leaves a goal for each way through a rule's tests that is not stuck. *)
  Ltac pass_tests :=
    cbv zeta;
    repeat match goal with |- sound_for _ (match ?test with _ => _ end) => destruct test eqn:? end;
    try exact I; cbn [sound_for].

  (** Leaves the conclusion to derive, given each premise's derivability under its scope condition. *)
  Ltac open_rule :=
    pass_tests; unfold justified; cbn [scoped_sequent derivable map]; rewrite ?Forall_cons_iff.

  (** Closes a rule that only takes its formula apart. *)
  Ltac by_rule rule :=
    open_rule; unfold scoped_closure, denote, part;
    cbn [negated code bindings negate_if negate negb substitute only unfolding];
    rewrite ?negation_negate, ?substitute_negate; intros; apply rule; intuition auto using only_negate.

  Lemma look_up_sound on i c after : scoped_branch on -> look_up frame slot on i = Read c after ->
    c = nothing \/ In (denote c) (stored on) /\ scoped_closure (made on) c.
  Proof.
    unfold look_up, stored, scoped_branch. rewrite Forall_forall. intros Hon H. follow H.
    - right. edestruct slot_lemma; [eassumption|]. auto using in_or_app.
    - rewrite get_element. apply element_all; [|now left].
      apply Forall_forall. auto 6 using in_or_app, in_map.
  Qed.

  Lemma store_sound on c rest i :
    is_storable (denote c) = true -> sound_for (Unfocused on (c :: rest)) (store_rule frame on c rest i).
  Proof.
    intros Hstorable. unfold store_rule. open_rule. unfold scoped_branch, stored; cbn [store made].
    rewrite to_list_push, Forall_cons_iff. intros. apply store_head; tauto.
  Qed.

  Lemma forall_sound on (sign : bool) a e rest i : let c := Closure sign (Quantifier sign a) e in
    sound_for (Unfocused on (c :: rest)) (forall_rule frame on c a rest i).
  Proof.
    unfold forall_rule. pass_tests. intros Hpremise [Hon Hwork].
    pose proof (scoped_fresh _ _ Hwork) as Hfresh. cbn [derivable map] in *.
    rewrite denote_quantifier, xorb_nilpotent in *. apply forall_right with (y := made on).
    - apply Forall_cons_iff in Hfresh as [].
      constructor; [assumption|]. unfold stored. rewrite !Forall_app. repeat split; auto using scoped_fresh.
      revert lemmas_are_sentences. apply Forall_impl. intros f. apply only_weaken. now intros [].
    - apply (scoped_weaken _ (made on + 1)%word) in Hon, Hwork; [|lia..].
      apply Forall_cons_iff in Hwork as [Hc Hrest].
      destruct (part_at_sound _ _ _ _ _ (Eigen (made on)) Hc) as [Hscoped ->]; [apply in_scope_eigen; lia|].
      apply Hpremise. split; [|constructor]; assumption.
  Qed.

  Lemma asynchronous_sound on c rest i : sound_for (Unfocused on (c :: rest)) (asynchronous frame on c rest i).
  Proof.
    unfold asynchronous. destruct (positive_closure c) eqn:Hpolarity.
    { apply store_sound. unfold is_storable. now rewrite denote_positive, Hpolarity. }
    destruct c as [[] [[]|[]|[]|[]|[]|[]|[]|[]] e]; try discriminate Hpolarity; cbn [code].
    (* Each rule has two cases: a negated closure, and a plain one. *)
    1, 9: now apply store_sound.
    1, 9: by_rule bottom_negative.
    1, 7: by_rule top_negative.
    1, 7: by_rule or_negative.
    1, 5: by_rule and_negative.
    1, 4: apply forall_sound.
    1, 3: by_rule delay_negative.
    all: destruct (_ =? _)%word; [by_rule unfold_iff|now apply store_sound].
  Qed.

  Lemma decide_sound on i : sound_for (Unfocused on []) (decide_rule frame slot on i).
  Proof.
    unfold decide_rule. open_rule. intros Hpremise [Hon _].
    edestruct look_up_sound as [Hnothing|[]]; [eassumption..|now subst|].
    eapply decide; [|eassumption|now apply Hpremise]. now rewrite denote_positive.
  Qed.

  Lemma init_sound on c i : is_positive (denote c) = true -> is_atomic (denote c) = true ->
    sound_for (Focused on c) (init_rule frame slot on c i).
  Proof.
    intros Hpositive Hatomic. unfold init_rule. open_rule. intros [Hon _]. apply init; [assumption..|].
    match goal with H : complementary _ _ = true |- _ => apply complementary_sound in H as Hsame end.
    edestruct look_up_sound as [Hnothing|[]]; [eassumption..| |now rewrite Hsame].
    subst. now destruct (denote c).
  Qed.

  Section Table.
    Variable terms : witnesses.
    Hypothesis terms_true : true_table terms.

    Lemma cut_sound on i : sound_for (Unfocused on []) (cut_rule frame terms on i).
    Proof.
      unfold cut_rule. open_rule. unfold scoped_closure, denote; cbn [negated code bindings negate_if].
      rewrite to_list_of_list, substitute_negate. intros Hyes Hno [Hon _].
      match goal with _ : read_ids _ _ _ = Read ?listed _, _ : read_formula _ _ = Read ?f _ |- _ =>
        assert (only (level_below (made on)) f) by eauto using only_symbols_levels, well_formed_only;
        assert (List.Forall (in_scope (made on)) (content listed))
          by (eapply all_in_scope_weaken; [|eapply read_ids_true; eassumption]; lia)
      end.
      eapply cut; [apply Hyes|apply Hno]; auto 6.
    Qed.

    Lemma exists_sound on (sign : bool) a e i : let c := Closure sign (Quantifier (negb sign) a) e in
      sound_for (Focused on c) (exists_rule frame terms on c a i).
    Proof.
      unfold exists_rule. set (witness := Table.get _ _). open_rule. intros Hpremise [Hon Hc].
      assert (Hwitness : in_scope (made on) (content witness)).
      { apply (in_scope_weaken (newest witness + 1)); [lia|apply terms_true]. }
      rewrite denote_quantifier. replace (xorb _ _) with true by now destruct sign.
      apply exists_right with (t := content witness); [apply Hwitness|].
      destruct (part_at_sound _ _ _ _ _ _ Hc Hwitness) as [Hscoped ->]. now apply Hpremise.
    Qed.

    Lemma synchronous_sound on c i : sound_for (Focused on c) (synchronous frame slot terms on c i).
    Proof.
      unfold synchronous. destruct (positive_closure c) eqn:Hpolarity; cbn [negb].
      2: { open_rule. intros Hpremise []. apply release; [now rewrite denote_positive|auto]. }
      destruct c as [[] [[]|[]|[]|[]|[]|[]|[]|[]] e]; try discriminate Hpolarity; cbn [code]; try exact I.
      1, 8: now apply init_sound.
      1, 7: by_rule top_positive.
      1, 7: destruct (_ =? _)%word; [by_rule or_left|by_rule or_right].
      1, 5: by_rule and_positive.
      1, 4: apply exists_sound.
      1, 3: by_rule delay_positive.
      all: destruct (_ =? _)%word; [by_rule unfold_xor|now apply init_sound].
    Qed.

    Lemma apply_rule_sound s i : sound_for s (apply_rule frame slot terms s i).
    Proof.
      destruct s as [on [|c rest]|]; [|apply asynchronous_sound|apply synchronous_sound].
      unfold apply_rule, structural.
      destruct (_ =? _)%word; [apply decide_sound|]. destruct (_ =? _)%word; [apply cut_sound|exact I].
    Qed.

    Lemma prove_sound rules limit (b : below rules limit) : forall goal waiting i result after,
      prove frame slot terms goal waiting i rules limit b = Read result after ->
      List.Forall justified (goal :: sequents waiting).
    Proof.
      loop_induction b IH. intros goal waiting position ? ? H. cbn [prove next] in H.
      destruct (less _ _); [|discriminate].
      pose proof (apply_rule_sound goal position) as Hrule.
      destruct (apply_rule _ _ _ _ _); [destruct waiting; [now constructor; [|constructor]| |]|..|discriminate];
        apply IH in H; cbn [sound_for sequents] in *; rewrite ?sequents_postpone in H;
        rewrite !Forall_cons_iff in *; tauto.
    Qed.
  End Table.

  Theorem check_proof_derives work i result after :
    List.Forall (scoped_closure 0) work -> check_proof frame slot work i = Read result after ->
    lkf lemmas (Up (map denote work)).
  Proof.
    unfold check_proof. intros Hwork H. follow H.
    apply prove_sound, Forall_inv in H; [|eapply read_witnesses_true; eassumption].
    apply H. split; [constructor|assumption].
  Qed.
End Proof.
