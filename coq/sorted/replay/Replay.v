(** For the folders that [maxchecker export --coq] writes. Coq runs the kernel on a script and a certificate, and the
    kernel's soundness gives the script's conclusion. *)

From Coq Require Import List.
From MaxChecker Require Import base.Machine base.Answer base.replay.Lines base.replay.Spelling.
From MaxChecker Require Import sorted.spec.Problem sorted.Kernel sorted.Soundness.

Definition conclusion_of (s : state) : option conclusion := match s with Accepted c => Some c | _ => None end.

(** Each line is decoded only as its turn comes. *)
Definition accepts (problem certificate : list page) (c : conclusion) : Prop :=
  conclusion_of (fold_left (fun now l => feed_chunk now (chunk_of l)) (concat certificate)
                   (start_check (fun _ => None) (file_of problem) None)) = Some c.

Theorem concluded {problem certificate c} : accepts problem certificate c -> has_conclusion (file_of problem) c.
Proof.
  unfold accepts. intro accepted.
  apply (kernel_sound (fun _ => None) _ None (map chunk_of (concat certificate))). rewrite fold_left_map.
  destruct (fold_left _ _ _); try discriminate. now injection accepted as ->.
Qed.

(** This tactic checks nothing itself. The computation runs once, at [Qed]. *)
Ltac run_the_kernel := match goal with |- accepts _ _ ?c => vm_cast_no_check (eq_refl (Some c)) end.
