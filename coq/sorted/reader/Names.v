(** A map from names that keeps its older versions, as scopes need. It is a search tree over hashes, which balance it. *)

From Coq Require Import Ascii Bool List String.
From MaxChecker Require Import base.Word sorted.graph.Graph.
Local Open Scope word_scope.

Definition code_of_character (c : ascii) : word :=
  let bit (b : bool) rest := if b then rest + rest + 1 else rest + rest in
  let (b0, b1, b2, b3, b4, b5, b6, b7) := c in bit b0 (bit b1 (bit b2 (bit b3 (bit b4 (bit b5 (bit b6 (bit b7 0))))))).

Fixpoint hash_name (name : string) (hash : word) : word :=
  match name with
  | EmptyString => mix hash 1 * #0x297a2d39
  | String c rest => hash_name rest (mix hash (code_of_character c))
  end.

Inductive names (A : Type) := NoNames | Named (lower : names A) (hash : word) (name : string) (a : A) (higher : names A).
Arguments NoNames {A}.
Arguments Named {A}.

Section Names.
  Context {A : Type}.

  Fixpoint search (hash : word) (name : string) (all : names A) : option A :=
    match all with
    | NoNames => None
    | Named lower h key a higher =>
        if hash <? h then search hash name lower
        else if (hash =? h) && String.eqb name key then Some a else search hash name higher
    end.

  Fixpoint insert (hash : word) (name : string) (new : A) (all : names A) : names A :=
    match all with
    | NoNames => Named NoNames hash name new NoNames
    | Named lower h key a higher =>
        if hash <? h then Named (insert hash name new lower) h key a higher
        else if (hash =? h) && String.eqb name key then Named lower h key new higher
        else Named lower h key a (insert hash name new higher)
    end.

  Definition named (name : string) (all : names A) : option A := search (hash_name name 0) name all.
  Definition with_name (name : string) (a : A) (all : names A) : names A := insert (hash_name name 0) name a all.
End Names.
