(** The specification is not vacuous: some statements are valid and some are not, and sample files
    read as a person would read them. *)

From Coq Require Import Ascii BinInt Classical Lia List String.
From MaxChecker Require Import base.Machine base.Answer.
From MaxChecker Require Import tptp.spec.Syntax classical.spec.Semantics tptp.spec.Lexer tptp.spec.Tptp.
From MaxChecker Require Import classical.spec.Problem.
From MaxChecker Require classical.spec.Dimacs classical.spec.ConclusionProof tptp.Files tptp.FilesProof.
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

Local Open Scope Z_scope.

Definition array (numbers : list Z) : words :=
  let put '(a, i) n := (Words.set a (wrap i) (wrap n), i + 1) in
  fst (fold_left put numbers (Words.make (wrap (Z.of_nat (List.length numbers))), 0)).

Theorem a_file_has_its_model : has_conclusion (fun _ => None) two_clauses (HasModel (array [1; 2])).
Proof.
  unfold has_conclusion. destruct dimacs_is_read as [-> ->]. eexists. split; [reflexivity|].
  change (Dimacs.is_model [1; 2] [[1; -2]; [2]]). split; [cbn; lia|]. repeat (apply Forall_cons; [left; cbn; auto|]). constructor.
Qed.

Theorem a_file_has_only_its_own_conclusion c :
  has_conclusion (fun _ => None) two_clauses c -> fst (describe c) = "satisfiable".
Proof.
  assert (Dimacs.satisfiable [[1; -2]; [2]]) by now exists (fun _ => true).
  unfold has_conclusion. destruct dimacs_is_read as [-> ->]. intros (cnf & [= <-] & holds).
  destruct c; [easy..|now apply ConclusionProof.core_refutes in holds|reflexivity].
Qed.

Theorem a_model_meets_every_clause : ~ Dimacs.is_model [-1; 2] [[1; -2]; [2]].
Proof. intros [_ (l & met)%Forall_inv%Exists_exists]. cbn in met. lia. Qed.

Theorem a_model_is_consistent : ~ Dimacs.is_model [-2; 2] [[1; -2]; [2]].
Proof. intros [consistent _]. apply (consistent 2); cbn; auto. Qed.

(** 1 ∧ 2 ∧ ¬1 *)
Definition three_units : Dimacs.cnf := [[1]; [2]; [-1]].

Theorem a_core_may_leave_clauses_out : Dimacs.is_core [1; 3] three_units.
Proof.
  exists [[1]; [-1]]. split; [|now repeat constructor]. intros [assignment all]. cbn in all. now destruct (assignment 1).
Qed.

Theorem a_core_is_unsatisfiable_alone : ~ Dimacs.is_core [1; 2] three_units.
Proof.
  intros (chosen & none & numbered). apply none. exists (fun _ => true).
  inversion_clear numbered as [|? ? ? ? [_ first] others]. inversion_clear others as [|? ? ? ? [_ second] rest].
  inversion_clear rest. vm_compute in first, second. now injection first as <-; injection second as <-.
Qed.

Theorem a_core_names_only_clauses n others : n = 0 \/ n = 4 -> ~ Dimacs.is_core (n :: others) three_units.
Proof. intros [-> | ->] (chosen & _ & numbered); now inversion numbered as [|? ? ? ? [? ?]]. Qed.
