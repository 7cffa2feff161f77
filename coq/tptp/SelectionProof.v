(** An index picks the entries that the specification's [filter] keeps. *)

From Coq Require Import BinNat Bool FMapPositive List MSetPositive String.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Tptp tptp.NameSets tptp.NameSetsProof.
From MaxChecker Require Import tptp.Selection.
Import ListNotations.
Open Scope list_scope.

Fixpoint in_order (t : tree) : list entry :=
  match t with
  | PositiveMap.Leaf _ => []
  | PositiveMap.Node before here after => in_order before ++ match here with Some e => [e] | None => [] end ++ in_order after
  end.

Lemma hang_keeps_order depth : forall entries, in_order (fst (hang depth entries)) ++ snd (hang depth entries) = entries.
Proof.
  induction depth as [|depth IH]; intro entries; [reflexivity|]. cbn [hang]. generalize (IH entries).
  destruct (hang depth entries) as [before [|e rest]]; [easy|]. generalize (IH rest).
  destruct (hang depth rest) as [after others]. cbn. intros <- <-. now rewrite <- app_assoc.
Qed.

Lemma found_in_order t : forall place e, PositiveMap.find place t = Some e -> In e (in_order t).
Proof.
  induction t as [|before ? here after ?]; intros [p|p|] e; cbn; try discriminate; rewrite !in_app_iff; eauto.
  intros ->. cbn. auto.
Qed.

Lemma pick_filters test t : forall wanted later,
  (forall place e, PositiveMap.find place t = Some e -> PositiveSet.mem place wanted = test e) ->
  pick t wanted later = filter test (in_order t) ++ later.
Proof.
  assert (forall t later, pick t PositiveSet.Leaf later = later) as none by now intros [].
  induction t as [|before on_left here after on_right]; intros wanted later marks; [reflexivity|].
  pose proof (fun p => marks (xO p)) as left_marks. pose proof (fun p => marks (xI p)) as right_marks.
  specialize (marks xH). cbn [in_order]. rewrite !filter_app, <- !app_assoc. destruct wanted as [|l is_wanted r]; cbn in *.
  - rewrite <- (on_right PositiveSet.Leaf), <- (on_left PositiveSet.Leaf), !none by auto.
    destruct here as [e|]; cbn; [now rewrite <- (marks e)|reflexivity].
  - rewrite on_left, on_right by assumption. destruct here as [e|]; cbn; [|reflexivity].
    rewrite <- (marks e) by reflexivity. now destruct is_wanted.
Qed.

Lemma noted all x place : forall places,
  In place (listed (fold_left (fun places p => note (fst p) (snd p) places) all places) x) <->
  In place (listed places x) \/ exists e, In (place, e) all /\ label e = x.
Proof.
  induction all as [|[p e] all IH]; intro places; cbn [fold_left fst snd]; [firstorder|]. rewrite IH.
  unfold note, listed at 1. rewrite bound_to_bind. fold (listed places x). cbn [In].
  destruct (String.eqb_spec x (label e)) as [->|]; cbn [In]; split.
  - intros [[<-|]|(? & ? & ?)]; eauto.
  - intros [|(? & [[= <- <-]|] & ?)]; eauto.
  - intros [|(? & ? & ?)]; eauto.
  - intros [|(? & [[= <- <-]|] & ?)]; [auto|congruence|eauto].
Qed.

Definition indexes (i : index) (entries : list entry) : Prop :=
  in_order (hung i) = entries /\
  forall x place, In place (listed (places i) x) <-> exists e, PositiveMap.find place (hung i) = Some e /\ label e = x.

Lemma index_of_sound entries i : index_of entries = Some i -> indexes i entries.
Proof.
  unfold index_of. generalize 40. intro depth. generalize (hang_keeps_order depth entries).
  destruct (hang depth entries) as [t [|]]; [|discriminate]. cbn [fst snd]. rewrite app_nil_r. intros ? [= <-].
  split; [assumption|]. intros x place. cbn [places hung]. rewrite PositiveMap.fold_1, noted.
  unfold listed. rewrite bound_to_empty. split.
  - intros [[]|(e & ?%PositiveMap.elements_complete & ?)]. eauto.
  - intros (e & ?%PositiveMap.elements_correct & ?). eauto.
Qed.

Lemma not_lacking i entries x : indexes i entries -> lacks i x = false -> In x (map label entries).
Proof.
  intros [<- law]. unfold lacks. specialize (law x). destruct (listed _ x) as [|place]; [discriminate|]. intros _.
  destruct (proj1 (law place)) as (e & found & <-); [now left|]. eauto using in_map, found_in_order.
Qed.

Lemma in_add_all place places : forall set,
  PositiveSet.In place (add_all places set) <-> In place places \/ PositiveSet.In place set.
Proof.
  unfold add_all. induction places as [|p places IH]; intro set; cbn [fold_left In]; [tauto|].
  rewrite IH, PositiveSet.add_spec. intuition.
Qed.

Lemma in_wanted (places_of : name -> list positive) place names : forall set,
  PositiveSet.In place (fold_left (fun set x => add_all (places_of x) set) names set) <->
  (exists x, In x names /\ In place (places_of x)) \/ PositiveSet.In place set.
Proof.
  induction names as [|x names IH]; intro set; cbn [fold_left In]; [firstorder|]. rewrite IH, in_add_all.
  split; [intros [(? & ? & ?)|[|]]|intros [(? & [<-|] & ?)|]]; eauto.
Qed.

Theorem named_filters i entries names :
  indexes i entries -> named i names = filter (fun e => among names (label e)) entries.
Proof.
  intros [<- law]. rewrite <- app_nil_r. apply pick_filters. intros place e found. apply eq_true_iff_eq.
  rewrite among_in, PositiveSet.mem_spec, in_wanted. split.
  - intros [(x & ? & (other & ? & <-)%law)|[]%PositiveSet.empty_spec]. now replace e with other by congruence.
  - intro. left. exists (label e). rewrite law. eauto.
Qed.
