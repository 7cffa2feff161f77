(** The sorts and terms that S-expressions spell (the standard, sections 3.3 to 3.6). Names stay names here: what each
    refers to is for Semantics.v to say. *)

From Coq Require Import Ascii Bool List String.
From MaxChecker Require Import base.Machine sorted.spec.Sexp sorted.spec.Syntax.
From MaxChecker Require integers.Big.
Import ListNotations MaxChecker.integers.Big(big).
Local Open Scope string_scope.

Definition digits : list ascii := ["0"; "1"; "2"; "3"; "4"; "5"; "6"; "7"; "8"; "9"]%char.
Definition is_digit (c : ascii) : bool := existsb (Ascii.eqb c) digits.
Definition big_of (n : nat) : big := Big.of_word (Nat.iter n (Word.add Word.one) Word.zero).
Definition digit_value (c : ascii) : big := big_of (List.length (filter (fun d => negb (Ascii.leb c d)) digits)).
Definition ten : big := big_of 10.

(** A numeral or a decimal. The digits so far make [n]. After the point, [d] is ten to the number of digits since. *)
Fixpoint number (place : word) (text : string) (n : big) (d : option big) : result term :=
  match text, d with
  | "", Some d => Ok (Fraction n d)
  | "", None => Ok (Fraction n (big_of 1))
  | String c rest, _ =>
      if is_digit c then number place rest (Big.add (Big.mul ten n) (digit_value c)) (option_map (Big.mul ten) d)
      else match Ascii.eqb c ".", d with
           | true, None => number place rest n (Some (big_of 1))
           | _, _ => malformed place "this is neither a number nor a symbol"
           end
  end.

Definition starts_with_digit (text : string) : bool := match text with String c _ => is_digit c | "" => false end.

Definition symbol_of (e : sexp) : result string :=
  match e with
  | Atom _ Barred name => Ok name
  | Atom place Quoted _ => not_read place "strings"
  | Atom place Bare name =>
      if prefix "#" name then not_read place "bit vectors"
      else if starts_with_digit name || prefix ":" name then malformed place "expected a symbol"
      else Ok name
  | Group place (head :: Atom _ _ name :: _) =>
      if negb (is "_" head) then malformed place "expected a symbol"
      else if (name =? "BitVec") || prefix "bv" name then not_read place "bit vectors"
      else if name =? "FloatingPoint" then not_read place "floats"
      else not_read place ("indexed symbols such as " ++ name)
  | Group place _ => malformed place "expected a symbol"
  end.

(** For each name of a sort, what it gives for its parameters. *)
Definition sorts := list (string * (word -> list sort -> result sort)).

Definition wrong_count {A} place : result A := malformed place "this sort has the wrong number of parameters".
Definition just (s : sort) place (parameters : list sort) : result sort :=
  match parameters with [] => Ok s | _ => wrong_count place end.

Definition theory_sorts : sorts := (
  [("Bool", just Boolean); ("Int", just Integer); ("Real", just Real);
   ("Array", fun place parameters => match parameters with [i; e] => Ok (Array i e) | _ => wrong_count place end)]
  ++ map (fun name => (name, fun place _ => not_read place "strings and sequences")) ["String"; "RegLan"; "Seq"]
  ++ map (fun name => (name, fun place _ => not_read place "floats")) ["RoundingMode"; "Float16"; "Float32"; "Float64"; "Float128"])%list.

Fixpoint sort_of (declared : sorts) (e : sexp) : result sort :=
  let named head parameters :=
    let? name := symbol_of head in
    match look_up name (declared ++ theory_sorts)%list with
    | Some meaning => meaning (place_of e) parameters
    | None => malformed (place_of e) ("the sort " ++ name ++ " is not declared")
    end in
  match e with
  | Group _ (head :: rest) =>
      if is "_" head then named e [] else let? parameters := traverse (sort_of declared) rest in named head parameters
  | _ => named e []
  end.

(** [(name item)], as binders and definitions list them. *)
Section Bindings.
  Context {A : Type} (item : sexp -> result A).
  Definition binding (e : sexp) : result (string * A) :=
    match e with
    | Group _ [name; bound] => let? name := symbol_of name in let? bound := item bound in Ok (name, bound)
    | _ => malformed (place_of e) "expected a name and what it stands for, in brackets"
    end.
End Bindings.

Fixpoint term_of (declared : sorts) (e : sexp) : result term :=
  let quantified bind variables body :=
    let? variables := traverse (binding (sort_of declared)) variables in
    let? body := body in
    Ok (fold_right (fun '(name, over) => bind name over) body variables) in
  let applied head arguments := let? name := symbol_of head in Ok (Apply (place_of e) name arguments) in
  match e with
  | Atom place Bare text => if starts_with_digit text then number place text (big_of 0) None else applied e []
  | Group place (head :: ((first :: others) as rest)) =>
      if is "let" head || is "forall" head || is "exists" head then
        match first, others with
        | Group _ bindings, [body] =>
            if is "let" head then
              let? bindings := traverse (binding (term_of declared)) bindings in
              let? body := term_of declared body in Ok (Let bindings body)
            else quantified (if is "forall" head then Forall else Exists) bindings (term_of declared body)
        | _, _ => malformed place "expected a list of variables, and then one term"
        end
      else if is "!" head then term_of declared first
      else if is "as" head then applied first []
      else if is "_" head then applied e []
      else if is "match" head then not_read place "datatypes"
      else if is "lambda" head then not_read place "lambda terms"
      else
        let? arguments := traverse (term_of declared) rest in
        match head, arguments with
        | Group _ [mark; name; detail], [argument] =>
            if is "as" mark && is "const" name then
              let? s := sort_of declared detail in
              match s with Array i e => Ok (ConstantArray place i e argument) | _ => malformed place "expected an array sort" end
            else if is "_" mark && is "divisible" name then
              let? divisor := term_of declared detail in Ok (Apply place "|divisible|" [argument; divisor])
            else applied (if is "as" mark then name else head) arguments
        | Group _ [mark; name; _], _ => applied (if is "as" mark then name else head) arguments
        | _, _ => applied head arguments
        end
  | Group place _ => malformed place "expected a function and its arguments"
  | Atom _ _ _ => applied e []
  end.

(** The names that [(! term :named name)] gives outside any binder, with their terms. *)
Fixpoint labels (e : sexp) : list (sexp * sexp) :=
  match e with
  | Group _ (head :: ((first :: attributes) as rest)) =>
      if is "let" head || is "forall" head || is "exists" head then []
      else if is "!" head then
        labels first ++ map (fun '(_, name) => (name, first)) (filter (fun '(key, _) => is ":named" key) (neighbours attributes))
      else flat_map labels rest
  | _ => []
  end.
