(* Both ratio theorems, from one lemma: ratio-unweighted.md and ratio-weighted.md. *)
From mathcomp Require Import all_ssreflect zify.
From EDCS Require Import Basics Spec Graphs Konig.
Set Implicit Arguments. Unset Strict Implicit.
Implicit Types (G H M X E : graph) (U : seq vertex) (T : pred vertex).

Definition spans U E := forall e, e \in E -> (e.1 \in U) * (e.2 \in U).

Lemma handshake E U (y : vertex -> nat) : uniq U -> spans U E ->
  \sum_(e <- E) (y e.1 + y e.2) = \sum_(v <- U) degree E v * y v.
Proof.
move=> distinct; have single x : x \in U -> y x = \sum_(v <- U) (x == v) * y v.
  by move=> xU; rewrite (bigD1_seq x) //= eqxx big1 => [|v]; arith.
elim: E => [|e E IH] sub; first by rewrite big_nil big1.
rewrite big_cons IH => [|f fE]; last by apply: sub; rewrite inE fE orbT.
rewrite (single e.1) ?(single e.2) ?(sub e (mem_head _ _)) // -!big_split.
by apply: eq_bigr => v _; rewrite /degree /= -!mulnDl addnACA.
Qed.

Lemma degree_matching G X v : bipartite G -> matching X G -> degree X v <= 1.
Proof.
move=> /allP bip /and3P[/insideP XG u1 u2].
have -> : degree X v = count_mem v (unzip1 X) + count_mem v (unzip2 X) by rewrite !count_map.
rewrite !count_uniq_mem //; case: mapP => [[e /XG/bip/andP[left_end _] ->]|_]; last exact: leq_b1.
by case: mapP => // -[f /XG/bip/andP[_ +] same]; rewrite -same (negbTE left_end).
Qed.

Lemma degree_P1 H beta v : P1 H beta -> degree H v <= beta.
Proof.
move=> /allP p1; case: (posnP (degree H v)) => [-> //|]; rewrite {1}/degree addn_gt0 -!has_count.
by case/orP => /hasP[e /p1 + /eqP<-]; rewrite /delta; arith.
Qed.

(* Dual fitting. T covers H. Give each vertex a value y, so that each edge of the matching X holds
   at least C. A vertex outside T collects its value along its edges in H, φ(its degree) from each.
   Their other ends are in T, and by P1 one of degree z pays at most φ(β − z) an edge. If no vertex
   of T spends more than D, its own value included, then C·|X| ≤ D·|T|. *)
Lemma dual_fitting H X U T beta (phi y : nat -> nat) C D :
  uniq U -> spans U H -> spans U X -> (forall v, degree X v <= 1) ->
  P1 H beta -> covers T H -> {homo phi : a b / a <= b} ->
  (forall e, e \in X -> C <= y e.1 + y e.2) ->
  (forall v, ~~ T v -> y v <= degree H v * phi (degree H v)) ->
  (forall v w, T v -> degree H v + w = beta -> y v + degree H v * phi w <= D) ->
  C * size X <= D * count T U.
Proof.
move=> distinct UH UX disjoint p1 cov rising holds collects spends.
pose get v := if T v then 0 else phi (degree H v).
pose pay v := if T v then phi (beta - degree H v) else 0.
have held : C * size X <= \sum_(v <- U) y v.
  apply: (@leq_trans (\sum_(e <- X) (y e.1 + y e.2))).
    by rewrite -sum1_size big_distrr !big_seq leq_sum // => e /holds /=; rewrite muln1.
  by rewrite (handshake y distinct UX) leq_sum // => v _; rewrite -[leqRHS]mul1n leq_mul.
have paid : \sum_(v <- U) degree H v * get v <= \sum_(v <- U) degree H v * pay v.
  rewrite -!handshake // !big_seq leq_sum // => e eH.
  move: (allP p1 e eH) (cov e eH); rewrite /get /pay /delta.
  by case: (T e.1); case: (T e.2) => // le _; rewrite ?addn0 ?add0n rising //; move: le; arith.
suff : \sum_(v <- U) y v + \sum_(v <- U) degree H v * pay v
    <= \sum_(v <- U) degree H v * get v + D * count T U by move: held paid; arith.
rewrite -sum1_count (big_mkcond T) big_distrr -!big_split leq_sum // => v _ /=.
move: (collects v) (fun Tv => spends v _ Tv (subnKC (degree_P1 v p1))); rewrite /get /pay.
by case: (T v) => [_|+ _] => /(_ isT); arith.
Qed.

Lemma am_gm x y s : x + y <= s -> 4 * (x * y) <= s * s.
Proof. by move=> le; have [+ _] := nat_AGM2 x y; have := leq_mul le le; rewrite -mulnn; arith. Qed.

Lemma two_squares x y : 2 * (x * y) <= x * x + y * y.
Proof. by have [+ _] := nat_Cauchy x y; rewrite -!mulnn. Qed.

(* The values for the weighted theorem, scaled to whole numbers: β = e + r, and x = e/r. *)
Section Ramps.
Variables e r : nat.
Definition value z := minn (2 * (e + r) * z - r * r) (4 * e * r).
Definition price z := minn (2 * z + e - r) (4 * e).

Lemma ramp_edge x y : r * (r + 2 * e) <= (e + r) * (x + y) -> 4 * e * r <= value x + value y.
Proof. by rewrite /value; arith. Qed.

Lemma ramp_collects z : value z <= 2 * z * price z.
Proof.
rewrite /value /price geq_min; apply/orP; case: (leqP (2 * z + e - r) (4 * e)) => [_|high].
  by left; rewrite mulnBr; have := two_squares (2 * z) r; have := leq0n (e * z); arith.
have /leq_mul/(_ (leqnn e)) : r <= 2 * z by move: high; arith.
by right; lia.
Qed.

Lemma ramp_spends z w : z + w = e + r -> value z + 2 * z * price w <= 4 * e * (e + r).
Proof.
move=> total; have [->|pays] := posnP (price w); first by rewrite /value; lia.
have [low|high] := leqP (2 * (e + r) * z) (r * r).
  have half : 2 * z <= e + r by nia.
  by have := leq_mul half (geq_minr (2 * w + e - r) (4 * e)); rewrite /value /price; lia.
have /am_gm : 2 * z + (price w + e + r) <= 2 * (2 * e + r) by move: pays; rewrite /price; lia.
by rewrite /value; lia.
Qed.
End Ramps.

Section Ratios.
Variables (G H X : graph) (U : seq vertex) (T : pred vertex) (beta low : nat).
Hypotheses (bip : bipartite G) (distinct : uniq U) (UH : spans U H) (UX : spans U X).
Hypotheses (mX : matching X G) (p1 : P1 H beta) (cov : covers T H) (low_pos : 0 < low).

Let fit phi y C D :=
  @dual_fitting H X U T beta phi y C D distinct UH UX (fun v => degree_matching v bip mX) p1 cov.
Let XG : {subset X <= G}. Proof. by case/andP: mX => /insideP. Qed.

(* With g = β − β⁻: φ(z) = 4(z + g), a vertex of T has the whole value C, and any other what it
   collects. *)
Lemma unweighted_ratio : low <= beta -> P2 G H low -> 2 * low * size X <= (low + 2 * beta) * count T U.
Proof.
move=> /subnKC; move: (beta - low) => g gap /allP p2.
pose phi z := 4 * (z + g); pose C := 2 * low * (low + 2 * g).
pose y v := if T v then C else degree H v * phi (degree H v).
suff : C * size X <= (low + 2 * g) * (low + 2 * beta) * count T U.
  by move=> fits; rewrite -(@leq_pmul2l (low + 2 * g)); move: fits low_pos; rewrite /C; arith.
apply: (fit (phi := phi) (y := y)) => [a b|[u v] /XG/p2|v /negbTE|v w]; rewrite /y /phi /C /=.
- by arith.
- case/orP => [/cov|]; rewrite /delta /=; case: (T u); case: (T v); rewrite // ?leq_addr ?leq_addl //.
  move: (degree H u) (degree H v) => a b le.
  by move: (two_squares a b) (leq_mul le le) (leq_mul le (leqnn g)); arith.
- by move->.
- move=> -> total; have /am_gm : degree H v + (w + g) <= low + 2 * g by move: total gap; arith.
  by rewrite -gap; arith.
Qed.

Lemma weighted_ratio p q : low <= beta -> weighted_P2 G H low -> 0 < p ->
  (beta - low) * (p + q) ^ 2 <= beta * p ^ 2 -> q * size X <= (p + q) * count T U.
Proof.
move=> le /allP p2 p_pos gap; pose e := p * beta; pose r := q * beta; pose unit := p + q.
suff : 4 * e * r * size X <= 4 * e * (e + r) * count T U.
  have beta_pos := leq_trans low_pos le.
  move=> fits; rewrite -(@leq_pmul2l (4 * e * beta)) ?muln_gt0 ?p_pos ?beta_pos //.
  by move: fits; rewrite /r /e; arith.
apply: (fit (phi := fun z => 2 * unit * price e r (unit * z)) (y := fun v => value e r (unit * degree H v))).
- by move=> a b /(leq_mul (leqnn unit)) ab; rewrite leq_mul // /price; move: ab; arith.
- move=> [u v] /XG/p2; rewrite /delta /= => high; apply: ramp_edge.
  have : beta <= (beta - low) + (degree H u + degree H v) by move: high; arith.
  move: (beta - low) gap => g; rewrite -!mulnn => /(leq_mul (leqnn beta)) gap.
  by move/(leq_mul (leqnn (unit * unit * beta))); move: gap; rewrite /unit /e /r /=; arith.
- by move=> v _; have := ramp_collects e r (unit * degree H v); arith.
- move=> v w _ total; have /ramp_spends : unit * degree H v + unit * w = e + r.
    by rewrite -mulnDr total mulnDl.
  by move: (value _ _ _) (price _ _ _) => ? ?; arith.
Qed.
End Ratios.

Definition vertices E := unzip1 E ++ unzip2 E.

Theorem both_ratios : edcs_ratio.
Proof.
move=> G H beta low bip /insideP HG /andP[low_pos le] p1; pose U := undup (vertices G).
have UE E : {subset E <= G} -> spans U E.
  by move=> sub e /sub eG; rewrite !mem_undup !mem_cat (map_f fst eG) (map_f snd eG) orbT.
have [|M [T [mM cov least]]] := @konig U (undup H) (undup_uniq _) (undup_uniq _).
  by apply: bipartite_sub bip => e /[!mem_undup] /HG.
have {}cov : covers T H by move=> e eH; rewrite cov ?mem_undup.
have UX X : matching X G -> spans U X by case/andP => /insideP/UE.
exists M; first by apply: matching_sub mM => e; rewrite mem_undup.
split=> [p2|p2 p q p_pos gap] X mX; apply: leq_trans (leq_mul (leqnn _) least).
- exact: (unweighted_ratio bip (undup_uniq _) (UE H HG) (UX X mX) mX p1 cov).
- exact: (weighted_ratio bip (undup_uniq _) (UE H HG) (UX X mX) mX p1 cov low_pos).
Qed.
