(** LKF is sound: in every interpretation, some formula of a derivable sequent is true. *)

From Coq Require Import Classical List.
From MaxChecker Require Import base.WordProof classical.lkf.Formula classical.lkf.Calculus classical.lkf.Meaning.
From MaxChecker Require Import classical.lkf.MeaningProof.
Import ListNotations.

Definition formulas_of (g : goal) : list formula := match g with Up work => work | Down focus => [focus] end.

Section Soundness.
  Context {D : Type} (default : D).
  Notation holds := (holds default).
  Notation all_false := (all_false default).

  Lemma all_false_cons I f fs : all_false I (f :: fs) <-> ~ holds I [] f /\ all_false I fs.
  Proof. apply Forall_cons_iff. Qed.

  Lemma all_false_in I f fs : all_false I fs -> In f fs -> ~ holds I [] f.
  Proof. unfold Meaning.all_false. rewrite Forall_forall. auto. Qed.

  Lemma all_false_fresh I y d fs :
    List.Forall (fresh y) fs -> all_false I fs -> all_false (with_eigenvariable I y d) fs.
  Proof. unfold Meaning.all_false. rewrite !Forall_forall. intros. rewrite holds_fresh; auto. Qed.

  Lemma lkf_not_all_false store g : lkf store g -> forall I, all_false I store -> ~ all_false I (formulas_of g).
  Proof.
    induction 1; intros I Hstore; cbn [formulas_of] in *.

    (* The eigenvariable is given the value that refutes the body. *)
    5: {
      intros [[d Hd]%not_all_ex_not Hwork]%all_false_cons.
      apply Forall_cons_iff in H as [Ha [Hfresh_work Hfresh_store]%Forall_app].
      apply (IHlkf (with_eigenvariable I y d)); [now apply all_false_fresh|].
      apply all_false_cons. split; [|now apply all_false_fresh].
      rewrite holds_instance by constructor. cbn. now rewrite update_same, holds_fresh.
    }

    (* The other rules keep the interpretation. *)
    all: repeat match goal with IH : forall I : interpretation D, _ |- _ => specialize (IH I) end.
    all: try match goal with H : In _ _ |- _ => apply (all_false_in _ _ _ Hstore) in H end.
    all: rewrite ?all_false_cons in *; cbn [Meaning.holds iff_unfolded xor_unfolded signed negb] in *.
    all: rewrite ?holds_negate in *; try tauto.
    rewrite holds_instance in IHlkf by assumption. intros [Hnone ?]. apply IHlkf; eauto.
  Qed.

  Theorem lkf_sound store g : lkf store g -> forall I, exists f, In f (formulas_of g ++ store) /\ holds I [] f.
  Proof.
    intros H I. apply NNPP. intros Hnone.
    apply (lkf_not_all_false _ _ H I); apply Forall_forall; intros f ? ?; eauto 6 using in_or_app.
  Qed.
End Soundness.
