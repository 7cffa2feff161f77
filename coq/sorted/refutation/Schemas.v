(** The clauses that hold in every structure, each given by a rule and a few terms. docs/smt-certificates.md draws them. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import sorted.spec.Syntax sorted.graph.Term sorted.graph.Graph sorted.graph.Substitution.
From MaxChecker Require integers.Ratio.
Import ListNotations.

Inductive rule :=
| AndElimination | AndIntroduction | OrElimination | OrIntroduction
| Equivalent | BothTrue | BothFalse | Then | Else
| Transitivity | Congruence | Leibniz
| Instantiation | Skolemization | BinderCongruence
| EqualIsAtMost | Antisymmetry | FloorBounds | Euclid | Reciprocal | Commutes | Associates | Distributes
| ReadWritten | ReadOther | ReadFilled | Extensionality.

(** A certificate names a rule by its place here, from 1. *)
Definition rules : list rule :=
  [AndElimination; AndIntroduction; OrElimination; OrIntroduction; Equivalent; BothTrue; BothFalse; Then; Else;
   Transitivity; Congruence; Leibniz; Instantiation; Skolemization; BinderCongruence;
   EqualIsAtMost; Antisymmetry; FloorBounds; Euclid; Reciprocal; Commutes; Associates; Distributes;
   ReadWritten; ReadOther; ReadFilled; Extensionality].

Definition equation (a b : node) : shape := equal_ (Is a) (Is b).
Definition select_ (a k : shape) : shape := Of Select [a; k].
Definition zero_ := numeral_ Ratio.zero.

Fixpoint two_by_two (l : list node) : list (node * node) :=
  match l with a :: b :: rest => (a, b) :: two_by_two rest | _ => [] end.

(** That one of the pairs differs. Those that are one term are left out. *)
Definition some_differ (l : list (node * node)) : list shape :=
  map (fun '(a, b) => not_ (equation a b)) (filter (fun '(a, b) => negb (same a b)) l).

Definition is_applied (o : operation) : bool := match o with Bound _ _ | Every _ | Witness _ => false | _ => true end.

Definition fits_array (a : node) (keys values : list node) : bool :=
  match sort_of a with
  | Array i e => is_a (Array i e) a && forallb (is_a i) keys && forallb (is_a e) values
  | _ => false
  end.

(** The rules that look at the operation of their first term. *)
Definition about_term (constant_arrays : bool) (r : rule) (t : node) (others : list node) : option (list shape) :=
  match r, head t, operands t, others with
  | AndElimination, And, l, [a] => provided (existsb (same a) l) [not_ (Is t); Is a]
  | AndIntroduction, And, l, [] => Some (Is t :: map (fun a => not_ (Is a)) l)
  | OrElimination, Or, l, [] => Some (not_ (Is t) :: map Is l)
  | OrIntroduction, Or, l, [a] => provided (existsb (same a) l) [Is t; not_ (Is a)]
  | Then, Ite, [c; a; _], [] => Some [not_ (Is c); equation t a]
  | Else, Ite, [c; _; b], [] => Some [Is c; equation t b]
  | Congruence, o, _, _ =>
      let l := two_by_two others in
      provided (is_applied o) (some_differ l ++ [equal_ (Of o (map (fun p => Is (fst p)) l)) (Of o (map (fun p => Is (snd p)) l))])
  | BinderCongruence, (Every s | Witness s) as o, [body], [other] =>
      Some [not_ (Of (Every s) [equation body other]); equal_ (Is t) (Of o [Is other])]
  | Distributes, Add, l, [a] => Some [equal_ (times_ (Is a) (Is t)) (Of Add (map (fun b => times_ (Is a) (Is b)) l))]
  | ReadFilled, Fill i e, [v], [k] => provided (constant_arrays && is_a i k && is_a e v) [equal_ (select_ (Is t) (Is k)) (Is v)]
  | _, _, _, _ => None
  end.

Definition schema (constant_arrays : bool) (r : rule) (l : list node) : option (list shape) :=
  match r, l with
  | Equivalent, [a; b] => Some [not_ (equation a b); not_ (Is a); Is b]
  | BothTrue, [a; b] => Some [equation a b; not_ (Is a); not_ (Is b)]
  | BothFalse, [a; b] => provided (is_a Boolean a && is_a Boolean b) [equation a b; Is a; Is b]
  | Transitivity, a :: rest => Some (some_differ (neighbours l) ++ [equation a (last rest a)])
  | EqualIsAtMost, [a; b] => Some [not_ (equation a b); le_ (Is a) (Is b)]
  | Antisymmetry, [a; b] =>
      provided (is_a Real a && is_a Real b) [equation a b; not_ (le_ (Is a) (Is b)); not_ (le_ (Is b) (Is a))]
  | FloorBounds, [a] =>
      let f := Of Floor [Is a] in Some [Of And [le_ f (Is a); not_ (le_ (Of Add [f; numeral_ Ratio.one]) (Is a))]]
  | Euclid, [a; b] =>
      let (q, r) := (Of Div [Is a; Is b], Of Mod [Is a; Is b]) in
      provided (is_a Real a && is_a Real b)
        [equal_ (Is b) zero_;
         Of And [equal_ (Is a) (Of Add [times_ (Is b) q; r]); le_ zero_ r;
                 Of Or [not_ (le_ (Is b) r); not_ (le_ (times_ (numeral_ Ratio.minus_one) (Is b)) r)]]]
  | Reciprocal, [a; b] =>
      provided (is_a Real a && is_a Real b) [equal_ (Is b) zero_; equal_ (Is a) (times_ (Is b) (Of Divide [Is a; Is b]))]
  | Commutes, [a; b] => Some [equal_ (times_ (Is a) (Is b)) (times_ (Is b) (Is a))]
  | Associates, [a; b; c] => Some [equal_ (times_ (times_ (Is a) (Is b)) (Is c)) (times_ (Is a) (times_ (Is b) (Is c)))]
  | ReadWritten, [a; k; v] => provided (fits_array a [k] [v]) [equal_ (select_ (Of Store [Is a; Is k; Is v]) (Is k)) (Is v)]
  | ReadOther, [a; k; v; j] =>
      provided (fits_array a [k; j] [v]) [equation k j; equal_ (select_ (Of Store [Is a; Is k; Is v]) (Is j)) (select_ (Is a) (Is j))]
  | Extensionality, [a; b] =>
      match sort_of a with
      | Array i e =>
          let k := Of (Bound 0 i) [] in
          provided (is_a (Array i e) a && is_a (Array i e) b) [equation a b; not_ (Of (Every i) [equal_ (select_ (Is a) k) (select_ (Is b) k)])]
      | _ => None
      end
  | _, t :: others => about_term constant_arrays r t others
  | _, [] => None
  end.

(** The body under a quantifier for each of the [terms], and those terms before [inner], the innermost first. *)
Fixpoint opened (t : node) (terms inner : list node) {struct terms} : option (node * list node) :=
  match terms with
  | [] => Some (t, inner)
  | u :: later =>
      match head t, operands t with
      | Every s, [body] => if is_a s u then opened body later (u :: inner) else None
      | _, _ => None
      end
  end.

Definition does_not_apply {A} : building A := refuse "the rule does not apply to these terms".

Definition clause_for (constant_arrays : bool) (r : rule) (l : list node) : building (list shape) :=
  match r, l with
  | Instantiation, t :: terms =>
      match opened t terms [] with
      | Some (body, inner) => let! instance := instantiate inner body in give [not_ (Is t); Is instance]
      | None => does_not_apply
      end
  | Skolemization, [t] =>
      match head t, operands t with
      | Every s, [body] => let! w := make (Witness s) [body] in let! instance := instantiate [w] body in give [Is t; not_ (Is instance)]
      | _, _ => does_not_apply
      end
  | Leibniz, body :: others =>
      let l := two_by_two others in
      let! a := instantiate (map fst l) body in let! b := instantiate (map snd l) body in give (some_differ l ++ [equation a b])
  | _, _ => match schema constant_arrays r l with Some clause => give clause | None => does_not_apply end
  end.
