(** Hands any theory's extracted functions to JavaScript. [Bundle] in src/kernel/types.ts gives their types. *)
