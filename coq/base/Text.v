(** A file's bytes as a string. Trusted: extraction makes each of these a view of the bytes, and no copy. *)

From Coq Require Import List String.
From MaxChecker Require Import base.Machine.

Definition text (b : bytes) : string := string_of_list_ascii b.
Definition first_page (b : bytes) : string := text (firstn 4096 b).
