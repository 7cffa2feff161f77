(** Proof by reflection (Blanco's thesis, section 6.5), for the folders that [maxchecker export --coq] writes.

    Coq runs the kernel on a problem and a certificate, and the kernel's soundness gives the problem's conclusion. Coq then
    computes the proposition that the problem's bytes stand for, and that must be the goal. *)

From Coq Require Import String BinPos FMapPositive List.
From MaxChecker Require Import base.Machine base.Answer base.replay.Lines base.replay.Spelling tptp.Files tptp.FilesProof.
From MaxChecker Require Import classical.spec.Problem classical.spec.ConclusionProof classical.Kernel.
From MaxChecker Require Import classical.replay.Start classical.replay.FirstOrder classical.replay.Propositional.

(** Each include's path and text. *)
Definition includes := list (line * list page).

Definition name_of (l : line) : string := string_of_list_ascii (text_of l).

Definition files_of (included : includes) (path : string) : option bytes :=
  option_map (fun file => file_of (snd file)) (find (fun file => String.eqb (name_of (fst file)) path) included).

(** Each line is decoded only as its turn comes. *)
Definition run_kernel (included : includes) (problem certificate : list page) : state :=
  fold_left (fun now l => feed_chunk now (chunk_of l)) (concat certificate)
    (start (files_of included) (file_of problem)).

Definition word_of (s : state) : option string := match s with Accepted c => Some (fst (describe c)) | _ => None end.

(** [word] is that of the result's conclusion. A replay has no use for the details. *)
Definition accepts included problem certificate (word : line) : Prop :=
  word_of (run_kernel included problem certificate) = Some (name_of word).

Definition signature_of : list (line * nat) -> signature := map (fun '(name, arity) => (name_of name, arity)).

(** What a problem says. Where it is not of the syntax that is asked for, that is only [True]. *)

Definition tptp_proposition included problem functions predicates D d equivalent : Prop :=
  match is_dimacs (file_of problem), read_tptp (files_of included) (file_of problem) with
  | false, Lexer.Read s => proposition equivalent D d (signature_of functions) (signature_of predicates) s
  | _, _ => True
  end.

Definition dimacs_proposition problem variables (word : string) : Prop :=
  match is_dimacs (file_of problem), Dimacs.read (file_of problem) with
  | true, Some f =>
      if String.eqb word "satisfiable" then consistent variables (PositiveMap.empty _) f
      else contradictory variables (PositiveMap.empty _) f
  | _, _ => True
  end.

Section Accepted.
  Context {included : includes} {problem certificate : list page} {word : line}.
  Hypothesis accepted : accepts included problem certificate word.

  Lemma concluded : exists c, fst (describe c) = name_of word /\ has_conclusion (files_of included) (file_of problem) c.
  Proof.
    unfold accepts in accepted. destruct (run_kernel _ _ _) as [|c| | | |] eqn:ran; try discriminate.
    exists c. split; [now injection accepted|].
    apply (start_sound _ _ (map chunk_of (concat certificate))). rewrite fold_left_map. exact ran.
  Qed.

  Theorem first_order functions predicates D d equivalent :
    is_iff equivalent -> tptp_proposition included problem functions predicates D d equivalent.
  Proof.
    intro same. destruct concluded as (c & _ & holds). unfold tptp_proposition, has_conclusion in *.
    destruct (is_dimacs _); [exact I|]. destruct (read_tptp _ _) as [s|] eqn:read; [|exact I].
    destruct holds as (stated & reading & ? & _). apply valid_proposition; [assumption|].
    now rewrite (TptpProof.statement_unique _ _ _ _ (read_tptp_sound _ _ _ read) reading).
  Qed.

  Theorem propositional variables : dimacs_proposition problem variables (name_of word).
  Proof.
    destruct concluded as (c & <- & holds). unfold has_conclusion, dimacs_proposition in *.
    destruct (is_dimacs _); [|exact I]. destruct holds as (f & -> & holds). destruct c; [destruct holds|..].
    - now apply unsatisfiable_contradictory.
    - exact (unsatisfiable_contradictory _ _ (core_refutes _ _ holds) _).
    - exact (satisfiable_consistent _ _ (model_satisfies _ _ holds)).
  Qed.
End Accepted.

(** These tactics check nothing themselves. The computation runs once, at [Qed]. *)

Ltac run_the_kernel := match goal with |- accepts _ _ _ ?word => vm_cast_no_check (eq_refl (Some (name_of word))) end.

Ltac reflect_first_order accepted functions predicates :=
  let D := fresh "Domain" in let d := fresh "inhabitant" in
  let equivalent := fresh "equivalent" in let same := fresh "same" in
  intros D d; generalize iff_is_iff; generalize iff; intros equivalent same;
  vm_cast_no_check (first_order accepted functions predicates D d equivalent same).

Ltac reflect_propositional accepted variables := vm_cast_no_check (propositional accepted variables).
