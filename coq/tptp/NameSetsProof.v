(** The sets hold what was added to them, and [free] finds the free variables of the specification. *)

From Coq Require Import Ascii Bool FMapPositive Lia List MSetPositive NArith String.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Tptp tptp.NameSets.
Import ListNotations.
Open Scope list_scope.

Lemma code_positive x : (1 <= code x)%N.
Proof. induction x; cbn [code]; lia. Qed.

Lemma code_injective x : forall y, code x = code y -> x = y.
Proof.
  induction x as [|c x IH]; intros [|d y]; cbn [code]; [reflexivity|..].
  - pose proof (code_positive y). lia.
  - pose proof (code_positive x). lia.
  - pose proof (N_ascii_bounded c). pose proof (N_ascii_bounded d). intro.
    rewrite <- (ascii_N_embedding c), <- (ascii_N_embedding d). f_equal; [f_equal|apply IH]; lia.
Qed.

Lemma same_key x y : N.succ_pos (code y) = N.succ_pos (code x) <-> y = x.
Proof. split; [|now intros ->]. intros same%(f_equal N.pos). rewrite !N.succ_pos_spec in same. apply code_injective. lia. Qed.

Lemma bound_to_bind {A} x (value : A) map y : bound_to y (bind x value map) = if y =? x then Some value else bound_to y map.
Proof.
  unfold bound_to, bind. destruct (String.eqb_spec y x) as [->|]; [apply PositiveMap.gss|].
  apply PositiveMap.gso. now rewrite same_key.
Qed.

Lemma bound_to_empty {A} x : bound_to x (PositiveMap.empty A) = None.
Proof. apply PositiveMap.gempty. Qed.

Lemma has_add set x y : has (add set x) y = (y =? x) || has set y.
Proof.
  apply eq_true_iff_eq. unfold has, add.
  rewrite orb_true_iff, String.eqb_eq, !PositiveSet.mem_spec, PositiveSet.add_spec.
  pose proof (same_key x y). tauto.
Qed.

Lemma has_empty x : has PositiveSet.empty x = false.
Proof. reflexivity. Qed.

Lemma among_in words w : among words w = true <-> In w words.
Proof.
  unfold among. rewrite existsb_exists.
  split; [now intros (? & ? & ->%String.eqb_eq)|eauto using String.eqb_refl].
Qed.

(** [found] sums up the occurrences [seen], which are listed last first. *)
Definition sums_up (found : PositiveSet.t * list name) (seen : list name) : Prop :=
  snd found = nodup string_dec seen /\ forall x, has (fst found) x = true <-> In x seen.

(** [search] adds those of the [occurrences] that are not [bound]. *)
Definition finds bound (search : _ -> PositiveSet.t * list name) (occurrences : list name) : Prop :=
  forall found seen, sums_up found seen ->
    sums_up (search found) (rev (filter (fun x => negb (has bound x)) occurrences) ++ seen).

Lemma finds_nothing bound : finds bound (fun found => found) [].
Proof. now intro. Qed.

Lemma finds_both bound first second u w :
  finds bound first u -> finds bound second w -> finds bound (fun found => second (first found)) (u ++ w).
Proof. intros ? ? found seen ?. rewrite filter_app, rev_app_distr, <- app_assoc. auto. Qed.

Lemma finds_variable bound x : finds bound (fun found => free_in_term bound found (Var x)) [x].
Proof.
  intros found seen [listed members]. cbn [free_in_term filter].
  destruct (has bound x); [now split|]. unfold sums_up. cbn [negb rev app orb nodup In].
  destruct (has (fst found) x) eqn:known, (in_dec string_dec x seen) as [old|new];
    try solve [exfalso; specialize (members x); intuition congruence]; cbn [fst snd];
    (split; [now rewrite listed|intro y]).
  - rewrite members. intuition (subst; auto).
  - rewrite has_add, orb_true_iff, String.eqb_eq, members. intuition congruence.
Qed.

Lemma finds_in_term bound : forall t, finds bound (fun found => free_in_term bound found t) (variables_of t).
Proof.
  fix in_term 1. intros [x|f args]; [apply finds_variable|]. cbn [free_in_term variables_of].
  induction args as [|t args IH]; [apply finds_nothing|]. exact (finds_both _ _ _ _ _ (in_term t) IH).
Qed.

Lemma finds_under bound x search occurrences :
  finds (add bound x) search occurrences -> finds bound search (filter (fun y => negb (y =? x)) occurrences).
Proof.
  enough (filter (fun y => negb (has bound y)) (filter (fun y => negb (y =? x)) occurrences) =
          filter (fun y => negb (has (add bound x) y)) occurrences) as same by (unfold finds; now rewrite same).
  induction occurrences as [|y rest IH]; [reflexivity|]. cbn [filter]. rewrite has_add, <- IH. now destruct (y =? x).
Qed.

Lemma finds_in_formula a : forall bound, finds bound (fun found => free bound found a) (free_variables a).
Proof.
  induction a; intro bound; cbn [free free_variables fold_left]; auto using finds_nothing, finds_under.
  - apply (finds_in_term bound (App p args)).
  - exact (finds_both _ _ _ _ _ (finds_in_term bound s) (finds_in_term bound t)).
  - exact (finds_both _ _ _ _ _ (IHa1 bound) (IHa2 bound)).
  - exact (finds_both _ _ _ _ _ (IHa1 bound) (IHa2 bound)).
  - exact (finds_both _ _ _ _ _ (IHa1 bound) (IHa2 bound)).
  - exact (finds_both _ _ _ _ _ (IHa1 bound) (IHa2 bound)).
Qed.

Theorem free_sound a : snd (free PositiveSet.empty (PositiveSet.empty, []) a) = nodup string_dec (rev (free_variables a)).
Proof.
  destruct (finds_in_formula a PositiveSet.empty (PositiveSet.empty, []) []) as [-> _]; [now split|].
  rewrite app_nil_r. do 2 f_equal. induction (free_variables a); cbn; f_equal; assumption.
Qed.
