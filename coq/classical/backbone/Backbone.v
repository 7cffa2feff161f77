(** The loop over LKF steps (docs/maxc.md).

    It assumes a counter-model of the statement, and keeps formulas that are false there. A step
    adds one, drops one, or numbers a symbol. The last step proves that one of them is true. *)

From Coq Require Import String Bool List BinInt.
From MaxChecker Require Import base.Word base.Outcome classical.lkf.Formula classical.lkf.Closure classical.lkf.Decode.
From MaxChecker Require Import classical.lkf.Checker classical.backbone.Slots classical.backbone.Input.
From MaxChecker Require Import classical.backbone.Extension.
From MaxChecker Require tptp.spec.Syntax.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope word_scope.

(** The symbols so far are numbered below [symbols]. *)
Record state := State { given : inputs; named : names; symbols : word; live : slots }.

Section Frame.
  Variables (frame : words) (s : state).

  (** Each step below is given the position after its first word. *)

  Definition with_slots (live : slots) : state := State (given s) (named s) (symbols s) live.

  Definition read_slot (i : word) : reading word :=
    if frame.[i] <? 0 then wrong "a slot number is negative" i else Read frame.[i] (i + 1).

  (** Reads a closed formula over the first [allowed] symbols. *)
  Definition read_sentence (allowed i : word) : reading formula :=
    read f, after <- read_formula frame i;
    if well_formed allowed 0 f then Read f after
    else if well_formed max_word 0 f then wrong "the formula mentions a symbol that has not been introduced" i
    else wrong "the formula has a free variable or a negative symbol" i.

  (** The number of symbols, with one more. *)
  Definition new_symbol (i : word) : reading word :=
    if symbols s <? size_limit then Read (symbols s + 1) i else Fault TooLarge "too many symbols" i.

  Definition symbol_step (i : word) : reading state :=
    read more, i <- new_symbol i;
    read n, first <- read_count frame i;
    let x := fold_words frame (fun byte x => String (Word.to_ascii byte) x) first n EmptyString in
    Read (State (given s) (Table.set (named s) (symbols s) (Some x)) more (live s)) (first + n).

  Definition input_step (i : word) : reading state :=
    read slot, index <- read_slot i;
    read f, after <- read_sentence (symbols s) (index + 1);
    match input (given s) frame.[index] with
    | None => wrong "the problem has no input of that index" index
    | Some source =>
        if polarizes (named s) source f then Read (with_slots (write (live s) slot (sentence false f))) after
        else wrong "the formula is not a polarization of that input" (index + 1)
    end.

  Definition lemma_step (i : word) : reading state :=
    read slot, i <- read_slot i;
    read f, i <- read_sentence (symbols s) i;
    read _, after <- check_proof frame (find (live s)) [sentence false f] i;
    Read (with_slots (write (live s) slot (sentence true f))) after.

  Definition delete_step (i : word) : reading state :=
    read slot, after <- read_slot i;
    Read (with_slots (clear (live s) slot)) after.

  Definition equality_step (i : word) : reading state :=
    read slot, i <- read_slot i;
    read f, after <- read_sentence (symbols s) i;
    if denies_equality f then Read (with_slots (write (live s) slot (sentence false f))) after
    else wrong "the formula does not deny a law of equality" i.

  Definition extension_step (test : word -> formula -> verdict) (i : word) : reading state :=
    read more, i <- new_symbol i;
    read slot, i <- read_slot i;
    read f, after <- read_sentence more i;
    match test (symbols s) f with
    | Fits => Read (State (given s) (named s) more (write (live s) slot (sentence false f))) after
    | BadShape => wrong "the formula does not have the shape that the step needs" i
    | Circular => wrong "the new symbol occurs in the formula that gives it its meaning" i
    | BadInstance => wrong "the formula is not the instance at the new symbol and all leading variables" i
    end.

  Definition add_to_work (slot : word) (work : option (list closure)) : option (list closure) :=
    match find (live s) slot, work with
    | Some c, Some work => Some (c :: work)
    | _, _ => None
    end.

  Definition conclude_step (i : word) : reading unit :=
    read n, first <- read_count frame i;
    match fold_words frame add_to_work first n (Some []) with
    | Some work => check_proof frame (find (live s)) work (first + n)
    | None => wrong "a listed slot is empty" i
    end.

  Definition ordinary_step (tag i : word) : reading state :=
    if tag =? #3 then lemma_step i
    else if tag =? #4 then delete_step i
    else if tag =? 1 then symbol_step i
    else if tag =? #2 then input_step i
    else if tag =? #5 then equality_step i
    else if tag =? #6 then extension_step denies_skolem i
    else if tag =? #7 then extension_step denies_definition i
    else wrong "unknown step" (i - 1).

  (** The state after the step at position [i], or nothing after the conclusion. *)
  Definition take_step (i : word) : reading (option state) :=
    if frame.[i] =? #8 then read _, after <- conclude_step (i + 1); Read None after
    else read next, after <- ordinary_step frame.[i] (i + 1); Read (Some next) after.
End Frame.

(** * Frames *)

Record progress := Progress { steps : word; current : state }.

Definition start (problem : Syntax.statement) : progress :=
  Progress 0 (State (inputs_of problem) (Table.make None) 1 Vacant).

(** Words past the end read as 0, and may be blamed for something else first. The detail is the
    offset of the word at fault from the start of its step. *)
Definition refuse (n taken i : word) (kind : refusal_kind) (reason : string) (position : word) : outcome unit progress :=
  Refused (if position <? n then Refusal kind taken reason (position - i)
           else Refusal Wrong taken "the frame ends inside a step" (n - i)).

Fixpoint steps_from (frame : words) (s : state) (taken i n : word) (b : below i n) : outcome unit progress :=
  match less i n with
  | right _ => Continue (Progress taken s)
  | left inside =>
      match take_step frame s i with
      | Fault kind reason position => refuse n taken i kind reason position
      | Read result after =>
          match after <=? n, less i after, result with
          | true, left forward, Some s => steps_from frame s (taken + 1) after n (jump b inside forward)
          | true, _, None => Concluded tt
          | _, _, _ => refuse n taken i Wrong "" n
          end
      end
  end.

Definition frame (p : progress) (w : words) : outcome unit progress :=
  steps_from w (current p) (steps p) 0 (Words.length w) (counting _ _).
