(** What any theory's kernel answers. Trusted: ocaml/bridge.ml hands these to JavaScript. *)

From Coq Require Import String List ZArith.
From MaxChecker Require Import base.Machine.
Import ListNotations.
Local Open Scope string_scope.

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

(** What JavaScript gets for a final status. [wording] gives a conclusion's word and its details. *)
Definition answer {Run Conclusion} (wording : Conclusion -> string * list (string * data)) (now : @status Run Conclusion) :=
  let final kind fields := Some (Fields (("kind", Text kind) :: fields)) in
  let details c := match snd (wording c) with [] => [] | fields => [("details", Fields fields)] end in
  match now with
  | Running _ => None
  | Accepted c => final "accepted" (("conclusion", Text (fst (wording c))) :: details c)
  | ShardAccepted index count c => final "shard-accepted" (("index", Number index) :: ("count", Number count) :: details c)
  | Mismatched reason => final "bad-header" [("reason", Text reason)]
  | Rejected too_large step reason detail =>
      final (if too_large then "too-large" else "refused") [("step", Number step); ("reason", Text reason); ("detail", Number detail)]
  | NotRead unsupported file (line, column) cause =>
      final (if unsupported then "unsupported" else "unreadable")
        ([("line", Number line); ("column", Number column); ("cause", Text cause)] ++ match file with Some path => [("file", Text path)] | None => [] end)%list
  end.

Definition cells (a : words) : list Z :=
  map (fun i => value (Words.get a (wrap (Z.of_nat i)))) (seq 0 (Z.to_nat (Words.length a))).
