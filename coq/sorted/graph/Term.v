(** The kernel's own terms. They have few operations, no [let], and bound variables that count the binders above them.
    A term is a tree to Coq. In memory equal terms are one object (Graph.v), so comparing two takes no time. *)

From Coq Require Import Ascii Bool Classical_Prop List PeanoNat String ZArith.
From MaxChecker Require Import base.Word base.Sharing sorted.spec.Syntax.
From MaxChecker Require integers.Big integers.Ratio.
Import ListNotations MaxChecker.integers.Ratio(ratio).

(** [Call] is a declared function. [number] tells it apart quickly, and has no meaning.
    [Witness] is a member of the sort for which its body is false, if there is one. *)
Inductive operation :=
| Not | And | Or | Equal | Ite
| Numeral (r : ratio) | Add | Multiply | Divide | Div | Mod | Floor | Le
| Select | Store | Fill (index element : sort)
| Call (number : word) (name : string) (result : sort)
| Bound (index : nat) (s : sort) | Every (s : sort) | Witness (s : sort).

(** [tag] has no meaning either. [reach] is how many binders a term needs around it, so 0 for a closed one. *)
Inductive node := Node { tag : word; sort_of : sort; reach : nat; head : operation; operands : list node }.

(** * Equality *)

Definition by_test {A} (test : A -> A -> bool) (spec : forall a b, test a b = true <-> a = b) (a b : A) : {a = b} + {a <> b}.
  refine (match Sumbool.sumbool_of_bool (test a b) with left _ => left _ | right _ => right _ end);
    rewrite <- spec; congruence.
Defined.

Lemma word_test (a b : word) : Word.eqb a b = true <-> a = b.
Proof.
  unfold Word.eqb. rewrite Z.eqb_eq. split; [|now intros ->].
  destruct a, b. cbn. intros ->. f_equal. apply proof_irrelevance.
Qed.

Definition same_ratio (a b : ratio) : bool :=
  Big.eqb (Ratio.numerator a) (Ratio.numerator b) && Big.eqb (Ratio.denominator a) (Ratio.denominator b).

Lemma ratio_test a b : same_ratio a b = true <-> a = b.
Proof.
  unfold same_ratio, Big.eqb. rewrite andb_true_iff, !Z.eqb_eq. split; [|now intros ->].
  destruct a, b. cbn. intros [-> ->]. f_equal. apply proof_irrelevance.
Qed.

Definition word_eq_dec (a b : word) := by_test (fun a b => Word.eqb a b) word_test a b.
Definition name_eq_dec (a b : string) := by_test (fun a b => String.eqb a b) String.eqb_eq a b.

Definition sort_eq_dec (a b : sort) : {a = b} + {a <> b}.
  decide equality. apply name_eq_dec.
Defined.

Definition same_sort (a b : sort) : bool := if unless_shared a b (fun _ => sort_eq_dec a b) then true else false.

Definition operation_eq_dec (a b : operation) : {a = b} + {a <> b}.
  apply (unless_shared a b). intros _.
  decide equality; auto using sort_eq_dec, name_eq_dec, word_eq_dec, Nat.eq_dec, (by_test _ ratio_test).
Defined.

Fixpoint node_eq_dec (a b : node) {struct a} : {a = b} + {a <> b}.
  apply (unless_shared a b). intros _. destruct a as [t s r o l], b as [t' s' r' o' l'].
  destruct (word_eq_dec t t'); [|right; congruence]. destruct (sort_eq_dec s s'); [|right; congruence].
  destruct (Nat.eq_dec r r'); [|right; congruence]. destruct (operation_eq_dec o o'); [|right; congruence].
  destruct (list_eq_dec node_eq_dec l l'); [left|right]; congruence.
Defined.

Definition same (a b : node) : bool := if node_eq_dec a b then true else false.

(** * Sorts *)

Definition is_boolean (s : sort) : bool := match s with Boolean => true | _ => false end.
Definition is_integer (s : sort) : bool := match s with Integer => true | _ => false end.
Definition is_number (s : sort) : bool := match s with Integer | Real => true | _ => false end.

(** Whether each member of [a] is one of [b]. *)
Definition within_sort (a b : sort) : bool := match a, b with Integer, Real => true | _, _ => same_sort a b end.

Definition provided {A} (condition : bool) (a : A) : option A := if condition then Some a else None.

Definition joined (a b : sort) : option sort := if within_sort a b then Some b else provided (within_sort b a) a.

Definition arithmetic (sorts : list sort) : option sort :=
  if forallb is_integer sorts then Some Integer else provided (forallb is_number sorts) Real.

(** A declared function has its result's sort whatever it is given, so only the reader checks its arguments. *)
Definition result_sort (o : operation) (sorts : list sort) : option sort :=
  match o, sorts with
  | (And | Or), _ => provided (forallb is_boolean sorts) Boolean
  | (Not | Every _), [Boolean] => Some Boolean
  | Equal, [a; b] => provided (within_sort a b || within_sort b a) Boolean
  | Ite, [Boolean; a; b] => joined a b
  | Numeral r, [] => Some (if Ratio.is_whole r then Integer else Real)
  | Add, _ | Multiply, [_; _] => arithmetic sorts
  | Divide, [a; b] => provided (is_number a && is_number b) Real
  | (Div | Mod), [Integer; Integer] => Some Integer
  | Floor, [a] => provided (is_number a) Integer
  | Le, [a; b] => provided (is_number a && is_number b) Boolean
  | Select, [Array i e; k] => provided (within_sort k i) e
  | Store, [Array i e; k; v] => provided (within_sort k i && within_sort v e) (Array i e)
  | Fill i e, [v] => provided (within_sort v e) (Array i e)
  | Call _ _ s, _ | Bound _ s, [] | Witness s, [Boolean] => Some s
  | _, _ => None
  end.

Definition binds (o : operation) : bool := match o with Every _ | Witness _ => true | _ => false end.

Definition reach_of (o : operation) (l : list node) : nat :=
  match o with
  | Bound i _ => S i
  | _ => let most := fold_right (fun t => Nat.max (reach t)) 0 l in if binds o then Nat.pred most else most
  end.

Definition is_closed (t : node) : bool := match reach t with 0 => true | S _ => false end.

(** Only a closed term is sure to have a value of its sort. *)
Definition is_a (s : sort) (t : node) : bool := is_closed t && within_sort (sort_of t) s.

Definition falsum : node := Node Word.zero Boolean 0 Or [].
