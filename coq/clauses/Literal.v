(** Variable [v] has the literals [2v] and [2v + 1]. Variable 0 is the constant false. *)

From MaxChecker Require Import base.Word.
Local Open Scope word_scope.

Definition negate (l : word) : word := Word.lxor l 1.
Definition variable (l : word) : word := Word.shiftr l 1.
Definition is_positive (l : word) : bool := Word.land l 1 =? 0.

Definition variable_limit : word := #134217728.
