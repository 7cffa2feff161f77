(** A well-made term depends only on the variables within its reach, and a closed one has a value of its sort. *)

From Coq Require Import Bool Classical ClassicalEpsilon FunctionalExtensionality Lia List Lra PeanoNat Reals String.
From MaxChecker Require Import integers.RatioProof sorted.spec.Syntax sorted.spec.Semantics.
From MaxChecker Require Import sorted.graph.Term sorted.graph.Graph sorted.graph.Meaning.
Import ListNotations.

Lemma decide_spec P : reflect P (decide P).
Proof. unfold decide. destruct (excluded_middle_informative P); now constructor. Qed.

Lemma decide_true P : decide P = true <-> P.
Proof. symmetry. apply reflect_iff, decide_spec. Qed.

Lemma decide_iff P Q : (P <-> Q) -> decide P = decide Q.
Proof. destruct (decide_spec P), (decide_spec Q); tauto. Qed.

Lemma decide_not P : decide (~ P) = negb (decide P).
Proof. destruct (decide_spec P), (decide_spec (~ P)); tauto. Qed.

Lemma same_eq a b : same a b = true -> a = b.
Proof. unfold same. now destruct (node_eq_dec a b). Qed.

Lemma same_sort_eq a b : same_sort a b = true -> a = b.
Proof. unfold same_sort. now destruct (Sharing.unless_shared _ _ _). Qed.

Lemma provided_some {A} condition (a b : A) : provided condition a = Some b -> condition = true /\ a = b.
Proof. destruct condition; [now intros [=]|discriminate]. Qed.

Lemma node_induction (P : node -> Prop) :
  (forall tag s r o l, List.Forall P l -> P (Node tag s r o l)) -> forall t, P t.
Proof. intro step. fix IH 1. intros [tag s r o l]. apply step. induction l; constructor; [apply IH|assumption]. Qed.

Lemma well_made_induction (P : node -> Prop) :
  (forall tag s o l, List.Forall well_made l -> List.Forall P l -> result_sort o (map sort_of l) = Some s ->
     P (Node tag s (reach_of o l) o l)) ->
  forall t, well_made t -> P t.
Proof.
  intros step t. induction t as [tag s r o l IH] using node_induction. inversion 1; subst.
  apply step; try assumption. rewrite Forall_forall in *. auto.
Qed.

Lemma well_made_operands t : well_made t -> List.Forall well_made (operands t).
Proof. now destruct 1. Qed.

Lemma well_made_falsum : well_made falsum.
Proof. now apply (WellMade _ Boolean Or []). Qed.

Definition is_variable (o : operation) : bool := match o with Bound _ _ => true | _ => false end.

Lemma operand_reach o l t : is_variable o = false -> In t l -> reach t <= (if binds o then S (reach_of o l) else reach_of o l).
Proof.
  intros other inside. assert (reach t <= fold_right (fun t => Nat.max (reach t)) 0 l).
  { induction l; [easy|]. cbn. destruct inside as [->|]; intuition lia. }
  destruct o; try discriminate; cbn [reach_of binds]; lia.
Qed.

Section Meaning.
  Variable m : structure.
  Notation value := (value m).
  Notation meaning := (meaning m).

  Definition enter (o : operation) (v : value) (a : assignment m) := if binds o then push v a else a.

  Lemma interpret_same o f g a b :
    is_variable o = false -> (forall v, f (enter o v a) = g (enter o v b)) -> interpret m o f a = interpret m o g b.
  Proof.
    intros other agree. destruct o; try discriminate; unfold interpret, enter in *; cbn [binds] in agree;
      try (now rewrite (agree junk)).
    - unfold claim. f_equal. apply decide_iff. now setoid_rewrite agree.
    - f_equal. extensionality v. now rewrite agree.
  Qed.

  Lemma meaning_unfold t : meaning t = interpret m (head t) (fun a => map (fun operand => meaning operand a) (operands t)).
  Proof. now destruct t. Qed.

  Lemma meaning_within_reach t : well_made t -> forall a b, (forall i, i < reach t -> a i = b i) -> meaning t a = meaning t b.
  Proof.
    induction 1 as [tag s o l _ IH _] using well_made_induction. cbn [reach]. intros a b agree.
    rewrite meaning_unfold. cbn [head operands]. destruct (is_variable o) eqn:other.
    - destruct o; try discriminate. apply agree. cbn. lia.
    - apply interpret_same; [assumption|]. intro v. apply map_ext_in. intros t inside.
      rewrite Forall_forall in IH. apply IH; [assumption|]. pose proof (operand_reach o l t other inside).
      unfold enter. destruct (binds o); [intros [|i] ?; [reflexivity|]|intros]; apply agree; lia.
  Qed.

  Lemma closed_reach t : is_closed t = true <-> reach t = 0.
  Proof. unfold is_closed. now destruct (reach t). Qed.

  Lemma meaning_closed t a b : well_made t -> is_closed t = true -> meaning t a = meaning t b.
  Proof. intros made closed%closed_reach. apply meaning_within_reach; [assumption|lia]. Qed.

  (** * Sorts *)

  Lemma within_sort_sound (v : value) a b : within_sort a b = true -> has_sort v a -> has_sort v b.
  Proof. destruct a, b; cbn [within_sort]; try (intro equal; now rewrite <- (same_sort_eq _ _ equal)); now destruct v. Qed.

  Lemma boolean_value (v : value) : has_sort v Boolean -> v = Truth (truth v).
  Proof. now destruct v. Qed.

  Lemma real_value (v : value) : has_sort v Real -> v = Amount (amount v).
  Proof. now destruct v. Qed.

  Lemma integer_value (v : value) : has_sort v Integer -> exists n, v = Amount (IZR n).
  Proof. destruct v; try easy. intros [n ->]. now exists n. Qed.

  Lemma chosen_spec s P : has_sort (chosen m s P) s /\ (P (chosen m s P) = true -> forall w, has_sort w s -> P w = true).
  Proof.
    unfold chosen. apply epsilon_spec. destruct (classic (exists v, has_sort v s /\ P v <> true)) as [(v & ? & ?)|none].
    - now exists v.
    - exists (declared m ""%string s []). split; [apply declared_sort|]. intros _ w ?. apply NNPP. eauto.
  Qed.

  Lemma witness_spec s P : has_sort (witness m s P) s /\ (P (witness m s P) = true -> forall w, has_sort w s -> P w = true).
  Proof.
    unfold witness. set (Q := fun v => _). destruct (chosen_spec s Q) as [sorted all]. split; [assumption|].
    assert (same : forall v, has_sort v s -> P v = Q v) by (intro v; unfold Q; now destruct (decide_spec (has_sort v s))).
    intros here w ?. rewrite same in * by assumption. auto.
  Qed.

  Lemma witness_same s (P Q : value -> bool) : (forall v, has_sort v s -> P v = Q v) -> witness m s P = witness m s Q.
  Proof. intro agree. unfold witness. f_equal. extensionality v. destruct (decide_spec (has_sort v s)); auto. Qed.

  Lemma quotient_whole x y : exists n, quotient x y = IZR n.
  Proof. unfold quotient, floor. destruct (decide _); [|rewrite <- opp_IZR]; eauto. Qed.

  Lemma sum_whole (l : list value) sorts :
    Forall2 has_sort l sorts -> forallb is_integer sorts = true -> exists n, sum (map amount l) = IZR n.
  Proof.
    induction 1 as [|v s l sorts sorted _ IH]; [now exists 0%Z|]. intros [whole [n rest]%IH]%andb_true_iff.
    destruct s; try discriminate. apply integer_value in sorted as [k ->].
    exists (k + n)%Z. rewrite plus_IZR, <- rest. reflexivity.
  Qed.

  Ltac operand_sorts :=
    repeat match goal with
           | H : Forall2 _ _ (_ :: _) |- _ => inversion H; clear H; subst
           | H : Forall2 _ _ [] |- _ => inversion H; clear H; subst
           | H : provided _ _ = Some _ |- _ => apply provided_some in H as [? <-]
           | H : Some _ = Some _ |- _ => injection H as <-
           | H : _ && _ = true |- _ => apply andb_true_iff in H as [? ?]
           | H : match ?x with _ => _ end = Some _ |- _ => is_var x; destruct x; try discriminate
           end.

  Lemma apply_sort o l sorts s :
    is_variable o = false -> binds o = false -> Forall2 has_sort l sorts -> result_sort o sorts = Some s -> has_sort (apply m o l) s.
  Proof.
    intros other plain sorted result. destruct o; try discriminate; cbn [result_sort] in result; operand_sorts;
      cbn [apply]; try exact I; eauto using declared_sort, constant_sort, select_sort, store_sort, within_sort_sound.
    - unfold joined in result. destruct (within_sort _ _) eqn:?; operand_sorts; destruct (truth _); eauto using within_sort_sound.
    - destruct (Ratio.is_whole r) eqn:whole; [|exact I]. rewrite is_whole_sound by assumption. now eexists.
    - unfold arithmetic in result. destruct (forallb is_integer sorts) eqn:?; operand_sorts; [|exact I]. eapply sum_whole; eassumption.
    - unfold arithmetic in result. destruct (forallb is_integer _) eqn:whole; operand_sorts; [|exact I].
      repeat match type of whole with context [forallb _ (?s :: _)] => is_var s; destruct s; try discriminate
                                    | context [[_; ?s]] => is_var s; destruct s; try discriminate end.
      repeat match goal with H : has_sort _ Integer |- _ => apply integer_value in H as [? ->] end.
      cbn. rewrite <- mult_IZR. eauto.
    - unfold over, division. destruct (decide _); [apply declared_sort|exact I].
    - unfold div, division. destruct (decide _); [apply declared_sort|apply quotient_whole].
    - unfold modulo, division. destruct (decide _); [apply declared_sort|].
      repeat match goal with H : has_sort _ Integer |- _ => apply integer_value in H as [? ->] end. cbn.
      edestruct quotient_whole as [? ->]. rewrite <- mult_IZR, <- minus_IZR. eauto.
    - now eexists.
  Qed.

  Lemma meaning_sort t : well_made t -> reach t = 0 -> forall a, has_sort (meaning t a) (sort_of t).
  Proof.
    induction 1 as [tag s o l _ IH result] using well_made_induction. cbn [reach sort_of]. intros closed a.
    rewrite meaning_unfold. cbn [head operands]. destruct (is_variable o) eqn:other; [now destruct o|].
    destruct (binds o) eqn:plain.
    - generalize dependent (map sort_of l). intros sorts result.
      destruct o; try discriminate; cbn [result_sort] in result; operand_sorts; [exact I|apply witness_spec].
    - replace (interpret _ _ _ _) with (apply m o (map (fun t => meaning t a) l)) by now destruct o.
      eapply apply_sort; try eassumption. pose proof (fun t => operand_reach o l t other) as small.
      rewrite plain, closed in small. clear - IH small. induction IH as [|t l here _ IH]; constructor.
      + apply here. specialize (small t (or_introl eq_refl)). lia.
      + apply IH. auto using in_cons.
  Qed.

  Lemma is_a_sound s t a : well_made t -> is_a s t = true -> has_sort (meaning t a) s.
  Proof. intros made [closed%closed_reach inside]%andb_true_iff. eauto using within_sort_sound, meaning_sort. Qed.
End Meaning.
