(* The weighted EDCS: algorithm/subgraph/weighted.py. The code's index is left out: a search may
   return any edge of the right kind, and fails only if there is none. So owners do not matter,
   except that they decide which end of the updated edge goes first. *)
From mathcomp Require Import all_ssreflect.
From EDCS Require Import Basics Walk.
Set Implicit Arguments. Unset Strict Implicit.

Section Units.
Variables (beta : nat) (T : Type) (K : kind T).

(* A new edge takes units until it meets P2. *)
Fixpoint fill fuel (s : state T) u v hints : outcome T :=
  if fuel is fuel.+1 then
    if booked s u + booked s v < beta - 1 then
      let: (s, paths) := rebalance beta K (use s u v) u v true hints in
      let: (s, more) := fill fuel s u v (drop 2 hints) in (s, paths ++ more)
    else (s, [::])
  else (s, [::]).

(* The ends of a deleted edge lose its units one at a time. *)
Fixpoint drain units (s : state T) u v hints : outcome T :=
  if units is units.+1 then
    let: (s, paths) := rebalance beta K s u v false hints in
    let: (s, more) := drain units s u v (drop 2 hints) in (s, paths ++ more)
  else (s, [::]).

Definition insert s u v := fill beta s u v.
Definition delete (s : state T) u v :=
  let e := between u v in
  drain (count_mem e (used s)) (State (without e (used s)) (booked s) (books s)) u v.
End Units.

(* Besides H and the degrees, the state holds only G. *)
Definition exact beta : kind graph := {|
  find_full := @any_full beta _;
  find_augmentable s u hint :=
    (prefer hint [seq v <- neighbours (books s) u | booked s u + booked s v == beta - 1], books s);
  after_drop s _ _ := books s;
  after_booking s _ := books s |}.

(* An update is an arc, which is deleted if present and inserted if not, and a hint for each step
   of each path. *)
Definition script := seq (vertex * vertex * seq (seq vertex)).
Definition toggled (updates : script) : seq edge := [seq between x.1.1 x.1.2 | x <- updates].

Definition update beta (s : state graph) x : outcome graph :=
  let: (u, v, hints) := x in
  let e := between u v in
  if e \in books s then delete beta (exact beta) (with_books s (without e (books s))) u v hints
  else insert beta (exact beta) (with_books s (e :: books s)) u v hints.

Definition start : state graph := State [::] (fun _ => 0) [::].
Definition run beta : script -> outcome graph := foldl (fun r => update beta r.1) (start, [::]).
