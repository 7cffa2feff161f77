(** The specification is not vacuous: some statements are valid and some are not, and sample files
    read as a person would read them. *)

From Coq Require Import Ascii BinInt Classical List String.
From MaxChecker Require Import spec.Syntax spec.Semantics spec.tptp.Lexer spec.tptp.Tptp spec.Problem.
From MaxChecker Require spec.Dimacs tptp.Files tptp.FilesProof.
Import ListNotations.
Open Scope string_scope.

Definition p t := Atom "p" [t].
Definition proposition name := Atom name [].
Definition constant name := App name [].
Definition claim a := {| axioms := []; conjectures := [a] |}.

Definition drinker := Exists "X" (Implies (p (Var "X")) (Forall "Y" (p (Var "Y")))).
Definition hasty := Implies (p (constant "a")) (Forall "X" (p (Var "X"))).

Theorem drinker_is_valid : valid (claim drinker).
Proof.
  intros M v _ a [<-|[]]; cbn.
  destruct (classic (forall d, predicate M "p" [d])) as [all|[d sober]%not_all_ex_not].
  - exists (inhabitant M); intros _; exact all.
  - exists d; tauto.
Qed.

Definition booleans := Build_structure bool true (fun _ _ => true) (fun _ args => args = [true]).

Theorem hasty_is_not_valid : ~ valid (claim hasty).
Proof.
  intro H; specialize (H booleans (fun _ => true) (fun _ none => match none with end) hasty).
  discriminate (H (or_introl eq_refl) eq_refl false).
Qed.

Theorem equality_is_identity :
  valid {| axioms := [Equal (constant "a") (constant "b"); p (constant "a")]; conjectures := [p (constant "b")] |}.
Proof.
  intros M v H a [<-|[]]; cbn.
  pose proof (H _ (or_introl eq_refl)) as same; cbn in same; rewrite <- same.
  exact (H _ (or_intror (or_introl eq_refl))).
Qed.

Theorem satisfiable_axioms_are_not_valid : ~ valid {| axioms := [p (constant "a")]; conjectures := [] |}.
Proof. intro H; apply (H booleans (fun _ => true)); now intros a [<-|[]]. Qed.

Theorem every_conjecture_counts :
  ~ valid {| axioms := [p (constant "a")]; conjectures := [p (constant "a"); proposition "q"] |}.
Proof.
  intro H; enough (holds booleans (fun _ => true) (proposition "q")) by discriminate.
  apply H; [now intros a [<-|[]]|cbn; auto].
Qed.

Definition files path :=
  if path =? "base.ax" then Some "fof(one, axiom, a). fof(two, axiom, b)."
  else if path =? "loop.ax" then Some "include('loop.ax')."
  else None.

Ltac by_reading := apply FilesProof.read_sound; now vm_compute.

Example drinker_is_read :
  states files "fof(drinker, conjecture, ? [X] : (p(X) => ! [Y] : p(Y)))." (claim drinker).
Proof. by_reading. Qed.

Example clauses_are_closed :
  states files "cnf(c, negated_conjecture, p(Y) | ~ q | X != Y, file('a.p', c))."
  {| axioms := [Forall "Y" (Forall "X"
            (Or (Or (p (Var "Y")) (Not (proposition "q"))) (Not (Equal (Var "X") (Var "Y")))))];
          conjectures := [] |}.
Proof. by_reading. Qed.

Example prefixes_bind_tightly :
  states files "fof(f, conjecture, ! [X] : p(X) <= ~ a)."
  (claim (Implies (Not (proposition "a")) (Forall "X" (p (Var "X"))))).
Proof. by_reading. Qed.

Example spellings_differ :
  states files "fof(f, conjecture, 'q'('a', 'X', '1', 1, ""a""))."
  (claim (Atom "q" (map constant ["a"; "'X'"; "'1'"; "1"; """a"""]))).
Proof. by_reading. Qed.

Example includes_select :
  states files "/* fof(z, axiom, z). */ include('base.ax', [two]). % fof(z, axiom, z)."
  {| axioms := [proposition "b"]; conjectures := [] |}.
Proof. by_reading. Qed.

Example remarks_stand_between_entries :
  states files "include('base.ax', *). fof(c, conjecture-main, a). # fof(z, axiom, z)."
  {| axioms := [proposition "a"; proposition "b"]; conjectures := [proposition "a"] |}.
Proof. by_reading. Qed.

Example faults_are_refused :
  forallb (fun text => match Files.read files text with Read _ => false | Fault _ => true end)
    ["fof(f, axiom, p(X))."; "fof(f, axiom, a & b | c)."; "fof(f, axiom, a => b => c)."; "fof(f, question, a).";
     "fof(f, axiom, $less(1, 2))."; "tff(f, axiom, a)."; "include('loop.ax')."; "include('base.ax', [three]).";
     "fof(f, axiom, a"; "fof(f, axiom, a # b" ++ String "010" ")."; ""] = true.
Proof. now vm_compute. Qed.

(** (1 ∨ ¬2) ∧ 2 *)
Definition two_clauses := list_ascii_of_string "c a comment
p cnf 2 2
1 -2 0 2 0".

Example dimacs_is_read : is_dimacs two_clauses = true /\ Dimacs.read two_clauses = Some [[1; -2]; [2]]%Z.
Proof. now vm_compute. Qed.

Theorem a_file_has_only_its_own_conclusion c : has_conclusion (fun _ => None) two_clauses c <-> c = IsSatisfiable.
Proof.
  assert (Dimacs.satisfiable [[1; -2]; [2]]%Z) by now exists (fun _ => true).
  unfold has_conclusion. destruct dimacs_is_read as [-> ->].
  split; [intros (cnf & [= <-] & ?); tauto|eauto].
Qed.
