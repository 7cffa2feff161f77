(** The primitives of coq/integers/Big.v, which says what each one returns. They are for js_of_ocaml only. *)

type t

val of_word : int -> t
val to_word : t -> int
val add : t -> t -> t
val mul : t -> t -> t
val quot : t -> t -> t
val eqb : t -> t -> bool
val ltb : t -> t -> bool
