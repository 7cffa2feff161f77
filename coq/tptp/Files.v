(** A reader for the files of spec/Tptp.v, which names the cause where it refuses one.

    It takes linear time. Each included file is read once, and includes may not multiply the formulas without bound, as
    they would where each of twenty files includes the next twice. *)

From Coq Require Import BinNat Bool FMapPositive List String.
From MaxChecker Require Import base.Machine base.Text tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Tptp.
From MaxChecker Require Import tptp.Cursor tptp.Entry tptp.NameSets tptp.Selection.
Import ListNotations.
Open Scope string_scope.

(** An included file's entries. They are indexed when an include first picks among them. *)
Definition contents := (list entry * option index)%type.

(** The files that were read, by path, and how many more formulas includes may pass on. *)
Record memory := { known : PositiveMap.t contents; allowance : N }.

Definition no_memory := {| known := PositiveMap.empty _; allowance := 100000 |}.

(** Each formula or selected name that is written out may be passed on through all the 64 levels of includes. *)
Definition earn (written : N) (m : memory) := {| known := known m; allowance := 64 * written + allowance m |}.

Definition count {A} (items : list A) : N := fold_left (fun n _ => N.succ n) items 0%N.

(** [map part (filter test entries)], in constant stack space. *)
Definition those {A} (test : entry -> bool) (part : entry -> A) (entries : list entry) : list A :=
  fold_left (fun later e => if test e then part e :: later else later) (rev' entries) [].

(** Reads what may follow an include's path. It gives the entries picked, and the number of names that picked them. *)
Definition select (file : contents) (c : cursor) : result (list entry * N * contents * cursor) :=
  if token c =? "," then
    let* start := advance c in
    if token start =? "*" then let* c := advance start in Read (fst file, 0%N, file, c) else
    let* c := expect "[" start in
    let* (names, c) := comma_list is_label "a name" c in
    let* c := expect "]" c in
    match match snd file with None => index_of (fst file) | indexed => indexed end with
    | None => not_supported (here start) "a file of this length"
    | Some i =>
        match find (lacks i) names with
        | Some missing => malformed (here start) ("the included file has no formula named " ++ missing)
        | None => Read (named i names, count names, (fst file, Some i), c)
        end
    end
  else Read (fst file, 0%N, file, c).

(** Reads an include from its path on. [load] gives the file that the token at a cursor names. *)
Definition read_include (load : memory -> cursor -> result (contents * memory)) (m : memory) (path : cursor) :=
  let* (file, m) := load m path in
  let* c := advance path in
  let* (entries, names, file, c) := select file c in
  let m := earn names m in
  if token c =? "," then not_supported (here c) "a name space in an include"
  else if (allowance m <? count entries)%N then not_supported (here path) "including the same formulas so many times"
  else Read (entries, Build_memory (bind (unquote false "" (token path)) file (known m)) (allowance m - count entries), c).

(** The entries of one file, in order. *)
Definition read_file load (m : memory) (text : string) : result (list entry * memory) :=
  let* c := cursor_at (without_mark text) in
  loop (fun '(earlier, m, c) =>
    let keyword := token c in
    if keyword =? "" then Read (Done (rev' earlier, m))
    else if keyword =? "#" then let* c := advance c in Read (Next (earlier, m, c))
    else if among ["fof"; "cnf"; "include"] keyword then
      let* c := advance c in
      let* c := expect "(" c in
      let* (entries, m, c) :=
        if keyword =? "include" then read_include load m c
        else let* (e, c) := read_entry (keyword =? "cnf") c in Read ([e], earn 1 m, c) in
      let* c := expect ")" c in
      let* c := expect "." c in
      Read (Next (rev_append entries earlier, m, c))
    else if among ["tff"; "tcf"; "thf"; "tpi"] keyword then not_supported (here c) (keyword ++ " input")
    else expected "fof, cnf or include" c) ([], m, c).

Section Includes.
  (** The text of the file that each path names. *)
  Variable files : string -> option string.

  (** [open] lists the includes that led to this one. *)
  Fixpoint load (depth : nat) (open : list string) (m : memory) (c : cursor) : result (contents * memory) :=
    let path := unquote false "" (token c) in
    if negb (is_functor (token c)) then expected "a quoted path" c
    else if among open path then malformed (here c) ("the include of " ++ path ++ " is cyclic")
    else match bound_to path (known m) with
         | Some file => Read (file, m)
         | None =>
             match files path, depth with
             | None, _ => malformed (here c) ("cannot find the include " ++ path)
             | _, 0 => not_supported (here c) "an include more than 64 levels deep"
             | Some text, S depth =>
                 match read_file (load depth (path :: open)) m text with
                 | Read (entries, m) => Read (entries, None, m)
                 | Fault (Build_fault kind None unread cause) => Fault (Build_fault kind (Some path) unread cause)
                 | Fault inner => Fault inner
                 end
             end
         end.

  Definition read (text : string) : result statement :=
    let* (entries, _) := read_file (load 64 []) no_memory text in
    match entries with
    | [] => malformed "" "the problem holds no formula"
    | _ => Read {| axioms := those (fun e => negb (is_conjecture e)) sentence entries;
                   conjectures := those is_conjecture sentence entries |}
    end.
End Includes.

Definition read_tptp (files : string -> option bytes) (problem : bytes) : result statement :=
  read (fun path => option_map text (files path)) (text problem).
