(** Coq's strings, as JavaScript strings of one byte a character. Engines join and slice those in
    constant time. It needs js_of_ocaml's [use-js-string]. *)

val cons : char -> string -> string
val is_empty : string -> bool
val head : string -> char
val tail : string -> string
val append : string -> string -> string
val equal : string -> string -> bool
val prefix : string -> string -> bool
val of_bytes : Machine.bytes -> string
