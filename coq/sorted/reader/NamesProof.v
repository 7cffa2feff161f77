From Coq Require Import String.
From MaxChecker Require Import base.WordProof sorted.reader.Names.

Lemma named_with_name {A} name (a : A) other all :
  named other (with_name name a all) = if String.eqb other name then Some a else named other all.
Proof.
  unfold named, with_name. destruct (String.eqb_spec other name) as [->|differ].
  - generalize (hash_name name 0%word). intro hash. induction all as [|lower IHl h key b higher IHh]; cbn [insert search].
    + rewrite String.eqb_refl. replace (hash <? hash)%word with false by lia. now replace (hash =? hash)%word with true by lia.
    + destruct (hash <? h)%word eqn:below; [|destruct (_ && _) eqn:here]; cbn [search]; now rewrite below, ?here.
  - generalize (hash_name name 0%word) (hash_name other 0%word). intros hash sought. apply String.eqb_neq in differ.
    induction all as [|lower IHl h key b higher IHh]; cbn [insert search].
    + rewrite differ, andb_false_r. now destruct (sought <? hash)%word.
    + destruct (hash <? h)%word; [|destruct (_ && String.eqb name key) eqn:here]; cbn [search]; rewrite ?IHl, ?IHh; try reflexivity.
      apply andb_true_iff in here as [_ <-%String.eqb_eq]. now rewrite differ, andb_false_r.
Qed.
