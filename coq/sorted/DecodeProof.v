(** What each step keeps true, a frame and a whole certificate keep true. *)

From Coq Require Import List.
From MaxChecker Require Import base.BitsProof base.Outcome sorted.Decode.
Local Open Scope Z_scope.

Section Steps.
  Context {Result State : Type} (invariant : State -> Prop) (shown : Result -> Prop).

  Definition keeps (o : outcome Result State) : Prop :=
    match o with Continue s => invariant s | Concluded r => shown r | Refused _ => True end.

  Lemma steps_keep perform :
    (forall s frame i n, invariant s -> keeps (perform s frame i n)) -> forall s frame, invariant s -> keeps (steps perform s frame).
  Proof.
    intros each s frame. unfold steps. generalize (counting 0%word (Words.length frame)). generalize 0%word (Words.length frame).
    intros i n more. revert s. induction more as [i n go IH] using below_induction. intros s holds. cbn [steps_from jump].
    destruct (less i n); [|exact holds]. destruct (less i _); [|exact I]. destruct (_ <=? n)%word; [|exact I].
    specialize (each s frame (i + 1)%word (i + 1 + frame.[i])%word holds). destruct (perform _ _ _ _); [now apply IH|assumption..].
  Qed.

  Lemma run_keeps {Input} (feed : State -> Input -> outcome Result State) :
    (forall s input, invariant s -> keeps (feed s input)) -> forall inputs s, invariant s -> keeps (run feed s inputs).
  Proof.
    intros each inputs. induction inputs as [|input later IH]; intros s holds; [exact holds|]. cbn [run].
    specialize (each s input holds). destruct (feed s input); [now apply IH|assumption..].
  Qed.
End Steps.

Lemma listed_slice {A} (f : word -> A) frame i n : listed f frame i n = slice (fun k => f frame.[k]) i n.
Proof.
  unfold listed, rev'. rewrite (fold_range_slice (fun l a => a :: l) (fun k => f frame.[k])), <- rev_alt, <- fold_left_rev_right.
  rewrite <- (rev_involutive (slice _ i n)) at 2. f_equal. induction (rev _) as [|? ? IH]; cbn; now rewrite ?IH.
Qed.

Lemma in_slice {A} (f : word -> A) (i n : word) a : In a (slice f i n) -> exists k : word, i <= k < n /\ f k = a.
Proof. revert a. apply Forall_forall, slice_Forall. eauto. Qed.
