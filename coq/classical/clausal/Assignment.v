(** Lists a literal for each variable that occurs in a problem, in order of variable. Nothing is proved of this:
    Model.v checks the list. *)

From Coq Require Import Bool.
From MaxChecker Require Import base.Word classical.clausal.Names.
From MaxChecker Require classical.clausal.Reader.
Local Open Scope word_scope.

(** One pass of a radix sort: a stable sort by the byte that starts at bit [shift]. *)
Definition sort_by_byte (shift : word) (a : words) : words :=
  let n := Words.length a in
  let byte k := Word.land (Word.shiftr a.[k] shift) (#255) in
  let counts := fold_range (fun k c => c.[byte k + 1 <- c.[byte k + 1] + 1]) 0 n (Words.make (#257)) in
  let starts := fold_range (fun b s => s.[b <- s.[b] + s.[b - 1]]) 1 (#257) counts in
  let move k '(sorted, starts) :=
    let place := starts.[byte k] in (sorted.[place <- a.[k]], starts.[byte k <- place + 1]) in
  fst (fold_range move 0 n (Words.make n, starts)).

(** A numbering whose size follows the problem's, in the form of Names.v. It does not come from the certificate, which
    may leave variables out. A name may be repeated, as a look-up finds only the last. *)
Definition compact_names (problem : Reader.flat) : words :=
  let n := Reader.size problem in
  if (Reader.variables problem <? size_limit) && (Word.shiftr (Reader.variables problem) (#3) <=? n) then Words.make 0
  else let all := fold_range (fun k a => a.[k <- magnitude (Reader.numbers problem).[k]]) 1 n (Words.make n) in
       sort_by_byte (#24) (sort_by_byte (#16) (sort_by_byte (#8) (sort_by_byte 0 all))).

(** The literal of variable [v], as [names] numbers it, is at [places.[v] - 1]. *)
Record listing := Listing { names : words; places : words; literals : words }.

Definition listed (l : listing) (name : word) : word := (literals l).[(places l).[variable_named (names l) name] - 1].

Definition listing_of (problem : Reader.flat) (is_true : word -> bool) : listing :=
  let names := compact_names problem in
  let stop := (if Words.length names =? 0 then Reader.variables problem else Words.length names) + 1 in
  let mark k marks :=
    let number := (Reader.numbers problem).[k] in
    if number =? 0 then marks else marks.[variable_named names (magnitude number) <- 1] in
  let marks := fold_range mark 1 (Reader.size problem) (Words.make stop) in
  let rank v '(places, count) := if places.[v] =? 0 then (places, count) else (places.[v <- count + 1], count + 1) in
  let (places, count) := fold_range rank 1 stop (marks, 0) in
  let put v literals :=
    let name := name_of names v in
    if places.[v] =? 0 then literals else literals.[places.[v] - 1 <- if is_true name then name else 0 - name] in
  Listing names places (fold_range put 1 stop (Words.make count)).
