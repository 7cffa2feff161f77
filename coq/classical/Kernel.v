(** The kernel's two entry points. [start_check] reads the problem. [feed_chunk] takes the certificate,
    whose header picks one of the three engines. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import machine.Word machine.Outcome spec.Problem report.Position.
From MaxChecker Require spec.Syntax spec.tptp.Lexer tptp.Files machine.Framing.
From MaxChecker Require backbone.Backbone backbone.Cnf clausal.Reader clausal.Clausal clausal.Model.
Local Open Scope word_scope.

Inductive problem := FirstOrder (s : Syntax.statement) | Propositional (clauses : Reader.flat).

(** A shard's index, and the number of shards. *)
Definition shard := (word * word)%type.

Inductive engine := Lkf (e : Backbone.progress) | Clauses (e : Clausal.state) | Values (e : Model.state).

Inductive status :=
| Running (p : problem) (share : option shard) (f : Framing.framing engine)
| Accepted (c : conclusion)
| ShardAccepted (index count : word)
| Mismatched (reason : string)
| Rejected (too_large : bool) (step : word) (reason : string) (detail : word)
| NotRead (unsupported : bool) (file : option string) (place : word * word) (cause : string).

Definition statement_of (p : problem) : Syntax.statement :=
  match p with
  | FirstOrder s => s
  | Propositional clauses => Cnf.statement_of_flat clauses
  end.

Definition open_engine (p : problem) (share : option shard) (mode : word) : outcome engine :=
  let mismatch reason := Refused (Refusal BadHeader 0 reason mode) in
  match p, share with
  | Propositional clauses, Some (index, count) =>
      if mode =? 1 then Continue (Clauses (Clausal.start clauses index count))
      else mismatch "only a clausal certificate can be checked in shards"%string
  | Propositional clauses, None =>
      if mode =? 0 then Continue (Lkf (Backbone.start (statement_of p)))
      else if mode =? 1 then Continue (Clauses (Clausal.start clauses 0 1))
      else if mode =? #2 then Continue (Values (Model.start clauses))
      else mismatch "unknown certificate mode"%string
  | FirstOrder _, Some _ => mismatch "only a DIMACS problem can be checked in shards"%string
  | FirstOrder s, None =>
      if mode =? 0 then Continue (Lkf (Backbone.start s))
      else mismatch "this kind of certificate is not for a TPTP problem"%string
  end.

Definition within {E} (tag : E -> engine) (o : outcome E) : outcome engine := and_then o (fun e => Continue (tag e)).

Definition run_frame (e : engine) (frame : words) : outcome engine :=
  match e with
  | Lkf e => within Lkf (Backbone.frame e frame)
  | Clauses e => within Clauses (Clausal.frame e frame)
  | Values e => within Values (Model.frame e frame)
  end.

Definition concluded (p : problem) (share : option shard) (mode : word) : status :=
  match share, p with
  | Some (index, count), _ => ShardAccepted index count
  | None, FirstOrder s => Accepted (match Syntax.conjectures s with nil => IsUnsatisfiable | _ => IsTheorem end)
  | None, Propositional _ => Accepted (if mode =? #2 then IsSatisfiable else IsUnsatisfiable)
  end.

Definition refused (why : refusal) : status :=
  match kind why with
  | BadHeader => Mismatched (reason why)
  | Wrong => Rejected false (step why) (reason why) (detail why)
  | TooLarge => Rejected true (step why) (reason why) (detail why)
  end.

Definition start_check (files : string -> option bytes) (file : bytes) (share : option shard) : status :=
  if is_dimacs file then
    match Reader.read file with
    | Reader.Read clauses => Running (Propositional clauses) share Framing.start
    | Reader.Unreadable offset cause => NotRead false None (place_at file offset) cause
    | Reader.Unsupported offset cause => NotRead true None (place_at file offset) cause
    end
  else
    match Files.read_tptp files file with
    | Lexer.Read s => Running (FirstOrder s) share Framing.start
    | Lexer.Fault f => NotRead (Lexer.unsupported f) (Lexer.file f) (place_of_fault files file f) (Lexer.cause f)
    end.

(** The status after [chunk], given what the framing made of it. *)
Definition status_after p share (f : Framing.framing engine) chunk (o : outcome (Framing.framing engine)) : status :=
  match o with
  | Continue f => Running p share f
  | Concluded => concluded p share (Framing.mode f chunk)
  | Refused why => refused why
  end.

(** Every status but [Running] is final. *)
Definition feed_chunk (now : status) (chunk : bytes) : status :=
  match now with
  | Running p share f => status_after p share f chunk (Framing.feed (open_engine p share) run_frame f chunk)
  | final => final
  end.
