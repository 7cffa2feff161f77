(** Constants, bit operations and conversions on words. *)

From Coq Require Import Ascii List.
From MaxChecker Require Export base.WordProof.
Import ListNotations.
Local Open Scope Z_scope.

(** * Constants *)

Lemma value_word_of_positive p : value (word_of_positive p) = wrapped (Zpos p).
Proof.
  assert (Htwice : forall w, value ((1 + 1) * w)%word = wrapped (2 * w)) by (intro; apply value_wrap).
  unfold wrapped in *. induction p as [p IH|p IH|]; cbn [word_of_positive]; [| |lia];
    specialize (Htwice (word_of_positive p)); revert Htwice; generalize ((1 + 1) * word_of_positive p)%word; lia.
Qed.

Lemma value_word_of_Z z : value (word_of_Z z) = wrapped z.
Proof.
  destruct z as [|p|p]; [reflexivity|apply value_word_of_positive|].
  pose proof (value_word_of_positive p). unfold wrapped in *. cbn [word_of_Z]. lia.
Qed.

Ltac positive_of w :=
  lazymatch w with
  | Word.one => constr:(xH)
  | Word.mul (Word.add Word.one Word.one) ?half => let p := positive_of half in constr:(xO p)
  | Word.add (Word.mul (Word.add Word.one Word.one) ?half) Word.one => let p := positive_of half in constr:(xI p)
  | word_of_positive ?p => p
  end.

Ltac fold_constant w := let p := positive_of w in change w with (word_of_positive p) in *.

(** Folds each [#n] back into [word_of_positive n], which [lia] reads as one number. *)
Ltac constants :=
  repeat match goal with
         | |- context [Word.add (Word.mul ?a ?b) Word.one] => fold_constant (Word.add (Word.mul a b) Word.one)
         | |- context [Word.mul ?a ?b] => fold_constant (Word.mul a b)
         | _ : context [Word.add (Word.mul ?a ?b) Word.one] |- _ => fold_constant (Word.add (Word.mul a b) Word.one)
         | _ : context [Word.mul ?a ?b] |- _ => fold_constant (Word.mul a b)
         end.

#[global] Instance word_of_positive_op : ZifyClasses.UnOp word_of_positive :=
  { TUOp z := (z + 2147483648) mod 4294967296 - 2147483648; TUOpInj := value_word_of_positive }.
Add Zify UnOp word_of_positive_op.

Ltac word_lia := constants; lia.

Lemma value_mul (a b : word) : value (a * b)%word = wrapped (a * b).
Proof. apply value_wrap. Qed.

(** * Bits *)

Lemma value_bitwise (op : Z -> Z -> Z) (a b : word) :
  (forall x y, Z.shiftr (op x y) 31 = op (Z.shiftr x 31) (Z.shiftr y 31)) ->
  (forall x y, x = 0 \/ x = -1 -> y = 0 \/ y = -1 -> op x y = 0 \/ op x y = -1) ->
  value (wrap (op a b)) = op a b.
Proof.
  intros Hshift Hsign. specialize (Hshift a b). rewrite !Z.shiftr_div_pow2 in Hshift by lia.
  change (2^31) with 2147483648 in Hshift.
  destruct (Hsign (a / 2147483648) (b / 2147483648)); lia.
Qed.

Lemma value_land a b : value (Word.land a b) = Z.land a b.
Proof. apply (value_bitwise Z.land); [intros; apply Z.shiftr_land|intros ? ? [-> | ->] [-> | ->]; auto]. Qed.

Lemma value_lor a b : value (Word.lor a b) = Z.lor a b.
Proof. apply (value_bitwise Z.lor); [intros; apply Z.shiftr_lor|intros ? ? [-> | ->] [-> | ->]; auto]. Qed.

Lemma value_lxor a b : value (Word.lxor a b) = Z.lxor a b.
Proof. apply (value_bitwise Z.lxor); [intros; apply Z.shiftr_lxor|intros ? ? [-> | ->] [-> | ->]; auto]. Qed.

Lemma value_shiftr a n : value (Word.shiftr a n) = wrapped (a / 2 ^ (n mod 32)).
Proof. rewrite <- Z.shiftr_div_pow2 by lia. apply value_wrap. Qed.

Lemma value_half a : value (Word.shiftr a 1) = a / 2.
Proof. rewrite value_shiftr. change (2 ^ _) with 2. unfold wrapped. lia. Qed.

Lemma value_sign a : value (Word.shiftr a (#31)) = if a <? 0 then -1 else 0.
Proof.
  rewrite value_shiftr. replace (2 ^ _) with 2147483648 by (vm_compute; reflexivity).
  unfold wrapped. destruct (a <? 0) eqn:?; lia.
Qed.

Lemma value_low_bit a : value (Word.land a 1) = a mod 2.
Proof. rewrite value_land. apply (Z.land_ones a 1). lia. Qed.

Lemma value_flip_low_bit a : value (Word.lxor a 1) = a + 1 - 2 * (a mod 2).
Proof.
  rewrite value_lxor. change (value 1%word) with 1.
  pose proof (Z.shiftr_lxor a 1 1) as Hhigh. change (Z.shiftr 1 1) with 0 in Hhigh.
  rewrite Z.lxor_0_r, !Z.shiftr_div_pow2 in Hhigh by lia. change (2^1) with 2 in Hhigh.
  pose proof (Z.bit0_mod (Z.lxor a 1)) as Hlow. pose proof (Z.bit0_mod a) as Ha.
  rewrite Z.lxor_spec in Hlow. destruct (Z.testbit a 0); cbn in Hlow, Ha; lia.
Qed.

(** * Conversions *)

Lemma low_bits_value count (w : word) : 0 <= w < 2 ^ Z.of_nat count -> low_bits count w = w.
Proof.
  revert w. induction count as [|c IH]; intros w H; [cbn in *; lia|].
  rewrite Nat2Z.inj_succ, Z.pow_succ_r in H by lia. cbn [low_bits].
  pose proof (value_half w). pose proof (value_low_bit w).
  rewrite IH, Z.double_spec, Z.succ_double_spec by lia. destruct (_ =? _)%word eqn:?; lia.
Qed.

Lemma Z_of_word_value w : Z_of_word w = w.
Proof.
  unfold Z_of_word. destruct (w <? 0)%word eqn:?; rewrite low_bits_value;
    change (2 ^ Z.of_nat 31) with 2147483648; lia.
Qed.

(** * Slices *)

(** [f i], and so on up to [f (n - 1)]. *)
Definition slice {A} (f : word -> A) (i n : word) : list A :=
  map (fun k => f (wrap (i + Z.of_nat k))) (seq 0 (Z.to_nat (n - i))).

Lemma slice_nil {A} (f : word -> A) (i n : word) : n <= i -> slice f i n = [].
Proof. intros. unfold slice. now replace (Z.to_nat (n - i)) with O by lia. Qed.

Lemma slice_cons {A} (f : word -> A) (i n : word) : i < n -> slice f i n = f i :: slice f (i + 1) n.
Proof.
  intros. unfold slice. replace (Z.to_nat (n - i)) with (S (Z.to_nat (n - (i + 1)%word))) by lia.
  cbn [seq map]. rewrite <- seq_shift, map_map. f_equal; [f_equal; lia|].
  apply map_ext. intros. f_equal. apply f_equal. lia.
Qed.

Lemma slice_app {A} (f : word -> A) (i j n : word) : i <= j <= n -> slice f i n = slice f i j ++ slice f j n.
Proof.
  induction (below_opaque i j) as [i j _ IH]. intros. destruct (word_eqb_spec i j) as [->|].
  - now rewrite (slice_nil f j j) by lia.
  - rewrite (slice_cons f i n), (slice_cons f i j), IH by lia. reflexivity.
Qed.

Lemma slice_snoc {A} (f : word -> A) (i n : word) :
  i <= n < max_word -> slice f i (n + 1) = slice f i n ++ [f n].
Proof. intros. rewrite (slice_app f i n), (slice_cons f n), (slice_nil f (n + 1)) by lia. reflexivity. Qed.

Lemma slice_ext {A} (f g : word -> A) (i n : word) :
  (forall k : word, i <= k < n -> f k = g k) -> slice f i n = slice g i n.
Proof. intros H. apply map_ext_in. intros k Hk%in_seq. apply H. lia. Qed.

Lemma slice_Forall {A} (P : A -> Prop) f (i n : word) :
  (forall k : word, i <= k < n -> P (f k)) -> Forall P (slice f i n).
Proof. intros H. apply Forall_map, Forall_forall. intros k Hk%in_seq. apply H. lia. Qed.

Lemma fold_range_slice {A B} (g : A -> B -> A) f (i n : word) a :
  fold_range (fun k a => g a (f k)) i n a = fold_left g (slice f i n) a.
Proof.
  unfold fold_range. generalize (counting i n). intros b. revert a.
  loop_induction b IH. intros a. cbn [fold_from next]. destruct (less i n).
  - rewrite IH, (slice_cons f i n) by lia. reflexivity.
  - now rewrite slice_nil by lia.
Qed.

Lemma fold_range_preserves {A} (P : A -> Prop) f i n a :
  P a -> (forall k a, P a -> P (f k a)) -> P (fold_range f i n a).
Proof.
  intros Ha Hstep. destruct (Z.le_ge_cases i n).
  - apply (fold_range_invariant (fun _ => P)); auto.
  - now rewrite fold_range_empty.
Qed.
