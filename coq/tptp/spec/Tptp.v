(** The statement of a TPTP file in CNF or FOF.

    This grammar is written to be read. The kernel runs tptp/Files.v, which is proved to follow it. *)

From Coq Require Import Ascii Bool List String.
From MaxChecker Require Import base.Machine base.Text tptp.spec.Syntax tptp.spec.Lexer tptp.spec.Grammar.
Import ListNotations.
Open Scope string_scope.

(** The path that a word stands for: no quotes, and each escape replaced by the character after it. *)
Fixpoint unquote (escaped : bool) (taken s : string) : string :=
  match s with
  | "" => taken
  | String c rest =>
      if negb escaped && ((c =? "\")%char || (c =? "'")%char) then unquote (c =? "\")%char taken rest
      else unquote false (taken ++ String c "") rest
  end.

Open Scope list_scope.

Fixpoint variables_of (t : term) : list name :=
  match t with Var x => [x] | App _ args => flat_map variables_of args end.

Fixpoint free_variables (a : formula) : list name :=
  match a with
  | Atom _ args => flat_map variables_of args
  | Equal s t => variables_of s ++ variables_of t
  | Top | Bottom => []
  | Not a => free_variables a
  | And a b | Or a b | Implies a b | Iff a b => free_variables a ++ free_variables b
  | Forall x a | Exists x a => filter (fun y => negb (y =? x)) (free_variables a)
  end.

(** Binds each free variable once, the first to occur outermost. *)
Definition universal_closure (a : formula) : formula :=
  fold_left (fun a x => Forall x a) (nodup string_dec (rev (free_variables a))) a.

Definition opens := among ["("; "["].
Definition closes := among [")"; "]"].

(** Tokens whose brackets pair up, with no full stop or remark, and with none of the [banned] outside the brackets. *)
Inductive matched (banned : list string) : tokens -> Prop :=
| nothing : matched banned []
| plain t w : opens t || closes t || among ("." :: "#" :: banned) t = false -> matched banned w -> matched banned (t :: w)
| nested first u last w :
    opens first = true -> matched [] u -> closes last = true -> matched banned w -> matched banned (first :: u ++ last :: w).

(** Annotations mean nothing. A connective there would be the rest of a formula that a stray comma cut short. *)
Definition connectives := ["&"; "|"; "~"; "=>"; "<="; "<=>"; "<~>"; "~|"; "~&"; "!"; "?"; "="; "!="].
Definition is_annotation (w : tokens) : Prop := w = [] \/ (hd "" w = "," /\ matched connectives w).

(** Nor does a subrole, such as the end of [axiom-general]. *)
Definition is_subrole (w : tokens) : Prop := w = [] \/ (prefix "-" (hd "" w) = true /\ matched ("," :: connectives) w).

Record entry := { label : name; is_conjecture : bool; sentence : formula }.

Definition assumed := among
  ["axiom"; "hypothesis"; "definition"; "assumption"; "lemma"; "theorem"; "corollary"; "plain"; "negated_conjecture"].

(** [cnf] admits any formula, and closes it universally even as a conjecture. *)
Inductive is_entry : tokens -> entry -> Prop :=
| annotated_formula language name role subrole w a annotation :
    language = "cnf" \/ (language = "fof" /\ free_variables a = []) ->
    is_label name = true -> role = "conjecture" \/ assumed role = true ->
    is_subrole subrole -> is_formula w a -> is_annotation annotation ->
    is_entry ([language; "("; name; ","; role] ++ subrole ++ [","] ++ w ++ annotation ++ [")"; "."])
      {| label := name; is_conjecture := role =? "conjecture"; sentence := universal_closure a |}.

(** What follows an include's path picks among the entries of that file. *)
Inductive selects (entries : list entry) : tokens -> list entry -> Prop :=
| all_entries : selects entries [] entries
| starred_entries : selects entries [","; "*"] entries
| named_entries w names : separated "," (single is_label) w names -> incl names (map label entries) ->
    selects entries ("," :: "[" :: w ++ ["]"]) (filter (fun e => among names (label e)) entries).

Section Includes.
  (** The text of the file that each path names. *)
  Variable files : string -> option string.

  Inductive is_file : string -> list entry -> Prop :=
  | whole_file text w entries : has_tokens (without_mark text) w -> are_entries w entries -> is_file text entries

  with are_entries : tokens -> list entry -> Prop :=
  | no_entry : are_entries [] []
  | a_remark rest later : are_entries rest later -> are_entries ("#" :: rest) later
  | an_entry w e rest later : is_entry w e -> are_entries rest later -> are_entries (w ++ rest) (e :: later)
  | an_include path text entries w selected rest later :
      is_functor path = true -> files (unquote false "" path) = Some text -> is_file text entries ->
      selects entries w selected -> are_entries rest later ->
      are_entries (["include"; "("; path] ++ w ++ [")"; "."] ++ rest) (selected ++ later).

  (** A file with no formula states nothing, and nor does one whose includes form a cycle. *)
  Definition states (text : string) (s : statement) : Prop :=
    exists entries, is_file text entries /\ entries <> [] /\
      s = {| axioms := map sentence (filter (fun e => negb (is_conjecture e)) entries);
             conjectures := map sentence (filter is_conjecture entries) |}.
End Includes.

(** [files] gives the bytes of each include. *)
Definition reads_as (files : string -> option bytes) (problem : bytes) : statement -> Prop :=
  states (fun path => option_map text (files path)) (text problem).
