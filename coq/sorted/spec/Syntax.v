(** Sorts, terms and commands. A [place] is for messages, and means nothing. *)

From Coq Require Import List String.
From MaxChecker Require base.Machine integers.Big.
Import ListNotations MaxChecker.base.Machine(word) MaxChecker.integers.Big(big).
Local Open Scope string_scope.

(** A declared sort with parameters takes them one by one: [(Pair A B)] is [Instance (Instance Pair A) B]. *)
Inductive sort :=
| Boolean | Integer | Real
| Array (index element : sort)
| Declared (name : string)
| Instance (family parameter : sort).

(** A variable or a constant is a name with no arguments. *)
Inductive term :=
| Fraction (numerator denominator : big)
| Apply (place : word) (name : string) (arguments : list term)
| Let (bindings : list (string * term)) (body : term)
| Forall (name : string) (over : sort) (body : term)
| Exists (name : string) (over : sort) (body : term)
| ConstantArray (place : word) (index element : sort) (content : term).

(** A definition that comes from [:named] has no [result] sort. *)
Inductive command :=
| Declare (place : word) (name : string) (parameters : list sort) (result : sort)
| Define (place : word) (name : string) (parameters : list (string * sort)) (result : option sort) (body : term)
| Assert (place : word) (formula : term).

(** The function symbols of the theories Core, Reals_Ints and ArraysEx. *)
Inductive operator :=
| Verum | Falsum | Negation | Implication | Conjunction | Disjunction | ExclusiveOr | Equality | Distinct | Conditional
| Plus | Minus | Times | Over | Quotient | Modulo | Absolute | AtMost | Below | AtLeast | Above
| ToReal | ToInteger | IsInteger | Divisible | Read | Write.

(** No symbol has a bar in it, so only [(_ divisible n)] can give the name that has. *)
Definition operators : list (string * operator) :=
  [("not", Negation); ("and", Conjunction); ("or", Disjunction); ("=", Equality); ("=>", Implication); ("ite", Conditional);
   ("true", Verum); ("false", Falsum); ("xor", ExclusiveOr); ("distinct", Distinct);
   ("+", Plus); ("-", Minus); ("*", Times); ("<=", AtMost); ("<", Below); (">=", AtLeast); (">", Above);
   ("/", Over); ("div", Quotient); ("mod", Modulo); ("abs", Absolute);
   ("to_real", ToReal); ("to_int", ToInteger); ("is_int", IsInteger); ("|divisible|", Divisible);
   ("select", Read); ("store", Write)].

(** What the first entry for [name] gives. *)
Fixpoint look_up {A} (name : string) (entries : list (string * A)) : option A :=
  match entries with
  | [] => None
  | (key, a) :: rest => if key =? name then Some a else look_up name rest
  end.

(** How the standard spreads a binary symbol over more arguments: chainable, pairwise, and by association. *)
Definition neighbours {A} (l : list A) : list (A * A) := combine l (tl l).

Fixpoint pairs {A} (l : list A) : list (A * A) :=
  match l with [] => [] | a :: rest => map (pair a) rest ++ pairs rest end.

Fixpoint to_the_right {A} (f : A -> A -> A) (a : A) (rest : list A) : A :=
  match rest with [] => a | b :: rest => f a (to_the_right f b rest) end.

Fixpoint has_constant_array (t : term) : bool :=
  match t with
  | Fraction _ _ => false
  | Apply _ _ arguments => existsb has_constant_array arguments
  | Let bindings body => existsb (fun '(_, bound) => has_constant_array bound) bindings || has_constant_array body
  | Forall _ _ body | Exists _ _ body => has_constant_array body
  | ConstantArray _ _ _ _ => true
  end.

Definition use_constant_arrays : list command -> bool :=
  existsb (fun c => match c with Declare _ _ _ _ => false | Define _ _ _ _ t | Assert _ t => has_constant_array t end).
