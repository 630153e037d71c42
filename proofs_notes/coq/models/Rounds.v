(* The rounds of the matching: algorithm/matching/sliced.py. Hopcroft–Karp is left out: what the
   search does in each slice of time is an input. *)
From mathcomp Require Import all_ssreflect.
From EDCS Require Import Basics.

Notation change := (bool * edge)%type.   (* true for an insertion *)
Definition changed (E : graph) (c : change) := if c.1 then c.2 :: E else without c.2 E.

Record state := State {
  served : graph;      (* M *)
  frozen : graph;      (* the copy of H that the search reads *)
  found : graph;       (* the copy's matching *)
  log : seq change;    (* what the copy has yet to learn *)
  searching : bool;
  changes_left : nat   (* in this round *) }.

Definition live s := foldl changed (frozen s) (log s).
Definition behind s := searching s || (log s != [::]).

(* The edges that the search matched, in order; whether it ended; and then how many changes the
   copy caught up with. *)
Record slice := Slice { matched : graph; finished : bool; replayed : nat }.

Definition meets (e f : edge) := (e.1 == f.1) || (e.2 == f.2).
Definition serve (M : graph) e := e :: [seq f <- M | ~~ meets e f].

Definition note s (c : change) :=
  let M := if c.1 then if has (meets c.2) (served s) then served s else serve (served s) c.2
           else without c.2 (served s) in
  State M (frozen s) (found s) (rcons (log s) c) (searching s) (changes_left s).

(* The copy matches an edge. It is served at once, unless its deletion is in the log. *)
Definition publish s e :=
  State (if (false, e) \in log s then served s else serve (served s) e)
        (frozen s) (serve (found s) e) (log s) (searching s) (changes_left s).

Definition catch_up s :=
  if log s is c :: rest then
    let t := State (served s) (changed (frozen s) c) (if c.1 then found s else without c.2 (found s))
                   rest (searching s) (changes_left s) in
    if c.1 && ~~ has (meets c.2) (found s) then publish t c.2 else t
  else s.

Definition with_clock s is_searching n :=
  State (served s) (frozen s) (found s) (log s) is_searching n.

(* Take a change, and begin a round with it if the last round is over. *)
Definition receive k s c :=
  if changes_left s is n.+1 then with_clock (note s c) (searching s) n
  else let s := catch_up (note s c) in with_clock s true (maxn 1 (size (found s) %/ k.+1) - 1).

Definition search s x :=
  if searching s then with_clock (foldl publish s (matched x)) (~~ finished x) (changes_left s) else s.

Definition work s x :=
  let s := search s x in if searching s then s else iter (replayed x) catch_up s.

Definition script := seq (change * slice).
Definition update k s (x : change * slice) := work (receive k s x.1) x.2.
Definition start := State [::] [::] [::] [::] false 0.
Definition run k : script -> state := foldl (update k) start.
