(** The literals in which an exported folder holds its data. This file needs only Coq's prelude, so it loads at once. *)

Local Open Scope list_scope.

(** A string literal. With eight bytes to a constructor, Coq reads it about four times as fast as a [string]. *)
Inductive line := Stop | One (a : Byte.byte) (rest : line) | Eight (a b c d e f g h : Byte.byte) (rest : line).

Fixpoint line_of (bytes : list Byte.byte) : line :=
  match bytes with
  | a :: b :: c :: d :: e :: f :: g :: h :: rest => Eight a b c d e f g h (line_of rest)
  | a :: rest => One a (line_of rest)
  | nil => Stop
  end.

Fixpoint bytes_of (l : line) : list Byte.byte :=
  match l with
  | Eight a b c d e f g h rest => a :: b :: c :: d :: e :: f :: g :: h :: bytes_of rest
  | One a rest => a :: bytes_of rest
  | Stop => nil
  end.

Declare Scope line_scope.
String Notation line line_of bytes_of : line_scope.
Notation "[ ]" := nil : line_scope.
Notation "[ x ; .. ; z ]" := (cons x .. (cons z nil) ..) : line_scope.

(** Long data comes in pages, each a definition of its own, since Coq recurses over a term. *)
Definition page := list line.
