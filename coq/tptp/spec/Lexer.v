(** TPTP's tokens. A token is its spelling, and its first character tells its kind.
    The end of the text is the empty token. *)

From Coq Require Import Ascii Bool List String.
Import ListNotations.
Open Scope string_scope.

(** Why a file was not read. [unread] is the text from the fault on, and [file] the path of its include. *)
Record fault := { unsupported : bool; file : option string; unread : string; cause : string }.
Inductive result A := Read (a : A) | Fault (f : fault).
Arguments Read {A}. Arguments Fault {A}.

Notation "'let*' x := a 'in' b" := (match a with Read x => b | Fault f => Fault f end)
  (at level 200, x pattern, right associativity).

Definition malformed {A} unread cause : result A := Fault (Build_fault false None unread cause).
Definition not_supported {A} unread what : result A :=
  Fault (Build_fault true None unread (what ++ " is not supported")).

Definition between (low high c : ascii) := (low <=? c)%char && (c <=? high)%char.
Definition lower := between "a" "z".
Definition upper := between "A" "Z".
Definition digit := between "0" "9".
Definition alphanumeric c := lower c || upper c || digit c || (c =? "_")%char.
Definition blank c := (c =? " ")%char || between "009" "013" c.
Definition newline c := (c =? "010")%char.
Definition carriage_return c := (c =? "013")%char.

Definition starts (kind : ascii -> bool) (s : string) := match s with String c _ => kind c | "" => false end.
Definition among (words : list string) (w : string) := existsb (String.eqb w) words.

(** [s] without as many characters as [front] has. *)
Fixpoint drop (front s : string) : string :=
  match front, s with String _ front, String _ s => drop front s | _, _ => s end.

(** Moves characters of one kind from the front of [s] to the end of [taken]. *)
Fixpoint span (kind : ascii -> bool) (taken s : string) : string * string :=
  match s with
  | String c rest => if kind c then span kind (taken ++ String c "") rest else (taken, s)
  | "" => (taken, s)
  end.

(** Skips blanks and comments. [opened] is where a block comment began. [Opening] and [Closing] pass
    over the second character of its two marks, so that no character serves in both. *)
Inductive layout := Blanks | LineComment | Opening (opened : string) | Block (opened : string) | Closing.

Fixpoint skip (inside : layout) (s : string) : result string :=
  match s, inside with
  | "", Block opened => malformed opened "a comment is never closed"
  | "", _ => Read s
  | String c rest, Blanks =>
      if blank c then skip Blanks rest
      else if (c =? "%")%char then skip LineComment rest
      else if prefix "/*" s then skip (Opening s) rest
      else Read s
  | String c rest, LineComment =>
      if carriage_return c && starts (fun d => negb (newline d || carriage_return d)) rest
      then malformed s "a lone carriage return in a comment may hide a line: use LF or CRLF line ends"
      else skip (if newline c then Blanks else LineComment) rest
  | String _ rest, Opening opened => skip (Block opened) rest
  | String _ rest, Block _ => skip (if prefix "*/" s then Closing else inside) rest
  | String _ rest, Closing => skip Blanks rest
  end.

(** The text up to the closing [quote] on this line, escapes kept, and what follows that quote. *)
Fixpoint quoted (quote : ascii) (escaped : bool) (taken s : string) : option (string * string) :=
  match s with
  | "" => None
  | String c rest =>
      if newline c then None
      else if negb escaped && (c =? quote)%char then Some (taken, rest)
      else quoted quote (negb escaped && (c =? "\")%char) (taken ++ String c "") rest
  end.

Definition lower_word (w : string) := starts lower w && (snd (span alphanumeric "" w) =? "").

(** Takes one of the [marks] and the digits after it, if they come next. *)
Definition digits_after (marks : list string) '(taken, s) : string * string :=
  match find (fun mark => prefix mark s && starts digit (drop mark s)) marks with
  | Some mark => span digit (taken ++ mark) (drop mark s)
  | None => (taken, s)
  end.

Definition number (s : string) : string * string :=
  let integer := digits_after [""; "+"; "-"] ("", s) in
  if prefix "/" (snd integer) then digits_after ["/"] integer
  else digits_after ["e"; "e+"; "e-"; "E"; "E+"; "E-"] (digits_after ["."] integer).

Definition numeric (s : string) := starts digit s || ((prefix "+" s || prefix "-" s) && starts digit (drop "+" s)).

(** The first token of [s], and the rest. Only a lower word loses its quotes: 'p' is p, but 'X' is not X.
    A remark, from # to the end of the line, is the token #, so that the grammar can say where one may stand. *)
Definition first_token (s : string) : result (string * string) :=
  match s with
  | "" => Read ("", "")
  | String c rest =>
      let first := String c "" in
      if lower c || upper c || (c =? "_")%char || (c =? "$")%char then Read (span alphanumeric first rest)
      else if (c =? "#")%char then let* rest := skip LineComment rest in Read (first, rest)
      else if (c =? "'")%char || (c =? """")%char then
        match quoted c false "" rest with
        | Some (w, rest) => Read (if (c =? "'")%char && lower_word w then w else first ++ w ++ first, rest)
        | None => malformed s "a quote is never closed"
        end
      else if numeric s then Read (number s)
      else match find (fun mark => prefix mark s) ["<=>"; "<~>"; "<="; "=>"; "~|"; "~&"; "!="] with
           | Some mark => Read (mark, drop mark s)
           | None => if between "!" "~" c then Read (first, rest)
                     else malformed s "unexpected byte: outside quotes and comments TPTP is ASCII"
           end
  end.

Definition next_token (s : string) := let* s := skip Blanks s in first_token s.

Definition tokens := list string.

Inductive has_tokens : string -> tokens -> Prop :=
| no_token s rest : next_token s = Read ("", rest) -> has_tokens s []
| a_token s t rest w : next_token s = Read (t, rest) -> t <> "" -> has_tokens rest w -> has_tokens s (t :: w).

Definition byte_order_mark := String "239" (String "187" (String "191" "")).
Definition without_mark (s : string) := if prefix byte_order_mark s then drop byte_order_mark s else s.

Definition is_variable := starts upper.
Definition is_functor t := starts lower t || prefix "'" t.
(** Numbers and distinct objects are constants of which nothing is assumed. *)
Definition is_literal t := numeric t || prefix """" t.
Definition is_label t := is_functor t || is_literal t.
