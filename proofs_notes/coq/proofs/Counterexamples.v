(* The updates on which the printed rules break P2: errata.md. Each is a star with its hub at 0. *)
From mathcomp Require Import all_ssreflect.
From EDCS Require Import Basics.

Definition leaves first n := [seq 2 * i + 1 | i <- iota first n].
Definition no_hints {T} (xs : seq T) := [seq (x, [::] : seq (seq vertex)) | x <- xs].

(* β = 28, l = 4, m = 16. The hub owns five edges, and the fifth is refused at δ = β⁻. When the
   first goes, the repair scan sees only the three other used ones. *)
Definition admission := no_hints ([seq Add 0 v | v <- leaves 0 5] ++ [:: Remove 0 1]).

(* β = 14, l = 2, m = 7. The leaves own seven edges, and the last is unused. Each time the hub
   searches, it picks the used edge to leaf 1 from the same bucket. *)
Definition buckets := no_hints [seq Add v 0 | v <- leaves 0 7] ++
  [seq (Remove v 0, [:: [:: 1]; [::]]) | v <- rev (leaves 1 5)].

(* β = 210, l = 30, m = 100, so that r = 1. The hub has 90 used edges, and owns the unused edge to
   181. Each lap begins with the repair pointer on a used edge a, and the other pointer on 181.
   Used edges that flip to the hub then land between the two, and shield 181 from 14 scans. *)
Definition reset a first := [:: Flip a 0; Add (2 * first + 1) 0].
Definition lap a b first :=
  [seq Flip 0 v | v <- leaves 2 13 ++ [:: b]] ++ [seq Remove v 0 | v <- leaves first 14] ++
  [seq Flip v 0 | v <- leaves 2 13] ++ reset a (first + 13).
Definition ring := no_hints (
  [seq Add v 0 | v <- leaves 0 90] ++ [:: Flip 0 3; Flip 0 1; Add 0 181; Remove 179 0] ++ reset 3 89 ++
  lap 1 3 15 ++ lap 3 1 28 ++ lap 1 3 41 ++ lap 3 1 54 ++ lap 1 3 67).

(* β = 4. The leaves own three edges, and two go. The hub's lists never learn that its own degree
   has fallen. *)
Definition lists := no_hints [seq (v, 0) | v <- [:: 1; 3; 5; 1; 3]].
