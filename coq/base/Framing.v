(** A certificate's outer layer: a header, then frames that each start with their length.
    [open] makes an engine for the header's mode, and [frame] runs it. *)

From Coq Require Import String.
From MaxChecker Require Import base.Word base.Outcome.
From MaxChecker Require base.Blocks.
Local Open Scope word_scope.

Inductive expecting (Engine : Type) :=
| Header
| Length (engine : Engine)
| Frame (engine : Engine) (length : word).
Arguments Header {Engine}.
Arguments Length {Engine}.
Arguments Frame {Engine}.

Definition framing (Engine : Type) := Blocks.buffer (expecting Engine).

Definition magic : word := #0x4358414d.
Definition version : word := 1.

Definition wanted {Engine} (e : expecting Engine) : word :=
  match e with
  | Header => #12
  | Length _ => #4
  | Frame _ n => #4 * n
  end.

Definition start {Engine} : framing Engine := Blocks.empty wanted Header.

Section Framing.
  Context {Result Engine : Type}.
  Variable open : word -> outcome Result Engine.
  Variable frame : Engine -> words -> outcome Result Engine.

  Definition then_length (o : outcome Result Engine) : outcome Result (expecting Engine) :=
    and_then o (fun engine => Continue (Length engine)).

  Definition take (e : expecting Engine) (block : words) : outcome Result (expecting Engine) :=
    match e with
    | Header =>
        if negb (block.[0] =? magic) then Refused (Refusal BadHeader 0 "not a .maxc certificate" 0)
        else if negb (block.[1] =? version) then Refused (Refusal BadHeader 0 "unknown format version" block.[1])
        else then_length (open block.[#2])
    | Length engine =>
        let n := block.[0] in
        if n <? 0 then Refused (Refusal Wrong 0 "frame has a negative length" n)
        else if size_limit <=? n then Refused (Refusal TooLarge 0 "frame is too long" n)
        else if n =? 0 then then_length (frame engine (Words.make 0))
        else Continue (Frame engine n)
    | Frame engine _ => then_length (frame engine block)
    end.

  Definition feed : framing Engine -> bytes -> outcome Result (framing Engine) := Blocks.feed wanted take.
End Framing.
