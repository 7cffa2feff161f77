(** The final theorems. *)
