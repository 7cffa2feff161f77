(** A reader for the files of spec/tptp/Tptp.v, which names the cause where it refuses one. *)

From Coq Require Import Ascii Bool List MSetPositive String.
From MaxChecker Require Import machine.Machine spec.Syntax spec.Problem spec.tptp.Lexer spec.tptp.Tptp.
From MaxChecker Require Import tptp.Cursor tptp.Formulas tptp.NameSets.
Import ListNotations.
Open Scope string_scope.

(** Moves to the bracket that closes the entry. A full stop on the way means that one is missing. *)
Definition skip_annotations (c : cursor) : result cursor :=
  loop (fun '(depth, c) =>
    let shift depth := let* c := advance c in Read (Next (depth, c)) in
    if among ("" :: "." :: match depth with 0 => connectives | _ => [] end) (token c) then expected ")" c
    else if token c =? "(" then shift (S depth)
    else if token c =? ")" then match depth with 0 => Read (Done c) | S outer => shift outer end
    else shift depth) (0, c).

(** A clause is closed universally. A free variable anywhere else is an error. *)
Definition read_entry (is_clause : bool) (name : cursor) : result (entry * cursor) :=
  let* c := if is_label (token name) then advance name else expected "a name" name in
  let* role := expect "," c in
  let* c := if is_functor (token role) then advance role else expected "a role" role in
  let* start := expect "," c in
  let* (a, c) := read_formula start in
  let* c := if token c =? "," then skip_annotations c else Read c in
  let* a := match snd (free PositiveSet.empty (PositiveSet.empty, []) a), is_clause with
            | x :: _, false => malformed (here start) ("the variable " ++ x ++ " is free")
            | variables, _ => Read (quantify Forall variables a)
            end in
  if token role =? "conjecture" then Read (Build_entry (token name) true a, c)
  else if assumed (token role) then Read (Build_entry (token name) false a, c)
  else not_supported (here role) ("the role " ++ token role).

(** [map part (filter test entries)], in constant stack space. *)
Definition those {A} (test : entry -> bool) (part : entry -> A) (entries : list entry) : list A :=
  fold_left (fun later e => if test e then part e :: later else later) (rev' entries) [].

(** Reads the list of names that may follow an include's path, and keeps those of its [entries]. *)
Definition select (entries : list entry) (c : cursor) : result (list entry * cursor) :=
  if token c =? "," then
    let* start := advance c in
    let* c := expect "[" start in
    let* (names, c) := comma_list is_label "a name" c in
    let* c := expect "]" c in
    let wanted := fold_left add names PositiveSet.empty in
    let present := fold_left (fun set e => add set (label e)) entries PositiveSet.empty in
    match find (fun name => negb (has present name)) names with
    | Some missing => malformed (here start) ("the included file has no formula named " ++ missing)
    | None => Read (those (fun e => has wanted (label e)) (fun e => e) entries, c)
    end
  else Read (entries, c).

(** The entries of one file, in order. [included] gives those of an include, from its path. *)
Definition read_file (included : cursor -> result (list entry)) (text : string) : result (list entry) :=
  let* c := cursor_at (without_mark text) in
  loop (fun '(earlier, c) =>
    let keyword := token c in
    if keyword =? "" then Read (Done (rev' earlier))
    else if among ["fof"; "cnf"; "include"] keyword then
      let* c := advance c in
      let* c := expect "(" c in
      let* (entries, c) :=
        if keyword =? "include" then let* entries := included c in let* c := advance c in select entries c
        else let* (e, c) := read_entry (keyword =? "cnf") c in Read ([e], c) in
      let* c := expect ")" c in
      let* c := expect "." c in
      Read (Next (rev_append entries earlier, c))
    else if among ["tff"; "tcf"; "thf"; "tpi"] keyword then not_supported (here c) (keyword ++ " input")
    else expected "fof, cnf or include" c) ([], c).

Section Includes.
  (** The text of the file that each path names. *)
  Variable files : string -> option string.

  (** [open] lists the includes that led to this text. *)
  Fixpoint read_nested (depth : nat) (open : list string) (text : string) : result (list entry) :=
    read_file (fun c =>
      let path := unquote false "" (token c) in
      if negb (is_functor (token c)) then expected "a quoted path" c
      else if among open path then malformed (here c) ("the include of " ++ path ++ " is cyclic")
      else match files path, depth with
           | None, _ => malformed (here c) ("cannot find the include " ++ path)
           | _, 0 => not_supported (here c) "an include more than 64 levels deep"
           | Some text, S depth =>
               match read_nested depth (path :: open) text with
               | Fault (Build_fault kind None unread cause) => Fault (Build_fault kind (Some path) unread cause)
               | other => other
               end
           end) text.

  Definition read (text : string) : result statement :=
    let* entries := read_nested 64 [] text in
    match entries with
    | [] => malformed "" "the problem holds no formula"
    | _ => Read {| axioms := those (fun e => negb (is_conjecture e)) sentence entries;
                   conjectures := those is_conjecture sentence entries |}
    end.
End Includes.

Definition read_tptp (files : string -> option bytes) (problem : bytes) : result statement :=
  read (fun path => option_map text (files path)) (text problem).
