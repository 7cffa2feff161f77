(** What the reader made, as plain data, so that the untrusted code needs no reader of its own. No verdict depends on it. *)

From Coq Require Import List String.
From MaxChecker Require Import base.Word base.Answer sorted.spec.Syntax sorted.graph.Term sorted.graph.Graph.
From MaxChecker Require Import sorted.reader.Names sorted.reader.Reader.
From MaxChecker Require integers.Ratio.
Import ListNotations.
Local Open Scope string_scope.

(** [l] is latest first, and the items come earliest first. *)
Definition in_order {A} (f : A -> data) (l : list A) : list data := fold_left (fun later a => f a :: later) l [].

(** A name need not be UTF-8, so it goes as its bytes. *)
Fixpoint name_bytes (name : string) : list data :=
  match name with EmptyString => [] | String c rest => Number (code_of_character c) :: name_bytes rest end.

Fixpoint sort_data (s : sort) : data :=
  match s with
  | Boolean => Text "Bool" | Integer => Text "Int" | Real => Text "Real"
  | Declared name => Items [Text "declared"; Items (name_bytes name)]
  | Array i e => Items [Text "array"; sort_data i; sort_data e]
  | Instance family parameter => Items [Text "instance"; sort_data family; sort_data parameter]
  end.

Definition parameter_data (o : operation) : data :=
  match o with
  | Numeral r => Items [Text (Ratio.decimal (Ratio.numerator r)); Text (Ratio.decimal (Ratio.denominator r))]
  | Fill i e => sort_data (Array i e)
  | Call number _ _ => Number number
  | Bound i s => Items [Number (word_of_nat i); sort_data s]
  | Every s | Witness s => sort_data s
  | _ => Number 0
  end.

Definition node_data (t : node) : data :=
  Items (Number (code_of (head t)) :: parameter_data (head t) :: in_order (fun u => Number (tag u)) (rev' (operands t))).

Definition symbol_data (symbol : string * entry) : data :=
  let described parameters more := Fields (("name", Items (name_bytes (fst symbol))) :: ("parameters", Items (map sort_data parameters)) :: more) in
  match snd symbol with
  | Symbol (Call _ _ s) parameters => described parameters [("result", sort_data s)]
  | Macro body parameters => described parameters [("body", Number (tag body))]
  | _ => described [] []
  end.

Definition reading_data (r : reading) (g : graph) : list (string * data) :=
  [("terms", Items (in_order node_data (made g)));
   ("symbols", Items (in_order symbol_data (symbols r)));
   ("assertions", Items (in_order (fun '(place, t) => Items [Number place; Number (tag t)]) (assertions r)))].
