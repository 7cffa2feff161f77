(** The loop that every kernel runs once it has read its problem. A theory gives it [open], which makes an engine for the
    certificate's mode, and [frame], which runs that engine. *)

From MaxChecker Require Import base.Machine base.Outcome base.Answer.
From MaxChecker Require base.Framing.

(** A shard's index, and the number of shards. *)
Notation shard := (word * word)%type (only parsing).

Record check (Problem Engine : Type) := Underway { subject : Problem; share : option shard; fed : Framing.framing Engine }.
Arguments Underway {Problem Engine}.
Arguments subject {Problem Engine}.

Section Check.
  Context {Problem Engine Conclusion : Type}.
  Variable open : Problem -> option shard -> word -> outcome Conclusion Engine.
  Variable frame : Engine -> words -> outcome Conclusion Engine.

  Notation status := (@status (check Problem Engine) Conclusion).

  Definition begin (p : Problem) (share : option shard) : status := Running (Underway p share Framing.start).

  Definition concluded (share : option shard) (c : Conclusion) : status :=
    match share with Some (index, count) => ShardAccepted index count c | None => Accepted c end.

  Definition status_after p share (o : outcome Conclusion (Framing.framing Engine)) : status :=
    match o with
    | Continue f => Running (Underway p share f)
    | Concluded c => concluded share c
    | Refused (Refusal BadHeader _ reason _) => Mismatched reason
    | Refused (Refusal Wrong step reason detail) => Rejected false step reason detail
    | Refused (Refusal TooLarge step reason detail) => Rejected true step reason detail
    end.

  (** Every status but [Running] is final. *)
  Definition feed (now : status) (chunk : bytes) : status :=
    match now with
    | Running (Underway p share f) => status_after p share (Framing.feed (open p share) frame f chunk)
    | final => final
    end.
End Check.
