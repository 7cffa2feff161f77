(** Hands the extracted functions to JavaScript. src/kernel/bundle.d.ts gives their types. *)
