(** The primitives of coq/base/Machine.v, which says what each one returns. They are for
    js_of_ocaml only, where [int] has 32 bits and wraps. *)

type bytes
type words
type 'a table

module Bytes : sig
  val length : bytes -> int
  val get : bytes -> int -> int
  val take : bytes -> int -> bytes
  val drop : bytes -> int -> bytes
  val copy : bytes -> bytes
end

module Words : sig
  val length : words -> int
  val make : int -> words
  val get : words -> int -> int
  val set : words -> int -> int -> words
  val blit : words -> int -> words -> int -> int -> words
  val pack : bytes list -> words
end

module Table : sig
  val make : 'a -> 'a table
  val get : 'a table -> int -> 'a
  val set : 'a table -> int -> 'a -> 'a table
end
