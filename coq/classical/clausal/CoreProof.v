(** The restricted problem has the listed clauses, and no others. *)

From Coq Require Import List.
From MaxChecker Require Import base.Answer base.AnswerProof classical.spec.Dimacs classical.spec.DimacsProof.
From MaxChecker Require Import classical.clausal.FlatProof classical.clausal.Core.
From MaxChecker Require classical.clausal.Reader.
Import ListNotations.
Local Open Scope Z_scope.

(** The clauses that these numbers close. *)
Fixpoint closed (numbers : list Z) : cnf :=
  match numbers with
  | [] => []
  | n :: rest =>
      if 0 =? n then [] :: closed rest else match closed rest with [] => [] | clause :: f => (n :: clause) :: f end
  end.

Lemma to_lists_closed p : Reader.to_lists p = closed (numbers_of p).
Proof.
  rewrite to_lists_split. induction (numbers_of p) as [|n rest IH]; [reflexivity|]. cbn [split closed].
  rewrite <- IH, (split_cons _ rest). cbn [hd tl]. destruct (0 =? n); [reflexivity|]. now destruct (tl _).
Qed.

(** The listed clauses of [f], whose own first clause has the number [first]. *)
Fixpoint pick (core : list Z) (first : Z) (f : cnf) : option cnf :=
  match f with
  | [] => if is_empty core then Some [] else None
  | clause :: rest =>
      if hd 0 core =? first then option_map (cons clause) (pick (tl core) (first + 1) rest) else pick core (first + 1) rest
  end.

Definition numbered (first : Z) (f : cnf) : list Z -> cnf -> Prop :=
  Forall2 (fun n clause => first <= n /\ nth_error f (Z.to_nat (n - first)) = Some clause).

Lemma numbered_cons first clause f core chosen : numbered (first + 1) f core chosen -> numbered first (clause :: f) core chosen.
Proof.
  induction 1 as [|n ? ? ? []]; constructor; [|assumption]. split; [lia|].
  now replace (Z.to_nat (n - first)) with (S (Z.to_nat (n - (first + 1)))) by lia.
Qed.

Lemma pick_numbered f : forall core first chosen, 0 < first -> pick core first f = Some chosen -> numbered first f core chosen.
Proof.
  induction f as [|clause f IH]; intros core first chosen ?; cbn [pick]; [destruct core; intros [= <-]; constructor|].
  destruct (Z.eqb_spec (hd 0 core) first) as [listed|]; [|intro; apply numbered_cons, IH; [lia|assumption]].
  destruct core as [|n core]; cbn [hd tl] in *; [lia|subst n]. destruct (pick _ _ _) eqn:rest; intros [= <-].
  constructor; [now rewrite Z.sub_diag|]. apply numbered_cons, IH; [lia|assumption].
Qed.

Lemma numbers_in_push target (size number : word) :
  1 <= size < Words.length target ->
  numbers_in target.[size <- number] 1 (size + 1) = numbers_in target 1 size ++ [value number].
Proof.
  intros. unfold numbers_in. rewrite slice_snoc, get_set_same by lia. f_equal.
  apply slice_ext. intros. now rewrite get_set_other by lia.
Qed.

Lemma next_listed core (k : word) : 0 <= k -> hd 0 (numbers_in core k (Words.length core)) = core.[k].
Proof.
  intros. unfold numbers_in. destruct (Z.lt_ge_cases k (Words.length core)); [now rewrite slice_cons|].
  now rewrite slice_nil, get_outside by lia.
Qed.

Lemma copy_listed_spec core source (i n : word) b : forall target (size k clause : word) copied last,
  1 <= size <= i -> 1 <= clause <= i -> 0 <= k < i -> n <= Words.length target ->
  copy_listed core source target size k clause i n b = (copied, last, Words.length core) ->
  exists added, numbers_in copied 1 last = numbers_in target 1 size ++ added /\
    pick (numbers_in core k (Words.length core)) clause (closed (numbers_in source i n)) = Some (closed added).
Proof.
  loop_induction b IH. intros target size k clause copied last Hsize Hclause Hk Hroom. cbn [copy_listed next].
  destruct (less i n) as [inside|].
  2: { intros [= <- <- ->]. exists []. rewrite app_nil_r. split; [reflexivity|].
       unfold numbers_in. now rewrite !slice_nil by lia. }
  specialize (IH _ (less_than inside) (less_than_next inside)).
  replace (numbers_in source i n) with (value source.[i] :: numbers_in source (i + 1) n)
    by (symmetry; apply (slice_cons (fun k => value source.[k])); lia).
  generalize source.[i]. intro number. cbn [closed]. replace (0 =? number) with (number =? 0)%word by lia.
  assert (Hlisted : (hd 0 (numbers_in core k (Words.length core)) =? clause) = (core.[k] =? clause)%word)
    by now rewrite next_listed.
  assert (Hnext : value (clause + 1)%word = clause + 1) by lia.
  destruct (core.[k] =? clause)%word eqn:Hwanted, (word_eqb_spec number 0) as [->|Hliteral];
    (intros (added & -> & Hrest)%IH; [|rewrite ?length_set; lia..]); clear IH;
    rewrite ?numbers_in_push, <- ?app_assoc by lia; eexists; (split; [reflexivity|]); rewrite ?Hnext in Hrest.
  - cbn [pick]. rewrite Hlisted. unfold numbers_in at 1.
    rewrite slice_cons by (pose proof (get_outside core k); lia). exact (f_equal (option_map (cons [])) Hrest).
  - cbn [app closed]. replace (0 =? number) with false by lia. destruct (closed (numbers_in source _ _)); cbn [pick] in *.
    + destruct (is_empty _); [now injection Hrest as <-|discriminate].
    + rewrite Hlisted in *. destruct (pick _ _ _); [now injection Hrest as <-|discriminate].
  - cbn [pick]. now rewrite Hlisted.
  - destruct (closed (numbers_in source _ _)); [assumption|]. cbn [pick] in *. now rewrite Hlisted in *.
Qed.

Theorem restrict_sound p core part :
  restrict p core = inl part -> ~ satisfiable (Reader.to_lists part) -> is_core (cells core) (Reader.to_lists p).
Proof.
  unfold restrict. cbv zeta. destruct (copy_listed _ _ _ _ _ _ _ _ _) as [[copied last] k] eqn:Hcopy.
  destruct (word_eqb_spec k (Words.length core)) as [->|]; [|discriminate]. intros [= <-] none.
  apply copy_listed_spec in Hcopy as (added & Hadded & Hpick); [|rewrite ?length_make; lia..].
  unfold numbers_in at 2 in Hadded. rewrite slice_nil in Hadded by lia.
  eexists. split; [exact none|]. rewrite !to_lists_closed, cells_slice. apply pick_numbered; [lia|].
  unfold numbers_of. cbn [Reader.numbers Reader.size]. rewrite Hadded. exact Hpick.
Qed.
