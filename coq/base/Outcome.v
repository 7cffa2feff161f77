(** What an engine makes of a piece of certificate. *)

From Coq Require Import String.
From MaxChecker Require Import Machine.

Inductive refusal_kind :=
| Wrong       (* the step does not hold, or is malformed *)
| TooLarge    (* the step is past one of the kernel's size limits *)
| BadHeader.  (* the bytes are not a certificate for this problem *)

(** Steps count from 0. What [detail] means depends on the reason. *)
Record refusal := Refusal { kind : refusal_kind; step : word; reason : string; detail : word }.

Inductive outcome (State : Type) :=
| Continue (state : State)
| Concluded
| Refused (why : refusal).

Arguments Continue {State}.
Arguments Concluded {State}.
Arguments Refused {State}.

Definition and_then {A B} (o : outcome A) (f : A -> outcome B) : outcome B :=
  match o with
  | Continue a => f a
  | Concluded => Concluded
  | Refused why => Refused why
  end.

(** Feeds the inputs in turn, up to the first conclusion or refusal. *)
Fixpoint run {State Input} (feed : State -> Input -> outcome State) (state : State) (inputs : list Input)
  : outcome State :=
  match inputs with
  | nil => Continue state
  | cons input rest => and_then (feed state input) (fun state => run feed state rest)
  end.
