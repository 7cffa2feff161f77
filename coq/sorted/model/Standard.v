(** The universe of models: arrays are Coq's functions, and each declared sort is a copy of the words. *)

From Coq Require Import Classical ClassicalEpsilon FunctionalExtensionality Reals.
From MaxChecker Require base.Machine.
From MaxChecker Require Import sorted.spec.Syntax sorted.spec.Semantics.

Fixpoint carrier (s : sort) : Type :=
  match s with
  | Boolean => bool | Integer => Z | Real => R
  | Array i e => carrier i -> carrier e
  | Declared _ | Instance _ _ => Machine.word
  end.

Fixpoint some_member (s : sort) : carrier s :=
  match s with
  | Boolean => false | Integer => 0%Z | Real => 0%R
  | Array _ e => fun _ => some_member e
  | Declared _ | Instance _ _ => Machine.Word.zero
  end.

Definition thing := @individual (sigT carrier).
Definition among_sort (v : thing) (s : sort) : Prop := member (@projT1 _ _) v s.

Definition inject (s : sort) : carrier s -> thing :=
  match s with
  | Boolean => Truth | Integer => fun n => Amount (IZR n) | Real => Amount
  | s => fun x => Element (existT carrier s x)
  end.

Definition project (s : sort) (v : thing) : carrier s := epsilon (inhabits (some_member s)) (fun x => inject s x = v).

Lemma inject_sort s x : among_sort (inject s x) s.
Proof. destruct s; cbn; eauto. Qed.

Lemma inject_injective s x y : inject s x = inject s y -> x = y.
Proof. destruct s; cbn; intros [= same]; auto using eq_IZR; now apply inj_pair2 in same. Qed.

Lemma project_inject s x : project s (inject s x) = x.
Proof. apply inject_injective, (epsilon_spec _ (fun y => inject s y = inject s x)). eauto. Qed.

Lemma inject_onto s v : among_sort v s -> exists x, v = inject s x.
Proof.
  destruct v as [b|r|[own x]].
  - destruct s; try easy. now exists b.
  - destruct s; try easy; [intros [n ->]; now exists n|now exists r].
  - intro sorted. assert (own = s) as -> by now destruct s. exists x. now destruct s.
Qed.

Lemma inject_project s v : among_sort v s -> inject s (project s v) = v.
Proof. intros [x ->]%inject_onto. now rewrite project_inject. Qed.

Definition tabulate (i e : sort) (f : thing -> thing) : thing := inject (Array i e) (fun k => project e (f (inject i k))).

Definition read (a k : thing) : thing :=
  match a with
  | Element (existT _ s x) => match s return carrier s -> thing with Array i e => fun f => inject e (f (project i k)) | _ => fun _ => a end x
  | _ => a
  end.

Definition write (a k v : thing) : thing :=
  match a with
  | Element (existT _ (Array i e) _) => tabulate i e (fun j => if decide (k = j) then v else read a j)
  | _ => a
  end.

Lemma tabulate_sort i e f : among_sort (tabulate i e f) (Array i e).
Proof. apply inject_sort. Qed.

Lemma read_tabulate i e f k : among_sort k i -> read (tabulate i e f) k = inject e (project e (f k)).
Proof. intro. cbn. now rewrite (inject_project i). Qed.

Lemma read_sort i e a k : among_sort a (Array i e) -> among_sort (read a k) e.
Proof. intros [f ->]%inject_onto. apply inject_sort. Qed.

Lemma write_tabulates i e a k v : among_sort a (Array i e) -> write a k v = tabulate i e (fun j => if decide (k = j) then v else read a j).
Proof. now intros [f ->]%inject_onto. Qed.

Lemma same_array i e a b : among_sort a (Array i e) -> among_sort b (Array i e) -> (forall k, among_sort k i -> read a k = read b k) -> a = b.
Proof.
  intros [f ->]%inject_onto [g ->]%inject_onto agree. f_equal. extensionality k. apply inject_injective.
  specialize (agree _ (inject_sort i k)). cbn in agree. now rewrite project_inject in agree.
Qed.

Definition standard : universe.
  refine (Build_universe (sigT carrier) (@projT1 _ _) read write (fun i e v => tabulate i e (fun _ => v)) _ _ _ _ _ same_array).
  - intros i e a k sorted _. eapply read_sort, sorted.
  - intros i e a k v sorted _ _. rewrite (write_tabulates i e) by assumption. apply tabulate_sort.
  - intros. apply tabulate_sort.
  - intros i e a k v ? ? ?. rewrite (write_tabulates i e), read_tabulate by assumption. unfold decide.
    destruct (excluded_middle_informative _); [now apply inject_project|easy].
  - intros i e a k v l sorted ? ? ? ?. rewrite (write_tabulates i e), read_tabulate by assumption. unfold decide.
    destruct (excluded_middle_informative _); [easy|]. eapply inject_project, read_sort, sorted.
Defined.

Lemma standard_has_constant_arrays : has_constant_arrays standard.
Proof. intros i e k v ? ?. change (read (tabulate i e (fun _ => v)) k = v). now rewrite read_tabulate, inject_project. Qed.

Definition numbered_member (s : sort) (n : Machine.word) : thing :=
  match s with Declared name => inject (Declared name) n | Instance a b => inject (Instance a b) n | _ => Truth false end.
