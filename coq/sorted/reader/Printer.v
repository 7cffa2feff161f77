(** Prints commands as SMT-LIB, with the very tree that the kernel holds. No verdict depends on this. *)

From Coq Require Import Ascii Bool List String.
From MaxChecker Require Import sorted.spec.Sexp sorted.spec.Syntax sorted.spec.Terms.
From MaxChecker Require integers.Ratio.
Import ListNotations.
Local Open Scope string_scope.

Fixpoint has_delimiter (name : string) : bool := match name with "" => false | String c rest => if ends_bare c then true else has_delimiter rest end.

Definition print_name (name : string) : string :=
  if has_delimiter name || starts_with_digit name || prefix "#" name || prefix ":" name
     || existsb (String.eqb name) [""; "let"; "forall"; "exists"; "!"; "as"; "_"; "match"; "lambda"]
  then "|" ++ name ++ "|" else name.

Section Bracketed.
  Context {A : Type} (print : A -> string).
  Fixpoint spaced (so_far : string) (l : list A) : string :=
    match l with [] => so_far | a :: rest => spaced (so_far ++ " " ++ print a) rest end.
  Definition applied_to (first : string) (l : list A) : string := match l with [] => first | _ => spaced ("(" ++ first) l ++ ")" end.
  Definition bracketed (l : list A) : string := match l with [] => "()" | a :: rest => spaced ("(" ++ print a) rest ++ ")" end.
End Bracketed.

Fixpoint print_sort_with (s : sort) (parameters : list string) : string :=
  match s with
  | Boolean => "Bool" | Integer => "Int" | Real => "Real"
  | Array i e => "(Array " ++ print_sort_with i [] ++ " " ++ print_sort_with e [] ++ ")"
  | Declared name => applied_to (fun text => text) (print_name name) parameters
  | Instance family parameter => print_sort_with family (print_sort_with parameter [] :: parameters)
  end.

Definition print_sort (s : sort) : string := print_sort_with s [].
Definition print_variable (v : string * sort) : string := "(" ++ print_name (fst v) ++ " " ++ print_sort (snd v) ++ ")".

Fixpoint print_term (t : term) : string :=
  match t with
  | Fraction n d =>
      let r := Ratio.fraction n d in
      if Ratio.is_whole r then Ratio.decimal (Ratio.numerator r)
      else "(/ " ++ Ratio.decimal (Ratio.numerator r) ++ " " ++ Ratio.decimal (Ratio.denominator r) ++ ")"
  | Apply _ name arguments =>
      match arguments, name =? "|divisible|" with
      | [a; n], true => "((_ divisible " ++ print_term n ++ ") " ++ print_term a ++ ")"
      | _, _ => applied_to print_term (print_name name) arguments
      end
  | Let bindings body =>
      "(let " ++ bracketed (fun '(name, bound) => "(" ++ print_name name ++ " " ++ print_term bound ++ ")") bindings ++ " " ++ print_term body ++ ")"
  | Forall name s body => "(forall (" ++ print_variable (name, s) ++ ") " ++ print_term body ++ ")"
  | Exists name s body => "(exists (" ++ print_variable (name, s) ++ ") " ++ print_term body ++ ")"
  | ConstantArray _ i e content => "((as const " ++ print_sort (Array i e) ++ ") " ++ print_term content ++ ")"
  end.

(** A name that [:named] gives has no sort to print, so it gets a form of its own. *)
Definition print_command (c : command) : string :=
  match c with
  | Declare _ name parameters s => "(declare-fun " ++ print_name name ++ " " ++ bracketed print_sort parameters ++ " " ++ print_sort s ++ ")"
  | Define _ name parameters (Some s) body =>
      "(define-fun " ++ print_name name ++ " " ++ bracketed print_variable parameters ++ " " ++ print_sort s ++ " " ++ print_term body ++ ")"
  | Define _ name _ None body => "(name " ++ print_name name ++ " " ++ print_term body ++ ")"
  | Assert _ formula => "(assert " ++ print_term formula ++ ")"
  end.

Definition print_commands (commands : list command) : string :=
  fold_left (fun text c => text ++ print_command c ++ String line_feed "") commands "".
