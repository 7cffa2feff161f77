(** Laws of the machine. After importing this file, [lia] understands words, wrapping included. *)

From Coq Require Import Eqdep_dec FMapPositive List.
From Coq Require Export Bool Lia ZArith ZifyBool.
From Coq Require Import ZifyClasses.
From MaxChecker Require Export base.Word.
Local Open Scope Z_scope.

Definition wrapped (z : Z) : Z := (z + 2147483648) mod 4294967296 - 2147483648.

Lemma word_eq (a b : word) : a = b <-> value a = value b.
Proof.
  split; [congruence|]. destruct a as [a Ha], b as [b Hb]. cbn. intros ->.
  f_equal. apply UIP_dec, bool_dec.
Qed.

Ltac Zify.zify_post_hook ::= Z.div_mod_to_equations.

#[global] Instance word_in_Z : InjTyp word Z :=
  mkinj _ _ value (fun z => -2147483648 <= z < 2147483648) word_range.
Add Zify InjTyp word_in_Z.
#[global] Instance value_op : UnOp value := { TUOp z := z; TUOpInj _ := eq_refl }.
Add Zify UnOp value_op.
#[global] Instance wrap_op : UnOp wrap :=
  { TUOp z := (z + 2147483648) mod 4294967296 - 2147483648; TUOpInj := value_wrap }.
Add Zify UnOp wrap_op.
#[global] Instance zero_op : CstOp Word.zero := { TCst := 0; TCstInj := eq_refl }.
Add Zify CstOp zero_op.
#[global] Instance one_op : CstOp Word.one := { TCst := 1; TCstInj := eq_refl }.
Add Zify CstOp one_op.
#[global] Instance max_word_op : CstOp max_word := { TCst := 2147483647; TCstInj := eq_refl }.
Add Zify CstOp max_word_op.
#[global] Instance size_limit_op : CstOp size_limit := { TCst := 268435456; TCstInj := eq_refl }.
Add Zify CstOp size_limit_op.
#[global] Instance add_op : BinOp Word.add :=
  { TBOp a b := (a + b + 2147483648) mod 4294967296 - 2147483648; TBOpInj _ _ := value_wrap _ }.
Add Zify BinOp add_op.
#[global] Instance sub_op : BinOp Word.sub :=
  { TBOp a b := (a - b + 2147483648) mod 4294967296 - 2147483648; TBOpInj _ _ := value_wrap _ }.
Add Zify BinOp sub_op.
#[global] Instance mul_op : BinOp Word.mul :=
  { TBOp a b := (a * b + 2147483648) mod 4294967296 - 2147483648; TBOpInj _ _ := value_wrap _ }.
Add Zify BinOp mul_op.
#[global] Instance eqb_op : BinOp Word.eqb := { TBOp := Z.eqb; TBOpInj _ _ := eq_refl }.
Add Zify BinOp eqb_op.
#[global] Instance ltb_op : BinOp Word.ltb := { TBOp := Z.ltb; TBOpInj _ _ := eq_refl }.
Add Zify BinOp ltb_op.
#[global] Instance leb_op : BinOp Word.leb := { TBOp := Z.leb; TBOpInj _ _ := eq_refl }.
Add Zify BinOp leb_op.
#[global] Instance eq_rel : BinRel (@eq word) := { TR := @eq Z; TRInj := word_eq }.
Add Zify BinRel eq_rel.

Lemma word_eqb_spec (a b : word) : reflect (a = b) (a =? b)%word.
Proof. apply iff_reflect. lia. Qed.

Lemma word_eqb_eq (a b : word) : (a =? b)%word = true <-> a = b.
Proof. lia. Qed.

(** * Tables *)

Lemma table_get_make {A} (default : A) i : Table.get (Table.make default) i = default.
Proof. unfold Table.get, Table.make, snd. now rewrite PositiveMap.gempty. Qed.

Lemma table_get_set {A} (t : table A) i v j :
  Table.get (Table.set t i v) j = if (j =? i)%word then v else Table.get t j.
Proof.
  unfold Table.get, Table.set. cbn [fst snd]. destruct (word_eqb_spec j i) as [->|other].
  - now rewrite PositiveMap.gss.
  - rewrite PositiveMap.gso; [reflexivity|]. rewrite word_eq in other. unfold Table.key.
    destruct (value i), (value j); congruence.
Qed.

(** * Arrays *)

Lemma get_outside a (i : word) : ~ 0 <= i < Words.length a -> a.[i] = 0%word.
Proof. intros. unfold Words.get. destruct (_ && _) eqn:?; [lia|reflexivity]. Qed.

Lemma length_make (n : word) : value (Words.length (Words.make n)) = Z.max 0 n.
Proof. unfold Words.length, Words.make, fst. lia. Qed.

Lemma get_make n i : (Words.make n).[i] = 0%word.
Proof. unfold Words.get. destruct (_ && _); [apply table_get_make|reflexivity]. Qed.

Lemma length_set a i v : Words.length a.[i <- v] = Words.length a.
Proof. reflexivity. Qed.

Lemma get_set a (i v j : word) :
  a.[i <- v].[j] = if (j =? i) && (0 <=? j) && (j <? Words.length a) then v else a.[j].
Proof.
  unfold Words.get. rewrite length_set. cbn [Words.set snd]. rewrite table_get_set. unfold Word.eqb.
  now destruct (j =? i), (0 <=? j), (j <? Words.length a).
Qed.

Lemma get_set_same a (i v : word) : 0 <= i < Words.length a -> a.[i <- v].[i] = v.
Proof. intros. rewrite get_set. destruct (_ && _) eqn:?; [reflexivity|lia]. Qed.

Lemma get_set_other a (i v j : word) : j <> i -> a.[i <- v].[j] = a.[j].
Proof. intros. rewrite get_set. destruct (_ && _) eqn:?; [lia|reflexivity]. Qed.

(** Enough where a dropped write does no harm. *)
Lemma get_set_cases a (i v j : word) : a.[i <- v].[j] = a.[j] \/ j = i /\ a.[i <- v].[j] = v.
Proof. rewrite get_set. destruct (_ && _) eqn:?; [right; split; [lia|reflexivity]|now left]. Qed.

Lemma blit_spec a (to : word) source (from n : word) :
  let b := Words.blit a to source from n in
  Words.length b = Words.length a /\ forall j : word,
    b.[j] = if (to <=? j) && (j <? to + n) && (0 <=? j) && (j <? Words.length a)
            then source.[wrap (from + j - to)] else a.[j].
Proof.
  unfold Words.blit. pose proof (word_range n) as [_ small].
  assert (count : Z.of_N (Z.to_N n) = Z.max 0 n) by lia. revert small count. generalize (Z.to_N n) as k.
  intro k. generalize (value n). induction k as [|k IH] using N.peano_ind; intros m small count.
  - split; [reflexivity|]. intro j. destruct (_ && _) eqn:?; [lia|reflexivity].
  - unfold N.recursion in *. rewrite N.peano_rect_succ. destruct (IH (m - 1)) as [size cells]; [lia..|].
    split; [exact size|]. intro j. rewrite get_set, size, cells.
    destruct (0 <=? j) eqn:?, (j <? Words.length a); rewrite ?andb_false_r, ?andb_true_r; try reflexivity.
    destruct (j =? _) eqn:?, (_ && (j <? to + m)) eqn:?; try lia.
    + do 2 f_equal. lia.
    + destruct (_ && (j <? to + (m - 1))) eqn:?; [reflexivity|lia].
    + destruct (_ && (j <? to + (m - 1))) eqn:?; [lia|reflexivity].
Qed.

Lemma length_blit a to source from n : Words.length (Words.blit a to source from n) = Words.length a.
Proof. apply blit_spec. Qed.

Lemma get_blit_inside a (to : word) source (from n j : word) :
  to <= j < to + n -> 0 <= j < Words.length a ->
  (Words.blit a to source from n).[j] = source.[wrap (from + j - to)].
Proof. intros. rewrite (proj2 (blit_spec _ _ _ _ _)). destruct (_ && _) eqn:?; [reflexivity|lia]. Qed.

Lemma get_blit_outside a (to : word) source (from n j : word) :
  ~ to <= j < to + n -> (Words.blit a to source from n).[j] = a.[j].
Proof. intros. rewrite (proj2 (blit_spec _ _ _ _ _)). destruct (_ && _) eqn:?; [lia|reflexivity]. Qed.

Lemma length_reserve a (n : word) :
  n <= Words.length (reserve a n) /\ Words.length a <= Words.length (reserve a n).
Proof.
  unfold reserve. destruct (n <=? _)%word eqn:?; [lia|].
  rewrite length_blit, length_make. destruct (n <? _)%word eqn:?; lia.
Qed.

Lemma get_reserve a n i : (reserve a n).[i] = a.[i].
Proof.
  pose proof (length_reserve a n) as [_ Hlength]. unfold reserve in *.
  destruct (n <=? _)%word; [reflexivity|]. rewrite length_blit in Hlength.
  assert (0 <= i < Words.length a \/ ~ 0 <= i < Words.length a) as [|] by lia.
  - rewrite get_blit_inside by lia. f_equal. lia.
  - rewrite get_blit_outside, get_make, get_outside by lia. reflexivity.
Qed.

(** * Loops *)

(** Proves a goal about a loop [f ... i n ... b] by induction on [b]. *)
Ltac loop_induction b IH :=
  match type of b with below ?i ?n => induction b as [i n ? IH] using below_induction end.

Lemma fold_range_invariant {A} (P : word -> A -> Prop) f (i n : word) a :
  i <= n -> P i a ->
  (forall (k : word) a, i <= k < n -> P k a -> P (k + 1)%word (f k a)) ->
  P n (fold_range f i n a).
Proof.
  unfold fold_range. generalize (counting i n). intros b. revert a.
  loop_induction b IH. intros a Hle Ha Hstep. cbn [fold_from next]. destruct (less i n).
  - apply IH; [lia|apply Hstep; [lia|assumption]|]. intros. apply Hstep; [lia|assumption].
  - now replace n with i by lia.
Qed.

Lemma fold_range_empty {A} f (i n : word) (a : A) : n <= i -> fold_range f i n a = a.
Proof.
  unfold fold_range. destruct (counting i n). cbn [fold_from]. destruct (less i n); [lia|reflexivity].
Qed.

Lemma find_range_spec test (i n : word) :
  let found := find_range test i n in
  (found = n \/ i <= found < n /\ test found = true) /\ forall k : word, i <= k < found -> test k = false.
Proof.
  unfold find_range. generalize (counting i n). intros b.
  loop_induction b IH. cbn [find_from next]. destruct (less i n) as [inside|]; [|split; [now left|lia]].
  destruct (test i) eqn:Htest; [split; [right; split; [lia|assumption]|lia]|].
  destruct (IH _ (less_than inside) (less_than_next inside)) as [Hfound Hbefore]. split.
  - destruct Hfound as [|[]]; [now left|right; split; [lia|assumption]].
  - intros k ?. destruct (word_eqb_spec k i); [congruence|apply Hbefore; lia].
Qed.

Lemma find_range_none test (i n : word) :
  find_range test i n = n -> forall k : word, i <= k < n -> test k = false.
Proof. intros H k ?. apply (find_range_spec test i n). rewrite H. assumption. Qed.

Lemma find_range_some test (i n : word) :
  find_range test i n <> n -> i <= find_range test i n < n /\ test (find_range test i n) = true.
Proof. now destruct (find_range_spec test i n) as [[|] _]. Qed.

(** Proofs go through the laws above. [vm_compute] still sees the definitions. *)
#[global] Opaque wrap counting max_word size_limit.
#[global] Opaque Word.zero Word.one Word.add Word.sub Word.mul Word.land Word.lor Word.lxor Word.shiftr.
#[global] Arguments value : simpl never.
#[global] Arguments Word.eqb : simpl never.
#[global] Arguments Word.ltb : simpl never.
#[global] Arguments Word.leb : simpl never.
#[global] Arguments Words.length : simpl never.
#[global] Arguments Words.get : simpl never.
#[global] Arguments Words.set : simpl never.
#[global] Arguments Words.make : simpl never.
#[global] Arguments Words.blit : simpl never.
#[global] Arguments Table.get : simpl never.
#[global] Arguments Table.set : simpl never.
#[global] Arguments Table.make : simpl never.
