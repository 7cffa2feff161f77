(** The kernel's entry points. [start_check] reads the problem. [feed_chunk] takes the certificate,
    whose header picks one of the engines. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import base.Word base.Outcome base.Answer base.Position tptp.Faults classical.spec.Problem.
From MaxChecker Require base.Check tptp.spec.Syntax tptp.spec.Lexer tptp.Files tptp.Printer.
From MaxChecker Require classical.backbone.Backbone classical.backbone.Cnf.
From MaxChecker Require classical.clausal.Reader classical.clausal.Clausal classical.clausal.Core classical.clausal.Model.
Local Open Scope word_scope.

Inductive problem := FirstOrder (s : Syntax.statement) | Propositional (clauses : Reader.flat).

(** [goal] is what the engine's concluding step will show. *)
Inductive engine :=
| Lkf (goal : conclusion) (e : Backbone.progress)
| Clauses (goal : conclusion) (e : Clausal.state)
| AwaitingCore (clauses : Reader.flat) (index count : word)
| Values (e : Model.state).

Definition statement_of (p : problem) : Syntax.statement :=
  match p with
  | FirstOrder s => s
  | Propositional clauses => Cnf.statement_of_flat clauses
  end.

Definition mismatch (reason : string) : outcome conclusion engine := Refused (Refusal BadHeader 0 reason 0).

Definition open_clausal (clauses : Reader.flat) (index count mode : word) (otherwise : string) :=
  if mode =? 1 then Continue (Clauses IsUnsatisfiable (Clausal.start clauses index count))
  else if mode =? #3 then Continue (AwaitingCore clauses index count)
  else mismatch otherwise.

Definition open_engine (p : problem) (share : option Check.shard) (mode : word) : outcome conclusion engine :=
  match p, share with
  | Propositional clauses, Some (index, count) =>
      open_clausal clauses index count mode "only a clausal certificate can be checked in shards"
  | Propositional clauses, None =>
      if mode =? 0 then Continue (Lkf IsUnsatisfiable (Backbone.start (statement_of p)))
      else if mode =? #2 then Continue (Values (Model.start clauses))
      else open_clausal clauses 0 1 mode "unknown certificate mode"
  | FirstOrder _, Some _ => mismatch "only a DIMACS problem can be checked in shards"
  | FirstOrder s, None =>
      if mode =? 0
      then Continue (Lkf (match Syntax.conjectures s with nil => IsUnsatisfiable | _ => IsTheorem end) (Backbone.start s))
      else mismatch "this kind of certificate is not for a TPTP problem"
  end.

Definition run_frame (e : engine) (frame : words) : outcome conclusion engine :=
  match e with
  | Lkf goal e => within (fun _ => goal) (Lkf goal) (Backbone.frame e frame)
  | Clauses goal e => within (fun _ => goal) (Clauses goal) (Clausal.frame e frame)
  | AwaitingCore clauses index count =>
      match Core.restrict clauses frame with
      | inl part => Continue (Clauses (HasCore frame) (Clausal.start part index count))
      | inr why => Refused why
      end
  | Values e => within HasModel Values (Model.frame e frame)
  end.

Definition state : Type := @status (Check.check problem engine) conclusion.

Definition start_check (files : string -> option bytes) (file : bytes) (share : option Check.shard) : state :=
  if is_dimacs file then
    match Reader.read file with
    | Reader.Read clauses => Check.begin (Propositional clauses) share
    | Reader.Unreadable offset cause => NotRead false None (place_at file offset) cause
    | Reader.Unsupported offset cause => NotRead true None (place_at file offset) cause
    end
  else
    match Files.read_tptp files file with
    | Lexer.Read s => Check.begin (FirstOrder s) share
    | Lexer.Fault f => NotRead (Lexer.unsupported f) (Lexer.file f) (place_of_fault files file f) (cause_of_fault file f)
    end.

Definition feed_chunk (now : state) (chunk : bytes) : state := Check.feed open_engine run_frame now chunk.

(** No verdict depends on this. *)
Definition view (now : state) (_ : word) : option data :=
  match now with
  | Running check => Some (Text (Printer.print_statement (statement_of (Check.subject check))))
  | _ => None
  end.
