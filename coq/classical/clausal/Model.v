(** The engine for models. It turns the certificate's values into a list of literals, and then checks that list:
    it must be in order of variable, and meet every clause. *)

From Coq Require Import Bool String.
From MaxChecker Require Import base.Word base.Outcome classical.clausal.Names.
From MaxChecker Require classical.clausal.Reader classical.clausal.Assignment.
Local Open Scope word_scope.

(** The cell before the first reads as 0, so no literal is 0. *)
Definition first_disorder (literals : words) : word :=
  find_range (fun k => magnitude literals.[k] <=? magnitude literals.[k - 1]) 0 (Words.length literals).

(** The number of the first clause with no true literal. [met] says that this clause has had one. *)
Fixpoint first_false (l : Assignment.listing) (numbers : words) (met : bool) (clause i n : word) (b : below i n)
  : option word :=
  match less i n with
  | left inside =>
      let number := numbers.[i] in
      if number =? 0
      then if met then first_false l numbers false (clause + 1) (i + 1) n (next b inside) else Some clause
      else first_false l numbers (met || (Assignment.listed l i =? number)) clause (i + 1) n (next b inside)
  | right _ => None
  end.

Inductive state := Naming (problem : Reader.flat) | Valuing (problem : Reader.flat) (names : words).

Definition start : Reader.flat -> state := Naming.

Definition check_listing (problem : Reader.flat) (l : Assignment.listing) : outcome words state :=
  let literals := Assignment.literals l in
  if first_disorder literals =? Words.length literals then
    match first_false l (Reader.numbers problem) false 1 1 (Reader.size problem) (counting _ _) with
    | None => Concluded literals
    | Some clause => Refused (Refusal Wrong 0 "clause is not satisfied" clause)
    end
  else (* No input gets here, but testing is simpler than proving so. *)
    Refused (Refusal TooLarge 0 "the variables could not be listed" 0).

Definition frame (current : state) (frame : words) : outcome words state :=
  match current with
  | Naming problem => Continue (Valuing problem frame)
  | Valuing problem names =>
      check_listing problem (Assignment.listing_of problem (fun name => frame.[variable_named names name - 1]))
  end.
