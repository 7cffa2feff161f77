(** What any theory's kernel answers. Trusted: ocaml/bridge.ml hands these to JavaScript. *)

From Coq Require Import String List ZArith.
From MaxChecker Require Import base.Machine.

Inductive status {Run Conclusion : Type} :=
| Running (run : Run)
| Accepted (c : Conclusion)
| ShardAccepted (index count : word) (c : Conclusion)
| Mismatched (reason : string)
| Rejected (too_large : bool) (step : word) (reason : string) (detail : word)
| NotRead (unsupported : bool) (file : option string) (place : word * word) (cause : string).

(** The details of a conclusion, as plain data. JavaScript gets the [cells] of [Numbers]. *)
Inductive data :=
| Text (s : string) | Number (n : word) | Numbers (a : words) | Items (l : list data) | Fields (l : list (string * data)).

Definition cells (a : words) : list Z :=
  map (fun i => value (Words.get a (wrap (Z.of_nat i)))) (seq 0 (Z.to_nat (Words.length a))).
