(** The kernel's entry points. [start_check] reads the script. [feed_chunk] takes the certificate, whose header says
    which [check-sat] it is about, and whether it is a refutation or a model. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import base.Word base.Outcome base.Answer base.Position base.Text.
From MaxChecker Require Import sorted.spec.Sexp sorted.spec.Syntax sorted.spec.Script sorted.spec.Problem sorted.graph.Graph sorted.reader.Reader.
From MaxChecker Require base.Check sorted.graph.Term sorted.reader.View sorted.reader.Printer sorted.refutation.Refutation sorted.model.Model.
Import ListNotations.
Local Open Scope word_scope.

(** What is in force at one [check-sat], and its terms. *)
Record question := Question { number : word; in_force : list command; terms_read : reading; terms_made : graph }.

(** The last question is read at once, since nearly every script has only one. *)
Record problem := Problem { all_checks : list (list command); last_question : question }.

Fixpoint counted_from {A} (i wanted : word) (l : list A) : option A :=
  match l with [] => None | a :: later => if i =? wanted then Some a else if i <? wanted then counted_from (i + 1) wanted later else None end.

Definition read_question (checks : list (list command)) (number : word) : result question :=
  match counted_from 1 number checks with
  | None => malformed 0 "the script has no such check-sat"
  | Some latest_first => let commands := rev' latest_first in let? made := read commands in Ok (Question number commands (fst made) (snd made))
  end.

Definition question_of (p : problem) (wanted : word) : result question :=
  if wanted =? number (last_question p) then Ok (last_question p) else read_question (all_checks p) wanted.

Inductive engine :=
| Refuting (check : word) (given : Refutation.given) (e : Refutation.progress)
| Loading (check : word) (terms assertions : list Term.node) (e : Model.loading).

Definition engine_for (q : question) (is_model : bool) : engine :=
  let asserted := rev' (map snd (assertions (terms_read q))) in
  if is_model then Loading (number q) (rev' (made (terms_made q))) asserted (Model.start_loading tt)
  else Refuting (number q) (Refutation.Given (Refutation.numbered asserted) (use_constant_arrays (in_force q))) (Refutation.start (terms_made q)).

(** The mode is 256, plus twice the number of the check, plus 1 for a model. *)
Definition open_engine (p : problem) (share : option Check.shard) (mode : word) : outcome conclusion engine :=
  let mismatch reason := Refused (Refusal BadHeader 0 reason 0) in
  match share with
  | Some _ => mismatch "only a DIMACS problem can be checked in shards"%string
  | None =>
      if mode <? #256 then mismatch "this kind of certificate is not for an SMT-LIB problem"%string
      else match question_of p (Word.shiftr (mode - #256) 1) with
           | Ok q => Continue (engine_for q (Word.land mode 1 =? 1))
           | Failed why => mismatch (cause why)
           end
  end.

Definition run_frame (e : engine) (frame : words) : outcome conclusion engine :=
  match e with
  | Refuting check given e => within (fun _ => IsUnsatisfiable check) (Refuting check given) (Refutation.frame given e frame)
  | Loading check terms asserted e => within (fun _ => IsSatisfiable check) (Loading check terms asserted) (Model.load_frame terms asserted e frame)
  end.

Definition read_problem (file : bytes) : result problem :=
  let? checks := checks_of (text file) in
  match checks with
  | [] => malformed (Bytes.length file) "the script has no check-sat"
  | _ => let? q := read_question checks (fold_left (fun n _ => n + 1) checks 0) in Ok (Problem checks q)
  end.

Definition state : Type := @status (Check.check problem engine) conclusion.

Definition start_check (files : string -> option bytes) (file : bytes) (share : option Check.shard) : state :=
  match read_problem file with
  | Ok p => Check.begin p share
  | Failed why => NotRead (unsupported why) None (place_at file (place why)) (cause why)
  end.

Definition feed_chunk (now : state) (chunk : bytes) : state := Check.feed open_engine run_frame now chunk.

(** No verdict depends on this. Part 0 is the last question as text, and part [-n] is question [n].
    Part [n] is that question's terms, or the last one's if there are fewer. *)
Definition part_of (p : problem) (part : word) : data :=
  let last := number (last_question p) in
  match question_of p (if part <? 0 then 0 - part else if (part =? 0) || (last <? part) then last else part) with
  | Ok q =>
      if part <=? 0 then Text (Printer.print_commands (in_force q))
      else Fields ([("check", Number (number q)); ("checks", Number last)]%string ++ View.reading_data (terms_read q) (terms_made q))
  | Failed why => Fields [("cause", Text (cause why)); ("place", Number (place why))]%string
  end.

Definition view (now : state) (part : word) : option data :=
  match now with Running run => Some (part_of (Check.subject run) part) | _ => None end.
