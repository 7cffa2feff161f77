(** Makes terms, each only once. The table of those that exist needs no proof: what it offers is compared with what was
    asked for. *)

From Coq Require Import Bool List PeanoNat String.
From MaxChecker Require Import base.Word sorted.spec.Sexp sorted.spec.Syntax sorted.graph.Term.
From MaxChecker Require integers.Big integers.Ratio.
Import ListNotations.
Local Open Scope word_scope.

(** [made] has the [count] terms so far, latest first. Their tags count from 1. *)
Record graph := Graph { buckets : table (list node); mask : word; count : word; made : list node }.

Definition empty_graph (_ : unit) : graph := Graph (Table.make []) (#1023) 0 [].

(** Work that may make terms, and may fail. *)
Definition building (A : Type) := graph -> result (A * graph).

Definition give {A} (a : A) : building A := fun g => Ok (a, g).
Definition fail {A} (why : fault) : building A := fun _ => Failed why.
Definition refuse {A} (cause : string) : building A := fail (Fault false 0 cause).
Definition and_next {A B} (first : building A) (next : A -> building B) : building B :=
  fun g => match first g with Ok (a, g) => next a g | Failed why => Failed why end.

Notation "'let!' x := first 'in' rest" := (and_next first (fun x => rest)) (at level 200, x pattern, right associativity).

Section Each.
  Context {A B : Type} (f : A -> building B).
  Fixpoint each_onto (l : list A) (done : list B) (g : graph) : result (list B * graph) :=
    match l with
    | [] => Ok (rev' done, g)
    | a :: rest => match f a g with Ok (b, g) => each_onto rest (b :: done) g | Failed why => Failed why end
    end.
  Definition each (l : list A) : building (list B) := each_onto l [].
End Each.

Definition mix (hash w : word) : word := let h := (hash + w) * #0x2c1b3c6d in Word.lxor h (Word.shiftr h (#15)).

Fixpoint word_of_nat (n : nat) : word := match n with O => 0 | S n => word_of_nat n + 1 end.

(** A certificate names the operations that have no parameter by these codes. *)
Definition code_of (o : operation) : word :=
  match o with
  | Not => 1 | And => #2 | Or => #3 | Equal => #4 | Ite => #5 | Add => #6 | Multiply => #7 | Divide => #8 | Div => #9
  | Mod => #10 | Floor => #11 | Le => #12 | Select => #13 | Store => #14
  | Numeral _ => #15 | Fill _ _ => #16 | Call _ _ _ => #17 | Bound _ _ => #18 | Every _ => #19 | Witness _ => #20
  end.

Definition hash_of (o : operation) (l : list node) : word :=
  let own := match o with
             | Numeral r => mix (Big.to_word (Ratio.numerator r)) 1 + Big.to_word (Ratio.denominator r)
             | Call number _ _ => number
             | Bound i _ => word_of_nat i
             | _ => 0
             end in
  fold_left (fun hash t => mix hash (tag t)) l (mix (mix 1 (code_of o)) own).

Definition filed (mask : word) (buckets : table (list node)) (t : node) : table (list node) :=
  let at_ := Word.land (hash_of (head t) (operands t)) mask in Table.set buckets at_ (t :: Table.get buckets at_).

(** JavaScript keeps an array flat only if it is filled in order. *)
Definition refiled (mask : word) (all : list node) : table (list node) :=
  fold_left (filed mask) all (fold_range (fun i t => Table.set t i []) 0 (mask + 1) (Table.make [])).

Definition with_node (g : graph) (t : node) : graph :=
  let all := t :: made g in
  if tag t <=? mask g then Graph (filed (mask g) (buckets g) t) (mask g) (tag t) all
  else let mask := #4 * mask g + #3 in Graph (refiled mask all) mask (tag t) all.

Fixpoint same_operands (l m : list node) : bool :=
  match l, m with
  | [], [] => true
  | a :: l, b :: m => if same a b then same_operands l m else false
  | _, _ => false
  end.

Definition has_parts (s : sort) (r : nat) (o : operation) (l : list node) (t : node) : bool :=
  same_operands (operands t) l && (if operation_eq_dec (head t) o then true else false)
  && same_sort (sort_of t) s && Nat.eqb (reach t) r.

(** An equation is the same term either way round. *)
Definition oriented (o : operation) (l : list node) : list node :=
  match o, l with Equal, [a; b] => if tag b <? tag a then [b; a] else l | _, _ => l end.

Definition make (o : operation) (l : list node) : building node := fun g =>
  let l := oriented o l in
  match result_sort o (map sort_of l) with
  | None => Failed (Fault false 0 "the sorts or the number of the arguments do not fit")
  | Some s =>
      let r := reach_of o l in
      match find (has_parts s r o l) (Table.get (buckets g) (Word.land (hash_of o l) (mask g))) with
      | Some t => Ok (t, g)
      | None => let t := Node (count g + 1) s r o l in Ok (t, with_node g t)
      end
  end.

(** A few operations over terms that exist. *)
Inductive shape := Is (t : node) | Of (o : operation) (parts : list shape).

Definition not_ (s : shape) : shape := Of Not [s].
Definition equal_ (a b : shape) : shape := Of Equal [a; b].
Definition le_ (a b : shape) : shape := Of Le [a; b].
Definition times_ (a b : shape) : shape := Of Multiply [a; b].
Definition numeral_ (r : Ratio.ratio) : shape := Of (Numeral r) [].

Definition numeral_of (t : node) : option Ratio.ratio := match head t with Numeral r => Some r | _ => None end.

Fixpoint build (s : shape) : building node :=
  match s with
  | Is t => give t
  | Of o parts => let! l := each build parts in make o l
  end.
