(** What a DIMACS file says, and when a CNF is satisfiable.

    This reader is written to be read. The kernel runs clausal/Reader.v, which is proved to accept
    only what this one accepts, with the same result. *)

From Coq Require Import Ascii Bool String List ZArith.
Import ListNotations.
Local Open Scope Z_scope.

(** * Meaning *)

(** A literal is a variable's number, negative when negated. *)
Definition cnf := list (list Z).

Definition literal_true (assignment : Z -> bool) (literal : Z) : bool :=
  if literal <? 0 then negb (assignment (- literal)) else assignment literal.

Definition satisfiable (f : cnf) : Prop :=
  exists assignment, forallb (existsb (literal_true assignment)) f = true.

(** No literal comes with its negation, and each clause has one of them. *)
Definition is_model (literals : list Z) (f : cnf) : Prop :=
  (forall l, In l literals -> ~ In (- l) literals) /\ Forall (Exists (fun l => In l literals)) f.

(** Each number is that of a clause, from 1, and those clauses alone are unsatisfiable. *)
Definition is_core (numbers : list Z) (f : cnf) : Prop :=
  exists chosen, ~ satisfiable chosen /\
    Forall2 (fun n clause => 1 <= n /\ nth_error f (Z.to_nat (n - 1)) = Some clause) numbers chosen.

(** * Lists *)

(** The runs between separators. There is always one more run than there are separators. *)
Fixpoint split {A} (separator : A -> bool) (l : list A) : list (list A) :=
  match l with
  | [] => [[]]
  | x :: rest =>
      let runs := split separator rest in
      if separator x then [] :: runs else (x :: hd [] runs) :: tl runs
  end.

Fixpoint before {A} (stop : A -> bool) (l : list A) : list A :=
  match l with
  | [] => []
  | x :: rest => if stop x then [] else x :: before stop rest
  end.

Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

(** * Lines and tokens *)

Definition text := list ascii.

Definition code (c : ascii) : Z := Z.of_N (N_of_ascii c).
Definition is_newline (c : ascii) : bool := code c =? 10.

(** Space, and tab to carriage return. *)
Definition is_space (c : ascii) : bool := (code c =? 32) || (9 <=? code c) && (code c <=? 13).

Definition tokens (line : text) : list text := filter (fun t => negb (is_empty t)) (split is_space line).

Definition starts_with (c : ascii) (t : text) : bool := match t with [] => false | d :: _ => (d =? c)%char end.
Definition spells (s : string) (t : text) : bool := (string_of_list_ascii t =? s)%string.

(** A token that starts with [c] opens a comment, which runs to the end of the line. *)
Definition uncommented : list text -> list text := before (starts_with "c").

Definition without_byte_order_mark (file : text) : text :=
  if list_eq_dec Z.eq_dec (map code (firstn 3 file)) [0xEF; 0xBB; 0xBF] then skipn 3 file else file.

(** * Numbers: decimal, whatever zeros lead *)

Fixpoint digits (t : text) (so_far : Z) : option Z :=
  match t with
  | [] => Some so_far
  | c :: rest => if (48 <=? code c) && (code c <=? 57) then digits rest (10 * so_far + (code c - 48)) else None
  end.

Definition natural (t : text) : option Z := if is_empty t then None else digits t 0.

Definition integer (t : text) : option Z :=
  if starts_with "-" t
  then match natural (tl t) with Some (Zpos n) => Some (Zneg n) | _ => None end
  else natural t.

Fixpoint integers (ts : list text) : option (list Z) :=
  match ts with
  | [] => Some []
  | t :: rest => match integer t, integers rest with Some n, Some ns => Some (n :: ns) | _, _ => None end
  end.

(** * The file *)

(** [p cnf VARIABLES CLAUSES] *)
Definition header (line : list text) : option (Z * Z) :=
  match line with
  | p :: format :: variables :: clauses :: rest =>
      if spells "p" p && spells "cnf" format && is_empty (uncommented rest)
      then match natural variables, natural clauses with Some v, Some c => Some (v, c) | _, _ => None end
      else None
  | _ => None
  end.

(** Line ends mean nothing among the clauses. A token that starts with [%] ends the file, as in SATLIB. *)
Definition body (lines : list (list text)) : list text := before (starts_with "%") (flat_map uncommented lines).

(** Each clause is closed by 0, and the header's two counts are enforced. *)
Definition clauses (variables count : Z) (numbers : list Z) : option cnf :=
  let runs := split (Z.eqb 0) numbers in
  if is_empty (last runs []) && (Z.of_nat (length runs) =? count + 1)
     && forallb (fun n => Z.abs n <=? variables) numbers
  then Some (removelast runs) else None.

Fixpoint read_lines (lines : list (list text)) : option cnf :=
  match lines with
  | [] => None
  | line :: rest =>
      if is_empty (uncommented line) then read_lines rest
      else match header line, integers (body rest) with
           | Some (variables, count), Some numbers => clauses variables count numbers
           | _, _ => None
           end
  end.

Definition read (file : text) : option cnf :=
  read_lines (map tokens (split is_newline (without_byte_order_mark file))).
