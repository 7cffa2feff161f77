(** The engine for models. A step gives a datum or a function's table, and the last has the assertions evaluated. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import base.Word base.Outcome sorted.graph.Term sorted.graph.Graph sorted.Decode sorted.reader.Names sorted.model.Evaluation.
Import ListNotations.
Local Open Scope word_scope.

(** The data so far have the numbers from 0 up to [size]. *)
Record loading := Loading { data_at : table datum; size : word; functions : model }.

Definition start_loading (_ : unit) : loading := Loading (Table.make (Bit false)) 0 NoNames.

(** Each row is its [arity] keys and then its value. [keys] are those of the row under way, latest first. *)
Fixpoint rows_from (arity missing : word) (keys l : list datum) (rows : list (list datum * datum)) : list (list datum * datum) :=
  match l with
  | [] => rev' rows
  | d :: l => if missing <=? 0 then rows_from arity arity [] l ((rev' keys, d) :: rows) else rows_from arity (missing - 1) (d :: keys) l rows
  end.

(** The value for all other keys, and then the rows. *)
Definition decode_table (s : loading) (arity : word) (l : list word) : list (list datum * datum) * datum :=
  match map (Table.get (data_at s)) l with otherwise :: l => (rows_from arity arity [] l [], otherwise) | [] => ([], Bit false) end.

Definition decode_datum (s : loading) (kind : word) (l : list word) : datum :=
  if kind =? 0 then Bit (hd 0 l =? 1)
  else if kind =? 1 then Rational (fst (decode_ratio l))
  else let (first, l) := decode_sort l in
       if kind =? #2 then Member first (hd 0 l)
       else let (second, l) := decode_sort l in
            let (rows, otherwise) := decode_table s 1 l in Tabulated first second rows otherwise.

(** The refusal for the first assertion that is not true. [i] is the number of the first of them. *)
Fixpoint first_untrue (known : evaluated) (assertions : list node) (i : word) : option refusal :=
  match assertions with
  | [] => None
  | t :: later =>
      match value_in known t with
      | Some (Bit true) => first_untrue known later (i + 1)
      | Some _ => Some (Refusal Wrong 0 "the model makes an assertion false" i)
      | None => Some (Refusal TooLarge 0 "the model does not settle an assertion" i)
      end
  end.

Definition load_step (terms assertions : list node) (s : loading) (frame : words) (i n : word) : outcome unit loading :=
  let (kind, l) := (frame.[i], listed (fun w => w) frame (i + 1) n) in
  if kind <? #4 then let d := decode_datum s kind l in Continue (Loading (Table.set (data_at s) (size s) d) (size s + 1) (functions s))
  else if kind =? #4 then
    let (name, l) := decode_name l in Continue (Loading (data_at s) (size s) (with_name name (decode_table s (hd 0 l) (tl l)) (functions s)))
  else match first_untrue (evaluate_all (functions s) terms) assertions 0 with Some why => Refused why | None => Concluded tt end.

(** [terms] has each after its operands. *)
Definition load_frame (terms assertions : list node) : loading -> words -> outcome unit loading := steps (load_step terms assertions).
