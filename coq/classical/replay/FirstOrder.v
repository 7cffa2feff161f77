(** A statement as the proposition that a person would write: curried symbols, a hypothesis for each axiom, and
    chains that lean to the right. It follows from validity, whichever symbols are listed. *)

From Coq Require Import String List PeanoNat Setoid.
From MaxChecker Require Import tptp.spec.Syntax classical.spec.Semantics.
Import ListNotations.

(** * Chains *)

Fixpoint append_and (a rest : formula) : formula :=
  match a with And first others => And first (append_and others rest) | _ => And a rest end.

Fixpoint append_or (a rest : formula) : formula :=
  match a with Or first others => Or first (append_or others rest) | _ => Or a rest end.

Lemma append_and_holds M v a rest : holds M v (append_and a rest) <-> holds M v a /\ holds M v rest.
Proof. induction a; cbn; tauto. Qed.

Lemma append_or_holds M v a rest : holds M v (append_or a rest) <-> holds M v a \/ holds M v rest.
Proof. induction a; cbn; tauto. Qed.

Fixpoint flatten (a : formula) : formula :=
  match a with
  | And a b => append_and (flatten a) (flatten b)
  | Or a b => append_or (flatten a) (flatten b)
  | Not a => Not (flatten a)
  | Implies a b => Implies (flatten a) (flatten b)
  | Iff a b => Iff (flatten a) (flatten b)
  | Forall x a => Forall x (flatten a)
  | Exists x a => Exists x (flatten a)
  | _ => a
  end.

Lemma flatten_holds M a : forall v, holds M v (flatten a) <-> holds M v a.
Proof.
  induction a; intro v; cbn; rewrite ?append_and_holds, ?append_or_holds, ?IHa, ?IHa1, ?IHa2;
    try setoid_rewrite IHa; reflexivity.
Qed.

(** * Formulas *)

(** Computation would unfold [<->], and so double its operands at each level. A variable stands in for it. *)
Definition is_iff (equivalent : Prop -> Prop -> Prop) : Prop := forall A B, equivalent A B <-> (A <-> B).

Lemma iff_is_iff : is_iff iff.
Proof. easy. Qed.

Section Formulas.
  Variables (equivalent : Prop -> Prop -> Prop) (M : structure).

  Fixpoint meaning (v : assignment M) (a : formula) : Prop :=
    match a with
    | Not a => ~ meaning v a
    | And a b => meaning v a /\ meaning v b
    | Or a b => meaning v a \/ meaning v b
    | Implies a b => meaning v a -> meaning v b
    | Iff a b => equivalent (meaning v a) (meaning v b)
    | Forall x a => forall d, meaning (assign M v x d) a
    | Exists x a => exists d, meaning (assign M v x d) a
    | _ => holds M v a
    end.

  Let anywhere : assignment M := fun _ => inhabitant M.
  Definition sentence (a : formula) : Prop := meaning anywhere (flatten a).

  Fixpoint goal (conjectures : list formula) : Prop :=
    match conjectures with
    | [] => False
    | [a] => sentence a
    | a :: rest => sentence a /\ goal rest
    end.

  Definition sequent (s : statement) : Prop :=
    fold_right (fun a (rest : Prop) => sentence a -> rest) (goal (conjectures s)) (axioms s).

  Hypothesis equivalent_is_iff : is_iff equivalent.

  Lemma meaning_holds a : forall v, meaning v a <-> holds M v a.
  Proof.
    induction a; intro v; cbn; rewrite ?(equivalent_is_iff _ _), ?IHa, ?IHa1, ?IHa2;
      try setoid_rewrite IHa; reflexivity.
  Qed.

  Lemma sentence_holds a : sentence a <-> holds M anywhere a.
  Proof. unfold sentence. now rewrite meaning_holds, flatten_holds. Qed.

  Lemma goal_holds others : forall a, all_hold M anywhere (a :: others) -> goal (a :: others).
  Proof.
    induction others as [|b others IH]; intros a all; [|split; [|apply IH; intros c ?; apply all; now right]];
      apply sentence_holds, all; now left.
  Qed.

  Lemma valid_sequent s : valid s -> sequent s.
  Proof.
    intro follows. specialize (follows M anywhere). unfold sequent.
    induction (axioms s) as [|a axioms IH]; cbn [fold_right].
    - destruct (conjectures s); [|apply goal_holds]; now apply follows.
    - intros first%sentence_holds. apply IH. intro others. apply follows. intros b [<-|?]; auto.
  Qed.
End Formulas.

(** * Symbols *)

(** Names, each with its number of arguments. *)
Definition signature := list (name * nat).

Section Symbols.
  Context {D R : Type} (otherwise : R).

  Fixpoint curried (arity : nat) : Type := match arity with 0 => R | S n => D -> curried n end.

  Fixpoint uncurry (arity : nat) : curried arity -> list D -> R :=
    match arity with
    | 0 => fun result _ => result
    | S n => fun f args => match args with d :: rest => uncurry n (f d) rest | [] => otherwise end
    end.

  (** Quantifies over each symbol in turn, and gives [body] the interpretation that they make up. *)
  Fixpoint for_any (symbols : signature) (earlier : name -> list D -> R) (body : (name -> list D -> R) -> Prop) : Prop :=
    match symbols with
    | [] => body earlier
    | (x, arity) :: rest =>
        forall f : curried arity, for_any rest (fun y args =>
          if if List.length args =? arity then String.eqb x y else false then uncurry arity f args else earlier y args) body
    end.

  Lemma for_any_intro symbols (body : _ -> Prop) : (forall all, body all) -> forall earlier, for_any symbols earlier body.
  Proof. induction symbols as [|[x arity] rest IH]; cbn; auto. Qed.
End Symbols.

Definition proposition equivalent (D : Type) (d : D) (functions predicates : signature) (s : statement) : Prop :=
  for_any d functions (fun _ _ => d) (fun function =>
  for_any True predicates (fun _ _ => True) (fun predicate =>
  sequent equivalent (Build_structure D d function predicate) s)).

Theorem valid_proposition equivalent D d functions predicates s :
  is_iff equivalent -> valid s -> proposition equivalent D d functions predicates s.
Proof. intros. apply for_any_intro; intro. apply for_any_intro; intro. now apply valid_sequent. Qed.
