(** A persistent stack with constant-time [push] and logarithmic access.

    Besides its successor, each cell points to one further down. The distances follow the
    skew-binary numbers, as in Myers's applicative random-access stack. *)

From Coq Require Import List.
From MaxChecker Require Import base.WordProof classical.lkf.Formula.
Import ListNotations.
Local Open Scope word_scope.

Section Stack.
  Context {A : Type}.

  Inductive cells :=
  | Ground
  | Cell (top : A) (height : word) (rest : cells) (distance : word) (far : cells).

  Fixpoint contents (c : cells) : list A :=
    match c with Ground => [] | Cell x _ rest _ _ => x :: contents rest end.

  Fixpoint linked (c : cells) : Prop :=
    match c with
    | Ground => True
    | Cell _ _ rest distance far =>
        linked rest /\ linked far /\ (0 < distance)%Z /\
        exists skipped, contents rest = skipped ++ contents far /\ (Z.of_nat (length skipped) = distance - 1)%Z
    end.

  Definition height (c : cells) : word := match c with Ground => 0 | Cell _ h _ _ _ => h end.

  Definition add (x : A) (c : cells) : cells :=
    match c with
    | Cell _ h _ first (Cell _ _ _ second far) =>
        if (first =? second) && (first <? size_limit)
        then Cell x (h + 1) c (first + second + 1) far
        else Cell x (h + 1) c 1 c
    | _ => Cell x (height c + 1) c 1 c
    end.

  Lemma add_linked x c : linked c -> linked (add x c).
  Proof.
    intros Hc. assert (Hnear : forall h, linked (Cell x h c 1 c)).
    { repeat split; try assumption. now exists []. }
    destruct c as [|y h rest first [|z ? rest' second far]]; try apply Hnear.
    cbn [add]. destruct (_ && _) eqn:?; [|apply Hnear].
    pose proof Hc as (_ & (_ & ? & ? & lower & Hlower & ?) & ? & upper & Hupper & ?).
    split; [assumption|]. split; [assumption|]. split; [lia|].
    exists (y :: upper ++ z :: lower). cbn [contents length] in *. rewrite Hupper, Hlower, app_length.
    split; [cbn; now rewrite <- app_assoc|cbn [length]; lia].
  Qed.

  Fixpoint descend (c : cells) (i : word) (default : A) : A :=
    match c with
    | Ground => default
    | Cell x _ rest distance far =>
        if i =? 0 then x
        else if distance <=? i then descend far (i - distance) default
        else descend rest (i - 1) default
    end.

  Definition stack := { c : cells | linked c }.

  Definition empty : stack := exist _ Ground I.
  Definition push (x : A) (s : stack) : stack := exist _ (add x (proj1_sig s)) (add_linked x _ (proj2_sig s)).
  Definition to_list (s : stack) : list A := contents (proj1_sig s).
  Definition size (s : stack) : word := height (proj1_sig s).

  (** The element that has [i] others above it. *)
  Definition get (s : stack) (i : word) (default : A) : A :=
    if i <? 0 then default else descend (proj1_sig s) i default.

  Definition of_list (l : list A) : stack := fold_left (fun s x => push x s) (rev' l) empty.
End Stack.

Arguments stack : clear implicits.
