(** Lists a literal for each variable that occurs in a problem, in order of variable and in linear time. Nothing is
    proved of this: Model.v checks the list. *)

From Coq Require Import Bool.
From MaxChecker Require Import base.Word classical.clausal.Names.
From MaxChecker Require classical.clausal.Reader.
Local Open Scope word_scope.

(** One pass of a radix sort. It sorts the first [n] pairs of cells stably, by the byte of their first cell that starts
    at bit [shift]. *)
Definition sort_by_byte (shift n : word) (pairs : words) : words :=
  let byte k := Word.land (Word.shiftr pairs.[k + k] shift) (#255) in
  let counts := fold_range (fun k c => let b := byte k + 1 in c.[b <- c.[b] + 1]) 0 n (Words.make (#257)) in
  let starts := fold_range (fun b s => s.[b <- s.[b] + s.[b - 1]]) 1 (#257) counts in
  let move k '(sorted, starts) :=
    let b := byte k in
    let place := starts.[b] in
    (sorted.[place + place <- pairs.[k + k]].[place + place + 1 <- pairs.[k + k + 1]], starts.[b <- place + 1]) in
  fst (fold_range move 0 n (Words.make (n + n), starts)).

(** The problem's numbers again, with variables up to [highest] in the same order. [names] is as in Names.v. *)
Record numbering := Numbering { renumbered : words; names : words; highest : word }.

(** Numbers the variables anew only where a table of all those declared would dwarf the problem. The certificate's own
    numbering will not do, as it may leave variables out. *)
Definition numbering_of (problem : Reader.flat) : numbering :=
  let (declared, _, numbers, size) := problem in
  if (declared <? size_limit) && (Word.shiftr declared (#3) <=? size) then Numbering numbers (Words.make 0) declared
  else
    let collect k '(pairs, n) :=
      if numbers.[k] =? 0 then (pairs, n) else (pairs.[n + n <- magnitude numbers.[k]].[n + n + 1 <- k], n + 1) in
    let (pairs, n) := fold_range collect 1 size (Words.make (size + size), 0) in
    let sorted := fold_range (fun pass => sort_by_byte (#8 * pass) n) 0 (#4) pairs in
    let rank k '(Numbering renumbered names highest) :=
      let v := if sorted.[k + k] =? names.[highest - 1] then highest else highest + 1 in
      Numbering renumbered.[sorted.[k + k + 1] <- v] names.[v - 1 <- sorted.[k + k]] v in
    fold_range rank 0 n (Numbering (Words.make size) (Words.make n) 0).

(** [places] has, by new variable, the place of its literal from 1, or 0 if it is unassigned. *)
Record listing := Listing { variables : words; places : words; literals : words }.

(** The listed literal for the variable in the problem's cell [k], or 0. *)
Definition listed (l : listing) (k : word) : word := (literals l).[(places l).[magnitude (variables l).[k]] - 1].

(** [value_of] is positive for a true variable, and 0 for one that is unassigned. Such a one is listed as false. *)
Definition listing_of (problem : Reader.flat) (value_of : word -> word) : listing :=
  let (renumbered, names, highest) := numbering_of problem in
  let stop := highest + 1 in
  let marks := fold_range (fun k marks => marks.[magnitude renumbered.[k] <- 1]) 1 (Reader.size problem) (Words.make stop) in
  let count := fold_range (fun v count => count + marks.[v]) 1 stop 0 in
  let put v '(places, literals, next) :=
    if places.[v] =? 0 then (places, literals, next)
    else let name := name_of names v in
         let value := value_of name in
         (places.[v <- if value =? 0 then 0 else next + 1], literals.[next <- if 0 <? value then name else 0 - name], next + 1) in
  let '(places, literals, _) := fold_range put 1 stop (marks, Words.make count, 0) in
  Listing renumbered places literals.
