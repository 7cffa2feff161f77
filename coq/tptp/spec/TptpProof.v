(** A file states at most one thing. *)

From Coq Require Import Bool Lia List String.
From MaxChecker Require Import tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Grammar tptp.spec.GrammarProof tptp.spec.Tptp.
Import ListNotations.
Open Scope string_scope.
Open Scope list_scope.

Lemma tokens_unique text w : has_tokens text w -> forall w', has_tokens text w' -> w = w'.
Proof.
  induction 1 as [? ? next|? ? ? ? next ? ? IH]; intros ? other; inversion other as [? ? next'|? ? ? ? next'];
    subst; rewrite next in next'; inversion next'; subst; f_equal; auto; congruence.
Qed.

Lemma annotation_without_stop w : is_annotation w -> ~ In "." w.
Proof.
  intros [->|[_ brackets]]; [auto|]. induction brackets; cbn [In]; rewrite ?in_app_iff; cbn [In]; intuition (subst; discriminate).
Qed.

(** The tokens after the first comma that no bracket encloses, where [depth] brackets are open already. *)
Fixpoint after_comma (depth : nat) (w : tokens) : tokens :=
  match w with
  | [] => []
  | t :: rest =>
      if opens t then after_comma (S depth) rest
      else if closes t then after_comma (pred depth) rest
      else match depth with 0 => if t =? "," then rest else after_comma 0 rest | _ => after_comma depth rest end
  end.

Lemma closing_does_not_open t : closes t = true -> opens t = false.
Proof. now intros (? & [<-|[<-|[]]] & ->%String.eqb_eq)%existsb_exists. Qed.

Lemma after_matched banned w : matched banned w -> forall depth rest,
  depth <> 0 \/ among banned "," = true -> after_comma depth (w ++ rest) = after_comma depth rest.
Proof.
  induction 1 as [|banned t w allowed _ IH|banned first u last w opening _ inside closing _ IH]; intros depth rest hidden.
  - reflexivity.
  - cbn [app after_comma]. apply orb_false_iff in allowed as [[-> ->]%orb_false_iff allowed].
    destruct depth; [|auto]. destruct (String.eqb_spec t ",") as [->|]; [|auto].
    change (among banned "," = false) in allowed. intuition congruence.
  - flatten. cbn [after_comma]. rewrite opening, inside by auto. cbn [after_comma pred].
    rewrite (closing_does_not_open _ closing), closing. auto.
Qed.

Lemma after_subrole w rest : is_subrole w -> after_comma 0 (w ++ "," :: rest) = rest.
Proof. intros [->|[_ brackets]]; [reflexivity|]. rewrite (after_matched ("," :: connectives)); auto. Qed.

Lemma up_to_stop u : forall u' rest rest' : tokens,
  ~ In "." u -> ~ In "." u' -> u ++ ")" :: "." :: rest = u' ++ ")" :: "." :: rest' -> rest = rest'.
Proof.
  induction u as [|t u IH]; intros [|t' u'] rest rest' ? ? same; cbn in *; injection same; intros; subst; auto.
  - destruct u'; cbn in *; intuition congruence.
  - destruct u; cbn in *; intuition congruence.
  - apply (IH u'); auto.
Qed.

Lemma annotation_stops w rest : is_annotation w -> among after_formula (hd "" (w ++ ")" :: rest)) = false.
Proof. intros [->|[comma _]]; [reflexivity|]. destruct w; [discriminate|]. cbn in comma. now subst. Qed.

Lemma entry_unique w e w' e' rest rest' : is_entry w e -> is_entry w' e' -> w ++ rest = w' ++ rest' -> e = e' /\ rest = rest'.
Proof.
  intros [? ? ? ? u ? notes] [? ? ? ? ? ? notes'] same. flatten. injection same as -> -> -> same.
  apply (f_equal (after_comma 0)) in same. rewrite !after_subrole in same by assumption.
  pose proof (annotation_stops notes ("." :: rest)) as stops. pose proof (annotation_stops notes' ("." :: rest')) as stops'.
  lapply stops; [intro|assumption]. lapply stops'; [intro|assumption].
  by_uniqueness (formula_unique (S (List.length u))) same.
  apply up_to_stop in same; auto using annotation_without_stop.
Qed.

Lemma selection_unique entries w selected w' selected' rest rest' :
  selects entries w selected -> selects entries w' selected' -> w ++ ")" :: rest = w' ++ ")" :: rest' ->
  selected = selected' /\ rest = rest'.
Proof.
  intros [| |u] [] same; flatten; try discriminate; injection same as same; [auto..|].
  by_uniqueness (separated_unique "," _ _ _ (single_unique is_label (S (List.length u))) eq_refl) same. now injection same.
Qed.

Lemma entry_opening w e rest : is_entry w e -> exists tail, w ++ rest = "cnf" :: tail \/ w ++ rest = "fof" :: tail.
Proof. intros [? ? ? ? ? ? ? [->|[-> _]]]; cbn; eauto. Qed.

Scheme file_induction := Minimality for is_file Sort Prop
  with entries_induction := Minimality for are_entries Sort Prop.

Lemma file_unique files text entries : is_file files text entries -> forall other, is_file files text other -> entries = other.
Proof.
  revert text entries.
  apply (file_induction files (fun text entries => forall other, is_file files text other -> entries = other)
           (fun w entries => forall w' other, are_entries files w' other -> w = w' -> entries = other)).
  - intros text w entries ? _ IH other file. inversion file; subst. eauto using tokens_unique.
  - intros ? ? [| |w e rest ? entry|] same; [reflexivity|discriminate| |discriminate].
    destruct (entry_opening _ _ rest entry) as [? [|]]; congruence.
  - intros ? ? _ IH ? ? [| |w e rest' ? entry|] same; [discriminate|injection same; eauto| |discriminate].
    destruct (entry_opening _ _ rest' entry) as [? [|]]; congruence.
  - intros w e rest later entry _ IH ? ? [| |? ? ? ? entry'|] same;
      try (destruct (entry_opening _ _ rest entry) as [? [|]]; cbn in same; congruence).
    destruct (entry_unique _ _ _ _ _ _ entry entry' same) as [-> ->]. f_equal. eauto.
  - intros path text entries w selected rest later _ found _ IH_file chosen _ IH ? ?
      [| |? ? rest' ? entry|? text' entries' ? ? ? ? _ found' file' chosen'] same; [discriminate|discriminate|..].
    + destruct (entry_opening _ _ rest' entry) as [? [|]]; cbn in same; congruence.
    + injection same as <- same. assert (text = text') as <- by congruence. apply IH_file in file' as <-.
      destruct (selection_unique _ _ _ _ _ _ _ chosen chosen' same) as [-> [= ->]]. f_equal. eauto.
Qed.

Theorem statement_unique files text s s' : states files text s -> states files text s' -> s = s'.
Proof. intros (entries & one & _ & ->) (others & other & _ & ->). now rewrite (file_unique _ _ _ one _ other). Qed.
