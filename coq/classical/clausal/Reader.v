(** The DIMACS reader that the kernel runs. It fills one flat array, in constant stack, and says
    where and why a file is wrong. spec/Dimacs.v says what it must compute. *)

From Coq Require Import Bool String List ZArith.
From MaxChecker Require Import base.Word.
From MaxChecker Require classical.spec.Dimacs.
Import ListNotations.
Local Open Scope word_scope.

(** The file's numbers, closing zeros included, fill [numbers] from cell 1 up to [size]. *)
Record flat := Flat { variables : word; clause_count : word; numbers : words; size : word }.

Inductive reading :=
| Read (problem : flat)
| Unreadable (offset : word) (cause : string)
| Unsupported (offset : word) (cause : string).

Definition is_space (c : word) : bool := (c =? #32) || (#9 <=? c) && (c <=? #13).

Definition line_end (file : bytes) (i n : word) : word := find_range (fun k => Bytes.get file k =? #10) i n.

Fixpoint token_end (file : bytes) (i n : word) (b : below i n) : word :=
  match less i n with
  | left inside => if is_space (Bytes.get file i) then i else token_end file (i + 1) n (next b inside)
  | right _ => n
  end.

Definition not_a_number : word := #(-1).
Definition too_large : word := #(-2).

Fixpoint digits (file : bytes) (i n so_far : word) (b : below i n) : word :=
  match less i n with
  | left inside =>
      let digit := Bytes.get file i - #48 in
      if (digit <? 0) || (#9 <? digit) then not_a_number
      else if (#214748364 <? so_far) || (#10 * so_far + digit <? 0) then too_large
      else digits file (i + 1) n (#10 * so_far + digit) (next b inside)
  | right _ => so_far
  end.

(** Stands for a case that no file reaches, where testing is simpler than proving so. *)
Definition lost (offset : word) : reading := Unsupported offset "the reader lost its place".

Section Clauses.
  Variables (file : bytes) (variables count : word).

  Definition finish (offset : word) (numbers : words) (size closed : word) : reading :=
    if negb (numbers.[size - 1] =? 0) then Unreadable offset "the last clause has no closing 0"
    else if closed =? count then Read (Flat variables count numbers size)
    else Unreadable offset "fewer clauses than the header declares".

  (** [closed] counts the clauses read so far. *)
  Fixpoint clauses (numbers : words) (size closed i n : word) (b : below i n) : reading :=
    match less i n with
    | right _ => finish n numbers size closed
    | left inside =>
        let c := Bytes.get file i in
        if is_space c then clauses numbers size closed (i + 1) n (next b inside)
        else if c =? #37 (* % *) then finish i numbers size closed
        else
          let comment := c =? #99 (* c *) in
          let stop := if comment then line_end file i n else token_end file i n (counting i n) in
          match less i stop with
          | right _ => lost i
          | left forward =>
              if comment then clauses numbers size closed stop n (jump b inside forward)
              else
                let negative := c =? #45 (* - *) in
                let first := if negative then i + 1 else i in
                let v := digits file first stop 0 (counting first stop) in
                if v =? too_large then Unsupported i "a variable's number is 2^31 or more"
                else if (v <? 0) || negative && (v =? 0) then Unreadable i "expected a literal or 0"
                else if count <=? closed then Unreadable i "more clauses than the header declares"
                else if variables <? v then Unreadable i "a variable is above the header's count"
                else if Words.length numbers <=? size then lost i
                else clauses numbers.[size <- if negative then 0 - v else v] (size + 1)
                       (if v =? 0 then closed + 1 else closed) stop n (jump b inside forward)
          end
    end.
End Clauses.

(** The specification's own [header] reads the header line. It recurses, hence the bound. *)
Definition longest_header : word := #2000.

Definition from_header (file : bytes) (i n : word) : reading :=
  let stop := line_end file i n in
  let bad := Unreadable i "expected the header: p cnf VARIABLES CLAUSES" in
  if negb (Bytes.get file i =? #112 (* p *)) then bad
  else if longest_header <? stop - i then Unsupported i "the header line is longer than 2000 bytes"
  else match Dimacs.header (Dimacs.tokens (list_of_bytes file i stop)) with
       | None => bad
       | Some (variables, count) =>
           if (Z.max variables count <? 2147483648)%Z
           then
             (* Each number but the last takes two bytes or more. *)
             let numbers := Words.make (Word.shiftr n 1 + #2) in
             clauses file (word_of_Z variables) (word_of_Z count) numbers 1 0 stop n (counting stop n)
           else Unsupported i "a count in the header is 2^31 or more"
       end.

Fixpoint preamble (file : bytes) (i n : word) (b : below i n) : reading :=
  match less i n with
  | right _ => Unreadable n "the header is missing: p cnf VARIABLES CLAUSES"
  | left inside =>
      let c := Bytes.get file i in
      if is_space c then preamble file (i + 1) n (next b inside)
      else if c =? #99 (* c *) then
        match less i (line_end file i n) with
        | left forward => preamble file (line_end file i n) n (jump b inside forward)
        | right _ => lost i
        end
      else from_header file i n
  end.

Definition read (file : bytes) : reading :=
  let n := Bytes.length file in
  let starts_with a b := (Bytes.get file 0 =? a) && (Bytes.get file 1 =? b) in
  if n =? max_word then Unsupported 0 "the file has 2 GiB or more"
  else
    let i := if starts_with (#0xEF) (#0xBB) && (Bytes.get file (#2) =? #0xBF) then #3 else 0 in
    preamble file i n (counting i n).

(** The clauses as lists, in constant stack. *)
Definition to_lists (problem : flat) : Dimacs.cnf :=
  let add k (state : list Z * Dimacs.cnf) :=
    let (clause, done) := state in
    let n := (numbers problem).[k] in
    if n =? 0 then ([], rev' clause :: done) else (Z_of_word n :: clause, done) in
  rev' (snd (fold_range add 1 (size problem) ([], []))).
