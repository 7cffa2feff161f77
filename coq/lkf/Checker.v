(** MaxChecker: checks an LKF proof in which every choice is written down (Blanco's thesis,
    chapter 6), with no search and no unification. Calculus.v has the rules, and docs/maxc.md
    their words. Premises wait on a list, so a proof may be as deep as it likes. *)

From Coq Require Import String Bool List BinInt.
From MaxChecker Require Import Word Outcome Formula Stack Closure Decode Witnesses.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope word_scope.

(** What a branch has stored, and how many eigenvariables it has made. *)
Record branch := Branch { store : stack closure; made : word }.

Inductive sequent :=
| Unfocused (on : branch) (work : list closure)
| Focused (on : branch) (f : formula) (e : environment).

Definition unfolding (positive : bool) (a b : formula) : formula :=
  if positive then Or true (And true a (negation b)) (And true (negation a) b)
  else And false (Or false (negation a) b) (Or false a (negation b)).

Section Proof.
  Variables (frame : words) (slot : word -> option formula) (terms : witnesses).

  (** Each function below reads the rule at position [i], and gives its premises. *)

  Definition look_up (on : branch) (i : word) : reading closure :=
    let r := frame.[i] in
    let size := Stack.size (store on) in
    if r <? 0 then
      match slot (#(-1) - r) with
      | Some f => Read (Closure f Stack.empty) (i + 1)
      | None => wrong "the slot is empty" i
      end
    else if r <? size then
      (* Deciding on the default, or closing against it, always fails. *)
      Read (Stack.get (store on) (size - r - 1) (Closure (Bottom false) Stack.empty)) (i + 1)
    else wrong "the branch has stored no formula of that number" i.

  Definition by_word (expected : word) (premises : list sequent) (i : word) : reading (list sequent) :=
    if frame.[i] =? expected then Read premises (i + 1) else wrong "the rule does not fit the formula" i.

  Definition store_rule (on : branch) (c : closure) (rest : list closure) : word -> reading (list sequent) :=
    by_word #5 [Unfocused (Branch (Stack.push c (store on)) (made on)) rest].

  Definition asynchronous (on : branch) (c : closure) (rest : list closure) (i : word) : reading (list sequent) :=
    let e := bindings c in
    match code c with
    | Top false => Read [] i
    | Bottom false => by_word 1 [Unfocused on rest] i
    | Or false a b => by_word #2 [Unfocused on (Closure a e :: Closure b e :: rest)] i
    | And false a b => by_word #3 [Unfocused on (Closure a e :: rest); Unfocused on (Closure b e :: rest)] i
    | Forall a =>
        if made on <? size_limit then
          let body := Closure a (Stack.push (Eigen (made on)) e) in
          by_word #4 [Unfocused (Branch (store on) (made on + 1)) (body :: rest)] i
        else Fault TooLarge "a branch makes too many eigenvariables" i
    | Delay false a => Read [Unfocused on (Closure a e :: rest)] i
    | Iff a b =>
        if frame.[i] =? #6 then Read [Unfocused on (Closure (unfolding false a b) e :: rest)] (i + 1)
        else store_rule on c rest i
    | _ => store_rule on c rest i
    end.

  Definition decide_rule (on : branch) (i : word) : reading (list sequent) :=
    read c, after <- look_up on (i + 1);
    if is_positive (code c) then Read [Focused on (code c) (bindings c)] after
    else wrong "decide needs a positive formula" i.

  Definition cut_rule (on : branch) (i : word) : reading (list sequent) :=
    read listed, first <- read_ids frame terms (i + 1);
    read f, after <- read_formula frame first;
    if made on <=? newest listed then wrong "a cut mentions an eigenvariable that its branch has not made" i
    else if well_formed max_word frame.[i + 1] f then
      let e := Stack.of_list (content listed) in
      Read [Unfocused on [Closure f e]; Unfocused on [Closure (negation f) e]] after
    else wrong "a cut formula has a free variable or a negative symbol" i.

  Definition structural (on : branch) (i : word) : reading (list sequent) :=
    if frame.[i] =? #7 then decide_rule on i
    else if frame.[i] =? #8 then cut_rule on i
    else wrong "an empty work list needs decide or cut" i.

  Definition exists_rule (on : branch) (body : formula) (e : environment) (i : word) : reading (list sequent) :=
    let witness := Table.get terms frame.[i + 1] in
    if negb (frame.[i] =? #13) then wrong "the rule does not fit the formula" i
    else if newest witness <? made on then Read [Focused on body (Stack.push (content witness) e)] (i + #2)
    else if newest witness =? max_word then wrong "the witness is not in the table" (i + 1)
    else wrong "the witness mentions an eigenvariable that its branch has not made" (i + 1).

  Definition init_rule (on : branch) (f : formula) (e : environment) (i : word) : reading (list sequent) :=
    if negb (frame.[i] =? #14) then wrong "the rule does not fit the formula" i else
    read c, after <- look_up on (i + 1);
    if same_formula 0 e (bindings c) (negate f) (code c) then Read [] after
    else wrong "init needs the negation of the formula under focus" i.

  Definition synchronous (on : branch) (f : formula) (e : environment) (i : word) : reading (list sequent) :=
    match f with
    | Top true => by_word #9 [] i
    | Bottom true => wrong "no rule proves false under focus" i
    | And true a b => by_word #10 [Focused on a e; Focused on b e] i
    | Or true a b => if frame.[i] =? #11 then Read [Focused on a e] (i + 1) else by_word #12 [Focused on b e] i
    | Exists a => exists_rule on a e i
    | Delay true a => Read [Focused on a e] i
    | Atom _ _ => init_rule on f e i
    | Xor a b => if frame.[i] =? #6 then Read [Focused on (unfolding true a b) e] (i + 1) else init_rule on f e i
    | _ => by_word #15 [Unfocused on [Closure f e]] i
    end.

  Definition apply_rule (s : sequent) (i : word) : reading (list sequent) :=
    match s with
    | Unfocused on (c :: rest) => asynchronous on c rest i
    | Unfocused on [] => structural on i
    | Focused on f e => synchronous on f e i
    end.

  (** Proves [goal], and then the sequents that are [waiting]. *)
  Fixpoint prove (goal : sequent) (waiting : list sequent) (i rules limit : word) (b : below rules limit)
    : reading unit :=
    match less rules limit with
    | right _ => Fault TooLarge "a proof has too many rules" i
    | left inside =>
        read premises, after <- apply_rule goal i;
        match premises, waiting with
        | [], [] => Read tt after
        | [], goal :: waiting => prove goal waiting after (rules + 1) limit (next b inside)
        | goal :: others, _ => prove goal (others ++ waiting) after (rules + 1) limit (next b inside)
        end
    end.
End Proof.

(** Checks the proof at position [i]. The formulas in the slots count as stored. *)
Definition check_proof (frame : words) (slot : word -> option formula) (work : list closure) (i : word)
  : reading unit :=
  read terms, first <- read_witnesses frame i;
  prove frame slot terms (Unfocused (Branch Stack.empty 0) work) [] first 0 max_word (counting _ _).
