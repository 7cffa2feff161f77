(** The engine for models. It turns the certificate's values into a list of literals, and then checks that list:
    it must be in order of variable, and meet every clause. *)

From Coq Require Import Bool String.
From MaxChecker Require Import base.Word base.Outcome classical.clausal.Names.
From MaxChecker Require classical.clausal.Reader classical.clausal.Assignment.
Local Open Scope word_scope.

Definition value_of (names values : words) (name : word) : word := values.[variable_named names name - 1].

(** The cell before the first reads as 0, so no literal is 0. *)
Definition first_disorder (literals : words) : word :=
  find_range (fun k => magnitude literals.[k] <=? magnitude literals.[k - 1]) 0 (Words.length literals).

(** A variable that the certificate leaves unassigned meets no clause, though it is listed as false. *)
Definition is_true (names values : words) (l : Assignment.listing) (number : word) : bool :=
  (Assignment.listed l (magnitude number) =? number) && negb (value_of names values (magnitude number) =? 0).

(** The number of the first clause with no true literal. [met] says that this clause has had one. *)
Fixpoint first_false (test : word -> bool) (numbers : words) (met : bool) (clause i n : word) (b : below i n)
  : option word :=
  match less i n with
  | left inside =>
      let number := numbers.[i] in
      if number =? 0
      then if met then first_false test numbers false (clause + 1) (i + 1) n (next b inside) else Some clause
      else first_false test numbers (met || test number) clause (i + 1) n (next b inside)
  | right _ => None
  end.

Inductive state := Naming (problem : Reader.flat) | Valuing (problem : Reader.flat) (names : words).

Definition start : Reader.flat -> state := Naming.

Definition check_listing (problem : Reader.flat) (names values : words) (l : Assignment.listing) : outcome words state :=
  let literals := Assignment.literals l in
  if first_disorder literals =? Words.length literals then
    let test number := is_true names values l number in
    match first_false test (Reader.numbers problem) false 1 1 (Reader.size problem) (counting _ _) with
    | None => Concluded literals
    | Some clause => Refused (Refusal Wrong 0 "clause is not satisfied" clause)
    end
  else (* No input gets here, but testing is simpler than proving so. *)
    Refused (Refusal TooLarge 0 "the variables could not be listed" 0).

Definition frame (current : state) (frame : words) : outcome words state :=
  match current with
  | Naming problem => Continue (Valuing problem frame)
  | Valuing problem names =>
      check_listing problem names frame (Assignment.listing_of problem (fun name => 0 <? value_of names frame name))
  end.
