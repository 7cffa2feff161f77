(** No file that the TPTP grammar reads is taken for DIMACS, wherever its first page ends. *)

From Coq Require Import Ascii Bool List String.
From MaxChecker Require Import base.Text tptp.spec.Lexer tptp.spec.Tptp classical.spec.Problem.
Import ListNotations.
Open Scope string_scope.

(** * Strings *)

Lemma append_assoc a b c : (a ++ b) ++ c = a ++ b ++ c.
Proof. induction a; cbn; congruence. Qed.

Lemma prefix_nil s : prefix "" s = true.
Proof. now destruct s. Qed.

Lemma prefix_cons c front d s : prefix (String c front) (String d s) = (c =? d)%char && prefix front s.
Proof. cbn [prefix]. destruct (ascii_dec c d), (Ascii.eqb_spec c d); easy. Qed.

Lemma prefix_drop front : forall s, prefix front s = true -> s = front ++ drop front s.
Proof.
  induction front as [|c front IH]; intros [|d s]; try easy. rewrite prefix_cons.
  intros [->%Ascii.eqb_eq same%IH]%andb_true_iff. cbn. congruence.
Qed.

Lemma span_parts kind s : forall taken, exists run,
  fst (span kind taken s) = taken ++ run /\ s = run ++ snd (span kind taken s).
Proof.
  assert (forall a, a = a ++ "") by (induction a; cbn; congruence).
  induction s as [|c s IH]; intro taken; cbn; [now exists ""|]. destruct (kind c); [|now exists ""].
  destruct (IH (taken ++ String c "")) as (run & -> & same). exists (String c run). rewrite append_assoc. cbn.
  split; congruence.
Qed.

Lemma after_blanks_cons c s : after_blanks (String c s) = if blank c then after_blanks s else String c s.
Proof.
  unfold after_blanks. cbn [span]. destruct (blank c); [|reflexivity].
  enough (forall taken other, snd (span blank taken s) = snd (span blank other s)) by auto.
  induction s as [|d s IH]; intros; cbn [span]; [|destruct (blank d)]; auto.
Qed.

(** * What a longer text shows, its beginning does not rule out *)

Definition begins (page s : string) : Prop := exists more, s = page ++ more.

Lemma begins_nil s : begins "" s.
Proof. now exists s. Qed.

Lemma begins_after_blanks page s : begins page s -> begins (after_blanks page) (after_blanks s).
Proof.
  intros [more ->]. induction page as [|c page IH]; [apply begins_nil|]. cbn [append]. rewrite !after_blanks_cons.
  destruct (blank c); [assumption|now exists more].
Qed.

Lemma begins_drop front : forall page s, begins page s -> begins (drop front page) (drop front s).
Proof.
  induction front as [|c front IH]; [easy|]. intros [|d page] ? [more ->]; [apply begins_nil|]. apply IH. now exists more.
Qed.

Lemma begins_prefix mark : forall page s, begins page s -> prefix mark page = true -> prefix mark s = true.
Proof.
  intros page s [more ->]. revert page. induction mark as [|c mark IH]; [auto using prefix_nil|].
  intros [|d page]; [discriminate|]. cbn [append]. rewrite !prefix_cons, !andb_true_iff. intuition.
Qed.

Lemma begins_may_start mark : forall page s, begins page s -> prefix mark s = true -> may_start page mark = true.
Proof.
  unfold may_start. intros page s [more ->]. revert page.
  induction mark as [|c mark IH]; intro page; [now rewrite !prefix_nil|]. destruct page as [|d page]; [reflexivity|].
  cbn [append]. rewrite !prefix_cons, (Ascii.eqb_sym d). intros [-> ?]%andb_true_iff. now apply IH.
Qed.

Lemma begins_without_mark page s :
  begins page s -> starts lower (after_blanks (without_mark page)) = true -> begins (without_mark page) (without_mark s).
Proof.
  unfold without_mark. intro start. destruct (prefix byte_order_mark page) eqn:marked.
  - rewrite (begins_prefix _ _ _ start marked). auto using begins_drop.
  - destruct (prefix byte_order_mark s) eqn:cut; [|easy]. destruct page as [|c page], start as [more ->]; [discriminate|].
    apply prefix_drop in cut. injection cut as -> _. now rewrite after_blanks_cons.
Qed.

Lemma first_page_begins problem : begins (first_page problem) (text problem).
Proof.
  unfold first_page, text. generalize 4096. intro size. exists (string_of_list_ascii (skipn size problem)).
  revert problem. induction size as [|size IH]; intros [|c rest]; cbn; congruence.
Qed.

(** * How a TPTP file opens *)

Lemma next_token_after_blanks s : next_token s = next_token (after_blanks s).
Proof.
  induction s as [|c s IH]; [reflexivity|]. rewrite after_blanks_cons. destruct (blank c) eqn:is_blank; [|reflexivity].
  rewrite <- IH. unfold next_token. cbn [skip]. now rewrite is_blank.
Qed.

Lemma after_blanks_not_blank s : starts blank (after_blanks s) = false.
Proof. induction s as [|c s IH]; [reflexivity|]. rewrite after_blanks_cons. now destruct (blank c) eqn:?. Qed.

Lemma first_word c s t rest : In c ["p"; "c"]%char -> next_token (String c s) = Read (t, rest) ->
  exists run, t = String c run /\ s = run ++ rest.
Proof.
  intros letter read. assert (span alphanumeric (String c "") s = (t, rest)) as word.
  { destruct letter as [<-|[<-|[]]]; injection read; auto. }
  destruct (span_parts alphanumeric s (String c "")) as (run & parts). rewrite word in parts. now exists run.
Qed.

Lemma number_whole s : fst (number s) ++ snd (number s) = s.
Proof.
  assert (forall marks p, fst (digits_after marks p) ++ snd (digits_after marks p) = fst p ++ snd p) as kept.
  { intros marks [taken rest]. unfold digits_after. destruct (find _ _) as [mark|] eqn:found; [|reflexivity].
    apply find_some in found as [_ [whole%prefix_drop _]%andb_true_iff].
    destruct (span_parts digit (drop mark rest) (taken ++ mark)) as (run & -> & parts).
    rewrite !append_assoc, <- parts. cbn. congruence. }
  unfold number. destruct (prefix "/" _); now rewrite !kept.
Qed.

Lemma first_bracket s rest : first_token s = Read ("(", rest) -> prefix "(" s = true.
Proof.
  enough (first_token s = Read ("(", rest) -> exists more, s = String "(" more) as bracket
    by (intros [more ->]%bracket; apply prefix_nil).
  destruct s as [|c s]; [discriminate|]. unfold first_token.
  destruct (_ || _). { intros [= word]. destruct (span_parts alphanumeric s (String c "")) as (? & first & _).
                       rewrite word in first. injection first as <- _. eauto. }
  destruct (c =? "#")%char. { destruct (skip _ _); [|discriminate]. intros [= -> _]. eauto. }
  destruct (_ || _). { destruct (quoted _ _ _ _) as [[w ?]|]; [|discriminate].
                       destruct (_ && _) eqn:bare; intros [= ->]; [now rewrite andb_false_r in bare|eauto]. }
  destruct (numeric _). { intros [= parts]. rewrite <- (number_whole (String c s)), parts. cbn. eauto. }
  destruct (find _ _) eqn:found; [|destruct (between _ _ _); [|discriminate]]; intros [= -> _]; [|eauto].
  apply find_some in found as [_ ->%prefix_drop]. cbn [append]. eauto.
Qed.

Lemma before_bracket s rest : next_token s = Read ("(", rest) ->
  exists mark, In mark ["("; "%"; "/*"] /\ prefix mark (after_blanks s) = true.
Proof.
  rewrite next_token_after_blanks. generalize (after_blanks_not_blank s). destruct (after_blanks s) as [|c more]; [discriminate|].
  unfold next_token. cbn [starts skip]. intros ->.
  destruct (Ascii.eqb_spec c "%") as [->|]; [exists "%"; split; [cbn; auto|apply prefix_nil]|].
  destruct (prefix "/*" _) eqn:comment; [exists "/*"|intros ?%first_bracket; exists "("]; (split; [cbn; auto|assumption]).
Qed.

(** Unless a remark comes first, a keyword does, and then a bracket. *)
Lemma first_tokens files s stated : states files s stated -> exists keyword rest,
  next_token (without_mark s) = Read (keyword, rest) /\
  (keyword = "#" \/ In keyword ["cnf"; "fof"; "include"] /\ exists more, next_token rest = Read ("(", more)).
Proof.
  intros (entries & file & some & _). inversion file as [? w ? lexed listed]; subst.
  assert ((exists later, w = "#" :: later) \/
          exists keyword later, In keyword ["cnf"; "fof"; "include"] /\ w = keyword :: "(" :: later)
    as [[? ->]|(? & ? & ? & ->)].
  { destruct listed as [| |? ? ? ? [? ? ? ? ? ? ? [->|[-> _]]]|]; [easy|..]; cbn; eauto 8. }
  - inversion lexed; eauto.
  - inversion lexed as [|? ? ? ? ? ? second]; inversion second; eauto 8.
Qed.

Theorem tptp_is_not_dimacs files problem s : reads_as files problem s -> is_dimacs problem = false.
Proof.
  intros (keyword & rest & first & known)%first_tokens.
  unfold is_dimacs, opens_as_dimacs. rewrite next_token_after_blanks in first.
  pose proof (fun letter => begins_after_blanks _ _ (begins_without_mark _ _ (first_page_begins problem) letter)) as start.
  destruct (after_blanks (without_mark (first_page problem))) as [|c page]; [reflexivity|].
  rewrite !prefix_cons, !prefix_nil, !andb_true_r.
  destruct (Ascii.eqb_spec "p" c) as [<-|]; [|destruct (Ascii.eqb_spec "c" c) as [<-|]; [|reflexivity]];
    destruct (start eq_refl) as [unseen whole]; rewrite whole in first;
    (apply first_word in first as (run & -> & parts); [|cbn; auto]);
    destruct known as [known|[[known|[known|[known|[]]]] [more second]]]; try discriminate.
  injection known as <-. apply before_bracket in second as (mark & listed & second).
  assert (begins (String "c" page) ("cnf" ++ rest)) as clause by (exists unseen; exact (f_equal _ (eq_sym parts))).
  apply negb_false_iff, andb_true_iff. split; [apply (begins_may_start _ _ _ clause), prefix_nil|].
  apply existsb_exists. exists mark. split; [assumption|].
  eapply begins_may_start, second. apply begins_after_blanks, (begins_drop "cnf" _ _ clause).
Qed.
