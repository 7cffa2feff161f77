(** The grammar of TPTP's first-order formulas. [is_formula w a] says that the tokens [w] spell the formula [a]. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Lexer.
Import ListNotations.
Open Scope string_scope.
Open Scope list_scope.

(** One or more items, with [mark] between them. *)
Inductive separated {A} (mark : string) (item : tokens -> A -> Prop) : tokens -> list A -> Prop :=
| last_item w a : item w a -> separated mark item w [a]
| next_item w a rest later :
    item w a -> separated mark item rest later -> separated mark item (w ++ mark :: rest) (a :: later).

Inductive single (kind : string -> bool) : tokens -> string -> Prop :=
| the_token t : kind t = true -> single kind [t] t.

Inductive is_term : tokens -> term -> Prop :=
| variable x : is_variable x = true -> is_term [x] (Var x)
| constant c : is_functor c = true \/ is_literal c = true -> is_term [c] (App c [])
| application f w args :
    is_functor f = true -> separated "," is_term w args -> is_term (f :: "(" :: w ++ [")"]) (App f args).

Definition binary (t : string) : option (formula -> formula -> formula) :=
  if t =? "=>" then Some Implies
  else if t =? "<=" then Some (fun a b => Implies b a)
  else if t =? "<=>" then Some Iff
  else if t =? "<~>" then Some (fun a b => Not (Iff a b))
  else if t =? "~|" then Some (fun a b => Not (Or a b))
  else if t =? "~&" then Some (fun a b => Not (And a b))
  else None.

Definition quantifiers := [("!", Forall); ("?", Exists)].
Definition chains := [("&", conjunction); ("|", disjunction)].

(** A unit is what may be an operand without brackets. *)
Inductive is_unit : tokens -> formula -> Prop :=
| truth : is_unit ["$true"] Top
| falsity : is_unit ["$false"] Bottom
| atom w p args : is_functor p = true -> is_term w (App p args) -> is_unit w (Atom p args)
| equation u s w t : is_term u s -> is_term w t -> is_unit (u ++ "=" :: w) (Equal s t)
| disequation u s w t : is_term u s -> is_term w t -> is_unit (u ++ "!=" :: w) (Not (Equal s t))
| negation w a : is_unit w a -> is_unit ("~" :: w) (Not a)
| quantified mark quantifier u variables w a :
    In (mark, quantifier) quantifiers -> separated "," (single is_variable) u variables -> is_unit w a ->
    is_unit (mark :: "[" :: u ++ "]" :: ":" :: w) (fold_right quantifier a variables)
| in_brackets w a : is_formula w a -> is_unit ("(" :: w ++ [")"]) a

with is_formula : tokens -> formula -> Prop :=
| one_unit w a : is_unit w a -> is_formula w a
| two_units u a mark join w b :
    is_unit u a -> binary mark = Some join -> is_unit w b -> is_formula (u ++ mark :: w) (join a b)
| chain mark join w operands :
    In (mark, join) chains -> separated mark is_unit w operands -> is_formula w (join operands).
