(** Ties a polarized formula to a formula of the problem, in one walk over both. *)

From Coq Require Import String Bool List BinInt.
From MaxChecker Require Import Word Formula Closure.
From MaxChecker Require spec.Syntax.
Import ListNotations.
Local Open Scope word_scope.

(** The problem's name for each symbol number that has one. *)
Definition names := table (option Syntax.name).

Definition equality_symbol : word := 0.

Fixpoint undelayed (f : formula) : formula := match f with Delay _ a => undelayed a | _ => f end.

(** The nearest binder of [x] has index [i]. *)
Fixpoint binds (binders : list Syntax.name) (x : Syntax.name) (i : word) : bool :=
  match binders with
  | [] => false
  | y :: outer => if String.eqb x y then i =? 0 else (0 <? i) && binds outer x (i - 1)
  end.

(** The operands of a conjunction, or else of a disjunction. *)
Definition operands (conjunctive : bool) (f : formula) : option (formula * formula) :=
  match undelayed f with
  | And _ a b => if conjunctive then Some (a, b) else None
  | Or _ a b => if conjunctive then None else Some (a, b)
  | _ => None
  end.

Section Names.
  Variable named : names.

  Definition is_named (symbol : word) (x : Syntax.name) : bool :=
    match Table.get named symbol with Some y => String.eqb x y | None => false end.

  Fixpoint spells (binders : list Syntax.name) (source : Syntax.term) (t : term) : bool :=
    match source, t with
    | Syntax.Var x, Bound i => binds binders x i
    | Syntax.App x sources, App symbol args => is_named symbol x && pairwise (spells binders) sources args
    | _, _ => false
    end.

  Definition is_literal (binders : list Syntax.name) (sign : bool) (source : Syntax.formula) (f : formula) : bool :=
    match source, undelayed f with
    | Syntax.Atom x sources, Literal p symbol args =>
        eqb p sign && is_named symbol x && pairwise (spells binders) sources args
    | Syntax.Equal s t, Literal p symbol args =>
        eqb p sign && (symbol =? equality_symbol) && pairwise (spells binders) [s; t] args
    | Syntax.Top, Top _ | Syntax.Bottom, Bottom _ => sign
    | Syntax.Top, Bottom _ | Syntax.Bottom, Top _ => negb sign
    | _, _ => false
    end.

  (** [f] polarizes [source], or its negation where [sign] is false. *)
  Fixpoint polarizes (binders : list Syntax.name) (sign : bool) (source : Syntax.formula) (f : formula) : bool :=
    let joins conjunctive sign_a a sign_b b f :=
      match operands conjunctive f with
      | Some (fa, fb) => polarizes binders sign_a a fa && polarizes binders sign_b b fb
      | None => false
      end in
    match source with
    | Syntax.Not a => polarizes binders (negb sign) a f
    | Syntax.And a b => joins sign sign a sign b f
    | Syntax.Or a b => joins (negb sign) sign a sign b f
    | Syntax.Implies a b => joins (negb sign) (negb sign) a sign b f
    | Syntax.Iff a b =>
        match undelayed f with
        | Biconditional p fa fb => eqb p (negb sign) && polarizes binders true a fa && polarizes binders true b fb
        | And _ first second => joins false false a sign b first && joins false true a (negb sign) b second
        | Or _ first second => joins true true a sign b first && joins true false a (negb sign) b second
        | _ => false
        end
    | Syntax.Forall x a =>
        match undelayed f with
        | Quantifier p body => eqb p (negb sign) && polarizes (x :: binders) sign a body
        | _ => false
        end
    | Syntax.Exists x a =>
        match undelayed f with
        | Quantifier p body => eqb p sign && polarizes (x :: binders) sign a body
        | _ => false
        end
    | _ => is_literal binders sign source f
    end.
End Names.

(** * The inputs of a statement: formulas that are false in each of its counter-models *)

Record inputs := Inputs { problem : Syntax.statement; negated_axioms : table (option Syntax.formula) }.

Definition inputs_of (s : Syntax.statement) : inputs :=
  let enter '(index, entered) a := (index + 1, Table.set entered index (Some (Syntax.Not a))) in
  Inputs s (snd (fold_left enter (Syntax.axioms s) (#2, Table.make None))).

Definition goal (s : Syntax.statement) : Syntax.formula :=
  match Syntax.conjectures s with [] => Syntax.Bottom | goals => Syntax.conjunction goals end.

Definition whole (s : Syntax.statement) : Syntax.formula :=
  match Syntax.axioms s with [] => goal s | axioms => Syntax.Implies (Syntax.conjunction axioms) (goal s) end.

Definition input (given : inputs) (index : word) : option Syntax.formula :=
  if index =? 0 then Some (whole (problem given))
  else if index =? 1 then Some (goal (problem given))
  else Table.get (negated_axioms given) index.
