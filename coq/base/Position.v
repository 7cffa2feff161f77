(** Lines and columns, for messages. Both count from 1, and columns count bytes. *)

From MaxChecker Require Import base.Word.
Local Open Scope word_scope.

Definition place_at (file : bytes) (offset : word) : word * word :=
  fold_range (fun i '(line, column) => if Bytes.get file i =? #10 then (line + 1, 1) else (line, column + 1))
             0 offset (1, 1).
