(** Comparison that stops at shared memory. Trusted: extraction answers "equal" at once where [x] and [y] are one
    object. By its type, [decide] would have given the same answer. *)

Definition unless_shared {A} (x y : A) (decide : unit -> {x = y} + {x <> y}) : {x = y} + {x <> y} := decide tt.
