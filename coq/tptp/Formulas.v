(** A parser for the formulas of spec/Grammar.v. It keeps the constructs that are still open on a list, so
    nesting costs no stack. *)

From Coq Require Import Ascii BinNat Bool List MSetPositive String.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Grammar tptp.Cursor.
Import ListNotations.
Open Scope string_scope.

(** [variables] are listed innermost first. *)
Definition quantify (quantifier : name -> formula -> formula) (variables : list name) (a : formula) :=
  fold_left (fun a x => quantifier x a) variables a.

(** An open construct, with what has been read of it. Lists are last first. *)
Inductive construct :=
| Bracket
| Prefix (apply : formula -> formula)
| Binary (join : formula -> formula -> formula) (left : formula)
| Chain (connective : string) (operands : list formula)
| Equation (sign : string) (left : term)
| Arguments (f : name) (args : list term).

(** What must start at the cursor, or what has just ended before it. *)
Inductive focus := WantUnit | WantTerm | GotTerm (t : term) | GotUnit (a : formula) | GotFormula (a : formula).

Definition state := (focus * list construct * cursor)%type.

Definition step '((focus, open, c) : state) : result (progress state (formula * cursor)) :=
  let t := token c in
  let stay focus open := Read (Next (focus, open, c)) in
  let shift focus open c := let* c := advance c in Read (Next (focus, open, c)) in
  match focus, open with
  | WantUnit, _ =>
      if t =? "(" then shift WantUnit (Bracket :: open) c
      else if t =? "~" then shift WantUnit (Prefix Not :: open) c
      else if (t =? "!") || (t =? "?") then
        let* c := advance c in
        let* c := expect "[" c in
        let* (variables, c) := comma_list is_variable "a variable" c in
        let* c := if token c =? ":" then not_supported (here c) "a typed variable" else expect "]" c in
        let* c := expect ":" c in
        Read (Next (WantUnit, Prefix (quantify (if t =? "!" then Forall else Exists) variables) :: open, c))
      else if t =? "$true" then shift (GotUnit Top) open c
      else if t =? "$false" then shift (GotUnit Bottom) open c
      else stay WantTerm open

  | WantTerm, _ =>
      if is_variable t then shift (GotTerm (Var t)) open c
      else if is_functor t then
        let* next := advance c in
        if token next =? "(" then shift WantTerm (Arguments t [] :: open) next
        else Read (Next (GotTerm (App t []), open, next))
      else if is_literal t then shift (GotTerm (App t [])) open c
      else if prefix "$" t then not_supported (here c) ("the interpreted symbol " ++ t)
      else if t =? "[" then not_supported (here c) "a sequent or tuple"
      else expected "a formula or term" c

  | GotTerm u, Arguments f args :: outer =>
      if t =? "," then shift WantTerm (Arguments f (u :: args) :: outer) c
      else if t =? ")" then shift (GotTerm (App f (rev' (u :: args)))) outer c
      else expected ", or )" c
  | GotTerm u, Equation sign s :: outer => stay (GotUnit (if sign =? "=" then Equal s u else Not (Equal s u))) outer
  | GotTerm u, _ =>
      if (t =? "=") || (t =? "!=") then shift WantTerm (Equation t u :: open) c
      else match u with
           | App p args => if is_functor p then stay (GotUnit (Atom p args)) open else expected "= or !=" c
           | Var _ => expected "= or !=" c
           end

  | GotUnit a, Prefix apply :: outer => stay (GotUnit (apply a)) outer
  | GotUnit b, Binary join a :: outer => stay (GotFormula (join a b)) outer
  | GotUnit a, Chain connective operands :: outer =>
      if t =? connective then shift WantUnit (Chain connective (a :: operands) :: outer) c
      else stay (GotFormula ((if connective =? "&" then conjunction else disjunction) (rev' (a :: operands)))) outer
  | GotUnit a, _ =>
      if (t =? "&") || (t =? "|") then shift WantUnit (Chain t [a] :: open) c
      else match binary t with
           | Some join => shift WantUnit (Binary join a :: open) c
           | None => stay (GotFormula a) open
           end

  | GotFormula a, _ =>
      if (t =? "&") || (t =? "|") || (if binary t then true else false)
      then malformed (here c) (t ++ " follows another connective without brackets")
      else match open with
           | [] => Read (Done (a, c))
           | Bracket :: outer => if t =? ")" then shift (GotUnit a) outer c else expected ")" c
           | _ => expected "an operand" c
           end
  end.

Definition read_formula (c : cursor) : result (formula * cursor) := loop step (WantUnit, [], c).
