(** A DIMACS problem as a first-order statement. Each variable is the proposition that its
    decimal digits name. *)

From Coq Require Import BinInt DecimalString List.
From MaxChecker Require Import spec.Syntax.
Import ListNotations.

Definition variable_name (v : positive) : name := NilEmpty.string_of_uint (Pos.to_uint v).

Definition literal_formula (literal : Z) : formula :=
  match literal with
  | Zpos v => Atom (variable_name v) []
  | Zneg v => Not (Atom (variable_name v) [])
  | Z0 => Top (* no literal is 0, and truth is the safe reading *)
  end.

(** [map] in constant stack. *)
Definition map_long {A B} (f : A -> B) (l : list A) : list B := fold_left (fun ys x => f x :: ys) (rev' l) [].

Definition clause_formula (clause : list Z) : formula := disjunction (map_long literal_formula clause).

Definition statement_of_cnf (clauses : list (list Z)) : statement :=
  {| axioms := map_long clause_formula clauses; conjectures := [] |}.
