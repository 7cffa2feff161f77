(** The list that the engine concludes with is a model of the problem. *)

From Coq Require Import List.
From MaxChecker Require Import base.Outcome base.Answer base.AnswerProof classical.clausal.FlatProof.
From MaxChecker Require Import classical.spec.Dimacs classical.spec.ConclusionProof.
From MaxChecker Require Import classical.clausal.Names classical.clausal.Model.
From MaxChecker Require classical.clausal.Reader.
Local Open Scope Z_scope.

Section InOrder.
  Variable literals : words.
  Hypothesis in_order : first_disorder literals = Words.length literals.

  Lemma increasing (i j : word) :
    -1 <= i < j -> j < Words.length literals -> magnitude literals.[i] < magnitude literals.[j].
  Proof.
    induction (below_opaque i j) as [i j _ IH]. intros.
    pose proof (find_range_none _ _ _ in_order (i + 1)%word ltac:(lia)) as step. cbv beta in step.
    replace (i + 1 - 1)%word with i in step by lia. apply Z.leb_gt in step.
    destruct (word_eqb_spec (i + 1) j) as [<-|]; [assumption|]. apply (Z.lt_trans _ _ _ step), IH; lia.
  Qed.

  Lemma consistent l : In l (cells literals) -> ~ In (- l) (cells literals).
  Proof.
    intros (i & ? & <-)%in_cells (j & ? & opposite)%in_cells.
    assert (same : magnitude literals.[i] = magnitude literals.[j]).
    { unfold magnitude. destruct (literals.[i] <? 0)%word eqn:?, (literals.[j] <? 0)%word eqn:?; lia. }
    pose proof (increasing i j). pose proof (increasing j i). destruct (word_eqb_spec i j) as [->|]; [|lia].
    pose proof (increasing (0 - 1)%word j) as positive. rewrite (get_outside literals (0 - 1)) in positive by lia.
    replace literals.[j] with 0%word in positive by lia. lia.
  Qed.
End InOrder.

Lemma listed_sound l i (number : word) :
  number <> 0%word -> (Assignment.listed l i =? number)%word = true -> is_listed (cells (Assignment.literals l)) number = true.
Proof.
  unfold Assignment.listed. generalize ((Assignment.places l).[magnitude (Assignment.variables l).[i]] - 1)%word.
  intros k ? <-%word_eqb_eq. apply is_listed_in, in_cells. exists k.
  pose proof (get_outside (Assignment.literals l) k). lia.
Qed.

Lemma first_false_none l numbers i n b : forall met truly clause,
  (met = true -> truly = true) -> first_false l numbers met clause i n b = None ->
  all_met (is_listed (cells (Assignment.literals l))) truly (numbers_in numbers i n) = true.
Proof.
  unfold numbers_in. loop_induction b IH. intros met truly clause Hmet. cbn [first_false next].
  destruct (less i n); [rewrite slice_cons by lia|now rewrite slice_nil by lia]. cbn [all_met].
  replace (0 =? numbers.[i]) with (numbers.[i] =? 0)%word by lia. destruct (word_eqb_spec numbers.[i] 0).
  - destruct met; [|discriminate]. rewrite Hmet by reflexivity. now apply IH.
  - apply IH. rewrite !orb_true_iff. intros [|]; eauto using listed_sound.
Qed.

Lemma check_listing_sound p l :
  match check_listing p l with
  | Continue _ => False
  | Concluded found => is_model (cells found) (Reader.to_lists p)
  | Refused _ => True
  end.
Proof.
  unfold check_listing. cbv zeta. destruct (_ =? _)%word eqn:in_order; [apply word_eqb_eq in in_order|exact I].
  destruct (first_false _ _ _ _ _ _ _) eqn:none; [exact I|]. split; [now apply consistent|].
  apply first_false_none with (truly := false) in none; [|trivial].
  fold (numbers_of p) in none. rewrite all_met_flat, forallb_forall in none.
  apply Forall_forall. intros clause (? & ? & ?%is_listed_in)%none%existsb_exists. apply Exists_exists. eauto.
Qed.

Theorem model_sound p frames literals :
  run frame (start p) frames = Concluded literals -> is_model (cells literals) (Reader.to_lists p).
Proof.
  destruct frames as [|names [|values rest]]; try discriminate. cbn [run start frame and_then].
  generalize (Assignment.listing_of p (fun name => values.[variable_named names name - 1])). intro l.
  pose proof (check_listing_sound p l) as sound.
  destruct (check_listing _ _); [easy|now intros [= <-]|discriminate].
Qed.
