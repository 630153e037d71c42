(* The models and the definitions of Spec.v, as a program that the tie talks to. No theorem depends
   on this file. A question is rows of numbers, and an answer is tables of such rows. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt.
From mathcomp Require Import all_ssreflect.
From EDCS Require Import Basics Walk Spec Certificate.
Set Implicit Arguments. Unset Strict Implicit.

Notation table := (seq (seq nat)).
Definition row (q : table) i := nth [::] q i.
Definition cell (q : table) i j := nth 0 (row q i) j.
Fixpoint pairs (r : seq nat) : graph := if r is u :: v :: rest then (u, v) :: pairs rest else [::].

Definition of_edges (E : graph) : table := [seq [:: e.1; e.2] | e <- E].
Definition of_flags (flags : seq bool) : table := [:: map nat_of_bool flags].
Definition of_option (v : option vertex) := if v is Some v then v.+1 else 0.
Definition numbered (t : table) : table := [seq x.1 :: x.2 | x <- zip (iota 0 (size t)) t].
Definition ends_of (E : graph) := undup (unzip1 E ++ unzip2 E).
Definition of_queues vs (q : queues) : table := [seq v :: q v | v <- vs & q v != [::]].
Definition of_degrees vs (d : vertex -> nat) : table := [seq [:: v; d v] | v <- vs & 0 < d v].
Definition of_paths T (paths : seq (seq (visit T))) : table :=
  numbered [seq (if p is x :: _ then rising x : nat else 2) :: [seq here x | x <- p] | p <- paths].

Definition of_move x := match x with
  | Add u v => [:: 0; u; v] | Remove u v => [:: 1; u; v] | Flip u v => [:: 2; u; v] | Double => [:: 3]
  end.
Definition to_move r := match r with
  | [:: 0; u; v] => Add u v | [:: 1; u; v] => Remove u v | [:: 2; u; v] => Flip u v | _ => Double
  end.

(* The models keep their state in functions, which grow with every update. This is the same
   function, made quick on the given keys. *)
Fixpoint look_up (K : eqType) V (known : seq (K * V)) (f : K -> V) k :=
  if known is x :: rest then if x.1 == k then x.2 else look_up rest f k else f k.
Definition tabulated (K : eqType) V keys (f : K -> V) := [seq (k, f k) | k <- keys].

Lemma look_up_tabulated (K : eqType) V keys (f : K -> V) : look_up (tabulated keys f) f =1 f.
Proof. by move=> k; elim: keys => //= x keys ->; case: eqP => // ->. Qed.

Notation quick keys f := (let known := tabulated keys f in fun k => look_up known f k).
Notation quick2 keys f :=
  (let g := fun a => f a.1 a.2 in let known := tabulated keys g in fun u v => look_up known g (u, v)).

(** * Replays. The first question gives the parameters, as [p]. *)

Definition sqrt_start (p : seq nat) := Sqrt.start (nth 0 p 0).
Definition sqrt_step (p : seq nat) s q :=
  let: (Sqrt.State o around owned, moves) := Sqrt.update s (cell q 0 0, cell q 0 1) in
  let vs := ends_of (arcs o) in
  (Sqrt.State o (quick vs around) (quick vs owned),
   [:: numbered (map of_move moves); [:: [:: bound o]]; of_queues vs around; of_queues vs owned]).

(* Rows: the arc, and then the flips, which only the printed lists mind; a hint for each path. *)
Definition weighted_start (p : seq nat) := Weighted.start.
Definition weighted_step p s q :=
  let: (State H d G, paths) := Weighted.update (nth 0 p 0) s (cell q 0 0, cell q 0 1, behead q) in
  let vs := ends_of G in
  (State H (quick vs d) G, [:: of_paths paths; of_edges G; of_edges H; of_degrees vs d]).

Definition lists_start (p : seq nat) := (PrintedLists.run 0 [::]).1.
Definition lists_step p s q :=
  let s := foldl PrintedLists.flip s (behead (pairs (row q 0))) in
  let: (t, paths) := PrintedLists.update (nth 0 p 0) s (cell q 0 0, cell q 0 1, behead q) in
  let G := [seq between x.1.1 x.1.2 | x <- books t] in
  (t, [:: of_paths paths; of_edges G; of_edges (used t); of_degrees (ends_of G) (booked t)]).

Section Buckets.
Import Bucketed.
Definition to_rules i := nth Mended [:: Mended; PrintedAdmission; PrintedBuckets; PrintedRing] i.

Definition of_search rule beta l (x : visit ledger) :=
  let: (s, u) := (before x, here x) in
  [:: u, window_end beta l s u, 8, of_option (pick_lowest rule beta l s u (hint x))
    & take (search rule beta l s u (hint x)).2 (to_repair (books s) u)].
Definition of_telling l (x : visit ledger) :=
  let b := books (before x) in here x :: take (scan_length l b) (to_inform b (here x)).

Definition bucketed_start p := start (nth 0 p 3).
Definition bucketed_step p s q :=
  let: (rule, beta, l, x) := (to_rules (nth 0 p 0), nth 0 p 1, nth 0 p 2, to_move (row q 0)) in
  let: (t, paths) := update rule beta l s (x, behead q) in
  let: Ledger o inform repair estimates fallen := books t in
  let: (vs, steps) := (ends_of (arcs o), flatten paths) in
  let idle := [seq a <- arcs o | unused t a.1 a.2] in
  (State (used t) (quick vs (booked t))
         (Ledger o (quick vs inform) (quick vs repair) (quick2 idle estimates) (quick2 idle fallen)),
   [:: of_flags [:: lawful (owners (books s)) [:: x]]; of_paths paths;
       numbered [seq of_search rule beta l y | y <- steps & ~~ rising y];
       numbered [seq of_telling l y | y <- steps & next y == None];
       of_edges (used t); of_degrees vs (booked t); of_queues vs inform; of_queues vs repair;
       [seq [:: a.1; a.2; estimates a.1 a.2] | a <- idle];
       [seq [:: a.2; bucket l t a.2 a.1; a.1] | a <- idle];
       [seq [:: a.1; a.2; fallen a.1 a.2] | a <- idle & 0 < fallen a.1 a.2]]).
End Buckets.

Section Rounds.
Import Rounds.
Definition rounds_start (p : seq nat) := start.
Definition rounds_step p s q :=
  let k := nth 0 p 0 in
  let c := (cell q 0 0 == 1, (cell q 0 1, cell q 0 2)) in
  let x := Slice (pairs (row q 1)) (cell q 2 0 == 1) (cell q 2 1) in
  let t := update k s (c, x) in
  (t, [:: of_flags (slice_checks k (receive k s c) x (row q 3));
          [:: [:: searching t : nat; changes_left t]]; of_edges (served t); of_edges (frozen t);
          of_edges (found t); numbered [seq [:: nat_of_bool c.1; c.2.1; c.2.2] | c <- log t]]).
End Rounds.

(** * Verdicts of the definitions, on states that no run need reach *)

Fixpoint parts (E : graph) : seq graph :=
  if E is e :: rest then let others := parts rest in others ++ map (cons e) others else [:: [::]].

(* Rows: β, β⁻, p and q; G; H; M. [within] is decided by trying every part of G. *)
Definition graph_verdicts q :=
  let: (G, H, M) := (pairs (row q 1), pairs (row q 2), pairs (row q 3)) in
  of_flags [:: P1 H (cell q 0 0); P2 G H (cell q 0 1); weighted_P2 G H (cell q 0 1); inside H G;
               matching M G;
               all (fun X => matching X G ==> (cell q 0 3 * size X <= cell q 0 2 * size M)) (parts G)]
  ++ of_degrees (ends_of H) (degree H).

(* Rows: m and a number of flips; the arcs. *)
Definition orientation_verdicts q :=
  of_flags [:: light (Oriented (cell q 0 0) (pairs (row q 1))); few_flips (nseq (cell q 0 1) (Flip 0 1))].

Fixpoint visits T (s : state T) up (vs : seq vertex) :=
  if vs is u :: rest then Visit s u up 0 (ohead rest) s :: visits s (~~ up) rest else [::].

Section Verdicts.
Import Bucketed.
(* Rows: β, l, m, the searching vertex, whether the path rises, and a number of changes; the arcs;
   H; for each arc its estimate, and its falls; a path; the queue of u, and those of it that u told
   when its degree changed. *)
Definition bucket_verdicts q :=
  let: (beta, l, u, A, H) := (cell q 0 0, cell q 0 1, cell q 0 3, pairs (row q 1), pairs (row q 2)) in
  let of_arc i x y := cell q i (index (x, y) A) in
  let o := Oriented (cell q 0 2) A in
  let s := State H (degree H) (Ledger o (fun _ => row q 6) (fun _ => [::]) (of_arc 3) (of_arc 4)) in
  let told := State H (fun _ => 99) (Ledger o (fun _ => rot (size (row q 7)) (row q 6)) (fun _ => [::])
                                            (fun _ v => if v \in row q 7 then 99 else 0) (of_arc 4)) in
  let at_u claim := all_unused s (fun v w => (w == u) ==> claim beta l s u 0 v) in
  let p := visits s (cell q 0 4 == 1) (row q 5) in
  of_flags [:: all_unused s (close l s); all_unused s (has_margin beta l s);
               all_unused s (fun x y => (x == u) ==> fell_little l s x y);
               at_u seen_if_augmentable; at_u pick_is_near; at_u high_if_failed;
               alternates beta (may_add beta l (edges o)) p; alternates beta (deficient beta (edges o)) p;
               is_simple_path p; is_short beta l p;
               cell q 0 5 <= max_changes beta l; cell q 0 5 <= max_units beta;
               informs l (Visit s u true 0 None told)]
  ++ [:: [:: window_end beta l s u; of_option (pick_lowest Mended beta l s u 0);
             of_option (good_pick Mended beta l s u 0)]].
End Verdicts.

(* Numbers become machine integers. *)
Extract Inlined Constant eqn => "(fun (a : int) b -> a = b)".
Set Warnings "-extraction".
Extraction "tie/replay.ml" sqrt_start sqrt_step weighted_start weighted_step lists_start lists_step
  bucketed_start bucketed_step rounds_start rounds_step graph_verdicts orientation_verdicts bucket_verdicts.
