(** Tables stand for a structure, in which each term has the value that the evaluator gives. *)

From Coq Require Import Bool Classical List Lra Reals String.
From MaxChecker Require base.Machine base.WordProof.
From MaxChecker Require Import integers.RatioProof sorted.spec.Syntax sorted.spec.Semantics sorted.graph.Term sorted.graph.Meaning.
From MaxChecker Require Import sorted.graph.MeaningProof sorted.reader.Names sorted.model.Evaluation sorted.model.Standard.
Import ListNotations.
Local Open Scope R_scope.

Section Looked.
  Variable denoted : datum -> thing.
  Fixpoint looked_up (rows : list (list datum * datum)) (otherwise : thing) (keys : list thing) : thing :=
    match rows with
    | [] => otherwise
    | (own, found) :: later => if decide (map denoted own = keys) then denoted found else looked_up later otherwise keys
    end.
End Looked.

Fixpoint denoted (d : datum) : thing :=
  match d with
  | Bit b => Truth b
  | Rational r => Amount (real r)
  | Member s n => numbered_member s n
  | Tabulated i e rows otherwise => tabulate i e (fun k => looked_up denoted rows (denoted otherwise) [k])
  end.

Definition structure_of (tables : model) : structure :=
  Build_structure standard
    (fun name s l => inject s (project s (match named name tables with Some (rows, d) => looked_up denoted rows (denoted d) l | None => Truth false end)))
    (fun _ s _ => inject_sort s _).

Lemma belongs_sound d s : belongs d s = true -> among_sort (denoted d) s.
Proof.
  destruct d as [b|r|own n|i e rows otherwise]; cbn [belongs denoted].
  - now destruct s.
  - intro inside. apply (within_sort_sound (structure_of NoNames) _ _ _ inside).
    destruct (Ratio.is_whole r) eqn:whole; [|exact I]. rewrite is_whole_sound by assumption. now eexists.
  - intros [? <-%same_sort_eq]%andb_true_iff. now destruct own.
  - intros <-%same_sort_eq. apply tabulate_sort.
Qed.

Definition decides (equal : datum -> datum -> option bool) : Prop :=
  forall a b same, equal a b = Some same -> (same = true <-> denoted a = denoted b).

Section Rows.
  Variable equal : datum -> datum -> option bool.
  Hypothesis equal_decides : decides equal.

  Lemma all_equal_decides l : forall k same, all_equal equal l k = Some same -> (same = true <-> map denoted l = map denoted k).
  Proof.
    induction l as [|a l IH]; intros [|b k] same; cbn; try (now intros [= <-]).
    destruct (equal a b) as [[]|] eqn:first; [| |discriminate]; apply equal_decides in first.
    - intros ->%IH. intuition congruence.
    - intros [= <-]. split; [easy|]. intros [= ? _]. tauto.
  Qed.

  Lemma row_for_sound keys otherwise found rows :
    row_for equal keys rows otherwise = Some found -> looked_up denoted rows (denoted otherwise) (map denoted keys) = denoted found.
  Proof.
    induction rows as [|[own here] later IH]; cbn; [now intros [= ->]|].
    destruct (all_equal _ _ _) as [same|] eqn:fits; [|discriminate]. apply all_equal_decides in fits.
    destruct same, (decide_spec (map denoted own = map denoted keys)); intuition congruence.
  Qed.

  Lemma cell_sound a k found : cell equal a k = Some found -> read (denoted a) (denoted k) = denoted found.
  Proof.
    destruct a as [| | |i e rows otherwise]; try discriminate. cbn [cell denoted]. destruct (row_for _ _ _ _) eqn:row; [|discriminate].
    intros [[?%belongs_sound ?%belongs_sound]%andb_true_iff ->]%provided_some. apply row_for_sound in row. cbn [map] in row.
    now rewrite read_tabulate, row, inject_project.
  Qed.

  Lemma agree_at_sound a b rows same : agree_at equal a b rows = Some same ->
    if same then forall k found, In ([k], found) rows -> read (denoted a) (denoted k) = read (denoted b) (denoted k) else denoted a <> denoted b.
  Proof.
    induction rows as [|[[|k []] here] later IH]; cbn [agree_at]; try discriminate; [now intros [= <-]|].
    destruct (cell equal a k) as [x|] eqn:one, (cell equal b k) as [y|] eqn:other; try discriminate. apply cell_sound in one, other.
    destruct (equal x y) as [[]|] eqn:cells; [| |discriminate]; apply equal_decides in cells.
    - intros rest%IH. destruct same; [|assumption]. intros j found [[= <- _]|]; [intuition congruence|eauto].
    - intros [= <-] equal_arrays. rewrite equal_arrays in one. enough (false = true) by easy. apply cells. congruence.
  Qed.
End Rows.

Lemma looked_up_beyond rows otherwise key :
  (forall k found, In ([k], found) rows -> denoted k <> key) -> looked_up denoted rows otherwise [key] = otherwise.
Proof.
  induction rows as [|[own found] later IH]; intro none; [reflexivity|]. cbn. destruct (decide_spec (map denoted own = [key])) as [fits|]; [|eauto using in_cons].
  destruct own as [|k []]; try discriminate. injection fits as fits. now destruct (none k found (or_introl eq_refl)).
Qed.

Lemma equal_within_decides depth : decides (equal_within depth).
Proof.
  induction depth as [|depth IH]; intros [x|x|s x|i e rows x] [y|y|t y|j f others y] same; cbn [equal_within]; try discriminate.
  1, 4: intros [= <-]; rewrite eqb_true_iff; cbn; intuition congruence.
  1, 3: intros [= <-]; cbn; destruct (RatioProof.eqb_spec x y); intuition congruence.
  1, 2: intros [[? <-%same_sort_eq]%andb_true_iff <-]%provided_some; rewrite word_test; split; [now intros ->|];
    destruct s; try discriminate; apply inject_injective.
  destruct (_ && _) eqn:sorts; [|discriminate]. apply andb_true_iff in sorts as [<-%same_sort_eq <-%same_sort_eq].
  destruct (agree_at _ _ _ _) as [agree|] eqn:keys; [|discriminate]. apply (agree_at_sound _ IH) in keys.
  destruct agree; [|intros [= <-]; now split]. destruct (equal_within depth x y) as [beyond|] eqn:rest; [|discriminate].
  intros [-> <-]%provided_some. apply IH in rest. split; [intros _|reflexivity].
  apply (same_array i e); try apply tabulate_sort. intros key sorted.
  destruct (classic (exists k found, In ([k], found) (rows ++ others) /\ denoted k = key)) as [(k & found & ? & <-)|none]; [eauto|].
  cbn [denoted]. rewrite !read_tabulate, !looked_up_beyond; try assumption; [now rewrite (proj1 rest)|..];
    intros k found ? ?; apply none; exists k, found; auto using in_or_app.
Qed.

Lemma equal_data_decides : decides equal_data.
Proof. apply equal_within_decides. Qed.

Section Evaluation.
  Variable tables : model.
  Notation m := (structure_of tables).

  Lemma called_sound name s l found : called tables name s l = Some found -> declared m name s (map denoted l) = denoted found.
  Proof.
    unfold called. cbn [declared structure_of]. destruct (named name tables) as [[rows otherwise]|]; [|discriminate].
    destruct (row_for _ _ _ _) eqn:row; [|discriminate]. intros [?%belongs_sound ->]%provided_some.
    now rewrite (row_for_sound _ equal_data_decides _ _ _ _ row), inject_project.
  Qed.

  Lemma bit_of_truth d : @truth m (denoted d) = bit_of d.
  Proof. destruct d as [| |[]|]; reflexivity. Qed.

  Lemma total_of_sound l : forall so_far r, total_of l so_far = Some r -> real r = real so_far + sum (map (@amount m) (map denoted l)).
  Proof.
    unfold sum. induction l as [|[|x| |] l IH]; intros so_far r; try discriminate; cbn [total_of map fold_right denoted amount].
    - intros [= ->]. ring.
    - intros ->%IH. rewrite real_add. ring.
  Qed.

  Lemma whole_quotient_sound a b : real (whole_quotient a b) = quotient (real a) (real b).
  Proof.
    unfold whole_quotient, quotient, floor. destruct (ltb_spec Ratio.zero b) as [sign|sign], (decide_spec (0 < real b)); rewrite real_zero in sign; try easy;
      now rewrite ?real_opp, real_floor, ?real_opp, real_div.
  Qed.

  Lemma division_sound name s f a b exact d :
    real exact = f (real a) (real b) -> (if Ratio.is_zero b then called tables name s [Rational a] else Some (Rational exact)) = Some d ->
    division m name s f (Amount (real a)) (Amount (real b)) = denoted d.
  Proof.
    intro right. unfold division. cbn [amount]. destruct (is_zero_spec b), (decide_spec (real b = 0)); try easy; [apply called_sound|].
    intros [= <-]. now rewrite <- right.
  Qed.

  Lemma store_sound i e rows otherwise k v : belongs k i = true -> belongs v e = true ->
    write (denoted (Tabulated i e rows otherwise)) (denoted k) (denoted v) = denoted (Tabulated i e (([k], v) :: rows) otherwise).
  Proof.
    intros ?%belongs_sound ?%belongs_sound. cbn [denoted]. rewrite (write_tabulates i e) by apply tabulate_sort.
    apply (same_array i e); try apply tabulate_sort. intros j sorted. rewrite !read_tabulate by assumption. cbn [looked_up map].
    destruct (decide_spec (denoted k = j)), (decide_spec ([denoted k] = [j])); try congruence. now rewrite project_inject.
  Qed.

  Local Opaque equal_data Ratio.add Ratio.mul Ratio.opp Ratio.div Ratio.floor whole_quotient Ratio.ltb.

  Lemma computed_sound o l d : computed tables o l = Some d -> is_variable o = false /\ binds o = false /\ Meaning.apply m o (map denoted l) = denoted d.
  Proof.
    intro ran. destruct o; try discriminate; (split; [reflexivity|split; [reflexivity|]]); cbn [computed] in ran;
      repeat match type of ran with match ?x with _ => _ end = _ => is_var x; destruct x; try discriminate end;
      cbn [Meaning.apply map]; try (injection ran as <-); rewrite ?bit_of_truth.
    - reflexivity.
    - cbn [denoted]. f_equal. induction l as [|a l IH]; cbn [map forallb]; now rewrite ?IH, ?bit_of_truth.
    - cbn [denoted]. f_equal. induction l as [|a l IH]; cbn [map existsb]; now rewrite ?IH, ?bit_of_truth.
    - destruct (equal_data _ _) as [same|] eqn:equal; [|discriminate]. injection ran as <-. apply equal_data_decides in equal.
      unfold claim. cbn [denoted]. f_equal. apply eq_true_iff_eq. now rewrite decide_true.
    - now destruct (bit_of _).
    - reflexivity.
    - destruct (total_of _ _) eqn:total; [|discriminate]. injection ran as <-. cbn [denoted].
      now rewrite (total_of_sound _ _ _ total), real_zero, Rplus_0_l.
    - cbn. now rewrite real_mul.
    - eapply division_sound, ran. apply real_div.
    - eapply division_sound, ran. apply whole_quotient_sound.
    - eapply division_sound, ran. now rewrite real_add, real_opp, real_mul, whole_quotient_sound.
    - cbn. now rewrite real_floor.
    - unfold claim. cbn. f_equal. destruct (ltb_spec r0 r), (decide_spec (real r <= real r0)); try reflexivity; lra.
    - exact (cell_sound _ equal_data_decides _ _ _ ran).
    - apply provided_some in ran as [[]%andb_true_iff <-]. now apply store_sound.
    - now apply provided_some in ran as [_ <-].
    - now apply called_sound.
  Qed.

  Definition all_right (known : evaluated) : Prop := forall key t d, Machine.Table.get known key = Some (t, d) -> worth m t = denoted d.

  Lemma value_in_sound known t d : all_right known -> value_in known t = Some d -> worth m t = denoted d.
  Proof. unfold value_in. intro right. destruct (Machine.Table.get _ _) as [[source ?]|] eqn:found; [|discriminate]. intros [->%same_eq ->]%provided_some. eauto. Qed.

  Lemma values_in_sound known l : all_right known -> forall data, values_in known l = Some data -> map (fun t => meaning m t nothing) l = map denoted data.
  Proof.
    intro right. induction l as [|t l IH]; intro data; cbn [values_in]; [now intros [= <-]|].
    destruct (value_in known t) eqn:here, (values_in known l); try discriminate. intros [= <-]. cbn [map]. f_equal; [eapply value_in_sound; eassumption|auto].
  Qed.

  Lemma evaluate_next_right known t : all_right known -> all_right (evaluate_next tables known t).
  Proof.
    intros right key u d. unfold evaluate_next. rewrite WordProof.table_get_set. destruct (Machine.Word.eqb _ _); [|apply right].
    destruct (values_in _ _) eqn:parts; [|discriminate]. destruct (computed _ _ _) eqn:ran; [|discriminate]. intros [= <- <-].
    apply computed_sound in ran as (? & ? & <-). rewrite <- (values_in_sound _ _ right _ parts). unfold worth. rewrite meaning_unfold. now destruct (head t).
  Qed.

  Theorem evaluate_all_sound terms t : value_in (evaluate_all tables terms) t = Some (Bit true) -> truth (worth m t) = true.
  Proof.
    intro found. apply value_in_sound in found; [now rewrite found|]. unfold evaluate_all. set (known := Machine.Table.set _ _ _).
    assert (all_right known) as right.
    { intros key u d. subst known. rewrite WordProof.table_get_set, WordProof.table_get_make. now destruct (Machine.Word.eqb _ _). }
    clearbody known. clear found. revert known right. induction terms; cbn [fold_left]; auto using evaluate_next_right.
  Qed.
End Evaluation.
