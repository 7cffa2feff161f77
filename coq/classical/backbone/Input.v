(** Ties a polarized formula to a formula of the problem, in one walk over both. *)

From Coq Require Import String Bool List BinInt.
From MaxChecker Require Import base.Word classical.lkf.Formula classical.lkf.Closure.
From MaxChecker Require tptp.spec.Syntax.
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

Definition iff_as_conjunction (a b : Syntax.formula) : Syntax.formula :=
  Syntax.And (Syntax.Or (Syntax.Not a) b) (Syntax.Or a (Syntax.Not b)).

Definition iff_as_disjunction (a b : Syntax.formula) : Syntax.formula :=
  Syntax.Or (Syntax.And a b) (Syntax.And (Syntax.Not a) (Syntax.Not b)).

(** Under [binders], [f] polarizes [source], or its negation where [sign] is false. *)
Inductive claim := Claim (binders : list Syntax.name) (sign : bool) (source : Syntax.formula) (f : formula).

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

  (** The claims that establish a claim, unless it fails at its top connective. *)
  Definition grounds (c : claim) : option (list claim) :=
    let '(Claim binders sign source delayed) := c in
    let f := undelayed delayed in
    let provided (test : bool) (claims : list claim) := if test then Some claims else None in
    match source, f with
    | Syntax.Atom x sources, Literal p symbol args =>
        provided (eqb p sign && is_named symbol x && pairwise (spells binders) sources args) []
    | Syntax.Equal s t, Literal p symbol args =>
        provided (eqb p sign && (symbol =? equality_symbol) && pairwise (spells binders) [s; t] args) []
    | Syntax.Top, Top _ | Syntax.Bottom, Bottom _ => provided sign []
    | Syntax.Top, Bottom _ | Syntax.Bottom, Top _ => provided (negb sign) []
    | Syntax.Not a, _ => Some [Claim binders (negb sign) a f]
    | Syntax.And a b, And _ fa fb | Syntax.Or a b, Or _ fa fb =>
        provided sign [Claim binders sign a fa; Claim binders sign b fb]
    | Syntax.And a b, Or _ fa fb | Syntax.Or a b, And _ fa fb =>
        provided (negb sign) [Claim binders sign a fa; Claim binders sign b fb]
    | Syntax.Implies a b, _ => Some [Claim binders sign (Syntax.Or (Syntax.Not a) b) f]
    | Syntax.Iff a b, Biconditional p fa fb =>
        provided (eqb p (negb sign)) [Claim binders true a fa; Claim binders true b fb]
    | Syntax.Iff a b, And _ _ _ =>
        Some [Claim binders sign (if sign then iff_as_conjunction a b else iff_as_disjunction a b) f]
    | Syntax.Iff a b, Or _ _ _ =>
        Some [Claim binders sign (if sign then iff_as_disjunction a b else iff_as_conjunction a b) f]
    | Syntax.Forall x a, Quantifier p body => provided (eqb p (negb sign)) [Claim (x :: binders) sign a body]
    | Syntax.Exists x a, Quantifier p body => provided (eqb p sign) [Claim (x :: binders) sign a body]
    | _, _ => None
    end.

  Fixpoint establish (claims : list claim) (i n : word) (b : below i n) : bool :=
    match less i n with
    | right _ => false
    | left inside =>
        match claims with
        | [] => true
        | c :: rest =>
            match grounds c with
            | Some first => establish (first ++ rest) (i + 1) n (next b inside)
            | None => false
            end
        end
    end.

  Definition polarizes (source : Syntax.formula) (f : formula) : bool :=
    establish [Claim [] true source f] 0 max_word (counting _ _).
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
