(** Cuts a stream of chunks into blocks of the sizes that a consumer asks for. A byte is copied at
    most twice, however the stream is chunked. *)

From Coq Require Import Lia List Wf_nat ZArith.
From MaxChecker Require Import base.Word base.Outcome.
Import ListNotations.
Local Open Scope word_scope.

(** The next block is [pieces], latest first, and then [missing] more bytes. *)
Record buffer (Consumer : Type) := Buffer { consumer : Consumer; pieces : list bytes; missing : word }.
Arguments Buffer {Consumer}.
Arguments consumer {Consumer}.
Arguments pieces {Consumer}.
Arguments missing {Consumer}.

Definition shorter : bytes -> bytes -> Prop := ltof _ (@length _).

Definition has (chunk : bytes) (n : word) : bool := (0 <? n) && (n <=? Bytes.length chunk).

Lemma drop_shorter {chunk n} : has chunk n = true -> shorter (Bytes.drop chunk n) chunk.
Proof.
  unfold shorter, ltof, Bytes.drop. rewrite skipn_length.
  cbv [has Word.ltb Word.leb Word.zero Bytes.length]. rewrite !value_wrap.
  Z.div_mod_to_equations. lia.
Qed.

Definition completed {Consumer} (b : buffer Consumer) (chunk : bytes) : words :=
  Words.pack (rev_append (pieces b) [Bytes.take chunk (missing b)]).

Section Blocks.
  Context {Result Consumer : Type}.
  Variable wanted : Consumer -> word.
  Variable take : Consumer -> words -> outcome Result Consumer.

  Definition empty (c : Consumer) : buffer Consumer := Buffer c [] (wanted c).

  Fixpoint cut (b : buffer Consumer) (chunk : bytes) (ends : Acc shorter chunk) : outcome Result (buffer Consumer) :=
    match Sumbool.sumbool_of_bool (has chunk (missing b)) with
    | left enough =>
        match take (consumer b) (completed b chunk) with
        | Continue c => cut (empty c) (Bytes.drop chunk (missing b)) (Acc_inv ends (drop_shorter enough))
        | Concluded result => Concluded result
        | Refused why => Refused why
        end
    | right _ =>
        if Bytes.length chunk =? 0 then Continue b
        else Continue (Buffer (consumer b) (Bytes.copy chunk :: pieces b) (missing b - Bytes.length chunk))
    end.

  Definition feed (b : buffer Consumer) (chunk : bytes) : outcome Result (buffer Consumer) :=
    cut b chunk (Acc_intro_generator 32 (well_founded_ltof _ _) chunk).
End Blocks.
