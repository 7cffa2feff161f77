(** From the commands in force at a check to the kernel's terms. It resolves names and checks sorts. A [let] only names
    a term that is made once, and so is never expanded. *)

From Coq Require Import Bool List String.
From MaxChecker Require Import base.Word sorted.spec.Sexp sorted.spec.Syntax sorted.graph.Term sorted.graph.Graph.
From MaxChecker Require Import sorted.graph.Substitution sorted.reader.Names sorted.reader.Operators.
From MaxChecker Require integers.Ratio.
Import ListNotations.
Local Open Scope string_scope.

(** A [Local] term was made under [depth] binders. The parameters of a [Macro] are its free variables, the last innermost. *)
Inductive entry :=
| Local (t : node) (depth : nat)
| Symbol (call : operation) (parameters : list sort)
| Macro (body : node) (parameters : list sort).

Definition scope := names entry.

Fixpoint fit (l : list node) (parameters : list sort) : bool :=
  match l, parameters with
  | [], [] => true
  | t :: l, s :: parameters => within_sort (sort_of t) s && fit l parameters
  | _, _ => false
  end.

Definition unknown (place : word) (name : string) : fault :=
  let among := existsb (fun start => prefix start name) in
  if among ["str."; "re."; "seq."] then Fault true place "strings and sequences are not supported"
  else if among ["fp."] then Fault true place "floats are not supported"
  else if among ["set."; "bag."] then Fault true place "sets and bags are not supported"
  else if existsb (String.eqb name) ["^"; "exp"; "sin"; "cos"; "sqrt"; "rem"; "real.pi"] then Fault true place (name ++ " is not supported")
  else Fault false place (name ++ " is not declared").

Definition misfit (place : word) (name : string) : fault :=
  Fault false place ("the sorts or the number of the arguments do not fit " ++ name).

Definition blamed {A} (why : unit -> fault) (work : building A) : building A :=
  fun g => match work g with Ok done => Ok done | Failed _ => Failed (why tt) end.

Definition application (known : scope) (depth : nat) (place : word) (name : string) (l : list node) : building node :=
  let fitting (condition : bool) work := if condition then work else fail (misfit place name) in
  match named name known with
  | Some (Local t made_at) => fitting (fit l []) (lift (depth - made_at) t)
  | Some (Symbol call parameters) => fitting (fit l parameters) (make call l)
  | Some (Macro body parameters) => fitting (fit l parameters) (instantiate (rev' l) body)
  | None =>
      match look_up name operators with
      | None => fail (unknown place name)
      | Some o => match spelt o l with Some s => blamed (fun _ => misfit place name) (build s) | None => fail (misfit place name) end
      end
  end.

Definition with_locals (depth : nat) : list (string * node) -> scope -> scope :=
  fold_left (fun known '(name, t) => with_name name (Local t depth) known).

(** The scope under one more binder. *)
Definition with_variable (known : scope) (depth : nat) (name : string) (s : sort) : building scope :=
  let! variable := make (Bound 0 s) [] in give (with_name name (Local variable (S depth)) known).

Fixpoint read_term (known : scope) (depth : nat) (t : term) (g : graph) {struct t} : result (node * graph) :=
  match t with
  | Fraction n d => make (Numeral (Ratio.fraction n d)) []
  | Apply place name arguments => let! l := each (read_term known depth) arguments in application known depth place name l
  | Let bindings body =>
      let! locals := each (fun '(name, bound) => let! t := read_term known depth bound in give (name, t)) bindings in
      read_term (with_locals depth locals known) depth body
  | Forall name s body =>
      let! inner := with_variable known depth name s in
      let! body := read_term inner (S depth) body in make (Every s) [body]
  | Exists name s body =>
      let! inner := with_variable known depth name s in
      let! body := read_term inner (S depth) body in build (not_ (Of (Every s) [denied body]))
  | ConstantArray place i e content =>
      let! content := read_term known depth content in blamed (fun _ => misfit place "const") (make (Fill i e) [content])
  end g.

Fixpoint read_body (known : scope) (depth : nat) (parameters : list (string * sort)) (body : term) : building node :=
  match parameters with
  | [] => read_term known depth body
  | (name, s) :: later => let! inner := with_variable known depth name s in read_body inner (S depth) later body
  end.

(** Both lists are latest first, and [symbols] has [declarations] entries. Only [assertions] matters to a verdict. *)
Record reading := Reading {
  in_scope : scope;
  symbols : list (string * entry);
  declarations : word;
  assertions : list (word * node)
}.

Definition with_symbol (r : reading) (place : word) (name : string) (e : entry) : building reading :=
  match named name (in_scope r) with
  | Some _ => fail (Fault false place (name ++ " is declared twice"))
  | None => give (Reading (with_name name e (in_scope r)) ((name, e) :: symbols r) (declarations r + 1)%word (assertions r))
  end.

(** A fault that has no place of its own gets the command's. *)
Definition placed {A} (here : word) (work : building A) : building A :=
  fun g => match work g with
           | Ok done => Ok done
           | Failed why => Failed (if (place why =? 0)%word then Fault (unsupported why) here (cause why) else why)
           end.

Definition read_command (r : reading) (c : command) : building reading :=
  match c with
  | Declare place name parameters s => with_symbol r place name (Symbol (Call (declarations r) name s) parameters)
  | Define place name parameters outcome body =>
      let! t := placed place (read_body (in_scope r) 0 parameters body) in
      if match outcome with Some s => within_sort (sort_of t) s | None => true end
      then with_symbol r place name (Macro t (map snd parameters))
      else fail (Fault false place ("the body of " ++ name ++ " does not have its sort"))
  | Assert place formula =>
      let! t := placed place (read_term (in_scope r) 0 formula) in
      if is_boolean (sort_of t) then give (Reading (in_scope r) (symbols r) (declarations r) ((place, t) :: assertions r))
      else fail (Fault false place "an assertion must have the sort Bool")
  end.

Fixpoint read_commands (commands : list command) (r : reading) (g : graph) : result (reading * graph) :=
  match commands with
  | [] => Ok (r, g)
  | c :: later => match read_command r c g with Ok (r, g) => read_commands later r g | Failed why => Failed why end
  end.

Definition read (commands : list command) : result (reading * graph) :=
  read_commands commands (Reading NoNames [] 0%word []) (empty_graph tt).
