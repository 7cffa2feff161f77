(** A stack behaves as the list of its elements. *)

From Coq Require Import List.
From MaxChecker Require Import base.WordProof classical.lkf.Formula classical.lkf.FormulaProof classical.lkf.Stack.
Import ListNotations.
Local Open Scope Z_scope.

Section Stack.
  Context {A : Type}.

  Lemma to_list_empty : to_list (@empty A) = [].
  Proof. reflexivity. Qed.

  Lemma to_list_push (x : A) s : to_list (push x s) = x :: to_list s.
  Proof. destruct s as [[|? ? ? ? []] ?]; try reflexivity. cbn. now destruct (_ && _). Qed.

  Lemma to_list_of_list (l : list A) : to_list (of_list l) = l.
  Proof.
    unfold of_list, rev'. rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
    induction l; cbn [fold_right]; [reflexivity|]. rewrite to_list_push. congruence.
  Qed.

  Lemma descend_element (c : @cells A) default : linked c -> forall i : word,
    0 <= i -> descend c i default = element (contents c) i default.
  Proof.
    induction c as [|x h rest IHrest distance far IHfar]; [reflexivity|].
    intros (Hrest & Hfar & ? & skipped & Hskipped & ?) i ?. cbn.
    destruct (i =? 0)%word eqn:?, (i =? 0) eqn:?; try lia; [reflexivity|]. destruct (distance <=? i)%word eqn:?.
    - rewrite IHfar, Hskipped, element_app, (element_outside skipped) by (assumption || lia). f_equal. lia.
    - rewrite IHrest by (assumption || lia). f_equal. lia.
  Qed.

  Lemma get_element (s : stack A) i default : get s i default = element (to_list s) i default.
  Proof.
    unfold get. destruct (i <? 0)%word eqn:?.
    - rewrite element_outside; [reflexivity|lia].
    - apply descend_element; [apply proj2_sig|lia].
  Qed.
End Stack.

#[global] Opaque empty push to_list get of_list size.
