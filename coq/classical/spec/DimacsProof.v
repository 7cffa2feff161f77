(** Sample files, which guard the specification, and how it reads a text from left to right. *)

From Coq Require Import Ascii Bool Lia String List ZArith ZifyBool.
From MaxChecker Require Import classical.spec.Dimacs.
Import ListNotations.
Local Open Scope Z_scope.

(** * Samples *)

Definition file_of (lines : list string) : text := flat_map (fun l => list_ascii_of_string l ++ ["010"%char]) lines.

Example reads_clauses_across_lines :
  read (file_of ["c p cnf 9 9"; " p  cnf 10 3 "; "1"; "c 7 0"; "-010 0 0 2 0 c note"; "%"; "0"]%string)
  = Some [[1; -10]; []; [2]].
Proof. reflexivity. Qed.

Example refuses_wrong_files :
  map (fun lines => read (file_of lines))
    [["1 0"]; ["p cnf 1 2"; "1 0"]; ["p cnf 1 0"; "1 0"]; ["p cnf 1 1"; "2 0"]; ["p cnf 1 1"; "1 0 1"];
     ["p cnf 1 1"; "1 -0"]; ["p cnf 1"; "1 1 0"]; ["p cnf 1 2"; "1 0"; "%"; "0"]]%string
  = repeat None 8.
Proof. reflexivity. Qed.

Example a_satisfiable_cnf : satisfiable [[1; 2]; [-1]].
Proof. now exists (Z.eqb 2). Qed.

Example an_unsatisfiable_cnf : ~ satisfiable [[1]; [-1]].
Proof. intros [assignment H]. cbn in H. now destruct (assignment 1). Qed.

(** * Splitting *)

Section Split.
  Context {A : Type} (separator : A -> bool).

  Definition free_of (l : list A) : Prop := Forall (fun x => separator x = false) l.
  Definition at_end (l : list A) : Prop := match l with [] => True | x :: _ => separator x = true end.

  Lemma split_cons l : split separator l = hd [] (split separator l) :: tl (split separator l).
  Proof. destruct l as [|x l]; cbn; [|destruct (separator x)]; reflexivity. Qed.

  Lemma split_app run l :
    free_of run -> split separator (run ++ l) = (run ++ hd [] (split separator l)) :: tl (split separator l).
  Proof. induction 1 as [|x run Hx _ IH]; cbn; [apply split_cons|now rewrite Hx, IH]. Qed.

  Lemma split_at_end l : at_end l -> hd [] (split separator l) = [].
  Proof. destruct l; cbn; [|intros ->]; reflexivity. Qed.

  Lemma split_closed l x : separator x = true -> split separator (l ++ [x]) = split separator l ++ [[]].
  Proof.
    intros Hx. induction l as [|y l IH]; cbn; [now rewrite Hx|].
    rewrite IH, (split_cons l). now destruct (separator y).
  Qed.

  Lemma split_length l : length (split separator l) = S (length (filter separator l)).
  Proof.
    induction l as [|x l IH]; cbn; [reflexivity|]. rewrite split_cons in IH at 1.
    destruct (separator x); [rewrite split_cons|]; cbn in *; congruence.
  Qed.
End Split.

(** * Lines *)

Definition lines (t : text) : list (list text) := map tokens (split is_newline t).

Lemma newline_is_space c : is_space c = false -> is_newline c = false.
Proof. unfold is_space, is_newline. lia. Qed.

Lemma lines_cons t : lines t = tokens (hd [] (split is_newline t)) :: tl (lines t).
Proof. unfold lines. now rewrite split_cons. Qed.

Lemma lines_app run t :
  free_of is_newline run -> lines (run ++ t) = tokens (run ++ hd [] (split is_newline t)) :: tl (lines t).
Proof. intros. unfold lines. rewrite split_app, (split_cons _ t) by assumption. reflexivity. Qed.

Lemma lines_space c t : is_space c = true -> lines (c :: t) = lines t \/ lines (c :: t) = [] :: lines t.
Proof.
  intros Hc. unfold lines. cbn [split]. destruct (is_newline c); [now right|left].
  rewrite (split_cons _ t). cbn [map hd tl]. f_equal. unfold tokens. cbn [split]. now rewrite Hc.
Qed.

Lemma lines_line line t :
  free_of is_newline line -> at_end is_newline t ->
  lines (line ++ t) = tokens line :: tl (lines t) /\ lines t = [] :: tl (lines t).
Proof.
  intros ? Hend%split_at_end. rewrite lines_app by assumption. rewrite (lines_cons t).
  unfold text in *. now rewrite Hend, app_nil_r.
Qed.

Lemma tokens_start c t : is_space c = false -> exists token rest, tokens (c :: t) = (c :: token) :: rest.
Proof. intros Hc. unfold tokens. cbn [split]. rewrite Hc. cbn. eauto. Qed.

Lemma starts_with_code c d t : starts_with c (d :: t) = (code d =? code c).
Proof.
  cbn. destruct (Ascii.eqb_spec d c) as [->|Hdiffer]; [lia|]. symmetry. apply Z.eqb_neq.
  intros E%N2Z.inj. now rewrite <- (ascii_N_embedding d), E, ascii_N_embedding in Hdiffer.
Qed.

Lemma uncommented_cons c token rest :
  uncommented ((c :: token) :: rest) = if code c =? 99 then [] else (c :: token) :: uncommented rest.
Proof. unfold uncommented. cbn [before]. now rewrite starts_with_code. Qed.

Lemma comment_tokens c t : code c = 99 -> uncommented (tokens (c :: t)) = [].
Proof.
  intros Hc. destruct (tokens_start c t) as (? & ? & ->); [unfold is_space; lia|]. now rewrite uncommented_cons, Hc.
Qed.

(** * The clauses *)

Lemma body_space c t : is_space c = true -> body (lines (c :: t)) = body (lines t).
Proof. now intros [-> | ->]%(lines_space c t). Qed.

Lemma body_comment c line t :
  code c = 99 -> free_of is_newline (c :: line) -> at_end is_newline t ->
  body (lines ((c :: line) ++ t)) = body (lines t).
Proof.
  intros Hc Hline Hend. destruct (lines_line _ _ Hline Hend) as [-> E]. rewrite E.
  unfold body. cbn [flat_map]. now rewrite comment_tokens.
Qed.

Lemma body_trailer c t : code c = 37 -> body (lines (c :: t)) = [].
Proof.
  intros Hc. assert (Hspace : is_space c = false) by (unfold is_space; lia).
  change (c :: t) with ([c] ++ t). rewrite lines_app by (repeat constructor; now apply newline_is_space). cbn [app].
  destruct (tokens_start c (hd [] (split is_newline t)) Hspace) as (? & ? & ->).
  unfold body. cbn [flat_map]. rewrite uncommented_cons, Hc. cbn [Z.eqb Pos.eqb app before].
  now rewrite starts_with_code, Hc.
Qed.

Lemma body_token c token t :
  code c <> 99 -> code c <> 37 -> free_of is_space (c :: token) -> at_end is_space t ->
  body (lines ((c :: token) ++ t)) = (c :: token) :: body (lines t).
Proof.
  intros Hc Hpercent Htoken Hend.
  rewrite lines_app by exact (Forall_impl _ newline_is_space Htoken). rewrite (lines_cons t).
  assert (Hline : at_end is_space (hd [] (split is_newline t))) by (destruct t as [|d t]; cbn; now try destruct (is_newline d)).
  revert Hline. generalize (hd [] (split is_newline t)). intros line Hline%split_at_end.
  unfold tokens. rewrite split_app, (split_cons _ line), Hline by assumption. cbn [hd tl].
  rewrite app_nil_r. cbn [filter is_empty negb]. unfold body. cbn [flat_map]. rewrite uncommented_cons.
  apply Z.eqb_neq in Hc as ->. cbn [app before]. rewrite starts_with_code.
  change (code "%") with 37. now apply Z.eqb_neq in Hpercent as ->.
Qed.

(** * Up to the header *)

Lemma read_space c t : is_space c = true -> read_lines (lines (c :: t)) = read_lines (lines t).
Proof. now intros [-> | ->]%(lines_space c t). Qed.

Lemma read_comment c line t :
  code c = 99 -> free_of is_newline (c :: line) -> at_end is_newline t ->
  read_lines (lines ((c :: line) ++ t)) = read_lines (lines t).
Proof.
  intros Hc Hline Hend. destruct (lines_line _ _ Hline Hend) as [-> E]. rewrite E.
  cbn [read_lines]. now rewrite comment_tokens.
Qed.

Lemma read_header c line t variables count numbers :
  code c = 112 -> free_of is_newline (c :: line) -> at_end is_newline t ->
  header (tokens (c :: line)) = Some (variables, count) -> integers (body (lines t)) = Some numbers ->
  read_lines (lines ((c :: line) ++ t)) = clauses variables count numbers.
Proof.
  intros Hc Hline Hend Hheader Hnumbers. destruct (lines_line _ _ Hline Hend) as [-> E]. rewrite E in Hnumbers.
  cbn [read_lines]. change (integers (body (tl (lines t))) = Some numbers) in Hnumbers. rewrite Hheader, Hnumbers.
  destruct (tokens_start c line) as (? & ? & ->); [unfold is_space; lia|]. now rewrite uncommented_cons, Hc.
Qed.

Lemma natural_nonnegative t n : natural t = Some n -> 0 <= n.
Proof.
  unfold natural. destruct (is_empty t); [discriminate|]. generalize (Z.le_refl 0). generalize 0 at 2 3.
  induction t as [|c t IH]; cbn [digits]; intros so_far ?; [now intros [= <-]|].
  destruct (_ && _) eqn:?; [apply IH; lia|discriminate].
Qed.

Lemma header_nonnegative line variables count : header line = Some (variables, count) -> 0 <= variables /\ 0 <= count.
Proof.
  destruct line as [|? [|? [|v [|c ?]]]]; try discriminate. cbn [header]. destruct (_ && _); [|discriminate].
  destruct (natural v) eqn:?, (natural c) eqn:?; try discriminate. intros [= <- <-]. eauto using natural_nonnegative.
Qed.
