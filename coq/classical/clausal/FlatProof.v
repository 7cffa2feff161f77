(** What the reader's flat array means: its clauses, and their truth as one pass over the numbers. *)

From Coq Require Import List.
From MaxChecker Require Export base.BitsProof.
From MaxChecker Require Import classical.spec.Dimacs classical.spec.DimacsProof.
From MaxChecker Require classical.clausal.Reader.
Import ListNotations.
Local Open Scope Z_scope.

Definition numbers_in (a : words) : word -> word -> list Z := slice (fun k => value a.[k]).

Definition numbers_of (p : Reader.flat) : list Z := numbers_in (Reader.numbers p) 1%word (Reader.size p).

Lemma to_lists_split p : Reader.to_lists p = removelast (split (Z.eqb 0) (numbers_of p)).
Proof.
  unfold Reader.to_lists, numbers_of, numbers_in, slice. cbv zeta.
  pose (add (state : list Z * cnf) (n : word) :=
          let (clause, done) := state in
          if (n =? 0)%word then ([], rev' clause :: done) else (Z_of_word n :: clause, done)).
  change (fold_range _) with (fold_range (fun k state => add state (Reader.numbers p).[k])).
  rewrite fold_range_slice. unfold slice. rewrite <- (map_map _ value).
  assert (Hgeneral : forall ns clause done, let runs := split (Z.eqb 0) (map value ns) in
            rev (snd (fold_left add ns (clause, done))) = rev done ++ removelast ((rev clause ++ hd [] runs) :: tl runs)).
  { induction ns as [|n ns IH]; intros clause done; cbn [fold_left map split]; [now rewrite app_nil_r|].
    cbn [add]. replace (0 =? n) with (n =? 0)%word by lia. destruct (n =? 0)%word; rewrite IH; cbn [hd tl rev].
    - unfold rev'. rewrite <- rev_alt, app_nil_r, <- app_assoc, (split_cons _ (map _ _)). reflexivity.
    - now rewrite Z_of_word_value, <- app_assoc. }
  unfold rev'. rewrite <- rev_alt, Hgeneral. cbn [rev app]. now rewrite <- split_cons.
Qed.

(** Each closed clause has a true literal. [met] says that the first has had one already. *)
Fixpoint all_met (is_true : Z -> bool) (met : bool) (numbers : list Z) : bool :=
  match numbers with
  | [] => true
  | n :: rest => if 0 =? n then met && all_met is_true false rest else all_met is_true (met || is_true n) rest
  end.

Lemma all_met_split is_true numbers : forall front,
  let runs := split (Z.eqb 0) numbers in
  all_met is_true (existsb is_true front) numbers = forallb (existsb is_true) (removelast ((front ++ hd [] runs) :: tl runs)).
Proof.
  induction numbers as [|n rest IH]; intros front; [reflexivity|]. cbn [all_met split]. destruct (0 =? n); cbn [hd tl].
  - rewrite (IH [] : all_met _ false _ = _), app_nil_r, (split_cons _ rest). reflexivity.
  - specialize (IH (front ++ [n])). cbv zeta in IH. rewrite existsb_app, <- app_assoc in IH. cbn [existsb] in IH.
    now rewrite orb_false_r in IH.
Qed.

Lemma all_met_flat is_true p : all_met is_true false (numbers_of p) = forallb (existsb is_true) (Reader.to_lists p).
Proof. rewrite to_lists_split, (split_cons _ (numbers_of p)). apply (all_met_split _ _ []). Qed.

Lemma satisfiable_flat p :
  satisfiable (Reader.to_lists p) <-> exists assignment, all_met (literal_true assignment) false (numbers_of p) = true.
Proof. split; intros [assignment H]; exists assignment; now rewrite <- H, all_met_flat. Qed.
