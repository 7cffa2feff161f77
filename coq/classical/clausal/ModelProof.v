(** A model that is accepted satisfies the problem. *)

From Coq Require Import List.
From MaxChecker Require Import Outcome FlatProof Dimacs Names Model.
From MaxChecker Require Reader.
Local Open Scope Z_scope.

Definition assignment_of (names values : words) (name : Z) : bool :=
  0 <? values.[variable_named names (wrap name) - 1].

Lemma is_true_sound names values (number : word) :
  is_true names values number = true -> literal_true (assignment_of names values) number = true.
Proof.
  unfold is_true, literal_true, assignment_of, magnitude. change (number <? 0)%word with (number <? 0).
  destruct (number <? 0).
  - replace (wrap (- number)) with (0 - number)%word by lia. lia.
  - replace (wrap number) with number by lia. lia.
Qed.

Lemma first_false_none names values numbers i n b : forall met truly clause,
  (met = true -> truly = true) -> first_false names values numbers met clause i n b = None ->
  all_met (literal_true (assignment_of names values)) truly (numbers_in numbers i n) = true.
Proof.
  unfold numbers_in. loop_induction b IH. intros met truly clause Hmet. cbn [first_false next].
  destruct (less i n); [rewrite slice_cons by lia|now rewrite slice_nil by lia]. cbn [all_met].
  replace (0 =? numbers.[i]) with (numbers.[i] =? 0)%word by lia. destruct (_ =? 0)%word.
  - destruct met; [|discriminate]. rewrite Hmet by reflexivity. now apply IH.
  - apply IH. rewrite !orb_true_iff. intros [|?%is_true_sound]; auto.
Qed.

Theorem model_sound p frames : run frame (start p) frames = Concluded -> satisfiable (Reader.to_lists p).
Proof.
  destruct frames as [|names [|values rest]]; try discriminate. cbn [run start frame and_then].
  destruct (first_false _ _ _ _ _ _ _ _) eqn:Hnone; [discriminate|]. intros _.
  apply satisfiable_flat. exists (assignment_of names values). revert Hnone. now apply first_false_none.
Qed.
