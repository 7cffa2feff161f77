(** A certificate's outer layer: a header, then frames that each start with their length.
    [open] makes an engine for the header's mode, and [frame] runs it. *)

From Coq Require Import String.
From MaxChecker Require Import Word Outcome.
From MaxChecker Require Blocks.
Local Open Scope word_scope.

Inductive expecting (Engine : Type) :=
| Header
| Length (mode : word) (engine : Engine)
| Frame (mode : word) (engine : Engine) (length : word).
Arguments Header {Engine}.
Arguments Length {Engine}.
Arguments Frame {Engine}.

Definition framing (Engine : Type) := Blocks.buffer (expecting Engine).

Definition magic : word := #0x4358414d.
Definition version : word := 1.

Definition wanted {Engine} (e : expecting Engine) : word :=
  match e with
  | Header => #12
  | Length _ _ => #4
  | Frame _ _ n => #4 * n
  end.

Definition start {Engine} : framing Engine := Blocks.empty wanted Header.

(** The header's mode, if [chunk] comes next and the header is then whole. *)
Definition mode {Engine} (f : framing Engine) (chunk : bytes) : word :=
  match Blocks.consumer f with
  | Header => (Blocks.completed f chunk).[#2]
  | Length mode _ | Frame mode _ _ => mode
  end.

Section Framing.
  Context {Engine : Type}.
  Variable open : word -> outcome Engine.
  Variable frame : Engine -> words -> outcome Engine.

  Definition then_length (mode : word) (o : outcome Engine) : outcome (expecting Engine) :=
    and_then o (fun engine => Continue (Length mode engine)).

  Definition take (e : expecting Engine) (block : words) : outcome (expecting Engine) :=
    match e with
    | Header =>
        if negb (block.[0] =? magic) then Refused (Refusal BadHeader 0 "not a .maxc certificate" 0)
        else if negb (block.[1] =? version) then Refused (Refusal BadHeader 0 "unknown format version" block.[1])
        else then_length block.[#2] (open block.[#2])
    | Length mode engine =>
        let n := block.[0] in
        if n <? 0 then Refused (Refusal Wrong 0 "frame has a negative length" n)
        else if size_limit <=? n then Refused (Refusal TooLarge 0 "frame is too long" n)
        else if n =? 0 then then_length mode (frame engine (Words.make 0))
        else Continue (Frame mode engine n)
    | Frame mode engine _ => then_length mode (frame engine block)
    end.

  Definition feed : framing Engine -> bytes -> outcome (framing Engine) := Blocks.feed wanted take.
End Framing.
