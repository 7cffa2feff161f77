(** What is in force at each [check-sat] of a script (the standard, section 4). *)

From Coq Require Import Bool List String.
From MaxChecker Require Import base.Machine sorted.spec.Sexp sorted.spec.Syntax sorted.spec.Terms.
From MaxChecker Require integers.Big.
Import ListNotations.
Local Open Scope string_scope.

(** What [pop] goes back to. Commands are kept latest first. *)
Record level := Level { known : sorts; commands : list command }.

(** [checks] has the commands of each [check-sat] so far, latest first. *)
Record state := State { current : level; saved : list level; checks : list (list command) }.

Definition count_of (e : sexp) : result nat :=
  match term_of [] e with
  | Ok (Fraction n d) =>
      match find (fun k => Big.eqb (Big.mul (big_of k) d) n) (seq 0 (10 * 10 * 10)) with
      | Some k => Ok k
      | None => not_read (place_of e) "counts other than 0 to 999"
      end
  | _ => malformed (place_of e) "expected a whole number"
  end.

Definition with_sort (l : level) (name : sexp) (count : nat) (meaning : string -> list sort -> result sort) : result level :=
  let? spelt := symbol_of name in
  let checked place parameters := if Nat.eqb (List.length parameters) count then meaning spelt parameters else wrong_count place in
  match look_up spelt (known l) with
  | Some _ => malformed (place_of name) ("the sort " ++ spelt ++ " is declared twice")
  | None => Ok (Level ((spelt, checked) :: known l) (commands l))
  end.

(** A definition for each name that the formula gives, and then the formula, whose later parts may use those. *)
Definition assert (l : level) (e : sexp) : result level :=
  let label '(name, named) :=
    let? spelt := symbol_of name in let? t := term_of (known l) named in Ok (Define (place_of name) spelt [] None t) in
  let? formula := term_of (known l) e in
  let? named := traverse label (labels e) in
  Ok (Level (known l) (Assert (place_of e) formula :: rev_append named (commands l))).

(** Terms.v reads [((as const s) t)] as a constant array, so no function of the script's own may fit there. *)
Definition function_name (e : sexp) (parameters : list sexp) : result string :=
  let? name := symbol_of e in
  if (name =? "const") && Nat.eqb (List.length parameters) 1 then not_read (place_of e) "unary functions named const" else Ok name.

Definition declare (l : level) place name parameters outcome : result level :=
  let? name := function_name name parameters in
  let? parameters := traverse (sort_of (known l)) parameters in
  let? outcome := sort_of (known l) outcome in
  Ok (Level (known l) (Declare place name parameters outcome :: commands l)).

Definition define (l : level) place name parameters outcome body : result level :=
  let? name := function_name name parameters in
  let? parameters := traverse (binding (sort_of (known l))) parameters in
  let? outcome := sort_of (known l) outcome in
  let? body := term_of (known l) body in
  Ok (Level (known l) (Define place name parameters (Some outcome) body :: commands l)).

(** The commands that add to the current level. *)
Definition extend (l : level) (place : word) (verb : string) (rest : list sexp) : result level :=
  let wrong := malformed place ("this is not a well-formed command: " ++ verb) in
  if verb =? "assert" then match rest with [e] => assert l e | _ => wrong end
  else if verb =? "declare-fun" then match rest with [name; Group _ parameters; s] => declare l place name parameters s | _ => wrong end
  else if verb =? "declare-const" then match rest with [name; s] => declare l place name [] s | _ => wrong end
  else if verb =? "define-fun" then
    match rest with [name; Group _ parameters; s; body] => define l place name parameters s body | _ => wrong end
  else if verb =? "define-const" then match rest with [name; s; body] => define l place name [] s body | _ => wrong end
  else if verb =? "declare-sort" then
    let family name count := with_sort l name count (fun spelt parameters => Ok (fold_left Instance parameters (Declared spelt))) in
    match rest with [name] => family name 0 | [name; count] => let? count := count_of count in family name count | _ => wrong end
  else if verb =? "define-sort" then
    match rest with
    | [name; Group _ variables; body] =>
        let? variables := traverse symbol_of variables in
        with_sort l name (List.length variables) (fun _ parameters => sort_of (combine variables (map just parameters) ++ known l)%list body)
    | _ => wrong
    end
  else if prefix "declare-datatype" verb || prefix "declare-codatatype" verb then not_read place "datatypes"
  else if prefix "define-fun" verb then not_read place "recursive definitions"
  else not_read place ("commands such as " ++ verb).

(** These change nothing that a check depends on. The one option that does is [:global-declarations]. *)
Definition is_inert (verb : string) : bool := prefix "get-" verb || existsb (String.eqb verb) ["set-logic"; "set-info"; "set-option"; "echo"].

Definition makes_global (rest : list sexp) : bool :=
  match rest with [key; setting] => (is ":global-declarations" key || is ":global-decls" key) && negb (is "false" setting) | _ => false end.

Definition levels (place : word) (rest : list sexp) : result nat :=
  match rest with [] => Ok 1 | [e] => count_of e | _ => malformed place "expected one number" end.

Definition perform (s : state) (place : word) (verb : string) (rest : list sexp) : result state :=
  let check assumptions :=
    let? l := fold_left (fun l e => let? l := l in assert l e) assumptions (Ok (current s)) in
    Ok (State (current s) (saved s) (commands l :: checks s)) in
  if makes_global rest then not_read place "global declarations"
  else if is_inert verb then Ok s
  else if verb =? "check-sat" then match rest with [] => check [] | _ => malformed place "check-sat takes no arguments" end
  else if verb =? "check-sat-assuming" then match rest with [Group _ assumptions] => check assumptions | _ => malformed place "expected a list" end
  else if verb =? "push" then let? n := levels place rest in Ok (State (current s) (repeat (current s) n ++ saved s) (checks s))
  else if verb =? "pop" then
    let? n := levels place rest in
    match skipn n (current s :: saved s) with
    | l :: earlier => Ok (State l earlier (checks s))
    | [] => malformed place "this pops more levels than were pushed"
    end
  else if (verb =? "reset") || (verb =? "reset-assertions") then Ok (State (Level [] []) [] (checks s))
  else let? l := extend (current s) place verb rest in Ok (State l (saved s) (checks s)).

Fixpoint run (s : state) (script : list sexp) : result state :=
  match script with
  | [] => Ok s
  | Group place (Atom _ Bare verb :: rest) :: later =>
      if verb =? "exit" then Ok s else let? s := perform s place verb rest in run s later
  | e :: _ => malformed (place_of e) "expected a command, in brackets"
  end.

(** For each [check-sat] in turn, the commands in force there, latest first. *)
Definition checks_of (text : string) : result (list (list command)) :=
  let? script := sexps_of text in
  let? s := run (State (Level [] []) [] []) script in
  Ok (rev' (checks s)).
