(* Each statement of Spec.v, under the same name. The work is in proofs/. *)
From mathcomp Require Import all_ssreflect zify.
From EDCS Require Import Basics Walk Spec Graphs Paths Queues.
From EDCS Require Import DualFitting SqrtLoad WeightedRepair BucketInvariant BucketedRepair RoundsRatio.
From EDCS Require Counterexamples.
Set Implicit Arguments. Unset Strict Implicit.

(** * 1. What any EDCS holds *)

Theorem edcs_ratio : Spec.edcs_ratio.
Proof. exact: both_ratios. Qed.

(** * 2. The 3√m orientation *)

Theorem orientation_owner : Spec.orientation_owner.
Proof. by move=> n updates pos /(sqrt_run pos)[[_ _ _ _ ?] []]. Qed.

Theorem orientation_load : Spec.orientation_load.
Proof. by move=> n updates pos /(sqrt_run pos)[_ []]. Qed.

Theorem orientation_flips : Spec.orientation_flips.
Proof. by move=> n updates pos /(sqrt_run pos)[]. Qed.

(** * 3 and 4. The weighted and the bucketed EDCS *)

(* What the two have in common. *)
Lemma for_both (claim : forall T, nat -> nat -> graph -> state T -> seq (seq (visit T)) -> Prop) :
  (forall T beta l G (s : state T) paths K I, sound beta G s -> booked s =1 degree (used s) ->
     good_paths beta l K I paths -> claim T beta l G s paths) -> of_both claim.
Proof.
move=> common; split.
  by move=> beta script big /(weighted_run big)[_ _ ok real [I good] _]; apply: common good.
by move=> beta l n script pos small /(bucketed_run pos small)[_ ok real good _]; apply: common good.
Qed.

Theorem edcs_subgraph : Spec.edcs_subgraph.
Proof. by apply: for_both => T beta l G s paths K I ok _ _; apply/insideP => e /ok[]. Qed.

Theorem edcs_degrees : Spec.edcs_degrees.
Proof. exact: for_both. Qed.

Theorem edcs_P1 : Spec.edcs_P1.
Proof.
by apply: for_both => T beta l G s paths K I ok real _; apply/allP => e /ok[_]; rewrite /delta !real.
Qed.

Theorem edcs_P2 : Spec.edcs_P2.
Proof.
split.
  move=> beta script big /(weighted_run big)[_ [_ high] _ real _ _].
  by apply/allP => e /high; rewrite /delta !real.
move=> beta l n script pos small /(bucketed_run pos small)[[<- _ _ all_wait] _ real _ _].
apply/allP => _ /mapP[[u v] uv ->]; rewrite -implyNb; apply/implyP => /(all_wait u v uv).
by move/(waits_margin small); rewrite /has_margin delta_between !real /=; arith.
Qed.

Theorem update_ends : Spec.update_ends.
Proof. by apply: for_both => T beta l G s paths K I _ _; apply=> p []. Qed.

Theorem path_alternating : Spec.path_alternating.
Proof.
split.
  move=> beta script big /(weighted_run big)[_ _ _ _ [Old good] _]; apply: good => p ok _.
  by apply: (good_alternates _ ok) => // s u h v; apply: found_is_deficient.
move=> beta l n script pos small /(bucketed_run pos small)[_ _ _ good _]; apply: good => p ok _.
by apply: (good_alternates _ ok) => // s u h v; apply: found_may_add.
Qed.

Theorem path_simple : Spec.path_simple.
Proof. by apply: for_both => T beta l G s paths K I _ _; apply=> p []. Qed.

Theorem path_length : Spec.path_length.
Proof. by apply: for_both => T beta l G s paths K I _ _; apply. Qed.

Theorem edcs_changes : Spec.edcs_changes.
Proof.
split; first by move=> beta script big /(weighted_run big)[].
by move=> beta l n script pos small /(bucketed_run pos small)[].
Qed.

Lemma for_unused beta l o s (claim : vertex -> vertex -> bool) : invariant beta l o s ->
  (forall u v, u \in Bucketed.filed Bucketed.Mended s v -> waits beta l s u v -> claim u v) ->
  all_unused s claim.
Proof.
move=> inv holds; apply/allP => -[u v] uv; rewrite -implyNb; apply/implyP => out.
by apply: holds (inv_waits inv uv out); rewrite mem_filed uv.
Qed.

Lemma for_all_times (claim : nat -> nat -> state ledger -> vertex -> vertex -> bool) :
  (forall beta l s u v, 6 * l < beta -> waits beta l s u v -> claim beta l s u v) ->
  at_all_times (fun beta l s => all_unused s (claim beta l s)).
Proof.
move=> holds beta l n script pos small /(bucketed_run pos small)[inv _ _ good _].
have always o s : invariant beta l o s -> all_unused s (claim beta l s).
  by move/for_unused; apply=> u v _; apply: holds.
rewrite /= (always _ _ inv); apply: good => p [_ _ _ steps] _.
by apply: steps => x [/always-> /always->].
Qed.

Lemma for_searches (claim : nat -> nat -> state ledger -> vertex -> vertex -> vertex -> bool) :
  (forall beta l, 0 < l -> 6 * l < beta -> forall o s u h, invariant beta l o s ->
     forall v, v \in Bucketed.filed Bucketed.Mended s u -> claim beta l s u h v) -> at_searches claim.
Proof.
move=> holds beta l n script pos small /(bucketed_run pos small)[_ _ _ good _].
apply: good => p [_ _ _ steps] _; apply: steps => x [inv _ _ _]; apply/orP; right.
by apply: (for_unused inv) => v u vu _; rewrite (holds _ _ pos small _ _ _ _ inv) ?implybT.
Qed.

Theorem buckets_informed : Spec.buckets_informed.
Proof.
move=> beta l n script pos small /(bucketed_run pos small)[_ _ _ good _].
apply: good => p [_ _ _ steps] _; apply: steps => -[s u up h found t] [_ _ _] /=.
rewrite /step /= /Bucketed.search_and_turn.
case: up; [case: any_full => [v|] | case: Bucketed.search => -[v|] k] => -[<- _].
all: rewrite /informs /= /turn /set !eqxx //.
all: by apply/implyP => _; apply/allP => v /= ->.
Qed.

Theorem buckets_estimate : Spec.buckets_estimate.
Proof. by apply: (for_all_times (claim := fun _ => close)) => > _ /waits_close. Qed.

Theorem buckets_window : Spec.buckets_window.
Proof. by apply: for_searches => beta l pos small o s u h inv v; apply: window_ok inv v. Qed.

Theorem buckets_pick : Spec.buckets_pick.
Proof. by apply: for_searches => beta l pos small o s u h inv v; apply: pick_ok inv v. Qed.

Theorem buckets_failed_search : Spec.buckets_failed_search.
Proof. by apply: for_searches => beta l pos small o s u h inv v; apply: failed_ok inv v. Qed.

Theorem buckets_repair : Spec.buckets_repair.
Proof. by apply: (for_all_times (claim := fun _ => fell_little)) => > _ /waits_falls. Qed.

Theorem buckets_margin : Spec.buckets_margin.
Proof. by apply: (for_all_times (claim := has_margin)) => beta l s u v small /(waits_margin small). Qed.

(** * 5. The rounds of the matching *)

Lemma valid_and_near : of_rounds (fun k H M => matching M H /\ within k (k - 3) H M).
Proof. by move=> k slices big; apply: (rounds_run big (start_timely k)). Qed.

Theorem matching_valid : Spec.matching_valid.
Proof. by move=> k slices big /(valid_and_near big)[]. Qed.

Theorem matching_ratio : Spec.matching_ratio.
Proof. by move=> k slices big /(valid_and_near big)[]. Qed.

(** * 6. End to end *)

Lemma composed p q (G H N : graph) : inside H G -> matching N H -> within p q G N -> serves p q G H.
Proof.
move=> /insideP HG mN holds k slices big /(valid_and_near big)[mM near] same.
split=> [|X /holds]; first by apply: matching_sub mM => e /[!same] /HG.
have /near/(leq_mul (leqnn p)) : matching N (support slices) by apply: matching_sub mN => e /[!same].
by move: (k - 3) => j + /(leq_mul (leqnn j)); arith.
Qed.

Theorem update_ratio : Spec.update_ratio.
Proof.
split=> [n updates pos bip beta l script l_pos small moves|beta script big sides].
  have [same_edges same_owners] := orientation_owner pos bip.
  have [+ _] := orientation_load pos bip; rewrite -moves => lawful_moves.
  move: (edcs_subgraph.2 _ _ _ _ l_pos small lawful_moves) (edcs_P1.2 _ _ _ _ l_pos small lawful_moves).
  move: (edcs_P2.2 _ _ _ _ l_pos small lawful_moves); rewrite /= moves -same_owners.
  move: (used _) => H; rewrite /P2 (perm_all _ same_edges) /inside (eq_all (perm_mem same_edges)) => p2 HG p1.
  have [||N mN [/(_ p2) holds _]] := @edcs_ratio (graph_after updates) H beta (beta - 6 * l) _ HG _ p1.
  - by apply: bipartite_sub bip; apply: graph_after_sub.
  - by move: small; arith.
  exact: composed holds.
have HG := edcs_subgraph.1 _ _ big sides; have p2 := edcs_P2.1 _ _ big sides.
have [|N mN [unweighted /(_ p2) weighted]] :=
  edcs_ratio (low := beta - 1) (w_bipartite (weighted_run big sides)) HG _ (edcs_P1.1 _ _ big sides).
  by move: big; arith.
split=> [|p q pos gap]; apply: (composed HG mN).
  by apply/unweighted/(sub_all _ p2) => e ->; rewrite orbT.
by apply: weighted; rewrite // subKn ?mul1n // ltnW.
Qed.

(** * 7. The errata *)

Theorem printed_admission : Spec.printed_admission.
Proof. by exists 28, 4, 16, Counterexamples.admission; vm_compute. Qed.

Theorem printed_buckets : Spec.printed_buckets.
Proof. by exists 14, 2, 7, Counterexamples.buckets; vm_compute. Qed.

Theorem printed_ring : Spec.printed_ring.
Proof. by exists 210, 30, 100, Counterexamples.ring; vm_compute. Qed.

Theorem printed_lists : Spec.printed_lists.
Proof. by exists 4, Counterexamples.lists; vm_compute. Qed.
