(** If the backbone concludes, the statement is valid.

    The invariant: each counter-model of the statement gives an interpretation of the numbered
    symbols in which every slot's formula is false. The conclusion shows that there is none. *)

From Coq Require Import List.
From MaxChecker Require Import base.WordProof base.Outcome classical.lkf.Formula classical.lkf.FormulaProof.
From MaxChecker Require Import classical.lkf.Meaning classical.lkf.MeaningProof classical.lkf.Calculus.
From MaxChecker Require Import classical.lkf.CalculusProof classical.lkf.Closure classical.lkf.ClosureProof.
From MaxChecker Require Import classical.lkf.Decode classical.lkf.WitnessesProof classical.lkf.Checker.
From MaxChecker Require Import classical.lkf.CheckerProof classical.backbone.Slots classical.backbone.SlotsProof.
From MaxChecker Require Import classical.backbone.Input classical.backbone.InputProof classical.backbone.Extension.
From MaxChecker Require Import classical.backbone.ExtensionProof classical.backbone.Backbone.
From MaxChecker Require tptp.spec.Syntax classical.spec.Semantics.
Import ListNotations.
Local Open Scope Z_scope.

Section Statement.
  Variable claim : Syntax.statement.

  Notation default M := (Semantics.inhabitant M).
  Notation introduced s := (only (symbol_below (symbols s))).

  (** [denied] lists every formula that has ever entered a slot. *)
  Record refutes (named : names) (denied : list formula) M (I : interpretation (Semantics.domain M)) : Prop := {
    identity : has_identity I;
    names_followed : follows_names named M I;
    denied_false : all_false (default M) I denied
  }.

  Definition among (denied : list formula) (c : closure) : Prop :=
    In (denote c) denied /\ forall n, scoped_closure n c.

  Record invariant_with (denied : list formula) (s : state) : Prop := {
    inputs_given : given s = inputs_of claim;
    equality_taken : 0 < symbols s;
    names_taken : forall symbol x, Table.get (named s) symbol = Some x -> symbol < symbols s;
    live_denied : holding (among denied) (live s);
    denied_sentences : List.Forall (introduced s) denied;
    interpreted : forall M v, counter_model claim M v -> exists I, refutes (named s) denied M I
  }.

  Definition invariant (s : state) : Prop := exists denied, invariant_with denied s.

  Lemma start_invariant : invariant (current (start claim)).
  Proof.
    exists []. split; cbn [start current named]; try (intros ? ?; rewrite table_get_make); try easy. intros M v _.
    exists (Interpretation (fun _ _ => default M) (fun _ args => nth 0 args (default M) = nth 1 args (default M))
              (fun _ => default M)).
    split; try (intros ? ?; now rewrite table_get_make); now constructor.
  Qed.

  (** * Two ways to extend a state *)

  Lemma deny denied s slot sign f : invariant_with denied s -> introduced s f ->
    (forall M v, counter_model claim M v ->
       exists I, refutes (named s) denied M I /\ ~ holds (default M) I [] (negate_if sign f)) ->
    invariant (with_slots s (write (live s) slot (sentence sign f))).
  Proof.
    intros [] Hf Hfalse. exists (negate_if sign f :: denied). split; cbn; auto using only_negate_if.
    - apply write_holding.
      + eapply holding_weaken; [|eassumption]. intros c []. split; [now right|assumption].
      + split; [left; now rewrite denote_sentence|]. intros n. exact (scoped_sentence _ n sign f Hf).
    - intros M v (I & [] & ?)%Hfalse. exists I. split; auto. now constructor.
  Qed.

  (** A formula that the invariant already makes false. *)
  Lemma deny_consequence denied s slot sign f : invariant_with denied s -> introduced s f ->
    (forall M v I, counter_model claim M v -> refutes (named s) denied M I ->
       ~ holds (default M) I [] (negate_if sign f)) ->
    invariant (with_slots s (write (live s) slot (sentence sign f))).
  Proof.
    intros Hs Hf Hfalse. apply (deny denied); auto.
    intros M v Hcounter. destruct (interpreted _ _ Hs M v Hcounter). eauto.
  Qed.

  (** The next symbol may be given any meaning. *)
  Lemma refutes_with_symbol denied s M I fn p : invariant_with denied s ->
    refutes (named s) denied M I -> refutes (named s) denied M (with_symbol I (symbols s) fn p).
  Proof.
    intros [_ ? Hnames _ Hsentences _] [Hidentity Hfollowed Hfalse]. split.
    - intros a b. cbn. rewrite update_other by (unfold equality_symbol; lia). apply Hidentity.
    - intros symbol x Hx. specialize (Hnames _ _ Hx). cbn. rewrite !update_other by lia. auto.
    - unfold all_false in *. rewrite Forall_forall in *. intros f Hf.
      rewrite (holds_with_symbol _ I _ (symbols s) fn p); auto. now split.
  Qed.

  Lemma next_symbol denied s (more : word) : invariant_with denied s -> symbols s < more ->
    invariant_with denied (State (given s) (named s) more (live s)).
  Proof.
    intros [? ? Hnames ? Hsentences ?] ?. split; cbn; auto; [lia|intros ? ? ?%Hnames; lia|].
    revert Hsentences. apply Forall_impl. intros f. apply only_weaken. intros []; cbn; lia.
  Qed.

  (** * Steps *)

  Section Step.
    Variables (frame : words) (denied : list formula) (s : state).
    Hypothesis Hs : invariant_with denied s.

    Definition keeps_invariant (step : reading state) : Prop := forall s' after, step = Read s' after -> invariant s'.

    Lemma read_sentence_only allowed i f after :
      read_sentence frame allowed i = Read f after -> only (symbol_below allowed) f.
    Proof. unfold read_sentence. intros H. follow H. eauto using well_formed_only. Qed.

    Lemma new_symbol_more i more after : new_symbol s i = Read more after -> symbols s < more.
    Proof. unfold new_symbol. intros H. follow H. lia. Qed.

    Lemma find_denied slot c : find (live s) slot = Some c -> among denied c.
    Proof. apply (find_holding (among denied)), Hs. Qed.

    Lemma proof_refutes work i result after M I :
      check_proof frame (find (live s)) work i = Read result after -> List.Forall (scoped_closure 0) work ->
      refutes (named s) denied M I -> ~ all_false (default M) I (map denote work).
    Proof.
      intros H Hwork HI. apply (lkf_not_all_false _ denied (Up (map denote work))); [|apply HI].
      exact (check_proof_derives _ _ _ _ find_denied (denied_sentences _ _ Hs) _ _ _ _ Hwork H).
    Qed.

    Lemma symbol_step_sound i : keeps_invariant (symbol_step frame s i).
    Proof.
      unfold symbol_step. intros ? ? H. destruct (new_symbol s i) as [more|] eqn:Hmore; [|discriminate].
      apply new_symbol_more in Hmore. follow H. set (x := fold_words _ _ _ _ _).
      exists denied. destruct (next_symbol _ _ more Hs Hmore). split; auto; cbn [named symbols] in *.
      - intros symbol y. rewrite table_get_set. destruct (_ =? _)%word eqn:?; [lia|eauto].
      - intros M v [I HI]%(interpreted _ _ Hs).
        exists (with_symbol I (symbols s) (Semantics.function M x) (Semantics.predicate M x)).
        edestruct refutes_with_symbol as [? Hfollowed ?]; [eassumption..|]. split; [eassumption| |assumption].
        intros symbol y. rewrite table_get_set. destruct (word_eqb_spec symbol (symbols s)) as [->|]; [|auto].
        intros [= ->]. cbn. now rewrite !update_same.
    Qed.

    Lemma input_step_sound i : keeps_invariant (input_step frame s i).
    Proof.
      unfold input_step. rewrite (inputs_given _ _ Hs). intros ? ? H. follow H.
      apply (deny_consequence denied); eauto using read_sentence_only.
      intros M v I ? []. cbn [negate_if]. rewrite polarizes_sound by eassumption. eapply input_false; eassumption.
    Qed.

    Lemma lemma_step_sound i : keeps_invariant (lemma_step frame s i).
    Proof.
      unfold lemma_step. intros ? ? H. destruct (read_slot _ _); [|discriminate].
      destruct (read_sentence _ _ _) as [f|] eqn:Hf; [apply read_sentence_only in Hf|discriminate].
      follow H. apply (deny_consequence denied); auto.
      intros M v I _ HI. cbn [negate_if]. rewrite holds_negate. intros Hfalse.
      eapply (proof_refutes [sentence false f]); [eassumption| |exact HI|]; (constructor; [|constructor]).
      - exact (scoped_sentence _ _ _ _ Hf).
      - now rewrite denote_sentence.
    Qed.

    Lemma delete_step_sound i : keeps_invariant (delete_step frame s i).
    Proof.
      unfold delete_step. intros ? ? H. follow H. exists denied. destruct Hs. split; cbn; auto using clear_holding.
    Qed.

    Lemma equality_step_sound i : keeps_invariant (equality_step frame s i).
    Proof.
      unfold equality_step. intros ? ? H. follow H. apply (deny_consequence denied); eauto using read_sentence_only.
      intros M v I _ []. eapply denies_equality_sound; eauto using read_sentence_only.
    Qed.

    Lemma extension_step_sound test i :
      (forall D (default : D) n new f, only (symbol_below n) f -> test new f = Fits -> refutable_by default new f) ->
      keeps_invariant (extension_step frame s test i).
    Proof.
      unfold extension_step. intros Htest ? ? H. destruct (new_symbol s i) as [more|] eqn:Hmore; [|discriminate].
      apply new_symbol_more in Hmore. follow H.
      apply (deny _ _ _ _ _ (next_symbol _ _ more Hs Hmore)); [eapply read_sentence_only; eassumption|].
      intros M v [I HI]%(interpreted _ _ Hs).
      edestruct (Htest _ (default M)) with (I := I) as (fn & p & Hfalse);
        [eapply read_sentence_only; eassumption|eassumption|].
      eexists. split; [|exact Hfalse]. now apply (refutes_with_symbol denied s).
    Qed.

    Lemma ordinary_step_sound tag i : keeps_invariant (ordinary_step frame s tag i).
    Proof.
      unfold ordinary_step. repeat destruct (tag =? _)%word;
        eauto using symbol_step_sound, input_step_sound, lemma_step_sound, delete_step_sound, equality_step_sound,
          extension_step_sound, @denies_skolem_sound, @denies_definition_sound.
      discriminate.
    Qed.

    Lemma listed_work first n : forall work, fold_words frame (add_to_work s) first n (Some []) = Some work ->
      List.Forall (among denied) work.
    Proof.
      apply fold_words_invariant; [intros ? [= <-]; constructor|].
      unfold add_to_work. intros slot earlier IH work H. follow H. injection H as <-.
      constructor; [eapply find_denied; eassumption|now apply IH].
    Qed.

    Lemma conclude_step_sound i result after : conclude_step frame s i = Read result after -> Semantics.valid claim.
    Proof.
      unfold conclude_step. intros H. destruct (read_count _ _); [|discriminate].
      destruct (fold_words _ _ _ _ _) eqn:Hwork; [|discriminate]. apply listed_work in Hwork.
      apply valid_without_counter_model. intros M v [I HI]%(interpreted _ _ Hs).
      apply (proof_refutes _ _ _ _ M I H); [|assumption|apply Forall_map]; revert Hwork; apply Forall_impl; intros c [].
      - auto.
      - eapply all_false_in; [apply HI|assumption].
    Qed.

    Lemma take_step_sound i result after : take_step frame s i = Read result after ->
      match result with Some s' => invariant s' | None => Semantics.valid claim end.
    Proof.
      unfold take_step. intros H. follow H; [eapply conclude_step_sound|eapply ordinary_step_sound]; eassumption.
    Qed.
  End Step.

  (** * Frames *)

  Definition sound_outcome (o : outcome unit progress) : Prop :=
    match o with
    | Continue p => invariant (current p)
    | Concluded _ => Semantics.valid claim
    | Refused _ => True
    end.

  Lemma steps_from_sound frame i n (b : below i n) : forall s taken,
    invariant s -> sound_outcome (steps_from frame s taken i n b).
  Proof.
    loop_induction b IH. intros s taken Hs. cbn [steps_from jump]. destruct (less _ _); [|assumption].
    destruct (take_step _ _ _) as [result after|] eqn:Hstep; [|easy].
    destruct Hs as [denied Hs]. apply (take_step_sound _ _ _ Hs) in Hstep.
    destruct (_ <=? _)%word, (less i after), result; try easy. now apply IH.
  Qed.

  Lemma run_sound frames : forall p, invariant (current p) -> sound_outcome (run frame p frames).
  Proof.
    induction frames as [|w frames IH]; intros p Hp; [assumption|].
    assert (Hfirst : sound_outcome (frame p w)) by now apply steps_from_sound.
    cbn [run]. destruct (frame p w); cbn; auto.
  Qed.

  Theorem backbone_sound frames : run frame (start claim) frames = Concluded tt -> Semantics.valid claim.
  Proof. intros H. generalize (run_sound frames _ start_invariant). now rewrite H. Qed.
End Statement.
