(** The steps of a frame, and the data in a step. Whatever these give is checked afterwards, so nothing proves them. *)

From Coq Require Import Ascii Bool List String.
From MaxChecker Require Import base.Word base.Outcome sorted.spec.Syntax sorted.graph.Term sorted.graph.Graph.
From MaxChecker Require integers.Big integers.Ratio.
Import ListNotations.
Local Open Scope word_scope.

Section Steps.
  Context {Result State : Type}.
  (** Does the step whose words lie from [i] up to [n]. *)
  Variable perform : State -> forall (frame : words) (i n : word), outcome Result State.

  (** Each step starts with the number of words that follow. *)
  Fixpoint steps_from (s : State) (frame : words) (i n : word) (more : below i n) : outcome Result State :=
    match less i n with
    | left inside =>
        let stop := i + 1 + frame.[i] in
        match less i stop with
        | left forward =>
            match (if stop <=? n then perform s frame (i + 1) stop else Refused (Refusal Wrong 0 "a step runs past its frame" i)) with
            | Continue s => steps_from s frame stop n (jump more inside forward)
            | ended => ended
            end
        | right _ => Refused (Refusal Wrong 0 "a step has a negative length" i)
        end
    | right _ => Continue s
    end.

  Definition steps (s : State) (frame : words) : outcome Result State := steps_from s frame 0 (Words.length frame) (counting _ _).
End Steps.

Definition listed {A} (f : word -> A) (frame : words) (i n : word) : list A :=
  rev' (fold_range (fun k l => f frame.[k] :: l) i n []).

(** The number, if it is at most [most]. *)
Definition nat_up_to (most w : word) : nat := fold_range (fun _ => S) 0 (if w <=? most then w else 0) O.

(** A count, and then that many words, which [f] folds. It gives the words that are left too. *)
Fixpoint fold_counted {A} (f : A -> word -> A) (a : A) (count : word) (l : list word) : A * list word :=
  match l with
  | w :: rest => if count <=? 0 then (a, l) else fold_counted f (f a w) (count - 1) rest
  | [] => (a, [])
  end.

Definition counted {A} (f : A -> word -> A) (a : A) (l : list word) : A * list word :=
  match l with count :: rest => fold_counted f a count rest | [] => (a, []) end.

(** A word for each byte. *)
Definition decode_name : list word -> string * list word :=
  counted (fun name w => (name ++ String (Word.to_ascii w) "")%string) ""%string.

(** Digits to the base 2^24, the highest first. Those of a negative number are negative. *)
Definition decode_integer : list word -> Big.big * list word :=
  counted (fun n w => Big.add (Big.mul (Big.of_word (#16777216)) n) (Big.of_word w)) Ratio.big_zero.

Definition decode_ratio (l : list word) : Ratio.ratio * list word :=
  let (n, l) := decode_integer l in let (d, l) := decode_integer l in (Ratio.fraction n d, l).

(** Each level takes at least one word, so [fuel] may be the words themselves. *)
Fixpoint sort_within (fuel l : list word) : sort * list word :=
  match fuel, l with
  | _ :: fuel, code :: rest =>
      if code =? 0 then (Boolean, rest) else if code =? 1 then (Integer, rest) else if code =? #2 then (Real, rest)
      else if code =? #3 then let (name, rest) := decode_name rest in (Declared name, rest)
      else let (a, rest) := sort_within fuel rest in let (b, rest) := sort_within fuel rest in
           (if code =? #4 then Array a b else Instance a b, rest)
  | _, _ => (Boolean, [])
  end.

Definition decode_sort (l : list word) : sort * list word := sort_within l l.

Definition plain_operations : list operation :=
  [Not; And; Or; Equal; Ite; Add; Multiply; Divide; Div; Mod; Floor; Le; Select; Store].

(** A code of [code_of], and its parameters. *)
Definition decode_operation (code : word) (l : list word) : option (operation * list word) :=
  let sorted (o : sort -> operation) l := let (s, l) := decode_sort l in Some (o s, l) in
  if code <? #15 then option_map (fun o => (o, l)) (find (fun o => code_of o =? code) plain_operations)
  else if code =? #15 then let (r, l) := decode_ratio l in Some (Numeral r, l)
  else if code =? #16 then let (i, l) := decode_sort l in sorted (Fill i) l
  else if code =? #19 then sorted Every l
  else if code =? #20 then sorted Witness l
  else match l with
       | number :: l =>
           if code =? #17 then let (name, l) := decode_name l in sorted (Call number name) l
           else if code =? #18 then sorted (Bound (nat_up_to (#1000000) number)) l
           else None
       | [] => None
       end.
