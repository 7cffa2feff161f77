(** A closure is a formula, or its negation, with the terms that its free indices stand for. The
    checker never substitutes, so a quantifier costs one [push]; it compares closures in place. *)

From Coq Require Import Bool List.
From MaxChecker Require Import base.Word base.Sharing classical.lkf.Formula classical.lkf.Stack.
Import ListNotations.
Local Open Scope word_scope.

Definition environment := stack term.
Record closure := Closure { negated : bool; code : formula; bindings : environment }.

Definition sentence (negated : bool) (f : formula) : closure := Closure negated f Stack.empty.

Definition positive_closure (c : closure) : bool :=
  if negated c then negb (is_positive (code c)) else is_positive (code c).

(** An operand of [c]'s connective. *)
Definition part (c : closure) (operand : formula) : closure := Closure (negated c) operand (bindings c).

(** The body of [c]'s quantifier, at [t]. *)
Definition part_at (c : closure) (body : formula) (t : term) : closure :=
  Closure (negated c) body (Stack.push t (bindings c)).

Section Pairwise.
  Context {A B : Type} (test : A -> B -> bool).

  Fixpoint pairwise (xs : list A) (ys : list B) : bool :=
    match xs, ys with
    | [], [] => true
    | x :: xs, y :: ys => if test x y then pairwise xs ys else false
    | _, _ => false
    end.
End Pairwise.

(** * Comparison *)

Definition word_eq_dec (a b : word) : {a = b} + {a <> b}.
Proof.
  refine (if Sumbool.sumbool_of_bool (a =? b) then left _ else right _);
    abstract (rewrite <- WordProof.word_eqb_eq; congruence).
Defined.

(** Witnesses share their subterms, and may be far too large to walk. *)
Fixpoint term_eq_dec (s t : term) {struct s} : {s = t} + {s <> t}.
Proof.
  refine (unless_shared s t (fun _ =>
    match s, t with
    | Bound i, Bound j | Eigen i, Eigen j => if word_eq_dec i j then left _ else right _
    | App f xs, App g ys =>
        if word_eq_dec f g then
          if (fix args (xs ys : list term) : {xs = ys} + {xs <> ys} :=
                match xs, ys with
                | [], [] => left _
                | x :: xs, y :: ys =>
                    if term_eq_dec x y then if args xs ys then left _ else right _ else right _
                | _, _ => right _
                end) xs ys
          then left _ else right _
        else right _
    | _, _ => right _
    end)); clear term_eq_dec; try clear args; abstract congruence.
Defined.

Definition equal_terms (s t : term) : bool := if term_eq_dec s t then true else false.

Section Under.
  Variable depth : word.

  (** What the index [i], which is the term [t], stands for. *)
  Definition resolve (e : environment) (i : word) (t : term) : term :=
    if i <? depth then t else Stack.get e (i - depth) t.

  (** [s] in [e] is [t] as it stands. *)
  Fixpoint stands_for (e : environment) (s t : term) : bool :=
    match s, t with
    | Bound i, _ => equal_terms (resolve e i s) t
    | App f xs, App g ys => if f =? g then pairwise (stands_for e) xs ys else false
    | _, _ => equal_terms s t
    end.

  Fixpoint same_term (e1 e2 : environment) (s t : term) : bool :=
    match s, t with
    | Bound i, _ => stands_for e2 t (resolve e1 i s)
    | _, Bound j => stands_for e1 s (resolve e2 j t)
    | App f xs, App g ys => if f =? g then pairwise (same_term e1 e2) xs ys else false
    | _, _ => equal_terms s t
    end.
End Under.

Fixpoint same_formula (depth : word) (e1 e2 : environment) (f g : formula) : bool :=
  match f, g with
  | Literal p r xs, Literal q s ys => eqb p q && (r =? s) && pairwise (same_term depth e1 e2) xs ys
  | Top p, Top q | Bottom p, Bottom q => eqb p q
  | And p a b, And q c d | Or p a b, Or q c d | Biconditional p a b, Biconditional q c d =>
      eqb p q && same_formula depth e1 e2 a c && same_formula depth e1 e2 b d
  | Quantifier p a, Quantifier q b => eqb p q && (depth <? max_word) && same_formula (depth + 1) e1 e2 a b
  | Delay p a, Delay q b => eqb p q && same_formula depth e1 e2 a b
  | _, _ => false
  end.

(** [d] is the negation of [c]. Meant for an atomic [c], where [negate] takes constant time. *)
Definition complementary (c d : closure) : bool :=
  same_formula 0 (bindings c) (bindings d) (if eqb (negated c) (negated d) then negate (code c) else code c) (code d).

(** * Negation *)

Fixpoint enclose (prefix : list (formula -> formula)) (f : formula) : formula :=
  match prefix with [] => f | operator :: outer => enclose outer (operator f) end.

(** [negate], with no stack spent on delays and quantifiers. *)
Fixpoint negate_inside (prefix : list (formula -> formula)) (f : formula) : formula :=
  match f with
  | Quantifier p a => negate_inside (Quantifier (negb p) :: prefix) a
  | Delay p a => negate_inside (Delay (negb p) :: prefix) a
  | And p a b => enclose prefix (Or (negb p) (negate_inside [] a) (negate_inside [] b))
  | Or p a b => enclose prefix (And (negb p) (negate_inside [] a) (negate_inside [] b))
  | _ => enclose prefix (negate f)
  end.

Definition negation (f : formula) : formula := negate_inside [] f.

(** * Formulas as a certificate may write them *)

Section Every.
  Context {A : Type} (test : A -> bool).

  Fixpoint every (xs : list A) : bool :=
    match xs with [] => true | x :: xs => if test x then every xs else false end.
End Every.

(** No eigenvariable, only the first [symbols] symbols, and only the first [free] free indices. *)
Section WellFormed.
  Variable symbols : word.

  Definition known (symbol : word) : bool := (0 <=? symbol) && (symbol <? symbols).

  Fixpoint well_formed_term (free : word) (t : term) : bool :=
    match t with
    | Bound i => i <? free
    | Eigen _ => false
    | App f args => known f && every (well_formed_term free) args
    end.

  Fixpoint well_formed (free : word) (f : formula) : bool :=
    match f with
    | Literal _ symbol args => known symbol && every (well_formed_term free) args
    | Top _ | Bottom _ => true
    | And _ a b | Or _ a b | Biconditional _ a b => well_formed free a && well_formed free b
    | Quantifier _ a => well_formed (free + 1) a
    | Delay _ a => well_formed free a
    end.
End WellFormed.
