(** What the parser reads is a formula of the grammar. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Grammar tptp.Cursor tptp.CursorProof.
From MaxChecker Require Import tptp.Formulas.
Import ListNotations.
Open Scope string_scope.
Open Scope list_scope.

(** The tokens [u] open a construct: with what it still waits for, they spell what it will build. *)
Definition opens (k : construct) (u : tokens) : Prop :=
  match k with
  | Bracket => u = ["("]
  | Prefix apply => forall w a, is_unit w a -> is_unit (u ++ w) (apply a)
  | Binary join a => forall w b, is_unit w b -> is_formula (u ++ w) (join a b)
  | Chain mark earlier => (mark = "&" \/ mark = "|") /\
      forall w later, separated mark is_unit w later -> separated mark is_unit (u ++ w) (rev earlier ++ later)
  | Equation sign s => forall w t, is_term w t -> is_unit (u ++ w) (if sign =? "=" then Equal s t else Not (Equal s t))
  | Arguments f earlier =>
      forall w later, separated "," is_term w later -> is_term (u ++ w ++ [")"]) (App f (rev earlier ++ later))
  end.

Definition spells (f : focus) (w : tokens) : Prop :=
  match f with
  | WantUnit | WantTerm => w = []
  | GotTerm t => is_term w t
  | GotUnit a => is_unit w a
  | GotFormula a => is_formula w a
  end.

Lemma rev'_rev {A} (l : list A) : rev' l = rev l.
Proof. symmetry. apply rev_alt. Qed.

Lemma quantify_fold quantifier variables a : quantify quantifier variables a = fold_right quantifier a (rev variables).
Proof. symmetry. apply fold_left_rev_right. Qed.

Section Parsing.
  Variable start : cursor.

  (** From [start] to [c] stand the [open] constructs, and then tokens of which [last] holds. *)
  Fixpoint behind (open : list construct) (last : tokens -> Prop) (c : cursor) : Prop :=
    exists c' w, passes c' w c /\ last w /\ match open with [] => c' = start | k :: outer => behind outer (opens k) c' end.

  Lemma extend open (last last' : tokens -> Prop) c u c' :
    behind open last c -> passes c u c' -> (forall w, last w -> last' (w ++ u)) -> behind open last' c'.
  Proof. destruct open; intros (before & w & ? & ? & ?) ? ?; exists before, (w ++ u); eauto using passes_app. Qed.

  Lemma push k open c : behind open (opens k) c -> behind (k :: open) (fun w => w = []) c.
  Proof. exists c, []. auto using passes_nil. Qed.

  Lemma pop k open last c :
    behind (k :: open) last c -> behind open (fun all => exists u w, all = u ++ w /\ opens k u /\ last w) c.
  Proof. intros (before & w & ? & ? & ?). eapply extend; eauto. Qed.

  Local Hint Constructors is_term is_unit is_formula separated : core.

  (** What is left of a transition once the cursors are dealt with: a rule of the grammar. *)
  Ltac by_grammar :=
    cbn [opens spells]; intros;
    repeat match goal with
           | H : exists _, _ |- _ => destruct H
           | H : _ /\ _ |- _ => destruct H
           | H : token _ = String _ _ |- _ => rewrite H
           end; subst;
    try (split; [now auto|intros]); rewrite ?rev'_rev, ?quantify_fold; flatten; eauto.

  Lemma step_sound s p :
    (let '(f, open, c) := s in behind open (spells f) c) -> step s = Read p ->
    match p with
    | Next (f, open, c) => behind open (spells f) c
    | Done (a, c) => behind [] (spells (GotFormula a)) c
    end.
  Proof.
    destruct s as [[f open] c]. intros before read. cbv beta iota zeta delta [step] in read.
    paths; try exact before; moves.
    all: try match goal with H : comma_list _ _ _ = _ |- _ => apply comma_list_sound in H as (? & ? & ?); [|easy] end.
    all: try match goal with H : binary ?t = Some _, A : advance _ = _ |- _ =>
           eapply advance_passes in A; [|reflexivity|now intros E; rewrite E in H] end.
    all: try match goal with A : advance ?c = _, H : token ?c = ?mark |- _ =>
           assert (mark <> "") by (destruct before as (? & ? & _ & _ & last); destruct open;
                                   destruct last as (? & ? & _ & [[-> | ->] _] & _); discriminate);
           eapply advance_passes in A; [|eassumption..] end.
    all: try apply push.
    all: (eapply extend; [first [exact before|exact (pop _ _ _ _ before)]|walk|by_grammar]).
    all: try solve [constructor; cbn; auto].
    - rewrite (app_comm_cons _ [")"]), (app_assoc _ _ [")"]). auto.
    - match goal with H : connective = _ \/ _ |- _ => destruct H as [-> | ->] end; eapply chain; cbn; eauto.
  Qed.
End Parsing.

Theorem read_formula_sound c a c' : read_formula c = Read (a, c') -> exists w, passes c w c' /\ is_formula w a.
Proof.
  unfold read_formula. intro read.
  apply (loop_invariant step (fun '(f, open, now) => behind c open (spells f) now)
           (fun '(a, now) => behind c [] (spells (GotFormula a)) now) (step_sound c)) in read.
  - destruct read as (? & w & ? & ? & ->). eauto.
  - exists c, []. now split; [apply passes_nil|].
Qed.
