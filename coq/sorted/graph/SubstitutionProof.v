(** A substitution changes the assignment, and nothing else. *)

From Coq Require Import Bool FunctionalExtensionality Lia List PeanoNat.
From MaxChecker Require base.Machine base.WordProof.
From MaxChecker Require Import sorted.spec.Syntax sorted.spec.Semantics sorted.graph.Term sorted.graph.Graph sorted.graph.Meaning.
From MaxChecker Require Import sorted.graph.MeaningProof sorted.graph.GraphProof sorted.graph.Substitution.
Import ListNotations.

Lemma ensures_threaded {A B S} (f : A -> S -> building (B * S)) (R : A -> B -> Prop) (holds : S -> Prop) l :
  List.Forall (fun a => forall s, holds s -> ensures (f a s) (fun '(b, s) => R a b /\ holds s)) l ->
  forall s, holds s -> ensures (threaded f l s) (fun '(k, s) => Forall2 R l k /\ holds s).
Proof.
  induction 1 as [|a l here _ IH]; intros s before; cbn [threaded]; [now apply ensures_give|].
  eapply ensures_next; [now apply here|]. intros [b s'] [? between].
  eapply ensures_next; [now apply IH|]. intros [k s''] []. apply ensures_give. auto.
Qed.

Section Substitution.
  Variable m : structure.
  Notation meaning := (meaning m).

  Section Replace.
    Variable image : nat -> nat -> sort -> building node.
    Variable change : assignment m -> assignment m.
    Hypothesis image_spec : forall depth index s,
      ensures (image depth index s) (stands_for m (fun a => change (shift depth a) index)).

    Definition under (depth : nat) (a : assignment m) : assignment m :=
      fun i => if i <? depth then a i else change (shift depth a) (i - depth).

    Definition becomes (depth : nat) (t : node) : node -> Prop := stands_for m (fun a => meaning t (under depth a)).

    Definition remembers (known : memory) : Prop :=
      forall key depth t became, In (depth, t, became) (Machine.Table.get known key) -> becomes depth t became.

    Lemma under_enter o v depth a : under (if binds o then S depth else depth) (enter m o v a) = enter m o v (under depth a).
    Proof. unfold enter. destruct (binds o); [|reflexivity]. extensionality i. now destruct i. Qed.

    Lemma visit_spec t : well_made t -> forall depth known, remembers known ->
      ensures (visit image depth t known) (fun '(became, known) => becomes depth t became /\ remembers known).
    Proof.
      induction 1 as [tag s o l made IH sorted] using well_made_induction. intros depth known before.
      assert (whole := WellMade tag s o l made sorted). cbn [visit reach head operands Term.tag].
      set (t := Node tag s (reach_of o l) o l) in *. destruct (Nat.leb_spec (reach_of o l) depth) as [near|far].
      { apply ensures_give. repeat split; try assumption; [| |]; try (eapply before; eassumption).
        intro a. apply meaning_within_reach; [assumption|]. cbn [reach t]. intros i ?. unfold under.
        destruct (Nat.ltb_spec i depth); [reflexivity|lia]. }
      destruct (recalled known depth t) as [[[d source] became]|] eqn:found.
      { apply find_some in found as [inside [->%Nat.eqb_eq ->%same_eq]%andb_true_iff]. apply ensures_give. eauto. }
      apply ensures_next with (P := fun '(became, known) => becomes depth t became /\ remembers known).
      2: { intros [became later] [right after]. apply ensures_give. split; [assumption|]. intros key d u r.
           rewrite WordProof.table_get_set. destruct (Machine.Word.eqb _ _); [intros [[= <- <- <-]|]|]; eauto. }
      destruct (is_variable o) eqn:other.
      - destruct o; try discriminate. eapply ensures_next; [apply image_spec|]. intros became [? equal].
        apply ensures_give. split; [split|]; try assumption. intro a. rewrite equal. cbn in far |- *. unfold under.
        destruct (Nat.ltb_spec index depth); [lia|reflexivity].
      - set (inner := if binds o then S depth else depth).
        enough (ensures (let! (k, known) := threaded (visit image inner) l known in let! became := make o k in give (became, known))
                        (fun '(became, known) => becomes depth t became /\ remembers known)) by now destruct o.
        eapply ensures_next; [apply ensures_threaded with (R := becomes inner) (holds := remembers); [|assumption]|].
        { eapply Forall_impl; [|exact IH]. cbn. auto. }
        intros [k later] [all after]. eapply ensures_next; [apply (make_of m (fun t a => meaning t (under inner a))), all|].
        intros became [? equal]. apply ensures_give. split; [split|]; try assumption. intro a.
        rewrite equal, (meaning_unfold m t). apply interpret_same; [assumption|]. intro v. unfold inner. now rewrite under_enter.
    Qed.

    Lemma replace_spec t : well_made t -> ensures (replace image t) (stands_for m (fun a => meaning t (change a))).
    Proof.
      intro made. unfold replace. destruct (is_closed t) eqn:closed.
      - apply ensures_give. split; [assumption|]. intro. now apply meaning_closed.
      - eapply ensures_next; [apply visit_spec; [assumption|]|].
        + intros key ? ? ?. now rewrite WordProof.table_get_make.
        + intros [became known] [[? equal] _]. apply ensures_give. split; [assumption|]. intro a. rewrite equal. f_equal.
          extensionality i. unfold under. now rewrite Nat.sub_0_r.
    Qed.
  End Replace.

  Lemma lift_spec more t : well_made t -> ensures (lift more t) (stands_for m (fun a => meaning t (shift more a))).
  Proof.
    intro made. destruct more; [now apply ensures_give|]. apply replace_spec; [|assumption].
    intros depth index s. now apply (make_spec m (Bound _ s) []).
  Qed.

  Definition assignment_of (values : list (value m)) : assignment m := fun i => nth i values junk.

  Lemma instantiate_spec terms t :
    List.Forall well_made terms -> well_made t ->
    ensures (instantiate terms t) (stands_for m (fun a => meaning t (assignment_of (map (fun u => meaning u a) terms)))).
  Proof.
    intros all made. apply (replace_spec _ (fun a => assignment_of (map (fun u => meaning u a) terms))); [|assumption].
    intros depth index _. destruct (nth_error terms index) as [u|] eqn:found; [|apply ensures_fail].
    eapply ensures_weaken; [apply lift_spec; rewrite Forall_forall in all; eauto using nth_error_In|].
    intros r [? equal]. split; [assumption|]. intro a. rewrite equal. symmetry. apply nth_error_nth.
    now apply (map_nth_error (fun u => meaning u (shift depth a))).
  Qed.
End Substitution.
