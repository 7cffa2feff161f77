(** Puts terms in place of bound variables. It remembers what became of each term, so shared parts stay shared. *)

From Coq Require Import Bool List PeanoNat String.
From MaxChecker Require Import base.Word sorted.spec.Sexp sorted.spec.Syntax sorted.graph.Term sorted.graph.Graph.
Import ListNotations.

(** By tag: how many binders were above a term, the term, and what it became. *)
Definition memory := table (list (nat * node * node)).

Definition recalled (known : memory) (depth : nat) (t : node) : option (nat * node * node) :=
  find (fun '(d, source, _) => Nat.eqb d depth && same source t) (Table.get known (tag t)).

Section Threaded.
  Context {A B S : Type} (f : A -> S -> building (B * S)).
  Fixpoint threaded (l : list A) (s : S) : building (list B * S) :=
    match l with
    | [] => give ([], s)
    | a :: rest => let! (b, s) := f a s in let! (others, s) := threaded rest s in give (b :: others, s)
    end.
End Threaded.

Section Replace.
  (** The term for the free variable [index], under [depth] of the term's own binders. *)
  Variable image : forall (depth index : nat), sort -> building node.

  Fixpoint visit (depth : nat) (t : node) (known : memory) : building (node * memory) :=
    if Nat.leb (reach t) depth then give (t, known)
    else match recalled known depth t with
         | Some (_, _, became) => give (became, known)
         | None =>
             let! (became, known) :=
               match head t with
               | Bound i s => let! became := image depth (i - depth) s in give (became, known)
               | o => let! (l, known) := threaded (visit (if binds o then S depth else depth)) (operands t) known in
                      let! became := make o l in give (became, known)
               end in
             give (became, Table.set known (tag t) ((depth, t, became) :: Table.get known (tag t)))
         end.

  Definition replace (t : node) : building node :=
    if is_closed t then give t else fun g => (let! (became, _) := visit 0 t (Table.make []) in give became) g.
End Replace.

(** The same term, for use under [more] further binders. *)
Definition lift (more : nat) (t : node) : building node :=
  match more with
  | 0 => give t
  | _ => replace (fun depth index s => make (Bound (depth + (more + index)) s) []) t
  end.

(** The first of the [terms] takes the place of the innermost variable. *)
Definition instantiate (terms : list node) : node -> building node :=
  replace (fun depth index _ =>
    match nth_error terms index with Some t => lift depth t | None => refuse "a variable is given no term" end).
