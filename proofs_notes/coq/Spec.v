(* Every definition and statement that a reader must trust.

   A statement has the name of its contract: edcs.P1 is edcs_P1. Theorems.v proves each one, and
   Instances.v meets its hypotheses. What is not defined here belongs to the models in models/,
   which the tie compares with the Python, state by state.

   Vertices are numbers, an edge is (left, right), and [between u v] is the edge with those ends.
   A graph is a list of edges, and an edge of weight w is listed w times. An arc is (owner, other
   end). l is the bucket width, and [low] is β⁻. *)
From mathcomp Require Import all_ssreflect.
From EDCS Require Import Basics Walk.
From EDCS Require Sqrt Weighted Bucketed PrintedLists Rounds.
Set Implicit Arguments. Unset Strict Implicit.

(** * Graphs *)

(* Left vertices are even, and right vertices odd. *)
Definition bipartite (G : graph) := all (fun e => ~~ odd e.1 && odd e.2) G.
Definition inside (E G : graph) := all (fun e => e \in G) E.
Definition degree (H : graph) v := count (fun e => e.1 == v) H + count (fun e => e.2 == v) H.
Definition delta (d : vertex -> nat) (e : edge) := d e.1 + d e.2.
Definition matching (M G : graph) := [&& inside M G, uniq (unzip1 M) & uniq (unzip2 M)].

(* μ(G) ≤ (p/q)·|M|. *)
Definition within p q (G M : graph) := forall X, matching X G -> q * size X <= p * size M.

(* An update deletes its edge if that is present, and inserts it if not. *)
Definition toggle (G : graph) e := if e \in G then [seq f <- G | f != e] else e :: G.
Definition graph_after : seq edge -> graph := foldl toggle [::].

(* A used edge has δ ≤ β. An unused edge has δ ≥ β⁻; with weights, every edge has. *)
Definition P1 H beta := all (fun e => delta (degree H) e <= beta) H.
Definition P2 (G H : graph) low := all (fun e => (e \in H) || (low <= delta (degree H) e)) G.
Definition weighted_P2 (G H : graph) low := all (fun e => low <= delta (degree H) e) G.

(** * 1. What any EDCS holds *)

(* μ(G) ≤ (1/2 + β/β⁻)·μ(H). With weights, μ(G) ≤ (1 + x)·μ(H) for each x = p/q that has
   βx² ≥ (β − β⁻)(1 + x)². *)
Definition edcs_ratio := forall G H beta low,
  bipartite G -> inside H G -> 0 < low <= beta -> P1 H beta ->
  exists2 M, matching M H &
    (P2 G H low -> within (low + 2 * beta) (2 * low) G M) /\
    (weighted_P2 G H low -> forall p q, 0 < p -> (beta - low) * (p + q) ^ 2 <= beta * p ^ 2 ->
       within (p + q) q G M).

(** * 2. The 3√m orientation *)

(* No vertex owns more than 3√m edges. *)
Definition load (o : oriented) u := count (fun a => a.1 == u) (arcs o).
Definition light (o : oriented) := all (fun a => load o a.1 ^ 2 <= 9 * bound o) (arcs o).

(* Moves are lawful if each adds an absent edge, or removes or reverses a present arc, and if the
   orientation is light after every one. *)
Definition possible (o : oriented) x :=
  match x with
  | Add u v => (odd u != odd v) && (between u v \notin edges o)
  | Remove u v => (u, v) \in arcs o
  | Flip u v => (v, u) \in arcs o
  | Double => true
  end.
Fixpoint lawful o moves :=
  if moves is x :: rest then [&& possible o x, light (reorient o x) & lawful (reorient o x) rest]
  else true.

(* A claim about the last state and each update's moves, after any updates, from any bound m. *)
Definition of_sqrt (claim : nat -> seq edge -> Sqrt.state -> seq (seq move) -> Prop) :=
  forall m updates, 0 < m -> bipartite updates ->
  claim m updates (Sqrt.run m updates).1 (Sqrt.run m updates).2.

(* Every edge of G has exactly one owner, one of its ends, and the moves say which. *)
Definition orientation_owner := of_sqrt (fun m updates s moves =>
  perm_eq (edges (Sqrt.owners s)) (graph_after updates) /\
  Sqrt.owners s = foldl reorient (Oriented m [::]) (flatten moves)).

(* No load passes 3√m, even between flips. m doubles when the graph outgrows it, and only then. *)
Definition bound_after m updates :=
  foldl (fun m G => if size G <= m then m else 2 * m) m (scanl toggle [::] updates).
Definition orientation_load := of_sqrt (fun m updates s moves =>
  lawful (Oriented m [::]) (flatten moves) /\ bound (Sqrt.owners s) = bound_after m updates).

(* An update flips at most ten edges. *)
Definition few_flips moves := count (fun x => if x is Flip _ _ then true else false) moves <= 10.
Definition orientation_flips := of_sqrt (fun _ _ _ moves => all few_flips moves).

(** * 3 and 4. The weighted and the bucketed EDCS *)

(* A claim about G, the state and the latest update's paths, after any updates and with any choices.
   In a state, [used] is H and [booked] the stored degrees. A path is a list of visits: each has a
   vertex, [here], the [next] one if any, and the states [before] and [after] it.
   The bucketed EDCS may follow any lawful orientation, and each move counts as an update. *)
Definition of_weighted (claim : nat -> graph -> state graph -> seq (seq (visit graph)) -> Prop) :=
  forall beta script, 1 < beta -> all (fun x => odd x.1.1 != odd x.1.2) script ->
  let r := Weighted.run beta script in claim beta (graph_after (Weighted.toggled script)) r.1 r.2.

Notation ledger := Bucketed.ledger.
Definition of_bucketed
    (claim : nat -> nat -> graph -> state ledger -> seq (seq (visit ledger)) -> Prop) :=
  forall beta l m script, 0 < l -> 6 * l < beta -> lawful (Oriented m [::]) (unzip1 script) ->
  let r := Bucketed.run Bucketed.Mended beta l m script in
  claim beta l (edges (foldl reorient (Oriented m [::]) (unzip1 script))) r.1 r.2.

(* With weights, read l = 1. *)
Definition of_both
    (claim : forall T, nat -> nat -> graph -> state T -> seq (seq (visit T)) -> Prop) :=
  of_weighted (fun beta => claim _ beta 1) /\ of_bucketed (claim _).

(* H is part of G, and stored degrees equal the real ones. *)
Definition edcs_subgraph := of_both (fun _ _ _ G s _ => inside (used s) G).
Definition edcs_degrees := of_both (fun _ _ _ _ s _ => booked s =1 degree (used s)).

(* H meets P1, and P2 with β⁻ = β − 1 or β − 6l. *)
Definition edcs_P1 := of_both (fun _ beta _ _ s _ => P1 (used s) beta).
Definition edcs_P2 :=
  of_weighted (fun beta G s _ => weighted_P2 G (used s) (beta - 1)) /\
  of_bucketed (fun beta l G s _ => P2 G (used s) (beta - 6 * l)).

(* Every path stops because its last vertex found no edge, and not for want of fuel. *)
Definition ends T (p : seq (visit T)) := last (Some 0) [seq next x | x <- p] == None.
Definition update_ends := of_both (fun _ _ _ _ _ paths => all (@ends _) paths).

(* A path takes from a full edge and gives to one that may gain, in turn. *)
Definition full T beta (s : state T) e := (e \in used s) && (delta (booked s) e == beta).
Definition deficient T beta (G : graph) (s : state T) e :=
  (e \in G) && (delta (booked s) e == beta - 1).
Definition may_add T beta l (G : graph) (s : state T) e :=
  [&& e \in G, e \notin used s & delta (booked s) e + l <= beta].
Definition in_turn T (x y : visit T) := (next x == Some (here y)) && (rising y == ~~ rising x).
Definition alternates T beta may_gain (p : seq (visit T)) := sorted (@in_turn T) p &&
  all (fun x => if next x is Some v then
         (if rising x then @full T beta else may_gain) (before x) (between (here x) v)
       else true) p.
Definition path_alternating :=
  of_weighted (fun beta G _ => all (alternates beta (@deficient _ beta G))) /\
  of_bucketed (fun beta l G _ => all (alternates beta (@may_add _ beta l G))).

(* A path repeats no vertex, and has at most 2β/l + 1 edges. *)
Definition is_simple_path T (p : seq (visit T)) := uniq [seq here x | x <- p].
Definition is_short T beta l (p : seq (visit T)) := size p - 1 <= 2 * beta %/ l + 1.
Definition path_simple := of_both (fun _ _ _ _ _ paths => all (@is_simple_path _) paths).
Definition path_length := of_both (fun _ beta l _ _ paths => all (is_short beta l) paths).

(* Each pair of paths moves a unit on the updated edge, and one on each of its own edges. That
   makes at most 2β² units an update, or 4β/l + 2 changes a move. *)
Definition changes T (paths : seq (seq (visit T))) :=
  size paths %/ 2 + sumn [seq size p - 1 | p <- paths].
Definition max_units beta := 2 * beta ^ 2.
Definition max_changes beta l := 4 * beta %/ l + 2.
Definition edcs_changes :=
  of_weighted (fun beta _ _ paths => changes paths <= max_units beta) /\
  of_bucketed (fun beta l _ _ paths => changes paths <= max_changes beta l).

Section Buckets.
Import Bucketed.
Implicit Types (s : state ledger) (x : visit ledger).

(* A claim about every unused arc (u, v), after every move and on both sides of every step. *)
Definition all_unused s (claim : vertex -> vertex -> bool) :=
  all (fun a => (between a.1 a.2 \in used s) || claim a.1 a.2) (arcs (owners (books s))).
Definition at_all_times (claim : nat -> nat -> state ledger -> bool) :=
  of_bucketed (fun beta l _ s paths =>
    claim beta l s && all (all (fun x => claim beta l (before x) && claim beta l (after x))) paths).

(* A claim about every search for an augmentable edge, and each unused edge at the searching
   vertex u that its other end v owns. *)
Definition at_searches (claim : nat -> nat -> state ledger -> vertex -> vertex -> vertex -> bool) :=
  of_bucketed (fun beta l _ _ => all (all (fun x => rising x ||
    all_unused (before x) (fun v u => (u == here x) ==> claim beta l (before x) u (hint x) v)))).

(* Invariant 1: when a step changes a degree, the vertex tells the r owned edges that have waited
   longest, and they go to the back. *)
Definition informs l x :=
  let: (b, b', u) := (books (before x), books (after x), here x) in
  (booked (after x) u != booked (before x) u) ==>
  (to_inform b' u == rot (scan_length l b) (to_inform b u)) &&
  all (fun v => estimate b' u v == booked (after x) u) (take (scan_length l b) (to_inform b u)).
Definition buckets_informed := of_bucketed (fun _ l _ _ => all (all (informs l))).

(* Invariant 2: an estimate is off by at most l − 1. *)
Definition close l s u v :=
  (estimate (books s) u v < booked s u + l) && (booked s u < estimate (books s) u v + l).
Definition buckets_estimate := at_all_times (fun _ l s => all_unused s (close l s)).

(* Invariant 3: an augmentable edge is in the eight buckets searched. *)
Definition seen_if_augmentable beta l s u (_ : vertex) v :=
  (booked s u + booked s v + l <= beta) ==> in_window beta l s u v.
Definition buckets_window := at_searches seen_if_augmentable.

(* Invariant 4: the pick w has d(w) ≤ d(v) + 3(l − 1). *)
Definition pick_is_near beta l s u hint v :=
  if pick_lowest Mended beta l s u hint is Some w then booked s w <= booked s v + 3 * (l - 1)
  else true.
Definition buckets_pick := at_searches pick_is_near.

(* Invariant 5: if the buckets give no augmentable edge, then δ ≥ β⁻ + 2l + 4. *)
Definition high_if_failed beta l s u hint v :=
  (good_pick Mended beta l s u hint == None) ==>
  (beta - 6 * l + 2 * l + 4 <= booked s u + booked s v).
Definition buckets_failed_search := at_searches high_if_failed.

(* Invariant 6: while an edge is augmentable at each of its owner's searches, the owner's degree
   falls at most l − 1 times. *)
Definition fell_little l s u v := falls (books s) u v <= l - 1.
Definition buckets_repair := at_all_times (fun _ l s => all_unused s (fell_little l s)).

(* The margin: an unused edge has δ ≥ β⁻ + l + 1. *)
Definition has_margin beta l s u v := beta - 6 * l + l + 1 <= booked s u + booked s v.
Definition buckets_margin := at_all_times (fun beta l s => all_unused s (has_margin beta l s)).
End Buckets.

(** * 5. The rounds of the matching *)

Section Rounds.
Import Rounds.

(* What is assumed of the search, and checked by matching.search and matching.deadline. It matches
   edges of its copy and loses no ground; it ends within 1 + 1/k; and no work outlasts its round. *)
Fixpoint search_is_good k s (slices : script) : Prop :=
  if slices is (c, x) :: rest then
    let s := receive k s c in
    [/\ inside (matched x) (frozen s), size (found s) <= size (found (search s x)),
        searching s && finished x -> within (k + 1) k (frozen s) (found (search s x)),
        changes_left s = 0 -> ~~ behind (work s x)
      & search_is_good k (work s x) rest]
  else True.

(* H after some changes, each (true, edge) to insert or (false, edge) to delete. *)
Definition support (slices : script) : graph :=
  foldl (fun H c => if c.1 then c.2 :: H else [seq e <- H | e != c.2]) [::] (unzip1 slices).

(* A claim about H and M after any changes, given such a search. *)
Definition of_rounds (claim : nat -> graph -> graph -> Prop) := forall k slices,
  3 < k -> search_is_good k start slices -> claim k (support slices) (served (run k slices)).

(* After every change to H, M is a matching in H, and μ(H) ≤ k/(k − 3)·|M|. *)
Definition matching_valid := of_rounds (fun _ H M => matching M H).
Definition matching_ratio := of_rounds (fun k H M => within k (k - 3) H M).

(** * 6. End to end *)

(* Whatever changes have brought the rounds to H, M is a matching of G within (p/q)·k/(k − 3). *)
Definition serves p q (G H : graph) :=
  of_rounds (fun k H' M => H' =i H -> matching M G /\ within (p * k) (q * (k - 3)) G M).
End Rounds.

(* After any updates μ(G) ≤ ratio·|M|: first for the bucketed EDCS on the 3√m orientation, and then
   for the weighted EDCS on any orientation, with either bound of edcs_ratio. *)
Definition update_ratio :=
  of_sqrt (fun m updates _ moves => forall beta l script,
    0 < l -> 6 * l < beta -> unzip1 script = flatten moves ->
    let: (low, H) := (beta - 6 * l, used (Bucketed.run Bucketed.Mended beta l m script).1) in
    serves (low + 2 * beta) (2 * low) (graph_after updates) H) /\
  of_weighted (fun beta G s _ =>
    serves (beta - 1 + 2 * beta) (2 * (beta - 1)) G (used s) /\
    forall p q, 0 < p -> (p + q) ^ 2 <= beta * p ^ 2 -> serves (p + q) q G (used s)).

(** * 7. The errata: each of these printed rules breaks P2, on a graph of at most m edges *)

Definition breaks_P2 rule := exists beta l m script,
  let history := scanl reorient (Oriented m [::]) (unzip1 script) in
  let H := used (Bucketed.run rule beta l m script).1 in
  [&& 0 < l, 6 * l < beta, lawful (Oriented m [::]) (unzip1 script),
      all (fun o => size (arcs o) <= m) history
    & ~~ P2 (edges (last (Oriented m [::]) history)) H (beta - 6 * l)].

Definition printed_admission := breaks_P2 Bucketed.PrintedAdmission.
Definition printed_buckets := breaks_P2 Bucketed.PrintedBuckets.
Definition printed_ring := breaks_P2 Bucketed.PrintedRing.
Definition printed_lists := exists beta script,
  let H := used (PrintedLists.run beta script).1 in
  [&& 1 < beta, all (fun x => odd x.1.1 != odd x.1.2) script
    & ~~ weighted_P2 (graph_after (Weighted.toggled script)) H (beta - 1)].
