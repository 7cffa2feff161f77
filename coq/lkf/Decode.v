(** Reads terms and formulas from a frame (docs/maxc.md). Nothing is proved of these functions:
    the checker is sound for whatever they return. *)

From Coq Require Import String Bool List BinInt.
From MaxChecker Require Import Word Outcome Formula.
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

Section Frame.
  Variable frame : words.

  Definition cut_off {A} : reading A := wrong "the frame ends inside a step" (Words.length frame).

  (** Reads a count, of things that take a word or more each. *)
  Definition read_count (i : word) : reading word :=
    let n := frame.[i] in
    if n <? 0 then wrong "a count is negative" i
    else if n <? Words.length frame - i then Read n (i + 1)
    else cut_off.

  (** Folds over the [n] words from [i], last first. *)
  Definition fold_words {A} (f : word -> A -> A) (i n : word) (a : A) : A :=
    fold_range (fun k => f frame.[i + n - k - 1]) 0 n a.

  (** Reads [missing] more terms. The recursion is as deep as the terms, but not as long as the list. *)
  Fixpoint read_terms (missing : word) (earlier : list term) (i n : word) (b : below i n) : reading (list term) :=
    if missing =? 0 then Read (rev' earlier) i else
    match less i n with
    | right _ => cut_off
    | left inside =>
        let head := frame.[i] in
        if head <? 0 then read_terms (missing - 1) (Bound (#(-1) - head) :: earlier) (i + 1) n (next b inside) else
        read arity, first <- read_count (i + 1);
        match less i first with
        | right _ => cut_off
        | left forward =>
            read args, after <- read_terms arity [] first n (jump b inside forward);
            match less i after with
            | right _ => cut_off
            | left forward => read_terms (missing - 1) (App head args :: earlier) after n (jump b inside forward)
            end
        end
    end.

  (** A formula that is being read, from its hole outwards. *)
  Inductive context :=
  | Root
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

  Definition read_leaf (tag i n : word) : reading formula :=
    if tag <? #2 then
      read arity, first <- read_count (i + #2);
      read args, after <- read_terms arity [] first n (counting first n);
      Read (Literal (positive_tag tag) frame.[i + 1] args) after
    else if (tag =? #2) || (tag =? #5) then Read (Top (positive_tag tag)) (i + 1)
    else Read (Bottom (positive_tag tag)) (i + 1).

  (** Fills the hole, which gives the whole formula or the next hole. *)
  Fixpoint fill (hole : context) (f : formula) : formula + context :=
    match hole with
    | Root => inl f
    | Body tag outer => fill outer (unary tag f)
    | Left tag outer => inr (Right tag f outer)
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
          read leaf, after <- read_leaf tag i n;
          match fill hole leaf, less i after with
          | inl f, _ => Read f after
          | inr hole, left forward => read_into hole after n (jump b inside forward)
          | inr _, right _ => cut_off
          end
    end.

  Definition read_formula (i : word) : reading formula := read_into Root i (Words.length frame) (counting _ _).
End Frame.
