(** Reads terms and formulas from a frame (docs/maxc.md). Nothing is proved of these functions:
    the checker is sound for whatever they return. *)

From Coq Require Import String Bool List BinInt.
From MaxChecker Require Import base.Word base.Outcome classical.lkf.Formula.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope word_scope.

(** A result and the position after it, or a reason and the position of the word at fault. *)
Inductive reading (A : Type) :=
| Read (result : A) (after : word)
| Fault (kind : refusal_kind) (reason : string) (position : word).

Arguments Read {A}.
Arguments Fault {A}.

Notation wrong := (Fault Wrong).

Notation "'read' x , after <- first ; rest" :=
  (match first with Read x after => rest | Fault kind reason position => Fault kind reason position end)
  (at level 200, x name, after name, first at level 100, rest at level 200, only parsing).

(** [make], with one shared copy of each of its first results. *)
Definition shared {A} (make : word -> A) : word -> A :=
  let copies := fold_range (fun i copies => Table.set copies i (make i)) 0 #256 (Table.make (make 0)) in
  fun i => if i <? #256 then Table.get copies i else make i.

(** Half of all terms are leaves, and most lists of arguments end in one. *)
Definition variable : word -> term := shared Bound.
Definition constant : word -> term := shared (fun symbol => App symbol []).
Definition last_variable : word -> list term := shared (fun i => [variable i]).
Definition last_constant : word -> list term := shared (fun symbol => [constant symbol]).

Section Frame.
  Variable frame : words.

  Definition cut_off {A} : reading A := wrong "the frame ends inside a step" (Words.length frame).

  Definition negative_count {A} (i : word) : reading A := wrong "a count is negative" i.

  (** Reads a count, of things that take a word or more each. *)
  Definition read_count (i : word) : reading word :=
    let n := frame.[i] in
    if n <? 0 then negative_count i
    else if n <? Words.length frame - i then Read n (i + 1)
    else cut_off.

  (** Folds over the [n] words from [i], last first. *)
  Definition fold_words {A} (f : word -> A -> A) (i n : word) (a : A) : A :=
    fold_range (fun k a => f frame.[i + n - k - 1] a) 0 n a.

  (** Reads [missing] more terms, at least one. The recursion is as deep as the terms, but not as
      long as the list. Allocation decides the speed here, so nothing is built only to be dropped. *)
  Fixpoint read_terms (missing : word) (earlier : list term) (i n : word) (b : below i n) : reading (list term) :=
    match less i n with
    | right _ => cut_off
    | left inside =>
        let head := frame.[i] in
        let arity := frame.[i + 1] in
        if head <? 0 then
          let index := #(-1) - head in
          if missing =? 1 then Read (rev_append earlier (last_variable index)) (i + 1)
          else read_terms (missing - 1) (variable index :: earlier) (i + 1) n (next b inside)
        else if arity <? 0 then negative_count (i + 1) else
          match less i (i + #2) with
          | right _ => cut_off
          | left forward =>
              read args, after <-
                if arity =? 0 then Read [] (i + #2) else read_terms arity [] (i + #2) n (jump b inside forward);
              if missing =? 1
              then Read (rev_append earlier (if arity =? 0 then last_constant head else [App head args])) after else
              let t := if arity =? 0 then constant head else App head args in
              match less i after with
              | right _ => cut_off
              | left forward => read_terms (missing - 1) (t :: earlier) after n (jump b inside forward)
              end
          end
    end.

  (** A formula that is being read, from its hole outwards, until it is [Whole]. *)
  Inductive context :=
  | Root
  | Whole (f : formula)
  | Body (tag : word) (outer : context)
  | Left (tag : word) (outer : context)
  | Right (tag : word) (a : formula) (outer : context).

  Definition positive_tag (tag : word) : bool := Word.land tag 1 =? 0.

  Definition unary (tag : word) (a : formula) : formula :=
    if tag <? #12 then Quantifier (positive_tag tag) a else Delay (positive_tag tag) a.

  Definition binary (tag : word) (a b : formula) : formula :=
    if #14 <=? tag then Biconditional (positive_tag tag) a b
    else if (tag =? #6) || (tag =? #9) then And (positive_tag tag) a b
    else Or (positive_tag tag) a b.

  (** The arguments of the literal or constant at [i]. *)
  Definition read_arguments (tag i n : word) : reading (list term) :=
    let arity := frame.[i + #2] in
    if #2 <=? tag then Read [] (i + 1)
    else if arity <? 0 then negative_count (i + #2)
    else if arity =? 0 then Read [] (i + #3)
    else read_terms arity [] (i + #3) n (counting _ _).

  Definition leaf (tag symbol : word) (args : list term) : formula :=
    if tag <? #2 then Literal (positive_tag tag) symbol args
    else if (tag =? #2) || (tag =? #5) then Top (positive_tag tag)
    else Bottom (positive_tag tag).

  (** Fills the hole, which gives the whole formula or the next hole. *)
  Fixpoint fill (hole : context) (f : formula) : context :=
    match hole with
    | Root | Whole _ => Whole f
    | Body tag outer => fill outer (unary tag f)
    | Left tag outer => Right tag f outer
    | Right tag a outer => fill outer (binary tag a f)
    end.

  Fixpoint read_into (hole : context) (i n : word) (b : below i n) : reading formula :=
    match less i n with
    | right _ => cut_off
    | left inside =>
        let tag := frame.[i] in
        if (tag <? 0) || (#15 <? tag) then wrong "unknown formula tag" i
        else if (#10 <=? tag) && (tag <? #14) then read_into (Body tag hole) (i + 1) n (next b inside)
        else if #6 <=? tag then read_into (Left tag hole) (i + 1) n (next b inside)
        else
          read args, after <- read_arguments tag i n;
          let hole := fill hole (leaf tag frame.[i + 1] args) in
          match less i after with
          | right _ => cut_off
          | left forward =>
              match hole with Whole f => Read f after | _ => read_into hole after n (jump b inside forward) end
          end
    end.

  Definition read_formula (i : word) : reading formula := read_into Root i (Words.length frame) (counting _ _).
End Frame.
