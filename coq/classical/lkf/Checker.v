(** MaxChecker: checks an LKF proof in which every choice is written down (Blanco's thesis,
    chapter 6), with no search and no unification. Calculus.v has the rules, and docs/maxc.md
    their words. Premises wait on an agenda, so a proof may be as deep as it likes. *)

From Coq Require Import String Bool List BinInt.
From MaxChecker Require Import base.Word base.Outcome classical.lkf.Formula classical.lkf.Stack classical.lkf.Closure.
From MaxChecker Require Import classical.lkf.Decode classical.lkf.Witnesses.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope word_scope.

(** What a branch has stored, and how many eigenvariables it has made. *)
Record branch := Branch { store : stack closure; made : word }.

Inductive sequent :=
| Unfocused (on : branch) (work : list closure)
| Focused (on : branch) (focus : closure).

(** The sequents that are still to be proved. The second premise of a cut may wait for as long as the
    branch is deep, so it is kept in one block of memory and not in five. *)
Inductive agenda :=
| Finished
| Waiting (s : sequent) (rest : agenda)
| Packed (store : stack closure) (made : word) (negated : bool) (f : formula) (e : environment) (rest : agenda).

Definition postpone (s : sequent) (rest : agenda) : agenda :=
  match s with
  | Unfocused (Branch store made) [Closure negated f e] => Packed store made negated f e rest
  | _ => Waiting s rest
  end.

Definition unpack store made negated f e : sequent := Unfocused (Branch store made) [Closure negated f e].

Definition unfolding (positive : bool) (a b : formula) : formula :=
  if positive then Or true (And true a (negation b)) (And true (negation a) b)
  else And false (Or false (negation a) b) (Or false a (negation b)).

(** What is left of a sequent after its rule, and the position after that rule's words. *)
Inductive premises :=
| Zero (after : word)
| One (s : sequent) (after : word)
| Two (s t : sequent) (after : word)
| Stuck (kind : refusal_kind) (reason : string) (position : word).

Local Notation stuck := (Stuck Wrong).

Local Notation "'given' x , after <- first ; rest" :=
  (match first with Read x after => rest | Fault kind reason position => Stuck kind reason position end)
  (at level 200, x name, after name, first at level 100, rest at level 200, only parsing).

Definition misfit (i : word) : premises := stuck "the rule does not fit the formula" i.

(** Deciding on it, or closing against it, always fails. *)
Definition nothing : closure := sentence false (Bottom false).

Section Proof.
  Variables (frame : words) (slot : word -> option closure) (terms : witnesses).

  (** Each function below reads the rule or reference at position [i]. *)

  Local Notation expect i rule result := (if frame.[i] =? rule then result else misfit i) (only parsing).

  Definition look_up (on : branch) (i : word) : reading closure :=
    let r := frame.[i] in
    let size := Stack.size (store on) in
    if r <? 0 then
      match slot (#(-1) - r) with
      | Some c => Read c (i + 1)
      | None => wrong "the slot is empty" i
      end
    else if r <? size then Read (Stack.get (store on) (size - r - 1) nothing) (i + 1)
    else wrong "the branch has stored no formula of that number" i.

  Definition store_rule (on : branch) (c : closure) (rest : list closure) (i : word) : premises :=
    expect i #5 (One (Unfocused (Branch (Stack.push c (store on)) (made on)) rest) (i + 1)).

  Definition forall_rule (on : branch) (c : closure) (body : formula) (rest : list closure) (i : word) : premises :=
    if made on <? size_limit then
      expect i #4 (One (Unfocused (Branch (store on) (made on + 1)) (part_at c body (Eigen (made on)) :: rest)) (i + 1))
    else Stuck TooLarge "a branch makes too many eigenvariables" i.

  (** A connective and its dual share a case, here and in [synchronous]. The closure's polarity
      has already told which of the two it stands for. *)
  Definition asynchronous (on : branch) (c : closure) (rest : list closure) (i : word) : premises :=
    if positive_closure c then store_rule on c rest i else
    match code c with
    | Top false | Bottom true => Zero i
    | Bottom false | Top true => expect i 1 (One (Unfocused on rest) (i + 1))
    | Or false a b | And true a b => expect i #2 (One (Unfocused on (part c a :: part c b :: rest)) (i + 1))
    | And false a b | Or true a b =>
        expect i #3 (Two (Unfocused on (part c a :: rest)) (Unfocused on (part c b :: rest)) (i + 1))
    | Quantifier _ a => forall_rule on c a rest i
    | Delay _ a => One (Unfocused on (part c a :: rest)) i
    | Biconditional _ a b =>
        if frame.[i] =? #6 then One (Unfocused on (Closure false (unfolding false a b) (bindings c) :: rest)) (i + 1)
        else store_rule on c rest i
    | Literal _ _ _ => store_rule on c rest i
    end.

  Definition decide_rule (on : branch) (i : word) : premises :=
    given c, after <- look_up on (i + 1);
    if positive_closure c then One (Focused on c) after else stuck "decide needs a positive formula" i.

  Definition cut_rule (on : branch) (i : word) : premises :=
    given listed, first <- read_ids frame terms (i + 1);
    given f, after <- read_formula frame first;
    if made on <=? newest listed then stuck "a cut mentions an eigenvariable that its branch has not made" i
    else if well_formed max_word frame.[i + 1] f then
      let e := Stack.of_list (content listed) in
      Two (Unfocused on [Closure false f e]) (Unfocused on [Closure true f e]) after
    else stuck "a cut formula has a free variable or a negative symbol" i.

  Definition structural (on : branch) (i : word) : premises :=
    if frame.[i] =? #7 then decide_rule on i
    else if frame.[i] =? #8 then cut_rule on i
    else stuck "an empty work list needs decide or cut" i.

  Definition exists_rule (on : branch) (c : closure) (body : formula) (i : word) : premises :=
    let witness := Table.get terms frame.[i + 1] in
    expect i #13
      (if newest witness <? made on then One (Focused on (part_at c body (content witness))) (i + #2)
       else if newest witness =? max_word then stuck "the witness is not in the table" (i + 1)
       else stuck "the witness mentions an eigenvariable that its branch has not made" (i + 1)).

  Definition init_rule (on : branch) (c : closure) (i : word) : premises :=
    expect i #14
      (given d, after <- look_up on (i + 1);
       if complementary c d then Zero after else stuck "init needs the negation of the formula under focus" i).

  Definition synchronous (on : branch) (c : closure) (i : word) : premises :=
    if negb (positive_closure c) then expect i #15 (One (Unfocused on [c]) (i + 1)) else
    match code c with
    | Top true | Bottom false => expect i #9 (Zero (i + 1))
    | Bottom true | Top false => stuck "no rule proves false under focus" i
    | And true a b | Or false a b => expect i #10 (Two (Focused on (part c a)) (Focused on (part c b)) (i + 1))
    | Or true a b | And false a b =>
        if frame.[i] =? #11 then One (Focused on (part c a)) (i + 1)
        else expect i #12 (One (Focused on (part c b)) (i + 1))
    | Quantifier _ a => exists_rule on c a i
    | Delay _ a => One (Focused on (part c a)) i
    | Biconditional _ a b =>
        if frame.[i] =? #6 then One (Focused on (Closure false (unfolding true a b) (bindings c))) (i + 1)
        else init_rule on c i
    | Literal _ _ _ => init_rule on c i
    end.

  Definition apply_rule (s : sequent) (i : word) : premises :=
    match s with
    | Unfocused on (c :: rest) => asynchronous on c rest i
    | Unfocused on [] => structural on i
    | Focused on c => synchronous on c i
    end.

  (** Proves [goal], and then the sequents that are [waiting]. *)
  Fixpoint prove (goal : sequent) (waiting : agenda) (i rules limit : word) (b : below rules limit)
    : reading unit :=
    match less rules limit with
    | right _ => Fault TooLarge "a proof has too many rules" i
    | left inside =>
        match apply_rule goal i with
        | Zero after =>
            match waiting with
            | Finished => Read tt after
            | Waiting s rest => prove s rest after (rules + 1) limit (next b inside)
            | Packed store made negated f e rest =>
                prove (unpack store made negated f e) rest after (rules + 1) limit (next b inside)
            end
        | One s after => prove s waiting after (rules + 1) limit (next b inside)
        | Two s t after => prove s (postpone t waiting) after (rules + 1) limit (next b inside)
        | Stuck kind reason position => Fault kind reason position
        end
    end.
End Proof.

(** Checks the proof at position [i]. The formulas in the slots count as stored. *)
Definition check_proof (frame : words) (slot : word -> option closure) (work : list closure) (i : word)
  : reading unit :=
  read terms, first <- read_witnesses frame i;
  prove frame slot terms (Unfocused (Branch Stack.empty 0) work) Finished first 0 max_word (counting _ _).
