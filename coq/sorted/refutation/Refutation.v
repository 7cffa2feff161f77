(** The engine for refutations. A step makes a term, or adds a clause: an assertion, an axiom, a lemma of linear
    arithmetic, or one that follows by unit propagation. A clause's variable is the slot of a term. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import base.Word base.Outcome clauses.Literal clauses.Store clauses.Propagation.
From MaxChecker Require Import sorted.spec.Sexp sorted.graph.Term sorted.graph.Graph sorted.graph.Substitution sorted.Decode.
From MaxChecker Require Import sorted.refutation.Schemas sorted.refutation.Linear.
Import ListNotations.
Local Open Scope word_scope.

(** The slots from 1 up to [next_slot] have terms. *)
Record slots := Slots { term_at : table node; next_slot : word }.

(** No stamp above [clock] is in use. [done] counts the steps. *)
Record progress := Progress { all_terms : graph; named_terms : slots; clauses : Store.store; marks : words; clock : word; done : word }.

(** What the problem gives: its assertions by number, from 0, and whether it has constant arrays. *)
Record given := Given { asserted : table (option node); constant_arrays : bool }.

Definition with_slot (s : slots) (t : node) : slots := Slots (Table.set (term_at s) (next_slot s) t) (next_slot s + 1).

Definition is_known (s : slots) (l : word) : bool := (0 <? variable l) && (variable l <? next_slot s).
Definition literal_at (s : slots) (l : word) : bool * node := (is_positive l, Table.get (term_at s) (variable l)).

(** A negation is never an atom. *)
Fixpoint stripped (positive : bool) (t : node) : bool * node :=
  match t with Node _ _ _ Not [a] => stripped (negb positive) a | _ => (positive, t) end.

(** Whether the literals are those of the clause, in its order, and perhaps some more. *)
Fixpoint states (literals : list (bool * node)) (clause : list node) : bool :=
  match literals, clause with
  | _, [] => true
  | (positive, atom) :: literals, t :: later =>
      let (sign, inner) := stripped true t in states literals (if Bool.eqb sign positive && same inner atom then later else clause)
  | [], _ => false
  end.

Definition wrong {A} (p : progress) (reason : string) : outcome unit A := Refused (Refusal Wrong (done p) reason 0).
Definition too_large {A} (p : progress) (reason : string) : outcome unit A := Refused (Refusal TooLarge (done p) reason 0).

Definition after_building {A} (p : progress) (work : building A) (go_on : A -> progress -> outcome unit progress) : outcome unit progress :=
  match work (all_terms p) with
  | Ok (a, g) => go_on a (Progress g (named_terms p) (clauses p) (marks p) (clock p) (done p))
  | Failed why => wrong p (cause why)
  end.

Definition add_term (t : node) (p : progress) : outcome unit progress :=
  if next_slot (named_terms p) <? variable_limit
  then Continue (Progress (all_terms p) (with_slot (named_terms p) t) (clauses p) (marks p) (clock p) (done p + 1))
  else too_large p "too many terms".

Definition add_clause (p : progress) (slot : word) (frame : words) (i n : word) : outcome unit progress :=
  if n <=? i then Concluded tt
  else let s := make_room (clauses p) (n - i) in
       if is_slot slot && Store.fits s (n - i)
       then Continue (Progress (all_terms p) (named_terms p) (put s slot frame i n) (marks p) (clock p) (done p + 1))
       else too_large p "too many clauses".

(** The operation 0 is that of an earlier term. The operation 21 is no term of its own, but a body's instance. *)
Definition term_step (s : slots) (code : word) (l : list word) : building node :=
  let terms := map (Table.get (term_at s)) in
  if (code =? 0) || (code =? #21) then
    match terms l with
    | first :: others => if code =? 0 then make (head first) others else instantiate others first
    | [] => refuse "malformed term"
    end
  else match decode_operation code l with Some (o, l) => make o (terms l) | None => refuse "malformed term" end.

(** Its literals lie from [i] up to [middle], and what justifies them from there up to [n]. *)
Definition by_propagation (p : progress) (slot : word) (frame : words) (i middle n : word) : outcome unit progress :=
  if clock p <? size_limit then
    let stamp := clock p + 1 in
    let room := reserve (marks p) (next_slot (named_terms p) + next_slot (named_terms p)) in
    match then_chain (deny frame room.[0 <- stamp] stamp i middle (counting _ _)) (clauses p) frame stamp middle n with
    | Conflict marks => add_clause (Progress (all_terms p) (named_terms p) (clauses p) marks stamp (done p)) slot frame i middle
    | BadHint reason _ => wrong p reason
    | Open _ => wrong p "hints end without a conflict"
    end
  else too_large p "too many lemmas".

Definition justification (problem : given) (s : slots) (kind : word) (literals : list (bool * node)) (frame : words) (i n : word) : building bool :=
  let terms_from i := listed (Table.get (term_at s)) frame i n in
  if kind =? #3 then give (match Table.get (asserted problem) frame.[i] with Some t => states literals [t] | None => false end)
  else if kind =? #4 then give (farkas literals (terms_from i))
  else match nth_error rules (nat_up_to (#100) (frame.[i] - 1)) with
       | Some r => let! shapes := clause_for (constant_arrays problem) r (terms_from (i + 1)) in
                   let! clause := each build shapes in give (states literals clause)
       | None => refuse "there is no such rule"
       end.

Definition by_theory (problem : given) (p : progress) (kind slot : word) (frame : words) (i middle n : word) : outcome unit progress :=
  let s := named_terms p in
  let numbers := listed (fun l => l) frame i middle in
  if forallb (is_known s) numbers then
    after_building p (justification problem s kind (map (literal_at s) numbers) frame middle n) (fun holds p =>
      if holds then add_clause p slot frame i middle else wrong p "the clause is not what its justification gives")
  else wrong p "a literal has no term".

Definition forget (p : progress) (frame : words) (i n : word) : progress :=
  Progress (all_terms p) (named_terms p) (fold_range (fun k s => delete s frame.[k]) i n (clauses p)) (marks p) (clock p) (done p + 1).

Definition perform_step (problem : given) (p : progress) (frame : words) (i n : word) : outcome unit progress :=
  let kind := frame.[i] in
  if kind =? 0 then after_building p (term_step (named_terms p) frame.[i + 1] (listed (fun w => w) frame (i + #2) n)) add_term
  else if kind =? 1 then Continue (forget p frame (i + 1) n)
  else
    let (slot, first) := (frame.[i + 1], i + #3) in
    let middle := first + frame.[i + #2] in
    if (first <=? middle) && (middle <=? n) && (#2 <=? kind) && (kind <=? #5) then
      if kind =? #2 then by_propagation p slot frame first middle n else by_theory problem p kind slot frame first middle n
    else wrong p "malformed step".

Definition numbered (assertions : list node) : table (option node) :=
  fst (fold_left (fun '(all, i) t => (Table.set all i (Some t), i + 1)) assertions (Table.make None, 0)).

(** The problem's terms fill the first slots, in the order in which they were made. *)
Definition start (g : graph) : progress :=
  let s := fold_left with_slot (rev' (made g)) (Slots (Table.set (Table.make falsum) 0 falsum) 1) in
  Progress g s (Store.Store (Words.make 1) 1 (Words.make 0) (Words.make 0)) (Words.make 0) 0 0.

Definition frame (problem : given) : progress -> words -> outcome unit progress := steps (perform_step problem).
