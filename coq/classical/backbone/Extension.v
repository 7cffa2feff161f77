(** The shapes of formulas that may enter a slot without a proof: those that are false where
    symbol 0 is identity, and those that a suitable meaning for a new symbol makes false. *)

From Coq Require Import Bool List.
From MaxChecker Require Import base.Word classical.lkf.Formula classical.lkf.Stack classical.lkf.Closure.
From MaxChecker Require Import classical.backbone.Input.
Import ListNotations.
Local Open Scope word_scope.

(** Drops the delays, and gives all other connectives one polarity. *)
Fixpoint plain (f : formula) : formula :=
  match f with
  | Literal _ _ _ => f
  | Top _ => Top true
  | Bottom _ => Bottom true
  | And _ a b => And true (plain a) (plain b)
  | Or _ a b => Or true (plain a) (plain b)
  | Quantifier p a => Quantifier p (plain a)
  | Delay _ a => plain a
  | Biconditional p a b => Biconditional p (plain a) (plain b)
  end.

(** The body of [∃x̄. body], with distinct eigenvariables for [x̄], innermost first. *)
Record opened := Opened { body : formula; count : word; variables : list term }.

Fixpoint open_from (n : word) (outer : list term) (f : formula) : opened :=
  match f with
  | Delay _ a => open_from n outer a
  | Exists a => if n <? size_limit then open_from (n + 1) (Eigen n :: outer) a else Opened f n outer
  | _ => Opened f n outer
  end.

Definition open_prefix : formula -> opened := open_from 0 [].

(** * Equality *)

(** [u] and [v] differ only by exchanges of [s] and [t]. *)
Fixpoint exchanged (s t u v : term) : bool :=
  if equal_terms u s && equal_terms v t || equal_terms u t && equal_terms v s then true else
  match u, v with
  | App f us, App g vs => (f =? g) && pairwise (exchanged s t) us vs
  | _, _ => equal_terms u v
  end.

(** [∃x̄. t ≠ t], or [∃x̄. (s = t ∧ L) ∧ ¬L'] *)
Definition denies_equality (f : formula) : bool :=
  match plain (body (open_prefix f)) with
  | NegatedAtom equals [s; t] => (equals =? equality_symbol) && equal_terms s t
  | And _ (And _ (Atom equals [s; t]) (Literal p r us)) (Literal q r' vs) =>
      (equals =? equality_symbol) && eqb q (negb p) && (r =? r') && pairwise (exchanged s t) us vs
  | _ => false
  end.

(** * New symbols *)

Inductive verdict := Fits | BadShape | Circular | BadInstance.

(** [∃x̄. (∃y. A) ∧ ¬A[new(x̄)/y]] *)
Definition denies_skolem (new : word) (f : formula) : verdict :=
  let prefix := open_prefix f in
  match plain (body prefix) with
  | And _ (Exists a) denied =>
      let e := Stack.of_list (variables prefix) in
      let witness := App new (rev' (variables prefix)) in
      if negb (well_formed new (count prefix + 1) a) then Circular
      else if same_formula 0 (Stack.push witness e) e a (plain (negation denied)) then Fits
      else BadInstance
  | _ => BadShape
  end.

(** [∃x̄. new(x̄) ⊕ A] *)
Definition denies_definition (new : word) (f : formula) : verdict :=
  let prefix := open_prefix f in
  match body prefix with
  | Xor defined a =>
      let head := Atom new (rev' (variables prefix)) in
      if negb (well_formed new (count prefix) a) then Circular
      else if same_formula 0 (Stack.of_list (variables prefix)) Stack.empty (plain defined) head then Fits
      else BadInstance
  | _ => BadShape
  end.
