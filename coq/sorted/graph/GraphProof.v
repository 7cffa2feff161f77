(** What [make] and [build] give is well made, and means what was asked for. *)

From Coq Require Import Bool List PeanoNat.
From MaxChecker Require Import sorted.spec.Sexp sorted.spec.Syntax sorted.spec.Semantics.
From MaxChecker Require Import sorted.graph.Term sorted.graph.Graph sorted.graph.Meaning sorted.graph.MeaningProof.
Import ListNotations.

Definition sound_graph (g : graph) : Prop := List.Forall well_made (made g).

Definition ensures {A} (work : building A) (P : A -> Prop) : Prop :=
  forall g a g', work g = Ok (a, g') -> P a /\ (sound_graph g -> sound_graph g').

Lemma ensures_give {A} (a : A) (P : A -> Prop) : P a -> ensures (give a) P.
Proof. now intros ? ? ? ? [= <- <-]. Qed.

Lemma ensures_fail {A} why (P : A -> Prop) : ensures (fail why) P.
Proof. discriminate. Qed.

Lemma ensures_next {A B} (first : building A) (next : A -> building B) P Q :
  ensures first P -> (forall a, P a -> ensures (next a) Q) -> ensures (and_next first next) Q.
Proof.
  unfold and_next. intros one two g b g'. destruct (first g) as [[a ?]|] eqn:ran; [|discriminate].
  apply one in ran as [holds ?]. intros []%(two a holds). auto.
Qed.

Lemma ensures_weaken {A} (work : building A) (P Q : A -> Prop) : ensures work P -> (forall a, P a -> Q a) -> ensures work Q.
Proof. intros holds weaker g a g' []%holds. auto. Qed.

Lemma ensures_each {A B} (f : A -> building B) (R : A -> B -> Prop) l :
  List.Forall (fun a => ensures (f a) (R a)) l -> ensures (each f l) (Forall2 R l).
Proof.
  intro all. enough (forall done, ensures (each_onto f l done) (fun r => exists new, r = rev done ++ new /\ Forall2 R l new)) as onto.
  { eapply ensures_weaken; [apply onto|]. now intros ? (new & -> & ?). }
  induction all as [|a l here _ IH]; intro done.
  - apply (ensures_give (rev' done)). exists []. unfold rev'. now rewrite <- rev_alt, app_nil_r.
  - apply (ensures_next (f a) (fun b => each_onto f l (b :: done)) _ _ here). intros b ?.
    eapply ensures_weaken; [apply IH|]. intros ? (new & -> & ?). exists (b :: new). cbn [rev]. rewrite <- app_assoc. auto.
Qed.

Lemma same_operands_eq l : forall k, same_operands l k = true -> l = k.
Proof.
  induction l as [|a l IH]; intros [|b k]; try easy. cbn. destruct (same a b) eqn:equal; [|discriminate].
  apply same_eq in equal. intros ->%IH. now subst.
Qed.

Lemma shape_induction (P : shape -> Prop) :
  (forall t, P (Is t)) -> (forall o parts, List.Forall P parts -> P (Of o parts)) -> forall s, P s.
Proof. intros leaf step. fix IH 1. intros [t|o l]; [apply leaf|]. apply step. induction l; constructor; [apply IH|assumption]. Qed.

Section Graph.
  Variable m : structure.

  (** [t] is well made, and has the meaning [f]. *)
  Definition stands_for (f : assignment m -> value m) (t : node) : Prop := well_made t /\ forall a, meaning m t a = f a.

  Lemma oriented_spec o l :
    List.Forall well_made l -> List.Forall well_made (oriented o l) /\
    forall a, interpret m o (fun a => map (fun t => meaning m t a) (oriented o l)) a = interpret m o (fun a => map (fun t => meaning m t a) l) a.
  Proof.
    intro made. destruct o; try easy. destruct l as [|x [|y []]]; try easy. cbn [oriented]. destruct (Machine.Word.ltb _ _); [|easy].
    split; [now apply (Forall_rev made)|]. intro. cbn. unfold claim. f_equal. now apply decide_iff.
  Qed.

  Lemma make_spec o l :
    List.Forall well_made l -> ensures (make o l) (stands_for (interpret m o (fun a => map (fun t => meaning m t a) l))).
  Proof.
    intros [made equal]%(oriented_spec o) g t g'. unfold make. cbv zeta. generalize dependent (oriented o l). intros k made equal.
    destruct (result_sort _ _) as [s|] eqn:sorted; [|discriminate].
    assert (forall tag, stands_for (interpret m o (fun a => map (fun t => meaning m t a) l)) (Node tag s (reach_of o k) o k)) as any
      by (split; [now constructor|exact equal]).
    destruct (find _ _) as [[tag s' r' o' k']|] eqn:found; intros [= <- <-].
    2: { split; [apply any|]. unfold sound_graph, with_node. destruct (Machine.Word.leb _ _); constructor; (apply any || assumption). }
    split; [|easy].
    apply find_some in found as [_ parts]. unfold has_parts in parts. cbn [operands head sort_of reach] in parts.
    rewrite !andb_true_iff in parts. destruct parts as [[[->%same_operands_eq ?] ->%same_sort_eq] ->%Nat.eqb_eq].
    destruct (operation_eq_dec o' o) as [->|]; [apply any|discriminate].
  Qed.

  (** [make] over operands that are known by their meanings. *)
  Lemma make_of {A} (f : A -> assignment m -> value m) o parts l :
    Forall2 (fun part => stands_for (f part)) parts l ->
    ensures (make o l) (stands_for (interpret m o (fun a => map (fun part => f part a) parts))).
  Proof.
    intro all. eapply ensures_weaken; [apply make_spec; induction all as [|? ? ? ? []]; auto|].
    intros t [made equal]. split; [assumption|]. intro a. rewrite equal. f_equal.
    apply FunctionalExtensionality.functional_extensionality. intro b. clear - all.
    induction all as [|? ? ? ? [_ here] _ IH]; cbn; [reflexivity|now rewrite here, IH].
  Qed.

  Lemma numeral_of_sound t r a : numeral_of t = Some r -> meaning m t a = Amount (RatioProof.real r).
  Proof. destruct t as [? ? ? [] ?]; try discriminate. now intros [= ->]. Qed.

  Lemma build_spec s : well_shaped s -> ensures (build s) (stands_for (shape_meaning m s)).
  Proof.
    induction s as [t|o parts IH] using shape_induction; cbn [build]; inversion 1; subst.
    - now apply ensures_give.
    - eapply ensures_next; [|apply (make_of (shape_meaning m))]. apply ensures_each.
      rewrite Forall_forall in *. auto.
  Qed.
End Graph.

Lemma shaped_map {A} (P : A -> Prop) f l : List.Forall P l -> (forall a, P a -> well_shaped (f a)) -> List.Forall well_shaped (map f l).
Proof. intros all each. apply Forall_map. eapply Forall_impl; eassumption. Qed.

(** Shows that a shape which is written out is over well-made terms. *)
Ltac shaped :=
  repeat match goal with
         | H : List.Forall _ (_ :: _) |- _ => inversion H; clear H; subst
         | |- well_shaped (Is _) => apply ShapedLeaf
         | |- well_shaped _ => assumption || apply ShapedParts
         | |- List.Forall _ [] => constructor
         | |- List.Forall _ (_ :: _) => constructor
         | |- List.Forall _ (map _ _) => eapply (shaped_map well_made); [solve [auto using well_made_operands]|intros]
         end; auto.
