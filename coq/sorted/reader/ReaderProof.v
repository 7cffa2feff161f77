(** The terms that the reader makes are true in just the structures in which the commands hold. *)

From Coq Require Import Bool Classical FunctionalExtensionality Lia List PeanoNat String.
From MaxChecker Require Import integers.RatioProof sorted.spec.Sexp sorted.spec.Syntax sorted.spec.Semantics.
From MaxChecker Require Import sorted.graph.Term sorted.graph.Graph sorted.graph.Meaning sorted.graph.MeaningProof sorted.graph.GraphProof.
From MaxChecker Require Import sorted.graph.Substitution sorted.graph.SubstitutionProof.
From MaxChecker Require Import sorted.reader.Names sorted.reader.NamesProof sorted.reader.Operators sorted.reader.OperatorsProof sorted.reader.Reader.
Import ListNotations.

Lemma term_induction (P : term -> Prop) :
  (forall n d, P (Fraction n d)) ->
  (forall place name l, List.Forall P l -> P (Apply place name l)) ->
  (forall bindings body, List.Forall (fun b => P (snd b)) bindings -> P body -> P (Let bindings body)) ->
  (forall name s body, P body -> P (Forall name s body)) ->
  (forall name s body, P body -> P (Exists name s body)) ->
  (forall place i e content, P content -> P (ConstantArray place i e content)) ->
  forall t, P t.
Proof.
  intros fraction application binding all some array. fix IH 1. intros [n d|place name l|l body|? ? body|? ? body|? ? ? content].
  - apply fraction.
  - apply application. induction l; constructor; [apply IH|assumption].
  - apply binding; [|apply IH]. induction l as [|[]]; constructor; [apply IH|assumption].
  - apply all, IH.
  - apply some, IH.
  - apply array, IH.
Qed.

Lemma ensures_blamed {A} why (work : building A) P : ensures work P -> ensures (blamed why work) P.
Proof. unfold blamed. intros holds g a g'. destruct (work g) as [[]|] eqn:ran; [intros [= -> ->]; eauto|discriminate]. Qed.

Lemma ensures_placed {A} here (work : building A) P : ensures work P -> ensures (placed here work) P.
Proof. unfold placed. intros holds g a g'. destruct (work g) as [[]|] eqn:ran; [intros [= -> ->]; eauto|discriminate]. Qed.

Lemma ensures_eta {A} (work : building A) P : ensures work P -> ensures (fun g => work g) P.
Proof. easy. Qed.

Lemma fit_length l : forall parameters, fit l parameters = true -> List.length l = List.length parameters.
Proof. induction l as [|t l IH]; intros [|s parameters]; try easy. cbn. intros [_ ->%IH]%andb_true_iff. reflexivity. Qed.

Section Reader.
  Variable m : structure.
  Notation meaning := (meaning m).
  Notation stands_for := (stands_for m).

  (** The specification's environment, as it depends on the values of the bound variables. *)
  Definition environments := assignment m -> environment m.

  Definition entry_agrees (depth : nat) (e : entry) (f : assignment m -> list (value m) -> value m) : Prop :=
    match e with
    | Local t made_at => well_made t /\ made_at <= depth /\ forall a, f a [] = meaning t (shift (depth - made_at) a)
    | Symbol call _ => exists number name s, call = Call number name s /\ forall a, f a = declared m name s
    | Macro body parameters =>
        well_made body /\ forall a l, List.length l = List.length parameters -> f a l = meaning body (assignment_of m (rev l))
    end.

  Definition agrees (known : scope) (depth : nat) (env : environments) : Prop :=
    forall name, match named name known with
                 | Some e => entry_agrees depth e (fun a => env a name)
                 | None => forall a, env a name = theories m name
                 end.

  Lemma agrees_with_name known depth env name e f :
    agrees known depth env -> entry_agrees depth e f -> agrees (with_name name e known) depth (fun a => bind m (env a) name (f a)).
  Proof. intros earlier new other. rewrite named_with_name. unfold bind. destruct (String.eqb other name); [exact new|apply earlier]. Qed.

  Lemma agrees_deeper known depth env : agrees known depth env -> agrees known (S depth) (fun a => env (shift 1 a)).
  Proof.
    intros earlier name. specialize (earlier name). destruct (named name known) as [[t made_at|call ?|body ?]|]; cbn in *; auto.
    - destruct earlier as (? & ? & equal). repeat split; [assumption|lia|]. intro a. rewrite equal.
      f_equal. extensionality i. unfold shift. f_equal. destruct made_at; lia.
    - destruct earlier as (? & ? & ? & ? & ?). eauto 6.
    - destruct earlier. auto.
  Qed.

  Definition under_binder (env : environments) name : environments := fun a => bind m (env (shift 1 a)) name (fun _ => a 0).

  Lemma with_variable_spec known depth env name s :
    agrees known depth env -> ensures (with_variable known depth name s) (fun inner => agrees inner (S depth) (under_binder env name)).
  Proof.
    intro earlier. eapply ensures_next; [now apply (make_spec m (Bound 0 s) [])|]. intros variable [? equal]. apply ensures_give.
    apply (agrees_with_name _ _ _ _ _ (fun a _ => a 0)); [now apply agrees_deeper|]. repeat split; [assumption|lia|].
    intro a. now rewrite Nat.sub_diag, equal.
  Qed.

  Lemma operands_meaning {A} (f : A -> assignment m -> value m) parts l :
    Forall2 (fun part => stands_for (f part)) parts l ->
    List.Forall well_made l /\ forall a, map (fun t => meaning t a) l = map (fun part => f part a) parts.
  Proof. induction 1 as [|? ? ? ? [? here] _ [? IH]]; split; auto. intro a. cbn. now rewrite here, IH. Qed.

  Lemma application_spec known depth env place name l :
    agrees known depth env -> List.Forall well_made l ->
    ensures (application known depth place name l) (stands_for (fun a => env a name (map (fun t => meaning t a) l))).
  Proof.
    intros agree made. specialize (agree name). unfold application. cbv zeta.
    destruct (named name known) as [[t made_at|call parameters|body parameters]|];
      try (destruct (fit _ _) eqn:fits; [apply fit_length in fits|apply ensures_fail]).
    - destruct l; [|discriminate]. destruct agree as (? & _ & equal).
      eapply ensures_weaken; [now apply (lift_spec m)|]. intros r [? made_as]. split; [assumption|]. intro a. cbn. now rewrite made_as, equal.
    - destruct agree as (number & symbol & s & -> & equal).
      eapply ensures_weaken; [now apply (make_spec m)|]. intros r [? made_as]. split; [assumption|]. intro a. now rewrite made_as, equal.
    - destruct agree as [? equal]. unfold rev'. rewrite <- rev_alt.
      eapply ensures_weaken; [apply (instantiate_spec m); auto using Forall_rev|]. intros r [? instance]. split; [assumption|].
      intro a. now rewrite instance, equal, map_rev by now rewrite map_length.
    - unfold theories in agree. destruct (look_up name operators) as [o|]; [|apply ensures_fail].
      destruct (spelt o l) as [s|] eqn:spelling; [|apply ensures_fail]. apply ensures_blamed.
      eapply ensures_weaken; [eapply (build_spec m), spelt_shaped; eassumption|]. intros r [? equal]. split; [assumption|].
      intro a. rewrite equal, agree. now apply spelt_meaning.
  Qed.

  Lemma agrees_with_locals depth (f : term -> assignment m -> value m) bindings locals :
    Forall2 (fun b local => fst local = fst b /\ stands_for (f (snd b)) (snd local)) bindings locals ->
    forall known env, agrees known depth env ->
    agrees (with_locals depth locals known) depth (fun a => bind_values m (map (fun '(name, bound) => (name, f bound a)) bindings) (env a)).
  Proof.
    induction 1 as [|[name bound] [? t] ? ? (same & ? & equal) _ IH]; intros known env earlier; [exact earlier|].
    cbn [fst snd] in *. subst. apply (IH _ (fun a => bind m (env a) name (fun _ => f bound a))).
    apply (agrees_with_name _ _ _ _ _ (fun a _ => f bound a)); [assumption|]. repeat split; [assumption|lia|].
    intro a. now rewrite Nat.sub_diag, equal.
  Qed.

  Lemma read_term_spec t : forall known depth env,
    agrees known depth env -> ensures (read_term known depth t) (stands_for (fun a => evaluate m (env a) t)).
  Proof.
    induction t as [n d|place name l IH|bindings body IH IHbody|name s body IH|name s body IH|place i e content IH] using term_induction;
      intros known depth env agree; cbn [read_term evaluate]; apply ensures_eta.
    - eapply ensures_weaken; [now apply (make_spec m)|]. intros r [? equal]. split; [assumption|]. intro a. now rewrite equal, <- real_fraction.
    - eapply ensures_next; [apply ensures_each with (R := fun t => stands_for (fun a => evaluate m (env a) t))|].
      { eapply Forall_impl; [|exact IH]. cbn. auto. }
      intros k [made same]%operands_meaning. eapply ensures_weaken; [apply application_spec; eassumption|].
      intros r [? equal]. split; [assumption|]. intro a. now rewrite equal, same.
    - eapply ensures_next; [apply ensures_each|intros locals all; apply IHbody, (agrees_with_locals _ (fun t a => evaluate m (env a) t)); eassumption].
      eapply Forall_impl; [|exact IH]. intros [name bound] here. eapply ensures_next; [apply here, agree|].
      intros. now apply ensures_give.
    - eapply ensures_next; [apply with_variable_spec, agree|]. intros inner deeper.
      eapply ensures_next; [apply IH, deeper|]. intros b [? same].
      eapply ensures_weaken; [apply (make_spec m); auto|]. intros r [? equal]. split; [assumption|]. intro a. rewrite equal.
      cbn. unfold claim. f_equal. apply decide_iff. now setoid_rewrite same.
    - eapply ensures_next; [apply with_variable_spec, agree|]. intros inner deeper.
      eapply ensures_next; [apply IH, deeper|]. intros b [made%denied_shaped same].
      eapply ensures_weaken; [apply (build_spec m); shaped|]. intros r [? equal]. split; [assumption|]. intro a. rewrite equal.
      cbn. unfold claim. rewrite <- decide_not. f_equal. apply decide_iff.
      setoid_rewrite denied_meaning. setoid_rewrite same. setoid_rewrite negb_true_iff. setoid_rewrite <- not_true_iff_false.
      split; [intro none; apply NNPP; intro; apply none; eauto|]. intros (v & ? & ?) none. now apply (none v).
    - eapply ensures_next; [apply IH, agree|]. intros c [? same]. apply ensures_blamed.
      eapply ensures_weaken; [apply (make_spec m); auto|]. intros r [? equal]. split; [assumption|]. intro a. rewrite equal. cbn. now rewrite same.
  Qed.

  Lemma read_body_spec body parameters : forall known depth env, agrees known depth env ->
    ensures (read_body known depth parameters body) (fun t => well_made t /\
      forall l outer, List.length l = List.length parameters ->
        meaning t (assignment_of m (rev l ++ outer)) = evaluate m (bind_values m (combine (map fst parameters) l) (env (assignment_of m outer))) body).
  Proof.
    induction parameters as [|[name s] later IH]; intros known depth env agree; cbn [read_body].
    - eapply ensures_weaken; [apply read_term_spec, agree|]. intros t [? equal]. split; [assumption|]. intros [|] outer; [|easy]. intros _. apply equal.
    - eapply ensures_next; [apply with_variable_spec, agree|]. intros inner deeper.
      eapply ensures_weaken; [apply IH, deeper|]. intros t [? equal]. split; [assumption|]. intros [|v l] outer; [easy|]. intros [= size].
      cbn [rev]. rewrite <- app_assoc. now rewrite equal.
  Qed.

  Definition all_true (l : list (Machine.word * node)) : Prop := List.Forall (fun '(_, t) => truth (worth m t) = true) l.
  Definition all_made (l : list (Machine.word * node)) : Prop := List.Forall (fun '(_, t) => well_made t) l.

  Lemma with_symbol_spec r env place name e f :
    agrees (in_scope r) 0 (fun _ => env) -> entry_agrees 0 e (fun _ => f) ->
    ensures (with_symbol r place name e) (fun r' => agrees (in_scope r') 0 (fun _ => bind m env name f) /\ assertions r' = assertions r).
  Proof.
    intros agree new. unfold with_symbol. destruct (named _ _); [apply ensures_fail|]. apply ensures_give.
    split; [|reflexivity]. now apply (agrees_with_name _ _ (fun _ => env) _ _ (fun _ => f)).
  Qed.

  Lemma read_command_spec r env c : agrees (in_scope r) 0 (fun _ => env) -> all_made (assertions r) ->
    ensures (read_command r c) (fun r' => exists env', agrees (in_scope r') 0 (fun _ => env') /\ all_made (assertions r') /\
      forall later, hold m env (c :: later) /\ all_true (assertions r) <-> hold m env' later /\ all_true (assertions r')).
  Proof.
    intros agree made. destruct c as [place name parameters s|place name parameters outcome body|place formula]; cbn [read_command hold].
    - eapply ensures_weaken; [apply with_symbol_spec with (f := declared m name s); [exact agree|cbn; eauto]|].
      intros r' [now_agrees ->]. eexists. split; [exact now_agrees|]. now split.
    - eapply ensures_next; [apply ensures_placed, read_body_spec, agree|]. intros t [? equal].
      destruct (match outcome with Some _ => _ | None => _ end); [|apply ensures_fail].
      eapply ensures_weaken; [eapply with_symbol_spec; [exact agree|]|intros r' [now_agrees ->]; eexists; split; [exact now_agrees|]; split; [assumption|reflexivity]].
      split; [assumption|]. intros _ l. rewrite map_length. intro size. rewrite <- (app_nil_r (rev l)). now rewrite equal.
    - eapply ensures_next; [apply ensures_placed, read_term_spec, agree|]. intros t [? equal].
      destruct (is_boolean _); [|apply ensures_fail]. apply ensures_give. exists env. cbn [in_scope assertions].
      split; [assumption|]. split; [now constructor|]. intro later. unfold all_true. rewrite Forall_cons_iff. unfold worth at 2. rewrite equal. tauto.
  Qed.

  Lemma read_commands_spec commands : forall r env, agrees (in_scope r) 0 (fun _ => env) -> all_made (assertions r) ->
    ensures (read_commands commands r) (fun r' => all_made (assertions r') /\ (hold m env commands /\ all_true (assertions r) <-> all_true (assertions r'))).
  Proof.
    induction commands as [|c later IH]; intros r env agree made.
    - apply (ensures_give r). cbn. tauto.
    - apply (ensures_next (read_command r c) (read_commands later) _ _ (read_command_spec r env c agree made)).
      intros next (env' & ? & ? & same). eapply ensures_weaken; [now apply (IH next env')|]. intro. now rewrite same.
  Qed.

  Theorem read_sound commands r g :
    read commands = Ok (r, g) -> sound_graph g /\ (hold m (theories m) commands <-> all_true (assertions r)).
  Proof.
    intros [[_ same] sound]%(read_commands_spec _ _ (theories m)); [|easy|constructor]. split; [now apply sound, Forall_nil|].
    rewrite <- same. split; [|tauto]. split; [assumption|constructor].
  Qed.
End Reader.
