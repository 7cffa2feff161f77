(** Prints a statement in TPTP syntax, with brackets that show the very tree that the kernel holds.
    No verdict depends on this. *)

From Coq Require Import Ascii List String.
From MaxChecker Require Import tptp.spec.Syntax.
Import ListNotations.
Open Scope string_scope.

Definition print_application (print : term -> string) (f : name) (args : list term) : string :=
  match args with
  | [] => f
  | first :: others => fold_left (fun text t => text ++ "," ++ print t) others (f ++ "(" ++ print first) ++ ")"
  end.

Fixpoint print_term (t : term) : string :=
  match t with
  | Var x => x
  | App f args => print_application print_term f args
  end.

Fixpoint print_formula (a : formula) : string :=
  let infix a connective b := "(" ++ print_formula a ++ connective ++ print_formula b ++ ")" in
  match a with
  | Atom p args => print_term (App p args)
  | Equal s t => print_term s ++ " = " ++ print_term t
  | Not (Equal s t) => print_term s ++ " != " ++ print_term t
  | Top => "$true"
  | Bottom => "$false"
  | Not a => "~ " ++ print_formula a
  | And a b => infix a " & " b
  | Or a b => infix a " | " b
  | Implies a b => infix a " => " b
  | Iff a b => infix a " <=> " b
  | Syntax.Forall x a => "! [" ++ x ++ "] : " ++ print_formula a
  | Syntax.Exists x a => "? [" ++ x ++ "] : " ++ print_formula a
  end.

Definition print_entries (role : string) (formulas : list formula) : string :=
  fold_left (fun text a => text ++ "fof(" ++ role ++ ", " ++ role ++ ", " ++ print_formula a ++ ")." ++ String "010" "")
            formulas "".

Definition print_statement (s : statement) : string :=
  print_entries "axiom" (axioms s) ++ print_entries "conjecture" (conjectures s).
