(** LKF, Liang and Miller's focused sequent calculus for classical logic, with cut.

    Two conveniences are added. Delays force a polarity. An equivalence is unfolded on demand,
    or treated like a literal. *)

From Coq Require Import List.
From MaxChecker Require Import base.Word classical.lkf.Formula.
Import ListNotations.

Definition iff_unfolded (a b : formula) : formula := And false (Or false (negate a) b) (Or false a (negate b)).
Definition xor_unfolded (a b : formula) : formula := Or true (And true a (negate b)) (And true (negate a) b).

(** A work list (⇑), or one formula under focus (⇓). *)
Inductive goal := Up (work : list formula) | Down (focus : formula).

Inductive lkf (store : list formula) : goal -> Prop :=
(* Asynchronous rules *)
| top_negative work :
    lkf store (Up (Top false :: work))
| bottom_negative work :
    lkf store (Up work) ->
    lkf store (Up (Bottom false :: work))
| or_negative a b work :
    lkf store (Up (a :: b :: work)) ->
    lkf store (Up (Or false a b :: work))
| and_negative a b work :
    lkf store (Up (a :: work)) -> lkf store (Up (b :: work)) ->
    lkf store (Up (And false a b :: work))
| forall_right a work y :
    List.Forall (fresh y) (a :: work ++ store) -> lkf store (Up (instance a (Eigen y) :: work)) ->
    lkf store (Up (Forall a :: work))
| delay_negative a work :
    lkf store (Up (a :: work)) ->
    lkf store (Up (Delay false a :: work))
| unfold_iff a b work :
    lkf store (Up (iff_unfolded a b :: work)) ->
    lkf store (Up (Iff a b :: work))

(* Synchronous rules *)
| top_positive :
    lkf store (Down (Top true))
| and_positive a b :
    lkf store (Down a) -> lkf store (Down b) ->
    lkf store (Down (And true a b))
| or_left a b :
    lkf store (Down a) ->
    lkf store (Down (Or true a b))
| or_right a b :
    lkf store (Down b) ->
    lkf store (Down (Or true a b))
| exists_right a t :
    closed t -> lkf store (Down (instance a t)) ->
    lkf store (Down (Exists a))
| delay_positive a :
    lkf store (Down a) ->
    lkf store (Down (Delay true a))
| unfold_xor a b :
    lkf store (Down (xor_unfolded a b)) ->
    lkf store (Down (Xor a b))

(* Identity and structural rules *)
| init a :
    is_positive a = true -> is_atomic a = true -> In (negate a) store ->
    lkf store (Down a)
| cut a :
    lkf store (Up [a]) -> lkf store (Up [negate a]) ->
    lkf store (Up [])
| store_head a work :
    is_storable a = true -> lkf (a :: store) (Up work) ->
    lkf store (Up (a :: work))
| decide a :
    is_positive a = true -> In a store -> lkf store (Down a) ->
    lkf store (Up [])
| release a :
    is_positive a = false -> lkf store (Up [a]) ->
    lkf store (Down a).
