(** Checks one lemma: by propagation if that is enough, and otherwise as substitution redundant.
    The checker's memory is apart from the store, which is therefore the same in every shard. *)

From Coq Require Import Bool String.
From MaxChecker Require Import base.Word base.Outcome clauses.Store clauses.Propagation classical.clausal.Step.
From MaxChecker Require Import classical.clausal.Redundancy.
From MaxChecker Require classical.clausal.Occurrences.
Local Open Scope word_scope.

(** No stamp above [clock] is in use. There is no workspace until a lemma needs one. *)
Record checker := Checker { marks : words; clock : word; spare : option workspace }.

Definition new_checker (literals : word) : checker := Checker (Words.make literals) 0 None.

(** Makes room for the variables up to [highest]. *)
Definition declare (k : checker) (highest : word) : checker :=
  let literals := highest + highest + #2 in
  let size := Words.length (marks k) in
  if literals <=? size then k else new_checker (if literals <? size + size then size + size else literals).

(** Starts again from stamp 0, long before stamps could wrap. *)
Definition rewound (k : checker) : checker :=
  if clock k <? size_limit then k else new_checker (Words.length (marks k)).

Definition workspace_for (s : store) (spare : option workspace) (literals : word) : option workspace :=
  match spare with Some w => Some w | None => new_workspace s literals end.

(** Tells the checker that [slot] has a new clause. *)
Definition notice (k : checker) (s : store) (slot : word) : checker :=
  match spare k with
  | None => k
  | Some w =>
      Checker (marks k) (clock k)
        (option_map (fun x => Workspace x (witnessed w) (proved w)) (Occurrences.add s slot (Some (occurrences w))))
  end.

(** [count] is the step's number, for a refusal. *)
Definition check_lemma (count : word) (s : store) (frame : words) (c : lemma) (k : checker) : outcome unit checker :=
  let k := rewound k in
  if (0 <=? hints c) && (hints c <=? hints_end c) && (hints_end c <=? size_limit) then
    (* Each hint may open a group, which takes a stamp below the lemma's. *)
    let stamp := clock k + (hints_end c - hints c) + 1 in
    let denied := deny frame (marks k).[0 <- stamp] stamp (literals c) (literals_end c) (counting _ _) in
    match then_chain denied s frame stamp (hints c) (hints_end c) with
    | Conflict marks => Continue (Checker marks stamp (spare k))
    | BadHint reason position => Refused (Refusal Wrong count reason (position - hints c))
    | Open marks =>
        if is_empty c then Refused (Refusal Wrong count "hints end without a conflict" 0)
        else match workspace_for s (spare k) (Words.length marks) with
             | None => Refused (Refusal TooLarge count "too many literals to index" 0)
             | Some w =>
                 match Redundancy.check s frame c stamp marks w with
                 | Holds (marks, w) => Continue (Checker marks stamp (Some w))
                 | Fails reason detail => Refused (Refusal Wrong count reason detail)
                 end
             end
    end
  else Refused (Refusal TooLarge count "frame is too long" 0).
