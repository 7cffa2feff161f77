(** SMT-LIB's tokens and brackets (the standard, version 2.6, section 3.1). *)

From Coq Require Import Ascii Bool List String.
From MaxChecker Require Import base.Machine.
Import ListNotations.
Local Open Scope string_scope.

(** A place is a byte's offset in the file. It serves only for messages. *)
Record fault := Fault { unsupported : bool; place : word; cause : string }.

Inductive result (A : Type) := Ok (a : A) | Failed (why : fault).
Arguments Ok {A}.
Arguments Failed {A}.

Definition malformed {A} place cause : result A := Failed (Fault false place cause).
Definition not_read {A} place what : result A := Failed (Fault true place (what ++ " are not supported")).

Notation "'let?' x := r 'in' rest" := (match r with Ok x => rest | Failed why => Failed why end)
  (at level 200, x name, right associativity).

(** [Barred] is a symbol between bars, and [Quoted] a string. A doubled quote in a string splits it into two, which
    does no harm, since no string is given a meaning. *)
Inductive spelling := Bare | Barred | Quoted.

Inductive sexp := Atom (place : word) (how : spelling) (text : string) | Group (place : word) (items : list sexp).

Inductive mode :=
| Between
| InComment (after_return : bool)
| InAtom (start : word) (how : spelling) (text : string) (after_backslash : bool).

(** The [items] of the innermost open bracket, latest first, and the same for each bracket around it. *)
Record nesting := Nesting { items : list sexp; around : list (word * list sexp) }.

Definition add (e : sexp) (n : nesting) : nesting := Nesting (e :: items n) (around n).

Local Infix "==" := Ascii.eqb (at level 70).
Definition line_feed : ascii := "010".
Definition carriage_return : ascii := "013".
Definition blank (c : ascii) : bool := (c == " ") || (c == line_feed) || (c == carriage_return) || (c == "009").
Definition ends_bare (c : ascii) : bool :=
  blank c || (c == "(") || (c == ")") || (c == ";") || (c == "|") || (c == """") || (c == ":") || (c == "#").

Definition between (here : word) (c : ascii) (n : nesting) : result (mode * nesting) :=
  if blank c then Ok (Between, n)
  else if c == "(" then Ok (Between, Nesting [] ((here, items n) :: around n))
  else if c == ")" then
    match around n with
    | (start, earlier) :: outer => Ok (Between, Nesting (Group start (rev' (items n)) :: earlier) outer)
    | [] => malformed here "this bracket closes nothing"
    end
  else if c == ";" then Ok (InComment false, n)
  else if c == "|" then Ok (InAtom here Barred "" false, n)
  else if c == """" then Ok (InAtom here Quoted "" false, n)
  else Ok (InAtom here Bare (String c "") false, n).

(** Solvers disagree on a lone carriage return in a comment, and on a backslash before a bar, so both are errors. *)
Definition step (here : word) (c : ascii) (m : mode) (n : nesting) : result (mode * nesting) :=
  match m with
  | Between => between here c n
  | InComment after_return =>
      if c == line_feed then Ok (Between, n)
      else if after_return && negb (blank c) then malformed here "a lone carriage return may hide a line: use LF or CRLF line ends"
      else Ok (InComment (after_return || (c == carriage_return)), n)
  | InAtom start how text after_backslash =>
      let ends := match how with Bare => ends_bare c | Barred => c == "|" | Quoted => c == """" end in
      if negb ends then Ok (InAtom start how (text ++ String c "") (c == "\"), n)
      else match how, after_backslash with
           | Bare, _ => between here c (add (Atom start how text) n)
           | Barred, true => malformed here "a symbol between bars cannot end in a backslash"
           | _, _ => Ok (Between, add (Atom start how text) n)
           end
  end.

Definition finish (m : mode) (n : nesting) : result (list sexp) :=
  match m, around n with
  | InAtom start (Barred | Quoted) _ _, _ => malformed start "this quotation is not closed"
  | _, (start, _) :: _ => malformed start "this bracket is not closed: is the file cut off?"
  | InAtom start Bare _ _, [] => malformed start "expected a command, in brackets"
  | _, [] => Ok (rev' (items n))
  end.

Fixpoint scan (text : string) (here : word) (m : mode) (n : nesting) : result (list sexp) :=
  match text with
  | "" => finish m n
  | String c rest => let? now := step here c m n in scan rest (Word.add here Word.one) (fst now) (snd now)
  end.

(** A byte-order mark at the start is skipped. *)
Definition sexps_of (text : string) : result (list sexp) :=
  let from text offset := scan text offset Between (Nesting [] []) in
  match text with
  | String a (String b (String c rest)) =>
      if (a == "239") && (b == "187") && (c == "191") then from rest (Word.add Word.one (Word.add Word.one Word.one))
      else from text Word.zero
  | _ => from text Word.zero
  end.

Definition place_of (e : sexp) : word := match e with Atom place _ _ | Group place _ => place end.

(** Whether [e] is this reserved word or keyword. Between bars, it would be an ordinary symbol. *)
Definition is (reserved : string) (e : sexp) : bool := match e with Atom _ Bare text => text =? reserved | _ => false end.

Section Traverse.
  Context {A B : Type} (f : A -> result B).
  Fixpoint traverse (l : list A) : result (list B) :=
    match l with
    | [] => Ok []
    | a :: rest => let? b := f a in let? others := traverse rest in Ok (b :: others)
    end.
End Traverse.
