(* No theorem is true for want of cases. Each group of statements in Spec.v shares its hypotheses.
   Here they are met, on inputs where the hard case happens. *)
From mathcomp Require Import all_ssreflect zify.
From EDCS Require Import Basics Walk Spec Certificate Counterexamples.
From EDCS Require Theorems.

(* edcs_ratio. At β = 3 and β⁻ = 2 the first bound is 2, and it is reached: H is covered by two
   vertices, and G has a matching of four. The second bound applies too, with x = 2. *)
Definition H : graph := [:: (0, 1); (2, 1); (4, 3); (4, 5)].
Definition X : graph := [:: (0, 3); (2, 5); (4, 7); (6, 1)].
Example ratio_is_reached :
  [&& bipartite (H ++ X), inside H (H ++ X), P1 H 3, P2 (H ++ X) H 2, weighted_P2 (H ++ X) H 2,
      (3 - 2) * (2 + 1) ^ 2 <= 3 * 2 ^ 2, matching X (H ++ X) & cover_shows 1 2 H X [:: 1; 4]].
Proof. by vm_compute. Qed.

(* of_sqrt. The complete graph on 3 × 12 vertices comes and goes. m doubles, edges flip, and some
   update flips five. *)
Definition complete : seq edge := [seq (u, v) | u <- [:: 0; 2; 4], v <- leaves 0 12].
Definition updates := complete ++ take 30 complete.
Definition moves := (Sqrt.run 4 updates).2.
Example sqrt_doubles_and_flips :
  [&& bipartite updates, 4 < bound (Sqrt.owners (Sqrt.run 4 updates).1) & has (fun xs => 5 < size xs) moves].
Proof. by vm_compute. Qed.

(* of_weighted. The last update of these walks several paths, one of them of three edges or more. *)
Definition zigzag : Weighted.script := no_hints [seq (i, i + 1) | i <- iota 0 6 ++ [:: 0]].
Example weighted_walks :
  let paths := (Weighted.run 12 zigzag).2 in
  [&& all (fun x => odd x.1.1 != odd x.1.2) zigzag, 2 < size paths & has (fun p => 3 < size p) paths].
Proof. by vm_compute. Qed.

(* of_bucketed. Each of these is lawful, and has a step of the kind that its name says. *)
Section Buckets.
Import Bucketed.
Definition sometimes beta l m (moves : script) (case : visit ledger -> bool) :=
  [&& 0 < l, 6 * l < beta, lawful (Oriented m [::]) (unzip1 moves)
    & has (fun r => has (has case) r.2)
          (scanl (fun r => update Mended beta l r.1) (start m, [::]) moves)].

(* The hub owns 12 edges and tells only r = 3 at a time. The last four are unused. *)
Definition star := no_hints ([seq Add 0 v | v <- leaves 0 12] ++ [seq Remove 0 v | v <- leaves 0 4]).

Example an_estimate_is_stale : sometimes 25 4 16 star (fun x => let s := before x in
  ~~ all_unused s (fun u v => estimate (books s) u v == booked s u)).
Proof. by vm_compute. Qed.

Example an_augmentable_edge_is_passed_over : sometimes 25 4 16 star (fun x => let s := after x in
  ~~ all_unused s (fun u v => falls (books s) u v == 0)).
Proof. by vm_compute. Qed.

Example a_pick_is_added : sometimes 14 2 7 buckets (fun x =>
  ~~ rising x && (good_pick Mended 14 2 (before x) (here x) (hint x) != None)).
Proof. by vm_compute. Qed.

(* Vertex 1 searches while its only unused edge, to the hub, has δ = 8 > β − l. *)
Definition busy_hub := no_hints (
  [seq Add 0 v | v <- leaves 1 4] ++ [seq Add u 1 | u <- [:: 2; 4; 6; 8; 0]] ++ [:: Remove 2 1]).
Example the_buckets_fail : sometimes 8 1 16 busy_hub (fun x => let: (s, u) := (before x, here x) in
  [&& ~~ rising x, filed Mended s u != [::] & good_pick Mended 8 1 s u (hint x) == None]).
Proof. by vm_compute. Qed.
End Buckets.

(* of_rounds, with k = 4. Ten disjoint edges make a round last two changes. The search then spans a
   change, and matches an edge that has died meanwhile. *)
Section Rounds.
Import Rounds.
Definition lefts (G : graph) := undup (unzip1 G).
Definition inserted (E : graph) : script := [seq (true, e, Slice [::] true 1) | e <- E].
Definition slices : script := inserted [seq (2 * i, 2 * i + 1) | i <- iota 0 10] ++
  [:: (true, (0, 21), Slice [::] true 1); (true, (20, 1), Slice [::] false 0);
      (false, (0, 21), Slice [:: (20, 1); (0, 21)] true 1)].

Example search_spans_a_change :
  search_is_good 4 start slices /\ searching (run 4 (take 12 slices)) && ((0, 21) \notin served (run 4 slices)).
Proof. by split; [apply: (@certified_good _ lefts) |]; vm_compute. Qed.

(* update_ratio: both algorithms, through all their layers. *)
Definition reaches (H : graph) :=
  exists slices, [/\ search_is_good 4 start slices, support slices =i H & 0 < size H].

Lemma reaches_in_order H :
  let slices := inserted (sort (fun e f => e.1 + e.2 <= f.1 + f.2) (undup H)) in
  [&& certified 4 lefts start slices, perm_eq (support slices) (undup H) & 0 < size H] -> reaches H.
Proof.
move=> in_order /and3P[/certified_good good /perm_mem same some]; exists in_order; split=> // e.
by rewrite same mem_undup.
Qed.

Example general_end_to_end : unzip1 (no_hints (flatten moves)) = flatten moves /\
  reaches (used (Bucketed.run Bucketed.Mended 7 1 4 (no_hints (flatten moves))).1).
Proof. by split; [|apply: reaches_in_order]; vm_compute. Qed.

Example weighted_end_to_end : reaches (used (Weighted.run 12 zigzag).1).
Proof. by apply: reaches_in_order; vm_compute. Qed.
End Rounds.

(* The defaults at ε = 1/4. β = 54, l = 1 and k = 42 give 7/4. β = 36, x = 1/5 and k = 75 give 5/4. *)
Example defaults_meet_epsilon :
  [&& 4 * ((48 + 2 * 54) * 42) == 7 * (2 * 48 * (42 - 3)),
      (1 + 5) ^ 2 <= 36 * 1 ^ 2 & 4 * ((1 + 5) * 75) == 5 * (5 * (75 - 3))].
Proof. by vm_compute. Qed.
