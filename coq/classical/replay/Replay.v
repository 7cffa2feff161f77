(** Proof by reflection (Blanco's thesis, section 6.5), for the folders that [maxchecker export --coq] writes.

    Coq runs the kernel on a problem and a certificate, and the kernel's soundness gives the problem's conclusion. Coq then
    computes the proposition that the problem's bytes stand for, and that must be the goal. *)

From Coq Require Import String BinPos FMapPositive List.
From MaxChecker Require Import machine.Machine spec.Problem tptp.Files tptp.FilesProof Kernel.
From MaxChecker Require Import replay.Lines replay.Spelling replay.Start replay.FirstOrder replay.Propositional.

(** Each include's path and text. *)
Definition includes := list (line * list page).

Definition name_of (l : line) : string := string_of_list_ascii (text_of l).

Definition files_of (included : includes) (path : string) : option bytes :=
  option_map (fun file => file_of (snd file)) (find (fun file => String.eqb (name_of (fst file)) path) included).

(** Each line is decoded only as its turn comes. *)
Definition run_kernel (included : includes) (problem certificate : list page) : status :=
  fold_left (fun now l => feed_chunk now (chunk_of l)) (concat certificate)
    (start (files_of included) (file_of problem)).

Definition accepts included problem certificate (c : conclusion) : Prop :=
  run_kernel included problem certificate = Accepted c.

Lemma fold_left_map {A B C} (f : A -> C -> A) (g : B -> C) l :
  forall a, fold_left f (map g l) a = fold_left (fun a b => f a (g b)) l a.
Proof. induction l; cbn; auto. Qed.

Definition signature_of : list (line * nat) -> signature := map (fun '(name, arity) => (name_of name, arity)).

(** What a problem says. Where it is not of the syntax that is asked for, that is only [True]. *)

Definition tptp_proposition included problem functions predicates D d equivalent : Prop :=
  match is_dimacs (file_of problem), read_tptp (files_of included) (file_of problem) with
  | false, Lexer.Read s => proposition equivalent D d (signature_of functions) (signature_of predicates) s
  | _, _ => True
  end.

Definition dimacs_proposition problem variables (c : conclusion) : Prop :=
  match is_dimacs (file_of problem), Dimacs.read (file_of problem), c with
  | true, Some f, IsUnsatisfiable => contradictory variables (PositiveMap.empty _) f
  | true, Some f, IsSatisfiable => consistent variables (PositiveMap.empty _) f
  | _, _, _ => True
  end.

Section Accepted.
  Context {included : includes} {problem certificate : list page} {c : conclusion}.
  Hypothesis accepted : accepts included problem certificate c.

  Lemma concluded : has_conclusion (files_of included) (file_of problem) c.
  Proof. apply (start_sound _ _ (map chunk_of (concat certificate))). rewrite fold_left_map. exact accepted. Qed.

  Theorem first_order functions predicates D d equivalent :
    is_iff equivalent -> tptp_proposition included problem functions predicates D d equivalent.
  Proof.
    intro same. unfold tptp_proposition. pose proof (fun s => what_is_read_is_valid _ _ _ s concluded) as valid_if_read.
    destruct (is_dimacs _); [exact I|]. destruct (read_tptp _ _) as [s|]; [|exact I].
    now apply valid_proposition, valid_if_read.
  Qed.

  Theorem propositional variables : dimacs_proposition problem variables c.
  Proof.
    generalize concluded. unfold has_conclusion, dimacs_proposition. destruct (is_dimacs _); [|easy].
    intros (f & -> & [[-> ?]|[-> ?]]); [now apply unsatisfiable_contradictory|now apply satisfiable_consistent].
  Qed.
End Accepted.

(** These tactics check nothing themselves. The computation runs once, at [Qed]. *)

Ltac run_the_kernel := match goal with |- accepts _ _ _ ?c => vm_cast_no_check (eq_refl (Accepted c)) end.

Ltac reflect_first_order accepted functions predicates :=
  let D := fresh "Domain" in let d := fresh "inhabitant" in
  let equivalent := fresh "equivalent" in let same := fresh "same" in
  intros D d; generalize iff_is_iff; generalize iff; intros equivalent same;
  vm_cast_no_check (first_order accepted functions predicates D d equivalent same).

Ltac reflect_propositional accepted variables := vm_cast_no_check (propositional accepted variables).
