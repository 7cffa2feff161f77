(** What it means for a problem file to have a conclusion. Its bytes alone decide how it is read. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import machine.Machine spec.Syntax spec.Semantics spec.tptp.Lexer.
From MaxChecker Require spec.Dimacs spec.tptp.Tptp.

Definition text (b : bytes) : string := string_of_list_ascii b.
Definition first_page (b : bytes) : string := text (firstn 4096 b).

(** DIMACS opens with a [p] line or a [c] line. The one TPTP opening that looks so is [cnf(]. *)
Definition is_dimacs (problem : bytes) : bool :=
  let opening := snd (span blank "" (Tptp.without_mark (first_page problem))) in
  let opens_clause := match (let* c := cursor_at opening in expect "cnf" c) with
                      | Read c => (token c =? "(")%string
                      | Fault _ => false
                      end in
  prefix "p" opening || (prefix "c" opening && negb opens_clause).

(** [files] gives the bytes of each include. *)
Definition read_tptp (files : string -> option bytes) (problem : bytes) : result statement :=
  Tptp.read (fun path => option_map text (files path)) (text problem).

Inductive conclusion := IsTheorem | IsUnsatisfiable | IsSatisfiable.

Definition has_conclusion (files : string -> option bytes) (problem : bytes) (c : conclusion) : Prop :=
  if is_dimacs problem then
    exists cnf, Dimacs.read problem = Some cnf /\
      (c = IsUnsatisfiable /\ ~ Dimacs.satisfiable cnf \/ c = IsSatisfiable /\ Dimacs.satisfiable cnf)
  else
    exists s, read_tptp files problem = Read s /\ valid s /\
      c = match conjectures s with nil => IsUnsatisfiable | _ => IsTheorem end.
