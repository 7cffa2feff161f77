(** Coq's strings. Each is a JavaScript string of one byte a character, or a view of a file's bytes, since a file may be
    longer than such a string can be. It needs js_of_ocaml's [use-js-string]. *)

val cons : char -> string -> string
val is_empty : string -> bool
val head : string -> char
val tail : string -> string
val append : string -> string -> string
val equal : string -> string -> bool
val prefix : string -> string -> bool
val of_bytes : Machine.bytes -> string

(** The same characters as a JavaScript string. *)
val flat : string -> string
