(** What terms mean, and when commands can be satisfied (the standard, section 5, and its theories Core, Reals_Ints and
    ArraysEx). Each sort is a subset of one domain, and the integers lie among the reals. So a numeral means the same
    whichever sort it has. An ill-sorted term gets some value too, but the kernel refuses a script that has one. *)

From Coq Require Import ClassicalEpsilon List Reals String.
From MaxChecker Require Import sorted.spec.Syntax.
Import ListNotations.
Local Open Scope R_scope.

(** Arrays, and the members of declared sorts, are elements. *)
Inductive individual {E : Type} := Truth (b : bool) | Amount (r : R) | Element (e : E).

Definition member {E} (sort_of : E -> sort) (v : individual) (s : sort) : Prop :=
  match s, v with
  | Boolean, Truth _ | Real, Amount _ => True
  | Integer, Amount r => exists n, r = IZR n
  | (Array _ _ | Declared _ | Instance _ _), Element e => sort_of e = s
  | _, _ => False
  end.

(** A domain with arrays that obey the three axioms of ArraysEx. *)
Record universe := {
  element : Type;
  sort_of_element : element -> sort;
  value := @individual element;
  has_sort : value -> sort -> Prop := member sort_of_element;

  select : value -> value -> value;
  store : value -> value -> value -> value;
  constant : sort -> sort -> value -> value;
  select_sort : forall i e a k, has_sort a (Array i e) -> has_sort k i -> has_sort (select a k) e;
  store_sort : forall i e a k v, has_sort a (Array i e) -> has_sort k i -> has_sort v e -> has_sort (store a k v) (Array i e);
  constant_sort : forall i e v, has_sort (constant i e v) (Array i e);
  read_written : forall i e a k v, has_sort a (Array i e) -> has_sort k i -> has_sort v e -> select (store a k v) k = v;
  read_other : forall i e a k v l, has_sort a (Array i e) -> has_sort k i -> has_sort v e -> has_sort l i ->
    k <> l -> select (store a k v) l = select a l;
  extensional : forall i e a b, has_sort a (Array i e) -> has_sort b (Array i e) ->
    (forall k, has_sort k i -> select a k = select b k) -> a = b
}.
Arguments has_sort {_}.
Arguments select {_}.
Arguments store {_}.
Arguments constant {_}.

(** [(as const ...)] is an extension of the standard. Only a script that uses it needs a universe with such arrays. *)
Definition has_constant_arrays (u : universe) : Prop :=
  forall i e (k v : value u), has_sort k i -> has_sort v e -> select (constant i e v) k = v.

(** A function for each name and result sort. So no sort is empty. *)
Record structure := {
  domain :> universe;
  declared : string -> sort -> list (value domain) -> value domain;
  declared_sort : forall name s arguments, has_sort (declared name s arguments) s
}.

Definition decide (P : Prop) : bool := if excluded_middle_informative P then true else false.
Definition floor (r : R) : R := IZR (Int_part r).
Definition sum : list R -> R := fold_right Rplus 0.

(** Euclidean division: the remainder is never negative. *)
Definition quotient (m n : R) : R := if decide (0 < n) then floor (m / n) else - floor (- (m / n)).

Section Meaning.
  Variable m : structure.
  Notation value := (value m).

  Definition truth (v : value) : bool := match v with Truth b => b | _ => false end.
  Definition amount (v : value) : R := match v with Amount r => r | _ => 0 end.
  Definition claim (P : Prop) : value := Truth (decide P).
  Definition junk : value := Truth false.

  Definition for_each (related : value -> value -> Prop) (l : list (value * value)) : value :=
    Truth (forallb (fun '(a, b) => decide (related a b)) l).
  Definition in_order (related : R -> R -> Prop) (l : list value) : value :=
    for_each (fun a b => related (amount a) (amount b)) (neighbours l).

  (** Division by zero is some function of the dividend. Its name has bars, so no script can declare it. *)
  Definition division (name : string) (s : sort) (f : R -> R -> R) (a b : value) : value :=
    if decide (amount b = 0) then declared m name s [a] else Amount (f (amount a) (amount b)).
  Definition over := division "|/|" Real Rdiv.
  Definition div := division "|div|" Integer quotient.
  Definition modulo := division "|mod|" Integer (fun a b => a - b * quotient a b).

  Definition operate (o : operator) (arguments : list value) : value :=
    match o, arguments with
    | Verum, [] => Truth true
    | Falsum, [] => Truth false
    | Negation, [a] => Truth (negb (truth a))
    | Implication, a :: rest => to_the_right (fun a b => Truth (implb (truth a) (truth b))) a rest
    | Conjunction, _ => Truth (forallb truth arguments)
    | Disjunction, _ => Truth (existsb truth arguments)
    | ExclusiveOr, a :: rest => fold_left (fun a b => claim (a <> b)) rest a
    | Equality, _ => for_each eq (neighbours arguments)
    | Distinct, _ => for_each (fun a b => a <> b) (pairs arguments)
    | Conditional, [c; a; b] => if truth c then a else b
    | Plus, _ => Amount (sum (map amount arguments))
    | Minus, [a] => Amount (- amount a)
    | Minus, a :: rest => Amount (amount a - sum (map amount rest))
    | Times, a :: rest => fold_left (fun a b => Amount (amount a * amount b)) rest a
    | Over, a :: rest => fold_left over rest a
    | Quotient, a :: rest => fold_left div rest a
    | Modulo, [a; b] => modulo a b
    | Absolute, [a] => if decide (0 <= amount a) then a else Amount (- amount a)
    | AtMost, _ => in_order Rle arguments
    | Below, _ => in_order Rlt arguments
    | AtLeast, _ => in_order Rge arguments
    | Above, _ => in_order Rgt arguments
    | ToReal, [a] => a
    | ToInteger, [a] => Amount (floor (amount a))
    | IsInteger, [a] => claim (a = Amount (floor (amount a)))
    | Divisible, [a; n] => claim (modulo a n = Amount 0)
    | Read, [a; k] => select a k
    | Write, [a; k; v] => store a k v
    | _, _ => junk
    end.

  (** What each name means. A new binding hides an older one, and a theory's symbol too. *)
  Definition environment := string -> list value -> value.

  Definition theories : environment :=
    fun name => match look_up name operators with Some o => operate o | None => fun _ => junk end.

  Definition bind (env : environment) (name : string) (meaning : list value -> value) : environment :=
    fun other => if String.eqb other name then meaning else env other.

  Definition bind_values : list (string * value) -> environment -> environment :=
    fold_left (fun env '(name, v) => bind env name (fun _ => v)).

  (** A [let] binds in parallel: all its terms are read outside it. *)
  Fixpoint evaluate (env : environment) (t : term) : value :=
    match t with
    | Fraction n d => Amount (IZR n / IZR d)
    | Apply _ name arguments => env name (map (evaluate env) arguments)
    | Let bindings body => evaluate (bind_values (map (fun '(name, bound) => (name, evaluate env bound)) bindings) env) body
    | Forall name s body => claim (forall v, has_sort v s -> truth (evaluate (bind env name (fun _ => v)) body) = true)
    | Exists name s body => claim (exists v, has_sort v s /\ truth (evaluate (bind env name (fun _ => v)) body) = true)
    | ConstantArray _ i e content => constant i e (evaluate env content)
    end.

  (** The kernel refuses a name that is declared twice, so each declared function is free of the others. *)
  Fixpoint hold (env : environment) (commands : list command) : Prop :=
    match commands with
    | [] => True
    | Declare _ name _ s :: later => hold (bind env name (declared m name s)) later
    | Define _ name parameters _ body :: later =>
        hold (bind env name (fun arguments => evaluate (bind_values (combine (map fst parameters) arguments) env) body)) later
    | Assert _ t :: later => truth (evaluate env t) = true /\ hold env later
    end.
End Meaning.

Definition satisfiable (commands : list command) : Prop :=
  exists m : structure, (use_constant_arrays commands = true -> has_constant_arrays m) /\ hold m (theories m) commands.
