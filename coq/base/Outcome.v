(** What an engine makes of a piece of certificate. *)

From Coq Require Import String.
From MaxChecker Require Import base.Machine.

Inductive refusal_kind :=
| Wrong       (* the step does not hold, or is malformed *)
| TooLarge    (* the step is past one of the kernel's size limits *)
| BadHeader.  (* the bytes are not a certificate for this problem *)

(** Steps count from 0. What [detail] means depends on the reason. *)
Record refusal := Refusal { kind : refusal_kind; step : word; reason : string; detail : word }.

(** [Result] is what the concluding step has shown. It is [unit] for an engine that can show only one thing. *)
Inductive outcome (Result State : Type) :=
| Continue (state : State)
| Concluded (result : Result)
| Refused (why : refusal).

Arguments Continue {Result State}.
Arguments Concluded {Result State}.
Arguments Refused {Result State}.

Definition and_then {R A B} (o : outcome R A) (f : A -> outcome R B) : outcome R B :=
  match o with
  | Continue a => f a
  | Concluded result => Concluded result
  | Refused why => Refused why
  end.

(** One engine's outcome, as that of a kernel with several. *)
Definition within {R S A B} (conclude : R -> S) (tag : A -> B) (o : outcome R A) : outcome S B :=
  match o with
  | Continue a => Continue (tag a)
  | Concluded result => Concluded (conclude result)
  | Refused why => Refused why
  end.

(** Feeds the inputs in turn, up to the first conclusion or refusal. *)
Fixpoint run {R State Input} (feed : State -> Input -> outcome R State) (state : State) (inputs : list Input)
  : outcome R State :=
  match inputs with
  | nil => Continue state
  | cons input rest => and_then (feed state input) (fun state => run feed state rest)
  end.
