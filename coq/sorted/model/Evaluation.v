(** Evaluates terms in a model that is given by finite tables. It may give up, and does so on a quantifier. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import base.Word sorted.spec.Syntax sorted.graph.Term sorted.reader.Names.
From MaxChecker Require integers.Ratio.
Import ListNotations MaxChecker.integers.Ratio(ratio).

(** A [Member] is of a declared sort. A function, and so an array, has the value of its first row that fits, or else [otherwise]. *)
Inductive datum :=
| Bit (b : bool)
| Rational (r : ratio)
| Member (s : sort) (number : word)
| Tabulated (index element : sort) (rows : list (list datum * datum)) (otherwise : datum).

Definition model := names (list (list datum * datum) * datum).

Definition is_declared (s : sort) : bool := match s with Declared _ | Instance _ _ => true | _ => false end.

Definition belongs (d : datum) (s : sort) : bool :=
  match d with
  | Bit _ => is_boolean s
  | Rational r => within_sort (if Ratio.is_whole r then Integer else Real) s
  | Member own _ => is_declared own && same_sort own s
  | Tabulated i e _ _ => same_sort (Array i e) s
  end.

Notation "'let*' x := first 'in' rest" := (match first with Some x => rest | None => None end)
  (at level 200, x pattern, right associativity).

Section Rows.
  Variable equal : datum -> datum -> option bool.

  Fixpoint all_equal (l k : list datum) : option bool :=
    match l, k with
    | [], [] => Some true
    | a :: l, b :: k => let* same := equal a b in if same then all_equal l k else Some false
    | _, _ => Some false
    end.

  Fixpoint row_for (keys : list datum) (rows : list (list datum * datum)) (otherwise : datum) : option datum :=
    match rows with
    | [] => Some otherwise
    | (own, found) :: later => let* fits := all_equal own keys in if fits then Some found else row_for keys later otherwise
    end.

  Definition cell (a k : datum) : option datum :=
    match a with
    | Tabulated i e rows otherwise => let* found := row_for [k] rows otherwise in provided (belongs k i && belongs found e) found
    | _ => None
    end.

  (** Whether two arrays agree at the keys of these rows. *)
  Fixpoint agree_at (a b : datum) (rows : list (list datum * datum)) : option bool :=
    match rows with
    | [] => Some true
    | ([k], _) :: later =>
        let* x := cell a k in let* y := cell b k in let* same := equal x y in if same then agree_at a b later else Some false
    | _ => None
    end.
End Rows.

(** Arrays that differ only in [otherwise] are equal if their rows cover the sort, and that is not known here. So a
    certificate gives them a row in which they differ, or the same [otherwise]. [depth] bounds arrays within arrays. *)
Fixpoint equal_within (depth : nat) (a b : datum) : option bool :=
  match a, b, depth with
  | Bit x, Bit y, _ => Some (Bool.eqb x y)
  | Rational x, Rational y, _ => Some (Ratio.eqb x y)
  | Member s x, Member t y, _ => provided (is_declared s && same_sort s t) (x =? y)%word
  | Tabulated i e rows x, Tabulated j f others y, S depth =>
      if same_sort i j && same_sort e f then
        let* same := agree_at (equal_within depth) a b (rows ++ others) in
        if same then let* beyond := equal_within depth x y in provided beyond true else Some false
      else None
  | _, _, _ => None
  end.

Definition equal_data := equal_within 32.

Definition called (tables : model) (name : string) (s : sort) (l : list datum) : option datum :=
  let* (rows, otherwise) := named name tables in
  let* found := row_for equal_data l rows otherwise in provided (belongs found s) found.

Definition bit_of (d : datum) : bool := match d with Bit b => b | _ => false end.

Fixpoint total_of (l : list datum) (so_far : ratio) : option ratio :=
  match l with [] => Some so_far | Rational r :: l => total_of l (Ratio.add so_far r) | _ => None end.

Definition whole_quotient (a b : ratio) : ratio :=
  if Ratio.ltb Ratio.zero b then Ratio.floor (Ratio.div a b) else Ratio.opp (Ratio.floor (Ratio.opp (Ratio.div a b))).

Definition computed (tables : model) (o : operation) (l : list datum) : option datum :=
  let divided name s a b (exact : ratio) := if Ratio.is_zero b then called tables name s [Rational a] else Some (Rational exact) in
  match o, l with
  | Not, [a] => Some (Bit (negb (bit_of a)))
  | And, _ => Some (Bit (forallb bit_of l))
  | Or, _ => Some (Bit (existsb bit_of l))
  | Equal, [a; b] => option_map Bit (equal_data a b)
  | Ite, [c; a; b] => Some (if bit_of c then a else b)
  | Numeral r, _ => Some (Rational r)
  | Add, _ => option_map Rational (total_of l Ratio.zero)
  | Multiply, [Rational a; Rational b] => Some (Rational (Ratio.mul a b))
  | Divide, [Rational a; Rational b] => divided "|/|"%string Real a b (Ratio.div a b)
  | Div, [Rational a; Rational b] => divided "|div|"%string Integer a b (whole_quotient a b)
  | Mod, [Rational a; Rational b] => divided "|mod|"%string Integer a b (Ratio.add a (Ratio.opp (Ratio.mul b (whole_quotient a b))))
  | Floor, [Rational a] => Some (Rational (Ratio.floor a))
  | Le, [Rational a; Rational b] => Some (Bit (negb (Ratio.ltb b a)))
  | Select, [a; k] => cell equal_data a k
  | Store, [Tabulated i e rows otherwise; k; v] => provided (belongs k i && belongs v e) (Tabulated i e (([k], v) :: rows) otherwise)
  | Fill i e, [v] => provided (belongs v e) (Tabulated i e [] v)
  | Call _ name s, _ => called tables name s l
  | _, _ => None
  end.

(** By tag: a term, and its value if it has one. *)
Definition evaluated := table (option (node * datum)).

Definition value_in (known : evaluated) (t : node) : option datum :=
  let* (source, d) := Table.get known (tag t) in provided (same source t) d.

Fixpoint values_in (known : evaluated) (l : list node) : option (list datum) :=
  match l with [] => Some [] | t :: l => let* d := value_in known t in let* others := values_in known l in Some (d :: others) end.

Definition evaluate_next (tables : model) (known : evaluated) (t : node) : evaluated :=
  Table.set known (tag t) (let* l := values_in known (operands t) in let* d := computed tables (head t) l in Some (t, d)).

(** Each term must come after its operands. *)
Definition evaluate_all (tables : model) (terms : list node) : evaluated :=
  fold_left (evaluate_next tables) terms (Table.set (Table.make None) 0%word None).
