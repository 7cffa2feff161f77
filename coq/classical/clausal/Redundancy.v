(** Substitution redundancy, which covers RAT and PR (Codel, Avigad and Heule, "Verified
    Substitution Redundancy Checking"):

<<
      F, ¬C ⊢ Cσ        F, ¬C ⊢ Dσ for each D in F that σ changes
      ------------------------------------------------------------
                   F ∧ C is satisfiable if F is
>>

    The certificate's groups prove some of the Dσ. The index of occurrences then finds every D that
    σ changes, and each must be one of those, or have an image that is plainly true. *)

From Coq Require Import Bool String.
From MaxChecker Require Import base.Word clauses.Literal clauses.Store clauses.Propagation classical.clausal.Step.
From MaxChecker Require classical.clausal.Occurrences.
Local Open Scope word_scope.

Inductive result (A : Type) := Holds (a : A) | Fails (reason : string) (detail : word).
Arguments Holds {A}.
Arguments Fails {A}.

Definition undeclared {A} (l : word) : result A := Fails "variable is not declared" (variable l).

(** * The substitution *)

(** [images] has the image of a variable's positive literal, if [mapped] has the lemma's stamp. *)
Record substitution := Substitution { mapped : words; images : words }.

Definition with_sign_of (l m : word) : word := if is_positive l then m else negate m.

Definition image (sigma : substitution) (stamp l : word) : word :=
  let v := variable l in
  if (0 <? v) && ((mapped sigma).[v] =? stamp) then with_sign_of l (images sigma).[v] else l.

Definition bind (sigma : substitution) (stamp l m : word) : substitution :=
  Substitution (mapped sigma).[variable l <- stamp] (images sigma).[variable l <- with_sign_of l m].

(** Pair 0 maps the lemma's first literal to true, and the witness has the others. *)
Definition pair_count (c : lemma) : word := Word.shiftr (witness_end c - witness c) 1 + 1.

Definition pair_source (frame : words) (c : lemma) (k : word) : word :=
  if k =? 0 then frame.[literals c] else frame.[witness c + k + k - #2].

Definition pair_image (frame : words) (c : lemma) (k : word) : word :=
  if k =? 0 then 1 else frame.[witness c + k + k - 1].

Definition read_witness (frame : words) (c : lemma) (stamp : word) (sigma : substitution) : substitution :=
  fold_range (fun k sigma => bind sigma stamp (pair_source frame c k) (pair_image frame c k)) 0 (pair_count c) sigma.

(** * The rule *)

(** What only this rule needs. A slot's group is done if [proved] has the lemma's stamp. *)
Record workspace := Workspace { occurrences : Occurrences.index; witnessed : substitution; proved : words }.

Definition new_workspace (s : store) (literals : word) : option workspace :=
  let by_variable (_ : unit) := Words.make (variable literals) in
  option_map (fun x => Workspace x (Substitution (by_variable tt) (by_variable tt)) (Words.make (slot_count s)))
    (Occurrences.build s literals).

Section Rule.
  Variables (s : store) (frame : words) (c : lemma) (stamp : word) (sigma : word -> word).

  (** The group at [i] works under the stamp [stamp - (n - i)], so the marks of the lemma are false
      for it, and those of earlier groups are not. *)
  Definition group (marks : words) (slot i n : word) : propagation :=
    let inner := stamp - (n - i) in
    let denied := deny_image sigma (arena s) marks inner (first s slot) (stop s slot) (counting _ _) in
    then_chain denied s frame inner (i + 1) n.

  (** [group] is a parameter here, as the termination check would otherwise try to evaluate it. *)
  Definition groups_by (group : words -> word -> word -> word -> propagation) :=
    fix groups (marks proved : words) (i n : word) (b : below i n) : result (words * words) :=
      match less i n with
      | left inside =>
          let slot := 0 - frame.[i] in
          if (0 <? slot) && live s slot then
            match group marks slot i n with
            | Conflict marks => groups marks (reserve proved (slot + 1)).[slot <- stamp] (i + 1) n (next b inside)
            | Open _ => Fails "group ends without a conflict" (i - hints c)
            | BadHint reason position => Fails reason (position - hints c)
            end
          else groups marks proved (i + 1) n (next b inside)
      | right _ => Holds (marks, proved)
      end.

  Definition groups := groups_by group.

  Definition any (test : word -> bool) (source : words) (i n : word) : bool :=
    negb (find_range (fun k => test source.[k]) i n =? n).

  Definition image_true (marks : words) (l : word) : bool := is_false marks stamp (negate (sigma l)).
  Definition changes (l : word) : bool := negb (sigma l =? l).

  Definition settled (marks proved : words) (slot : word) : bool :=
    (proved.[slot] =? stamp) || negb (live s slot)
    || any (image_true marks) (arena s) (first s slot) (stop s slot)
    || negb (any changes (arena s) (first s slot) (stop s slot)).

  (** A clause with the literal [l] that still needs a group. *)
  Definition unsettled (x : Occurrences.index) (marks proved : words) (l : word) : option word :=
    if image_true marks l then None else Occurrences.find_failing x (settled marks proved) l.

  (** With neither witness nor group, the lemma was most likely meant to follow by propagation. *)
  Definition no_group {A} (slot : word) : result A :=
    if (pair_count c =? 1) && negb (any (fun hint => hint <? 0) frame (hints c) (hints_end c))
    then Fails "hints end without a conflict" 0
    else Fails "affected clause has no group" slot.

  Fixpoint all_settled (x : Occurrences.index) (marks proved : words) (k n : word) (b : below k n) : result unit :=
    match less k n with
    | left inside =>
        let l := pair_source frame c k in
        if Occurrences.has_literal x l && Occurrences.has_literal x (negate l) then
          match unsettled x marks proved l, unsettled x marks proved (negate l) with
          | None, None => all_settled x marks proved (k + 1) n (next b inside)
          | Some slot, _ | _, Some slot => no_group slot
          end
        else undeclared l
    | right _ => Holds tt
    end.
End Rule.

(** [marks] has what follows from denying the lemma. *)
Definition check (s : store) (frame : words) (c : lemma) (stamp : word) (marks : words) (w : workspace)
  : result (words * workspace) :=
  let substitution := read_witness frame c stamp (witnessed w) in
  let sigma := image substitution stamp in
  let pivot := frame.[literals c] in
  if negb (Occurrences.has_literal (occurrences w) pivot) then undeclared pivot
  else if any (image_true stamp sigma marks) frame (literals c) (literals_end c) then
    match groups s frame c stamp sigma marks (proved w) (hints c) (hints_end c) (counting _ _) with
    | Holds (marks, proved) =>
        match all_settled s frame c stamp sigma (occurrences w) marks proved 0 (pair_count c) (counting _ _) with
        | Holds _ => Holds (marks, Workspace (occurrences w) substitution proved)
        | Fails reason detail => Fails reason detail
        end
    | Fails reason detail => Fails reason detail
    end
  else Fails "witness does not satisfy the lemma" 0.
