(** A proof's table of terms. Entries are built from earlier ones, so they share subterms and
    need no recursion. Each records its newest eigenvariable, which makes the scope check O(1). *)

From Coq Require Import String List BinInt.
From MaxChecker Require Import base.Word base.Outcome classical.lkf.Formula classical.lkf.Decode.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope word_scope.

(** No eigenvariable in [content] is above [newest]. *)
Record scoped (A : Type) := Scoped { content : A; newest : word }.

Arguments Scoped {A}.
Arguments content {A}.
Arguments newest {A}.

Definition witnesses := table (scoped term).

(** What an unknown id gives. It is in no branch's scope, and nor is any list that holds it. *)
Definition missing : scoped term := Scoped (Eigen max_word) max_word.

Definition prepend (t : scoped term) (ts : scoped (list term)) : scoped (list term) :=
  Scoped (content t :: content ts) (if newest ts <? newest t then newest t else newest ts).

Section Frame.
  Variable frame : words.

  (** Reads [n id...]. *)
  Definition read_ids (terms : witnesses) (i : word) : reading (scoped (list term)) :=
    read n, first <- read_count frame i;
    let listed := fold_words frame (fun id ts => prepend (Table.get terms id) ts) first n (Scoped [] #(-1)) in
    if newest listed =? max_word then wrong "a listed term is not in the table" i else Read listed (first + n).

  Definition read_entry (terms : witnesses) (i : word) : reading (scoped term) :=
    let head := frame.[i] in
    if head <? 0 then let level := #(-1) - head in Read (Scoped (Eigen level) level) (i + 1)
    else
      read args, after <- read_ids terms (i + 1);
      Read (Scoped (App head (content args)) (newest args)) after.

  Fixpoint read_entries (terms : witnesses) (i id count : word) (b : below id count) : reading witnesses :=
    match less id count with
    | right _ => Read terms i
    | left inside =>
        read entry, after <- read_entry terms i;
        read_entries (Table.set terms id entry) after (id + 1) count (next b inside)
    end.

  Definition read_witnesses (i : word) : reading witnesses :=
    read count, first <- read_count frame i;
    read_entries (Table.make missing) first 0 count (counting _ _).
End Frame.
