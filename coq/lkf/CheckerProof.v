(** Whatever MaxChecker accepts has an LKF derivation.

    Each rule of the checker is a rule of LKF on the formulas that its closures stand for. The
    eigenvariable of a [∀] is fresh because a sequent mentions only those below [made]. *)

From Coq Require Import List.
From MaxChecker Require Import WordProof Formula FormulaProof Calculus Stack StackProof Closure ClosureProof.
From MaxChecker Require Import Decode Witnesses WitnessesProof Checker.
Import ListNotations.
Local Open Scope Z_scope.

Definition scoped_closure (n : Z) (c : closure) : Prop :=
  only (level_below n) (code c) /\ List.Forall (in_scope n) (to_list (bindings c)).

Definition scoped_branch (on : branch) : Prop := List.Forall (scoped_closure (made on)) (to_list (store on)).

Definition scoped_sequent (s : sequent) : Prop :=
  match s with
  | Unfocused on work => scoped_branch on /\ List.Forall (scoped_closure (made on)) work
  | Focused on f e => scoped_branch on /\ scoped_closure (made on) (Closure f e)
  end.

Lemma scoped_sentence m n f : only (symbol_below m) f -> scoped_closure n (Closure f empty).
Proof. split; [eapply only_symbols_levels; eassumption|constructor]. Qed.

Lemma scoped_weaken m n cs : m <= n -> List.Forall (scoped_closure m) cs -> List.Forall (scoped_closure n) cs.
Proof.
  intros ?. apply Forall_impl. intros c []. split; eauto using only_weaken, level_below_weaken, all_in_scope_weaken.
Qed.

Lemma scoped_fresh (n : word) cs : List.Forall (scoped_closure n) cs -> List.Forall (fresh n) (map denote cs).
Proof.
  rewrite Forall_map. apply Forall_impl. intros c [? []%Forall_and_inv].
  apply (only_weaken _ _ _ (level_below_fresh n)). now apply only_substitute.
Qed.

Section Proof.
  Variables (frame : words) (slot : word -> option formula) (lemmas : list formula) (symbols : Z).
  Hypothesis slot_lemma : forall k f, slot k = Some f -> In f lemmas.
  Hypothesis lemmas_are_sentences : List.Forall (only (symbol_below symbols)) lemmas.

  Definition stored (on : branch) : list formula := map denote (to_list (store on)) ++ lemmas.

  Definition derivable (s : sequent) : Prop :=
    match s with
    | Unfocused on work => lkf (stored on) (Up (map denote work))
    | Focused on f e => lkf (stored on) (Down (denote (Closure f e)))
    end.

  Definition justified (s : sequent) : Prop := scoped_sequent s -> derivable s.

  (** Whichever premises [rule] gives, the conclusion follows from them. *)
  Definition sound_for (conclusion : sequent) (rule : reading (list sequent)) : Prop :=
    forall premises after, rule = Read premises after -> List.Forall justified premises -> justified conclusion.

  (** Leaves the conclusion to derive, given each premise's derivability under its scope condition. *)
  Ltac open_rule :=
    let H := fresh in
    unfold store_rule, by_word; intros ? ? H; follow H;
    rewrite ?Forall_cons_iff; unfold justified; cbn [scoped_sequent derivable map]; rewrite ?Forall_cons_iff.

  (** Closes a rule that only takes its formula apart. *)
  Ltac by_rule rule :=
    unfold scoped_closure, denote; cbn [code bindings substitute only unfolding];
    rewrite ?negation_negate, ?substitute_negate; intros; apply rule; intuition auto using only_negate.

  Lemma look_up_sound on i c after : scoped_branch on -> look_up frame slot on i = Read c after ->
    code c = Bottom false \/ In (denote c) (stored on) /\ scoped_closure (made on) c.
  Proof.
    unfold look_up, stored, scoped_branch. rewrite Forall_forall in *. intros Hon H. follow H.
    - right. rewrite denote_sentence. split; eauto using in_or_app, scoped_sentence.
    - rewrite get_element. apply element_all; [|now left].
      apply Forall_forall. auto 6 using in_or_app, in_map.
  Qed.

  Lemma store_sound on c rest i :
    is_storable (denote c) = true -> sound_for (Unfocused on (c :: rest)) (store_rule frame on c rest i).
  Proof.
    intros Hstorable. open_rule. unfold scoped_branch, stored; cbn [store made].
    rewrite to_list_push, Forall_cons_iff. intros. apply store_head; tauto.
  Qed.

  Lemma forall_sound on a e rest : made on < size_limit ->
    justified (Unfocused (Branch (store on) (made on + 1)) (Closure a (push (Eigen (made on)) e) :: rest)) ->
    justified (Unfocused on (Closure (Forall a) e :: rest)).
  Proof.
    intros Hsmall Hpremise [Hon Hwork]. apply forall_right with (y := made on).
    - apply scoped_fresh, Forall_cons_iff in Hwork as [].
      constructor; [assumption|]. unfold stored. rewrite !Forall_app. repeat split; auto using scoped_fresh.
      revert lemmas_are_sentences. apply Forall_impl. intros f. apply only_weaken. now intros [].
    - apply (scoped_weaken _ (made on + 1)%word) in Hon, Hwork; [|lia..].
      apply Forall_cons_iff in Hwork as [[Ha He] Hrest].
      rewrite instance_push, <- to_list_push by eauto using in_scope_closed. apply Hpremise.
      repeat (assumption || split || constructor). cbn [bindings made]. rewrite to_list_push.
      constructor; [apply in_scope_eigen; lia|assumption].
  Qed.

  Lemma asynchronous_sound on c rest i : sound_for (Unfocused on (c :: rest)) (asynchronous frame on c rest i).
  Proof.
    destruct c as [[[]|[]|[]|[]|[]|[]|[]|[]] e]; unfold asynchronous; cbn [code bindings]; try (now apply store_sound).
    - open_rule. by_rule top_negative.
    - open_rule. by_rule bottom_negative.
    - open_rule. by_rule and_negative.
    - open_rule. by_rule or_negative.
    - unfold by_word. intros ? ? H. follow H. intros Hpremise%Forall_inv. apply forall_sound; [lia|assumption].
    - open_rule. by_rule delay_negative.
    - destruct (_ =? _)%word; [|now apply store_sound]. open_rule. by_rule unfold_iff.
  Qed.

  Lemma decide_sound on i : sound_for (Unfocused on []) (decide_rule frame slot on i).
  Proof.
    unfold decide_rule. open_rule. intros [Hpremise _] [Hon _].
    edestruct look_up_sound as [Hdefault|[]]; [eassumption..|now rewrite Hdefault in *|].
    eapply decide; [|eassumption|now apply Hpremise]. unfold denote. now rewrite substitute_positive.
  Qed.

  Lemma init_sound on f e i : is_positive f = true -> is_atomic f = true ->
    sound_for (Focused on f e) (init_rule frame slot on f e i).
  Proof.
    intros Hpositive Hatomic. unfold init_rule. open_rule. intros _ [Hon _].
    apply init; [now destruct f..|]. unfold denote; cbn [code bindings].
    edestruct look_up_sound as [Hdefault|[]]; [eassumption..|rewrite Hdefault in *; now destruct f|].
    erewrite <- substitute_negate, same_formula_sound; eassumption.
  Qed.

  Section Table.
    Variable terms : witnesses.
    Hypothesis terms_true : true_table terms.

    Lemma cut_sound on i : sound_for (Unfocused on []) (cut_rule frame terms on i).
    Proof.
      unfold cut_rule. open_rule. unfold scoped_closure, denote; cbn [code bindings].
      rewrite to_list_of_list, negation_negate, substitute_negate. intros (Hyes & Hno & _) [Hon _].
      match goal with _ : read_ids _ _ _ = Read ?listed _, _ : read_formula _ _ = Read ?f _ |- _ =>
        assert (only (level_below (made on)) f) by eauto using only_symbols_levels, well_formed_only;
        assert (List.Forall (in_scope (made on)) (content listed))
          by (eapply all_in_scope_weaken; [|eapply read_ids_true; eassumption]; lia)
      end.
      eapply cut; [apply Hyes|apply Hno]; auto 6 using only_negate.
    Qed.

    Lemma exists_sound on a e i : sound_for (Focused on (Exists a) e) (exists_rule frame terms on a e i).
    Proof.
      unfold exists_rule. set (witness := Table.get _ _). open_rule. intros [Hpremise _] (Hon & Ha & He).
      assert (Hwitness : in_scope (made on) (content witness)).
      { apply (in_scope_weaken (newest witness + 1)); [lia|apply terms_true]. }
      apply exists_right with (t := content witness); [apply Hwitness|].
      rewrite instance_push, <- to_list_push by eauto using in_scope_closed. apply Hpremise.
      repeat (assumption || split). cbn [bindings]. rewrite to_list_push. now constructor.
    Qed.

    Lemma synchronous_sound on f e i : sound_for (Focused on f e) (synchronous frame slot terms on f e i).
    Proof.
      destruct f as [[]|[]|[]|[]|[]|[]|[]|[]]; unfold synchronous; try (solve [open_rule; by_rule release]).
      - now apply init_sound.
      - open_rule. by_rule top_positive.
      - discriminate.
      - open_rule. by_rule and_positive.
      - open_rule; [by_rule or_left|by_rule or_right].
      - apply exists_sound.
      - open_rule. by_rule delay_positive.
      - destruct (_ =? _)%word; [|now apply init_sound]. open_rule. by_rule unfold_xor.
    Qed.

    Lemma apply_rule_sound s i : sound_for s (apply_rule frame slot terms s i).
    Proof.
      destruct s as [on [|c rest]|]; [|apply asynchronous_sound|apply synchronous_sound].
      unfold apply_rule, structural.
      destruct (_ =? _)%word; [apply decide_sound|]. destruct (_ =? _)%word; [apply cut_sound|discriminate].
    Qed.

    Lemma prove_sound rules limit (b : below rules limit) : forall goal waiting i result after,
      prove frame slot terms goal waiting i rules limit b = Read result after ->
      List.Forall justified (goal :: waiting).
    Proof.
      loop_induction b IH. intros goal waiting position ? ? H. cbn [prove next] in H.
      destruct (less _ _); [|discriminate].
      destruct (apply_rule _ _ _ _ _) as [premises|] eqn:Hrule; [|discriminate].
      assert (List.Forall justified (premises ++ waiting)) as [Hpremises Hwaiting]%Forall_app.
      { destruct premises; [destruct waiting; [constructor|]|]; eapply IH, H. }
      constructor; [eapply apply_rule_sound|]; eassumption.
    Qed.
  End Table.

  Theorem check_proof_derives work i result after :
    List.Forall (only (symbol_below symbols)) work ->
    check_proof frame slot (map (fun f => Closure f empty) work) i = Read result after ->
    lkf lemmas (Up work).
  Proof.
    unfold check_proof. intros Hwork H. follow H.
    apply prove_sound, Forall_inv in H; [|eapply read_witnesses_true; eassumption].
    rewrite <- (map_fixed _ work (fun f _ => denote_sentence f)), <- map_map. apply H.
    split; [constructor|]. apply Forall_map. revert Hwork. apply Forall_impl, scoped_sentence.
  Qed.
End Proof.
