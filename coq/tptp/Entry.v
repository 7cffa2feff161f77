(** A reader for one annotated formula of spec/Tptp.v. *)

From Coq Require Import Bool List MSetPositive String.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Tptp tptp.Cursor tptp.Formulas tptp.NameSets.
Import ListNotations.
Open Scope string_scope.

(** Moves over as many tokens as are [matched]. A full stop inside brackets means that one was never closed. *)
Definition skip_matched (banned : list string) (c : cursor) : result cursor :=
  loop (fun '(depth, c) =>
    let shift depth := let* c := advance c in Read (Next (depth, c)) in
    if opens (token c) then shift (S depth)
    else match depth with
         | 0 => if closes (token c) || among ("" :: "." :: "#" :: banned) (token c) then Read (Done c) else shift 0
         | S outer => if closes (token c) then shift outer
                      else if among [""; "."; "#"] (token c) then expected "a closing bracket" c else shift depth
         end) (0, c).

(** A clause is closed universally. A free variable anywhere else is an error. *)
Definition read_entry (is_clause : bool) (name : cursor) : result (entry * cursor) :=
  let* c := if is_label (token name) then advance name else expected "a name" name in
  let* role := expect "," c in
  let* c := if is_functor (token role) then advance role else expected "a role" role in
  let* c := if prefix "-" (token c) then skip_matched ("," :: connectives) c else Read c in
  let* start := expect "," c in
  let* (a, c) := read_formula start in
  let* c := if token c =? "," then skip_matched connectives c else Read c in
  let* a := match snd (free PositiveSet.empty (PositiveSet.empty, []) a), is_clause with
            | x :: _, false => malformed (here start) ("the variable " ++ x ++ " is free")
            | variables, _ => Read (quantify Forall variables a)
            end in
  if token role =? "conjecture" then Read (Build_entry (token name) true a, c)
  else if assumed (token role) then Read (Build_entry (token name) false a, c)
  else not_supported (here role) ("the role " ++ token role).
