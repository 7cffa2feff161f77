(** If every shard concludes, the problem is unsatisfiable.

    The stores that a certificate leads through do not depend on the shard. A shard that concludes
    vouches for the steps that come on its turn, and every step comes on some shard's turn. *)

From Coq Require Import List.
From MaxChecker Require Import classical.clausal.LemmaCheckerProof classical.clausal.LoadProof classical.clausal.Load.
From MaxChecker Require Import classical.clausal.Clausal.
From MaxChecker Require classical.spec.Dimacs classical.clausal.Reader.
Import ListNotations.
Local Open Scope Z_scope.

#[local] Opaque put make_room delete notice declare check_lemma load.

(** * What all shards have in common *)

Fixpoint steps_from (frame : words) (i n : word) (b : below i n) : list (words * Step.step) :=
  match less i n with
  | left inside =>
      let (step, stop) := decode frame i in
      match less i stop with
      | left forward => (frame, step) :: steps_from frame stop n (jump b inside forward)
      | right _ => []
      end
  | right _ => []
  end.

Definition steps_of (frame : words) := steps_from frame 0 (Words.length frame) (counting _ _).

(** The store and the turn after a step, unless it concludes. *)
Definition follow (shards : word) (s : store) (turn : word) (frame : words) (step : Step.step) : option (store * word) :=
  match step with
  | Add c =>
      if is_empty c then None
      else Some (put (make_room s (literals_end c - literals c)) (slot c) frame (literals c) (literals_end c),
                 next_turn shards turn)
  | Delete i n => Some (delete_all s frame i n, turn)
  | NewVariables _ => Some (s, turn)
  end.

(** The steps conclude, and those on [shard]'s turn are right. *)
Fixpoint vouches (shard shards : word) (s : store) (turn : word) (steps : list (words * Step.step)) : Prop :=
  match steps with
  | [] => False
  | (frame, step) :: rest =>
      match follow shards s turn frame step with
      | Some (new, new_turn) => (turn = shard -> consistent s -> consistent new) /\ vouches shard shards new new_turn rest
      | None => turn = shard -> ~ consistent s
      end
  end.

Lemma all_vouch (shards : word) steps : forall s (turn : word),
  0 <= turn < shards -> (forall shard : word, 0 <= shard < shards -> vouches shard shards s turn steps) -> ~ consistent s.
Proof.
  induction steps as [|[frame step] rest IH]; intros s turn Hturn Hall; [now destruct (Hall turn)|].
  cbn [vouches] in Hall. destruct (follow _ _ _ _ _) as [[new new_turn]|] eqn:Hfollow; [|now apply (Hall turn)].
  intros Hs. apply (IH new new_turn); [|now apply Hall|now apply (Hall turn)].
  destruct step; cbn [follow] in Hfollow; [destruct (is_empty _); [discriminate|]|..];
    injection Hfollow as _ <-; trivial.
  unfold next_turn. destruct (_ <? _)%word eqn:?; lia.
Qed.

(** * One shard *)

Definition progress_ok (p : progress) : Prop := well_formed (clauses p) /\ checker_ok (clauses p) (checking p).

Lemma delete_all_spec s frame i n :
  well_formed s -> well_formed (delete_all s frame i n) /\ part_of s (delete_all s frame i n).
Proof.
  intros Hs. unfold delete_all. apply fold_range_preserves; [auto using part_of_refl|].
  intros k old [Hold Hpart]. destruct (delete_spec old frame.[k] Hold) as [? Hdelete].
  split; [assumption|]. intros slot Hkept%Hdelete. exact (kept_trans _ _ _ _ Hpart Hkept).
Qed.

Lemma add_spec s frame c size k :
  well_formed s -> checker_ok s k ->
  let new := put (make_room s size) (slot c) frame (literals c) (literals_end c) in
  well_formed new /\ checker_ok new (notice k new (slot c)) /\ (consistent_with s frame c -> consistent new).
Proof.
  intros [Hroomy Hpart]%(make_room_spec s size) Hk new.
  destruct (put_spec _ (slot c) frame (literals c) (literals_end c) Hroomy) as [Hnew Hput]. fold new in Hnew, Hput.
  split; [assumption|]. split.
  - apply (notice_ok (make_room s size)); [|exact (part_of_ok _ _ _ Hpart Hk)].
    intros other [|[]]%Hput; [left|right]; assumption.
  - intros (t & Hs%(part_of_satisfies _ _ _ Hpart) & Hc). exists t.
    intros other [[? Hsame]|[-> Hsame]]%Hput; apply Hsame; auto.
Qed.

Section Shard.
  Variables shard shards : word.

  Definition ahead (p : progress) := vouches shard shards (clauses p) (turn p).

  (** [o] comes of taking [done] from [p]. *)
  Definition accounts_for (p : progress) (done : list (words * Step.step)) (o : outcome unit progress) : Prop :=
    match o with
    | Continue new => progress_ok new /\ forall rest, ahead new rest -> ahead p (done ++ rest)
    | Concluded _ => forall rest, ahead p (done ++ rest)
    | Refused _ => True
    end.

  Lemma perform_sound frame p step : progress_ok p -> accounts_for p [(frame, step)] (perform shard shards frame p step).
  Proof.
    destruct p as [s turn count k]. intros [Hs Hk]. cbn [clauses checking] in Hs, Hk.
    unfold accounts_for, ahead, progress_ok. destruct step as [c|i n|highest]; cbn [perform app vouches follow].
    - assert (Hcheck : match (if (turn =? shard)%word then check_lemma count s frame c k else Continue k) with
                       | Continue new => checker_ok s new /\ (turn = shard -> consistent s -> consistent_with s frame c)
                       | Concluded _ => False
                       | Refused _ => True
                       end).
      { destruct (word_eqb_spec turn shard); [|easy].
        pose proof (check_lemma_sound count s frame c k Hk). destruct (check_lemma _ _ _ _ _); tauto. }
      destruct (if (turn =? shard)%word then _ else _) as [new| |]; [|easy..].
      destruct Hcheck as [Hnew Hlemma]. destruct (is_empty c) eqn:Hempty.
      + intros _ Hturn Hconsistent. destruct (Hlemma Hturn Hconsistent) as (_ & _ & j & ? & _).
        unfold is_empty in Hempty. lia.
      + destruct (is_slot _); [|exact I]. destruct (fits _ _); [|exact I]. cbn [clauses Clausal.turn checking].
        destruct (add_spec s frame c (literals_end c - literals c) new Hs Hnew) as (? & ? & ?). auto 6.
    - destruct (delete_all_spec s frame i n Hs) as [Hnew Hpart]. cbn [clauses Clausal.turn checking].
      split; [exact (conj Hnew (part_of_ok _ _ _ Hpart Hk))|]. split; [|assumption]. intros _ [t Ht]. exists t. exact (part_of_satisfies _ _ _ Hpart Ht).
    - destruct (_ && _); [|exact I]. cbn [clauses Clausal.turn checking]. auto using declare_ok.
  Qed.

  Lemma steps_sound frame i n b : forall p,
    progress_ok p -> accounts_for p (steps_from frame i n b) (steps shard shards frame p i n b).
  Proof.
    loop_induction b IH. intros p Hp. cbn [steps steps_from jump]. destruct (less i n) as [inside|]; [|now split].
    destruct (decode frame i) as [step stop]. destruct (less i stop) as [forward|]; [|exact I].
    pose proof (perform_sound frame p step Hp) as Hstep.
    destruct (perform _ _ _ _ _) as [new| |]; [|intros rest; apply Hstep|exact I]. destruct Hstep as [Hnew Hstep].
    specialize (IH stop (less_than inside) (less_than forward) new Hnew).
    destruct (steps _ _ _ _ _ _ _); [split; [apply IH|intros rest ?]|intros rest|exact I]; now apply Hstep, IH.
  Qed.

  Lemma frames_sound frames : forall p,
    progress_ok p -> run frame (Proving p shard shards) frames = Concluded tt -> ahead p (flat_map steps_of frames).
  Proof.
    induction frames as [|words rest IH]; [discriminate|]. intros p Hp. cbn [run frame flat_map].
    pose proof (steps_sound words 0 (Words.length words) (counting _ _) p Hp) as Hsteps.
    destruct (steps _ _ _ _ _ _ _); [|intros _; apply Hsteps|discriminate].
    intros Hrest. apply Hsteps, IH; [apply Hsteps|exact Hrest].
  Qed.
End Shard.

Theorem shards_sound p frames (shards : word) :
  0 < shards ->
  (forall shard : word, 0 <= shard < shards -> run frame (start p shard shards) frames = Concluded tt) ->
  ~ Dimacs.satisfiable (Reader.to_lists p).
Proof.
  intros Hshards Hall. pose proof (Hall 0%word ltac:(lia)) as Hfirst.
  destruct frames as [|names frames]; [discriminate|]. cbn [run start frame] in Hall, Hfirst.
  destruct (_ <? variable_limit)%word; [|discriminate]. pose proof (load_sound p names) as Hload.
  destruct (load p names) as [s| |]; [|easy..]. destruct Hload as [Hs Hconsistent]. intros Hproblem%Hconsistent.
  apply (all_vouch shards (flat_map steps_of frames) s 0); [lia| |assumption].
  intros shard Hrun%Hall. apply frames_sound in Hrun; [exact Hrun|].
  split; [assumption|]. apply declare_ok, new_checker_ok.
Qed.
