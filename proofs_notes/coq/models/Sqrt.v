(* The 3√m orientation: algorithm/orientation/sqrt.py, with the doubling of algorithm/whole.py.
   It makes no choices. *)
From mathcomp Require Import all_ssreflect.
From EDCS Require Import Basics.

Record state := State { owners : oriented; around : queues; owned : queues }.

Definition small s v := size (around s v) ^ 2 < 4 * bound (owners s).
Definition heavy s v := 4 * bound (owners s) < size (owned s v) ^ 2.

Definition perform s x := State (reorient (owners s) x) (around s) (requeue (owned s) x).
Definition flip_all s (new_arcs : seq (vertex * vertex)) :=
  let flips := [seq Flip a.1 a.2 | a <- new_arcs] in (foldl perform s flips, flips).

(* A heavy vertex scans five owned edges, and gives away those to small vertices. *)
Definition shed s u :=
  let n := if heavy s u then 5 else 0 in
  flip_all (State (owners s) (around s) (turn (owned s) u n))
           [seq (v, u) | v <- take n (owned s u) & small s v].

(* A small vertex scans five of its edges, and takes them. *)
Definition reclaim s u :=
  let n := if small s u then 5 else 0 in
  flip_all (State (owners s) (turn (around s) u n) (owned s))
           [seq (u, v) | v <- take n (around s u) & v \notin owned s u].

Definition link s u v :=
  perform (State (owners s) (join (join (around s) u v) v u) (owned s)) (Add u v).
Definition unlink s u v :=
  perform (State (owners s) (leave (leave (around s) u v) v u) (owned s)) (Remove u v).

Definition insert s l r :=
  let: (u, v) := if size (around s l) <= size (around s r) then (l, r) else (r, l) in
  let: (s, flips) := shed (link s u v) u in (s, Add u v :: flips).

Definition delete s l r :=
  let: (u, v) := if r \in owned s l then (l, r) else (r, l) in
  let: (s, at_left) := reclaim (unlink s u v) l in
  let: (s, at_right) := reclaim s r in (s, Remove u v :: at_left ++ at_right).

(* Delete the edge if it is present, and insert it if not. Returns the moves as well. *)
Definition update s (e : edge) : state * seq move :=
  if e \in edges (owners s) then delete s e.1 e.2
  else if size (arcs (owners s)) < bound (owners s) then insert s e.1 e.2
  else let: (s, moves) := insert (perform s Double) e.1 e.2 in (s, Double :: moves).

Definition start m := State (Oriented m [::]) (fun _ => [::]) (fun _ => [::]).

(* The last state, and the moves of each update. *)
Definition run m (updates : seq edge) : state * seq (seq move) :=
  foldl (fun so_far e => let: (s, moves) := update so_far.1 e in (s, rcons so_far.2 moves))
        (start m, [::]) updates.
