(** Each spelling means what the specification says of its symbol. *)

From Coq Require Import Bool List Lra Reals.
From MaxChecker Require Import integers.RatioProof sorted.spec.Syntax sorted.spec.Semantics sorted.graph.Term sorted.graph.Graph.
From MaxChecker Require Import sorted.graph.Meaning sorted.graph.MeaningProof sorted.graph.GraphProof sorted.reader.Operators.
Import ListNotations.
Local Open Scope R_scope.

Definition both {A B} (f : A -> B) (p : A * A) : B * B := (f (fst p), f (snd p)).

Lemma neighbours_map {A B} (f : A -> B) l : neighbours (map f l) = map (both f) (neighbours l).
Proof. unfold neighbours. induction l as [|a [|b l] IH]; try reflexivity. cbn in *. now rewrite <- IH. Qed.

Lemma pairs_map {A B} (f : A -> B) l : pairs (map f l) = map (both f) (pairs l).
Proof. induction l as [|a l IH]; [reflexivity|]. cbn. now rewrite map_app, IH, !map_map. Qed.

Lemma in_neighbours {A} (l : list A) a b : In (a, b) (neighbours l) -> In a l /\ In b l.
Proof. intro inside. split; [eapply in_combine_l, inside|]. apply in_combine_r in inside. destruct l; auto using in_cons. Qed.

Lemma in_pairs {A} (l : list A) a b : In (a, b) (pairs l) -> In a l /\ In b l.
Proof. induction l; [easy|]. cbn. rewrite in_app_iff, in_map_iff. intros [(? & [= -> ->] & ?)|]; tauto. Qed.

(** * Over well-made terms *)

Lemma negative_shaped t : well_made t -> well_shaped (negative t).
Proof. intro. unfold negative. destruct (numeral_of t); shaped. Qed.

Lemma for_all_shaped related l couples :
  List.Forall well_made l -> (forall a b, In (a, b) couples -> In a l /\ In b l) ->
  (forall a b, well_shaped a -> well_shaped b -> well_shaped (related a b)) -> well_shaped (for_all related couples).
Proof.
  intros made inside each. unfold for_all. set (all := map _ couples). assert (List.Forall well_shaped all).
  { apply Forall_map. rewrite Forall_forall in *. intros [a b] []%inside. apply each; shaped. }
  clearbody all. destruct all as [|? []]; shaped.
Qed.

Lemma from_the_left_shaped f first rest :
  List.Forall well_made (first :: rest) -> (forall a b, well_shaped a -> well_shaped b -> well_shaped (f a b)) ->
  well_shaped (from_the_left f first rest).
Proof.
  intros made each. unfold from_the_left. inversion_clear made as [|? ? start%ShapedLeaf others]. revert start. generalize (Is first).
  induction others; cbn; auto using ShapedLeaf.
Qed.

Lemma to_the_right_shaped rest : List.Forall well_made rest -> forall first, well_made first ->
  well_shaped (to_the_right (fun a b => Of Or [not_ a; b]) (Is first) (map Is rest)).
Proof. induction 1 as [|? ? ? ? IH]; intros; cbn; [shaped|]. repeat constructor; auto. Qed.

Ltac cases_of spelling :=
  repeat match type of spelling with match ?l with _ => _ end = _ => is_var l; destruct l; try discriminate end;
  (apply provided_some in spelling as [_ <-] || apply (f_equal (fun o => match o with Some s => s | None => Of And [] end)) in spelling; cbv beta iota in *; subst).

Lemma spelt_shaped o l s : List.Forall well_made l -> spelt o l = Some s -> well_shaped s.
Proof.
  intros made spelling. destruct o; cbn [spelt] in spelling; cases_of spelling.
  all: try (apply from_the_left_shaped; [assumption|intros; shaped]).
  all: try (eapply for_all_shaped; [eassumption|auto using in_neighbours, in_pairs|intros; shaped]).
  all: try (inversion_clear made; now apply to_the_right_shaped).
  all: try (unfold divided; destruct (numeral_of _); [destruct (numeral_of _); [destruct (Ratio.is_zero _)|]|]).
  all: try (inversion_clear made; now apply negative_shaped).
  all: apply ShapedParts || apply ShapedLeaf; cbn [map]; repeat (apply Forall_cons; [try apply negative_shaped|]); shaped.
  all: try (destruct (numeral_of _); shaped); auto using negative_shaped.
Qed.

Lemma denied_shaped t : well_made t -> well_shaped (denied t).
Proof.
  intro made. pose proof (well_made_operands t made). unfold denied.
  destruct (head t); try solve [shaped]. destruct (operands t) as [|? []]; shaped.
Qed.

(** * Meaning *)

Section Meaning.
  Variable m : structure.
  Variable a : assignment m.
  Notation of_term := (fun t => meaning m t a).
  Notation of_shape s := (shape_meaning m s a).

  Lemma negative_meaning t : of_shape (negative t) = Amount (- amount (meaning m t a)).
  Proof.
    unfold negative. destruct (numeral_of t) eqn:literal; cbn.
    - now rewrite (numeral_of_sound _ _ _ _ literal), real_opp.
    - rewrite real_minus_one. f_equal. ring.
  Qed.

  Lemma divided_meaning x y : of_shape (divided x y) = over m (meaning m x a) (meaning m y a).
  Proof.
    unfold divided. destruct (numeral_of x) as [n|] eqn:top, (numeral_of y) as [d|] eqn:bottom; try reflexivity.
    destruct (is_zero_spec d); [reflexivity|]. rewrite (numeral_of_sound _ _ _ _ top), (numeral_of_sound _ _ _ _ bottom).
    unfold over, division. cbn. destruct (decide_spec (real d = 0)); [easy|now rewrite real_div].
  Qed.

  Lemma for_all_meaning related (R : value m -> value m -> Prop) l :
    (forall x y, of_shape (related x y) = claim (R (of_shape x) (of_shape y))) ->
    of_shape (for_all related l) = for_each m R (map (both of_term) l).
  Proof.
    intro each. unfold for_all, for_each. set (all := map _ l).
    transitivity (of_shape (Of And all)).
    - destruct l as [|[x y] []]; try reflexivity. cbn. rewrite each. cbn. now rewrite andb_true_r.
    - cbn. f_equal. subst all. induction l as [|[x y] l IH]; [reflexivity|]. cbn. now rewrite IH, each.
  Qed.

  Lemma from_the_left_meaning f g first rest :
    (forall x y, of_shape (f x y) = g (of_shape x) (of_shape y)) ->
    of_shape (from_the_left f first rest) = fold_left g (map of_term rest) (meaning m first a).
  Proof.
    intro each. unfold from_the_left. change (meaning m first a) with (of_shape (Is first)). generalize (Is first).
    induction rest as [|t rest IH]; intro start; [reflexivity|]. cbn [map fold_left]. now rewrite IH, each.
  Qed.

  Lemma to_the_right_meaning rest : forall first,
    of_shape (to_the_right (fun a b => Of Or [not_ a; b]) (Is first) (map Is rest))
    = to_the_right (fun a b => Truth (implb (truth a) (truth b))) (meaning m first a) (map of_term rest).
  Proof.
    induction rest as [|t rest IH]; intro first; [reflexivity|]. cbn. rewrite IH, orb_false_r. now destruct (truth (meaning m first a)).
  Qed.

  Lemma difference_meaning first rest :
    of_shape (Of Add (Is first :: map negative rest)) = Amount (amount (meaning m first a) - sum (map amount (map of_term rest))).
  Proof.
    cbn. f_equal. unfold Rminus. f_equal. induction rest as [|t rest IH]; cbn; [ring|].
    rewrite negative_meaning. unfold sum in *. rewrite IH. cbn. ring.
  Qed.

  Ltac same_claim := intros; cbn; unfold claim; rewrite <- ?decide_not; f_equal; apply decide_iff; (tauto || lra).

  Lemma spelt_meaning o l s : spelt o l = Some s -> of_shape s = operate m o (map of_term l).
  Proof.
    intro spelling. destruct o; cbn [spelt] in spelling; cases_of spelling; try reflexivity.
    all: try solve [apply negative_meaning|apply divided_meaning|apply to_the_right_meaning|apply difference_meaning].
    all: try solve [erewrite from_the_left_meaning; [reflexivity|]; reflexivity || same_claim].
    all: try solve [cbn [operate]; unfold in_order; rewrite ?neighbours_map, ?pairs_map; apply for_all_meaning; same_claim].
    all: try solve [cbn; now rewrite ?map_map, ?negative_meaning, ?real_zero].
  Qed.

  Lemma denied_meaning t : truth (of_shape (denied t)) = negb (truth (meaning m t a)).
  Proof.
    unfold denied. destruct t as [? ? ? o l]. cbn [head operands]. destruct o; try reflexivity.
    destruct l as [|? []]; try reflexivity. cbn. now rewrite negb_involutive.
  Qed.
End Meaning.
