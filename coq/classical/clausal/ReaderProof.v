(** What the kernel's reader accepts, the specification's reader accepts, with the same clauses. *)

From Coq Require Import Ascii List.
From MaxChecker Require Import base.BytesProof classical.spec.Dimacs classical.spec.DimacsProof.
From MaxChecker Require Import classical.clausal.FlatProof.
From MaxChecker Require classical.clausal.Reader.
Import ListNotations.
Local Open Scope Z_scope.

Lemma token_end_find file i n b :
  Reader.token_end file i n b = find_from (fun k => Reader.is_space (Bytes.get file k)) i n b.
Proof. loop_induction b IH. cbn [Reader.token_end find_from next]. destruct (less i n); [now rewrite IH|reflexivity]. Qed.

(** The numbers read so far. *)
Definition so_far (variables : word) (numbers : words) (size closed : word) : Prop :=
  let read := numbers_in numbers 1%word size in
  1 <= size /\ Z.of_nat (length (filter (Z.eqb 0) read)) = closed /\
  forallb (fun n => Z.abs n <=? variables) read = true.

Lemma numbers_in_push numbers (size v : word) :
  1 <= size < Words.length numbers ->
  numbers_in numbers.[size <- v] 1%word (size + 1)%word = numbers_in numbers 1%word size ++ [value v].
Proof.
  intros. unfold numbers_in. rewrite slice_snoc, get_set_same by lia. f_equal.
  apply slice_ext. intros. now rewrite get_set_other by lia.
Qed.

Lemma finish_sound (variables count : word) offset numbers size closed p :
  so_far variables numbers size closed -> Reader.finish variables count offset numbers size closed = Reader.Read p ->
  clauses variables count (numbers_in numbers 1%word size) = Some (Reader.to_lists p).
Proof.
  intros (Hsize & Hclosed & Hsmall). unfold Reader.finish.
  destruct (word_eqb_spec numbers.[size - 1] 0) as [Hlast|]; [|discriminate].
  destruct (word_eqb_spec closed count) as [<-|]; [|discriminate]. intros [= <-].
  unfold clauses. cbv zeta. rewrite to_lists_split, Hsmall, split_length. replace (_ =? closed + 1) with true by lia.
  replace (last _ _) with (@nil Z); [reflexivity|]. unfold numbers_in.
  destruct (word_eqb_spec size 1) as [->|]; [now rewrite slice_nil by lia|].
  replace size with (size - 1 + 1)%word by lia. now rewrite slice_snoc, Hlast, split_closed, last_last by lia.
Qed.

Section File.
  Variable file : bytes.
  Notation text := (slice (char file)).

  Lemma code_char (i : word) : 0 <= i < Bytes.length file -> code (char file i) = Bytes.get file i.
  Proof. apply char_code. Qed.

  Lemma is_space_char (i : word) :
    0 <= i < Bytes.length file -> is_space (char file i) = Reader.is_space (Bytes.get file i).
  Proof. intros. unfold is_space, Reader.is_space. rewrite code_char by assumption. word_lia. Qed.

  (** A search from [i] cuts the text before a separator. *)
  Lemma find_cuts separator test (i n : word) :
    i <= n -> (forall k : word, i <= k < n -> separator (char file k) = test k) ->
    let j := find_range test i n in
    i <= j <= n /\ free_of separator (text i j) /\ at_end separator (text j n).
  Proof.
    intros Hi Htest j. destruct (find_range_spec test i n) as [Hfound Hbefore]. fold j in Hfound, Hbefore. clearbody j.
    split; [lia|]. split.
    - apply slice_Forall. intros k ?. rewrite Htest by lia. auto.
    - destruct Hfound as [->|[]]; [now rewrite slice_nil by lia|]. rewrite slice_cons by lia. cbn. now rewrite Htest.
  Qed.

  Lemma line_end_cuts (i n : word) :
    0 <= i <= n -> n = Bytes.length file ->
    let j := Reader.line_end file i n in
    i <= j <= n /\ free_of is_newline (text i j) /\ at_end is_newline (text j n).
  Proof.
    intros ? ->. apply find_cuts; [lia|]. intros k ?. unfold is_newline. rewrite code_char by lia. word_lia.
  Qed.

  Lemma token_end_cuts (i n : word) :
    0 <= i <= n -> n = Bytes.length file ->
    let j := Reader.token_end file i n (counting i n) in
    i <= j <= n /\ free_of is_space (text i j) /\ at_end is_space (text j n).
  Proof. intros ? ->. rewrite token_end_find. apply find_cuts; [lia|]. intros k ?. apply is_space_char. lia. Qed.

  Lemma text_cut (i j n : word) : i < j <= n -> text i n = (char file i :: text (i + 1)%word j) ++ text j n.
  Proof. intros. now rewrite (slice_app _ i j n), (slice_cons _ i j) by lia. Qed.

  Lemma digits_sound (i n : word) b : forall so_far v : word,
    0 <= i -> n <= Bytes.length file -> 0 <= so_far -> Reader.digits file i n so_far b = v -> 0 <= v ->
    digits (text i n) so_far = Some (value v).
  Proof.
    loop_induction b IH. intros read v Hi Hn Hread. cbn [Reader.digits next].
    destruct (less i n); [rewrite slice_cons by lia|intros ->; now rewrite slice_nil by lia].
    cbn [digits]. rewrite code_char by lia. generalize (Bytes.get file i). intros c.
    assert (Edigit : value (c - #48)%word = wrapped (c - 48)) by exact (value_wrap (c - 48)).
    revert Edigit. generalize (c - #48)%word. intros digit Edigit.
    assert (Esum : value (#10 * read + digit)%word = wrapped (wrapped (10 * read) + digit)).
    { rewrite <- (value_wrap (10 * read) : _ = wrapped _). exact (value_wrap (wrap (10 * read) + digit)). }
    revert Esum. generalize (#10 * read + digit)%word. intros sum Esum. unfold wrapped in *.
    change (#9 <? digit)%word with (9 <? digit). change (#214748364 <? read)%word with (214748364 <? read).
    destruct (_ || _) eqn:Hdigit; [now intros <- []|]. destruct (_ || _) eqn:Hsmall in |- *; [now intros <- []|].
    assert (Hc : 48 <= c <= 57 /\ value digit = c - 48) by (clear - Edigit Hdigit; lia).
    assert (Hsum : value sum = 10 * read + (c - 48)) by (clear - Hc Hread Esum Hsmall; lia).
    clear Edigit Hdigit Esum Hsmall. replace (_ && _) with true by (clear - Hc; lia). rewrite <- Hsum. apply IH; lia.
  Qed.

  Lemma integer_sound (i j v : word) (negative : bool) :
    0 <= i < j -> j <= Bytes.length file -> negative = (Bytes.get file i =? 45) ->
    (let first := if negative then (i + 1)%word else i in Reader.digits file first j 0 (counting first j)) = v ->
    0 <= v -> (negative = true -> 0 < v) ->
    integer (text i j) = Some (value (if negative then 0 - v else v)%word).
  Proof.
    intros Hi Hj Hnegative Hdigits Hv Hpositive. apply digits_sound in Hdigits; [|destruct negative; lia..].
    unfold integer, natural. rewrite (slice_cons _ i j) by lia. rewrite starts_with_code, code_char by lia.
    change (code "-") with 45. rewrite <- Hnegative. change (value 0%word) with 0 in Hdigits. destruct negative.
    - specialize (Hpositive eq_refl). replace (value (0 - v)%word) with (- v) by lia. cbn [tl].
      destruct (text (i + 1)%word j); [injection Hdigits; lia|]. cbn [is_empty]. rewrite Hdigits. now destruct (value v).
    - now rewrite slice_cons in Hdigits by lia.
  Qed.

  Lemma clauses_sound (variables count : word) p (i n : word) b : forall numbers size closed,
    0 <= i -> n = Bytes.length file -> so_far variables numbers size closed ->
    Reader.clauses file variables count numbers size closed i n b = Reader.Read p ->
    exists rest, integers (body (lines (text i n))) = Some rest /\
                 clauses variables count (numbers_in numbers 1%word size ++ rest) = Some (Reader.to_lists p).
  Proof.
    loop_induction b IH. intros numbers size closed Hi Hn Hsofar. cbn [Reader.clauses next jump].
    destruct (less i n) as [inside|].
    2: { exists []. rewrite app_nil_r, slice_nil by lia. eauto using finish_sound. }
    pose proof (code_char i ltac:(lia)) as Hcode. rewrite <- is_space_char by lia.
    destruct (is_space _) eqn:Hspace.
    { rewrite slice_cons, body_space by (assumption || lia). apply IH; (assumption || lia). }
    change (Bytes.get file i =? #37)%word with (Bytes.get file i =? 37). destruct (_ =? 37) eqn:Hpercent.
    { exists []. rewrite app_nil_r, slice_cons, body_trailer by lia. eauto using finish_sound. }
    change (Bytes.get file i =? #99)%word with (Bytes.get file i =? 99). destruct (_ =? 99) eqn:Hcomment.
    - pose proof (line_end_cuts i n ltac:(lia) Hn) as Hcut. revert Hcut. cbv zeta. generalize (Reader.line_end file i n).
      intros j (Hj & Hfree & Hend). destruct (less i j); [|discriminate]. rewrite slice_cons in Hfree by lia.
      rewrite (text_cut i j n), body_comment by (assumption || lia). apply IH; (assumption || lia).
    - pose proof (token_end_cuts i n ltac:(lia) Hn) as Hcut. revert Hcut. cbv zeta.
      generalize (Reader.token_end file i n (counting i n)).
      intros j (Hj & Hfree & Hend). destruct (less i j) as [forward|]; [|discriminate].
      specialize (IH j (less_than inside) (less_than forward)). revert IH. generalize (b j (less_than inside) (less_than forward)).
      intros later IH. rewrite slice_cons in Hfree by lia.
      rewrite (text_cut i j n), body_token, <- slice_cons by (assumption || lia).
      clear Hpercent Hcomment Hspace Hfree Hend.
      assert (Hnegative : (Bytes.get file i =? #45)%word = (Bytes.get file i =? 45)) by reflexivity.
      revert Hnegative. generalize (Bytes.get file i =? #45)%word. intros negative Hnegative.
      pose proof (fun v => integer_sound i j v negative ltac:(lia) ltac:(lia) Hnegative) as Hinteger. cbv zeta in Hinteger.
      specialize (Hinteger _ eq_refl). revert Hinteger. clear Hnegative Hcode.
      match goal with |- (0 <= value ?v -> _) -> _ => generalize v end. intros v Hinteger.
      destruct (v =? Reader.too_large)%word; [discriminate|]. destruct (_ || _) eqn:Hv; [discriminate|].
      destruct (count <=? closed)%word eqn:Hcount; [discriminate|]. destruct (variables <? v)%word eqn:Hsmall; [discriminate|].
      destruct (_ <=? size)%word eqn:Hroom; [discriminate|]. destruct Hsofar as (Hsize & Hclosed & Hall).
      cbn [integers]. rewrite Hinteger by (clear - Hv; destruct negative; lia). clear Hinteger.
      intros (rest & -> & Hrest)%IH; [|lia|assumption|]; clear IH.
      + eexists. split; [reflexivity|]. now rewrite numbers_in_push, <- app_assoc in Hrest by lia.
      + unfold so_far. rewrite numbers_in_push by lia. cbv zeta. rewrite filter_app, app_length, forallb_app, Hall.
        cbn [filter forallb]. destruct negative, (v =? 0)%word eqn:?, (0 =? _) eqn:?; cbn [length]; lia.
  Qed.

  Lemma from_header_sound p (i n : word) :
    0 <= i < n -> n = Bytes.length file -> Reader.from_header file i n = Reader.Read p ->
    read_lines (lines (text i n)) = Some (Reader.to_lists p).
  Proof.
    intros Hi Hn. unfold Reader.from_header. pose proof (line_end_cuts i n ltac:(lia) Hn) as Hcut. revert Hcut. cbv zeta.
    generalize (Reader.line_end file i n). intros j (Hj & Hfree & Hend). pose proof (code_char i ltac:(lia)) as Hcode.
    change (Bytes.get file i =? #112)%word with (Bytes.get file i =? 112). destruct (_ =? 112) eqn:Hp; [cbn [negb]|discriminate]. destruct (_ <? j - i)%word; [discriminate|].
    rewrite list_of_bytes_slice. destruct (header _) as [[variables count]|] eqn:Hheader; [|discriminate].
    destruct (Z.le_gt_cases j i); [now rewrite slice_nil in Hheader|]. rewrite slice_cons in Hheader, Hfree by lia.
    pose proof (header_nonnegative _ _ _ Hheader). destruct (Z.max _ _ <? _) eqn:?; [|discriminate].
    intros (numbers & Hnumbers & Hclauses)%clauses_sound; [|lia|assumption|].
    - rewrite (text_cut i j n), (read_header _ _ _ variables count numbers) by (assumption || lia).
      unfold numbers_in in Hclauses. rewrite slice_nil, !value_word_of_Z in Hclauses by lia.
      rewrite <- Hclauses. unfold wrapped. f_equal; lia.
    - unfold so_far, numbers_in. now rewrite slice_nil by lia.
  Qed.

  Lemma preamble_sound p (i n : word) b :
    0 <= i -> n = Bytes.length file -> Reader.preamble file i n b = Reader.Read p ->
    read_lines (lines (text i n)) = Some (Reader.to_lists p).
  Proof.
    loop_induction b IH. intros Hi Hn. cbn [Reader.preamble next jump]. destruct (less i n); [|discriminate].
    pose proof (code_char i ltac:(lia)) as Hcode. rewrite <- is_space_char by lia. destruct (is_space _) eqn:Hspace.
    { rewrite slice_cons, read_space by (assumption || lia). apply IH; (assumption || lia). }
    change (Bytes.get file i =? #99)%word with (Bytes.get file i =? 99). destruct (_ =? 99) eqn:Hcomment; [|apply from_header_sound; (assumption || lia)].
    pose proof (line_end_cuts i n ltac:(lia) Hn) as Hcut. revert Hcut. cbv zeta. generalize (Reader.line_end file i n).
    intros j (Hj & Hfree & Hend). destruct (less i j); [|discriminate]. rewrite slice_cons in Hfree by lia.
    rewrite (text_cut i j n), read_comment by (assumption || lia). apply IH; (assumption || lia).
  Qed.
End File.

Lemma byte_order_mark file :
  (Bytes.get file 0 =? #0xEF)%word && (Bytes.get file 1 =? #0xBB)%word && (Bytes.get file (#2) =? #0xBF)%word = true
  <-> map code (firstn 3 file) = [0xEF; 0xBB; 0xBF].
Proof.
  unfold Word.eqb. rewrite !bytes_get.
  change (value (#0xEF)) with 0xEF. change (value (#0xBB)) with 0xBB. change (value (#0xBF)) with 0xBF.
  change (value (#2)) with 2. change (value 1%word) with 1. change (value 0%word) with 0.
  destruct file as [|a [|b [|c rest]]]; cbn [firstn map length]; [..|
    replace (0 <? Z.of_nat _) with true by lia; replace (1 <? Z.of_nat _) with true by lia;
    replace (2 <? Z.of_nat _) with true by lia].
  1-3: replace (2 <? Z.of_nat _) with false by lia; cbn [Z.leb Z.compare andb Z.eqb]; rewrite andb_false_r; easy.
  change ((code a =? 0xEF) && (code b =? 0xBB) && (code c =? 0xBF) = true <-> [code a; code b; code c] = [0xEF; 0xBB; 0xBF]).
  split; [intros; repeat f_equal; lia|intros [= -> -> ->]; reflexivity].
Qed.

Theorem read_sound file p : Reader.read file = Reader.Read p -> read file = Some (Reader.to_lists p).
Proof.
  unfold Reader.read. cbv zeta beta. destruct (_ =? max_word)%word eqn:Hsize; [discriminate|].
  pose proof (slice_whole file ltac:(lia)) as Hwhole.
  pose proof (byte_order_mark file) as Hmark. unfold read, without_byte_order_mark.
  destruct (_ && _); intros <-%preamble_sound; (reflexivity || (clear; word_lia) || idtac);
    destruct (list_eq_dec _ _ _) as [E|E]; try (now apply Hmark in E); try (now destruct E; apply Hmark);
    unfold lines; do 3 f_equal; [|now rewrite Hwhole].
  assert (3 <= Bytes.length file).
  { apply (f_equal (@length _)) in E. rewrite map_length, firstn_length in E. cbn [length] in E. rewrite bytes_length. lia. }
  rewrite <- Hwhole at 1. rewrite (slice_cons _ 0), (slice_cons _ (0 + 1)), (slice_cons _ (0 + 1 + 1)) by lia.
  cbn [skipn]. f_equal.
Qed.
