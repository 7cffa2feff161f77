From Coq Require Import List.
From MaxChecker Require Import base.Outcome sorted.spec.Semantics sorted.graph.Meaning sorted.DecodeProof.
From MaxChecker Require Import sorted.model.Evaluation sorted.model.EvaluationProof sorted.model.Standard sorted.model.Model.

Definition have_model (assertions : list Term.node) : Prop :=
  exists m : structure, has_constant_arrays m /\ Forall (fun t => truth (worth m t) = true) assertions.

Lemma none_untrue known assertions : forall i, first_untrue known assertions i = None -> Forall (fun t => value_in known t = Some (Bit true)) assertions.
Proof. induction assertions as [|t later IH]; intro i; cbn; [constructor|]. destruct (value_in known t) as [[[]| | |]|] eqn:?; try discriminate. eauto. Qed.

Theorem model_sound terms assertions s frames : run (load_frame terms assertions) s frames = Concluded tt -> have_model assertions.
Proof.
  intro ran. enough (keeps (fun _ => True) (fun _ => have_model assertions) (run (load_frame terms assertions) s frames)) as kept by now rewrite ran in kept.
  apply run_keeps; [|exact I]. intros loaded words _. apply steps_keep; [|exact I]. intros state frame i n _. unfold load_step.
  destruct (Machine.Word.ltb _ _); [exact I|]. destruct (Machine.Word.eqb _ _); [now destruct (Decode.decode_name _)|].
  destruct (first_untrue _ _ _) eqn:all; [exact I|]. exists (structure_of (functions state)). split; [apply standard_has_constant_arrays|].
  eapply Forall_impl; [|eapply none_untrue, all]. apply evaluate_all_sound.
Qed.
