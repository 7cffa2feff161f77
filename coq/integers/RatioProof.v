(** Fractions compute what the real numbers that they stand for do. *)

From Coq Require Import Bool Lia Lra Reals ZArith.
From MaxChecker Require Import integers.Ratio.
From MaxChecker Require integers.Big.
Local Open Scope R_scope.

Definition real (a : ratio) : R := IZR (numerator a) / IZR (denominator a).

Ltac in_Z :=
  change big_zero with 0%Z in *; change big_one with 1%Z in *;
  unfold negated, Big.mul, Big.add, Big.quot, Big.eqb, Big.ltb, Big.big in *; change big_minus_one with (-1)%Z in *.

Lemma denominator_positive a : 0 < IZR (denominator a).
Proof. apply IZR_lt, Z.ltb_lt, (is_positive a). Qed.

Lemma real_whole n : real (whole n) = IZR n.
Proof. change (IZR n / 1 = IZR n). field. Qed.

Lemma real_zero : real zero = 0.
Proof. apply real_whole. Qed.
Lemma real_one : real one = 1.
Proof. apply real_whole. Qed.
Lemma real_minus_one : real minus_one = -1.
Proof. apply real_whole. Qed.

Lemma real_unreduced n d : real (unreduced n d) = IZR n / IZR d.
Proof.
  unfold unreduced. destruct (Sumbool.sumbool_of_bool _) as [|low]; [reflexivity|].
  destruct (Sumbool.sumbool_of_bool _) as [negative|high].
  - unfold real. cbn [numerator denominator]. in_Z. apply Z.ltb_lt in negative.
    rewrite !mult_IZR. field. apply not_0_IZR. lia.
  - in_Z. apply Z.ltb_ge in low, high. replace d with 0%Z by lia. unfold Rdiv. rewrite real_zero, Rinv_0. ring.
Qed.

Lemma real_fraction n d : real (fraction n d) = IZR n / IZR d.
Proof.
  unfold fraction. generalize (common_divisor n d Machine.Word.zero Word.max_word (Word.counting _ _)). intro g.
  destruct (Big.eqb d big_one) eqn:unit.
  - apply Z.eqb_eq in unit as ->. reflexivity.
  - unfold divided_by. destruct (_ && _) eqn:exact; rewrite real_unreduced; [|reflexivity].
    apply andb_true_iff in exact as [top%Z.eqb_eq bottom%Z.eqb_eq]. in_Z.
    destruct (Z.eq_dec g 0) as [->|nonzero%not_0_IZR]; [now replace n with 0%Z by lia; replace d with 0%Z by lia|].
    rewrite <- top, <- bottom at 2. rewrite !mult_IZR. unfold Rdiv. rewrite Rinv_mult.
    generalize (/ IZR (Z.quot d g)). intro. now field.
Qed.

Ltac by_fractions a b :=
  pose proof (denominator_positive a); pose proof (denominator_positive b);
  rewrite ?real_fraction; unfold real; cbn [numerator denominator]; in_Z; rewrite ?plus_IZR, ?mult_IZR.

Lemma real_add a b : real (add a b) = real a + real b.
Proof. unfold add. by_fractions a b. field. lra. Qed.

Lemma real_mul a b : real (mul a b) = real a * real b.
Proof. unfold mul. by_fractions a b. field. lra. Qed.

Lemma real_opp a : real (opp a) = - real a.
Proof. unfold opp. by_fractions a a. field. lra. Qed.

Lemma real_div a b : real (div a b) = real a / real b.
Proof.
  unfold div. by_fractions a b. unfold Rdiv. rewrite !Rinv_mult, Rinv_inv. ring.
Qed.

Lemma cross_multiplied a b :
  IZR (Big.mul (numerator a) (denominator b)) = real a * (IZR (denominator a) * IZR (denominator b)).
Proof. by_fractions a b. field. lra. Qed.

Lemma ltb_spec a b : reflect (real a < real b) (ltb a b).
Proof.
  pose proof (Rmult_lt_0_compat _ _ (denominator_positive a) (denominator_positive b)).
  apply iff_reflect. unfold ltb, Big.ltb. rewrite Z.ltb_lt. split.
  - intro order. apply lt_IZR. rewrite !cross_multiplied. nra.
  - intros order%IZR_lt. rewrite !cross_multiplied in order. nra.
Qed.

Lemma eqb_spec a b : reflect (real a = real b) (eqb a b).
Proof.
  pose proof (Rmult_lt_0_compat _ _ (denominator_positive a) (denominator_positive b)).
  apply iff_reflect. unfold eqb, Big.eqb. rewrite Z.eqb_eq. split.
  - intro same. apply eq_IZR. rewrite !cross_multiplied, same. ring.
  - intros same%(f_equal IZR). rewrite !cross_multiplied in same. nra.
Qed.

Lemma is_zero_spec a : reflect (real a = 0) (is_zero a).
Proof.
  rewrite <- real_zero. replace (is_zero a) with (eqb a zero); [apply eqb_spec|].
  unfold eqb, is_zero. cbn [zero whole numerator denominator]. in_Z. now rewrite Z.mul_1_r.
Qed.

Lemma is_whole_sound a : is_whole a = true -> real a = IZR (numerator a).
Proof. unfold real. intros ->%Z.eqb_eq. apply real_whole. Qed.

Lemma floor_bounds r : IZR (Int_part r) <= r < IZR (Int_part r) + 1.
Proof. pose proof (base_Int_part r). lra. Qed.

Lemma floor_unique r n : IZR n <= r < IZR n + 1 -> Int_part r = n.
Proof.
  pose proof (floor_bounds r). intro.
  assert (n < Int_part r + 1 /\ Int_part r < n + 1)%Z; [|lia]. split; apply lt_IZR; rewrite plus_IZR; lra.
Qed.

Lemma real_floor a : real (floor a) = IZR (Int_part (real a)).
Proof.
  unfold floor. rewrite real_whole. f_equal. symmetry. apply floor_unique.
  pose proof (denominator_positive a) as positive. unfold real. in_Z.
  set (n := numerator a) in *. set (d := denominator a) in *. clearbody n d. set (q := if (_ <? _)%Z then _ else _).
  assert (q * d <= n < (q + 1) * d)%Z as [low%IZR_le high%IZR_lt].
  { apply lt_IZR in positive. pose proof (Z.quot_rem' n d). pose proof (Z.rem_bound_abs n d).
    subst q. destruct (Z.ltb_spec n (Z.quot n d * d)); lia. }
  rewrite mult_IZR, ?plus_IZR in *. assert (IZR n = IZR n / IZR d * IZR d) by (field; lra). nra.
Qed.
