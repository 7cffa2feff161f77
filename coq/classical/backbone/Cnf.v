(** A DIMACS problem as a first-order statement. Each variable is the proposition that its
    decimal digits name. *)

From Coq Require Import BinInt DecimalString List.
From MaxChecker Require Import base.Word tptp.spec.Syntax.
From MaxChecker Require classical.clausal.Reader.
Import ListNotations.

Definition variable_name (v : positive) : name := NilEmpty.string_of_uint (Pos.to_uint v).

Definition literal_formula (literal : Z) : formula :=
  match literal with
  | Zpos v => Atom (variable_name v) []
  | Zneg v => Not (Atom (variable_name v) [])
  | Z0 => Top (* no literal is 0, and truth is the safe reading *)
  end.

Definition clause_formula (clause : list Z) : formula := disjunction (map literal_formula clause).

Definition statement_of_cnf (clauses : list (list Z)) : statement :=
  {| axioms := map clause_formula clauses; conjectures := [] |}.

(** The same statement, in constant stack, and without keeping a [Z] for each literal. *)
Definition statement_of_flat (problem : Reader.flat) : statement :=
  let add k (state : list formula * list formula) :=
    let (clause, done) := state in
    let n := (Reader.numbers problem).[k] in
    if (n =? 0)%word then ([], disjunction (rev' clause) :: done)
    else (literal_formula (Z_of_word n) :: clause, done) in
  {| axioms := rev' (snd (fold_range add 1 (Reader.size problem) ([], []))); conjectures := [] |}.
