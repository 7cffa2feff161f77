(** Starts the kernel for a run inside Coq.

    The kernel's DIMACS reader indexes the file. Here a file is a list, so that would take quadratic time. The
    specification's own reader takes linear time, and the engines are sound for clauses from anywhere. *)

From Coq Require Import String List ZArith.
From MaxChecker Require Import base.Word base.Answer base.CheckProof classical.spec.Dimacs classical.spec.Problem.
From MaxChecker Require Import classical.Kernel classical.KernelProof classical.Soundness.
From MaxChecker Require base.Check classical.clausal.Reader.
Import ListNotations.

Definition declared_variables (file : bytes) : Z :=
  let lines := map tokens (split is_newline (without_byte_order_mark file)) in
  match flat_map (fun line => match header line with Some (count, _) => [count] | None => [] end) lines with
  | count :: _ => count
  | [] => 0
  end.

Definition flat_of (variables : Z) (f : cnf) : Reader.flat :=
  let numbers := flat_map (fun clause => clause ++ [0%Z]) f in
  let append '(cells, size) number := (cells.[size <- wrap number], (size + 1)%word) in
  let (cells, size) := fold_left append numbers (Words.make (wrap (Z.of_nat (length numbers) + 1)), 1%word) in
  Reader.Flat (wrap variables) (wrap (Z.of_nat (length f))) cells size.

Definition start (files : string -> option bytes) (file : bytes) : state :=
  if is_dimacs file then
    match read file with
    | Some f =>
        let clauses := flat_of (declared_variables file) f in
        if list_eq_dec (list_eq_dec Z.eq_dec) (Reader.to_lists clauses) f
        then Check.begin (Propositional clauses) None
        else Mismatched "the problem's numbers do not fit in words"
    | None => Mismatched "the problem is not DIMACS"
    end
  else start_check files file None.

Theorem start_sound files file chunks c :
  fold_left feed_chunk chunks (start files file) = Accepted c -> has_conclusion files file c.
Proof.
  unfold start. destruct (is_dimacs file) eqn:syntax; [|apply kernel_sound].
  unfold has_conclusion. rewrite syntax, feed_chunks. destruct (read file) as [f|]; [|now rewrite final_stays].
  generalize (flat_of (declared_variables file) f). intro clauses. cbv zeta.
  destruct (list_eq_dec _ _ _) as [<-|]; [|now rewrite final_stays].
  intros [_ ran]%(begin_sound _ _ _ _ _ None).
  exists (Reader.to_lists clauses). split; [reflexivity|]. exact (clauses_sound _ _ _ ran).
Qed.
