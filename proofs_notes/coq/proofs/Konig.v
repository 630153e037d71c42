(* König's theorem: a bipartite graph has a vertex cover no larger than one of its matchings. *)
From mathcomp Require Import all_ssreflect zify.
From EDCS Require Import Basics Spec Graphs.
Set Implicit Arguments. Unset Strict Implicit.

Definition covers (T : pred vertex) (E : graph) := forall e, e \in E -> T e.1 || T e.2.

Lemma repeated (end_of : edge -> vertex) (E : graph) : uniq E -> ~~ uniq (map end_of E) ->
  exists e f, [/\ e \in E, f \in E, e != f & end_of e = end_of f].
Proof.
elim: E => //= e E IH /andP[new once]; rewrite negb_and negbK => /orP[/mapP[f fE same]|/(IH once)].
  by exists e, f; split; rewrite // ?inE ?fE ?eqxx ?orbT //; apply: contraNneq new => ->.
by case=> f [g [fE gE *]]; exists f, g; split; rewrite // inE ?fE ?gE orbT.
Qed.

Lemma two_meet (E : graph) : uniq E -> ~~ matching E E ->
  exists e f x, [/\ e \in E, f \in E, e != f, x \in [:: e.1; e.2] & x \in [:: f.1; f.2]].
Proof.
move=> once; rewrite /matching [inside E E]allss andTb negb_and => /orP[]/(repeated once)[e [f [? ? ? same]]].
- by exists e, f, e.1; split; rewrite // !inE same eqxx.
- by exists e, f, e.2; split; rewrite // !inE same eqxx orbT.
Qed.

Lemma countE (p : pred vertex) s : count p s = \sum_(v <- s) p v.
Proof. by rewrite -sum1_count big_mkcond. Qed.

(* A truth table over the side of each vertex in sight, and whether each cover holds it. *)
Ltac truth_table T1 T2 := repeat match goal with
  | |- context[odd ?v] => case: (odd v) | |- context[T1 ?v] => case: (T1 v) | |- context[T2 ?v] => case: (T2 v)
  end; rewrite //= ?orbT.

(* After Lovász. If two edges meet at x, drop either and use induction. If neither cover does for
   the whole graph, uncross them into two that do, and that hold only x more between them.
   A cover is counted among any list U of distinct vertices. *)
Theorem konig (U : seq vertex) (E : graph) : uniq U -> uniq E -> bipartite E ->
  exists M T, [/\ matching M E, covers T E & count T U <= size M].
Proof.
move=> distinct; have [n] := ubnP (size E); elim: n E => // n IH E smaller once bip.
have [is_matching|/(two_meet once)[e [f [x [eE fE ef xe xf]]]]] := boolP (matching E E).
  exists E, (mem (unzip1 E)); split=> // [e eE|]; first by rewrite /= map_f.
  rewrite -size_filter -(size_map fst E) uniq_leq_size ?filter_uniq // => v.
  by rewrite mem_filter => /andP[].
have drop_one g : g \in E -> exists M (T : pred vertex),
    [/\ matching M E, forall h, h \in E -> h != g -> T h.1 || T h.2 & count T U <= size M].
  move=> gE; have [|||M [T [mM cov le]]] := IH (rem g E); rewrite ?rem_uniq //.
  - by rewrite size_rem //; case: (E) gE smaller.
  - by apply: bipartite_sub bip; apply: mem_rem.
  exists M, T; split=> // [|h hE hg]; last by rewrite cov // mem_rem_uniq // inE hg.
  by apply: matching_sub mM; apply: mem_rem.
have [M1 [T1 [m1 cov1 le1]]] := drop_one e eE; have [M2 [T2 [m2 cov2 le2]]] := drop_one f fE.
have [covered|miss1] := boolP (T1 e.1 || T1 e.2).
  by exists M1, T1; split=> // g gE; case: (eqVneq g e) => [->|/(cov1 g gE)].
have [covered|miss2] := boolP (T2 f.1 || T2 f.2).
  by exists M2, T2; split=> // g gE; case: (eqVneq g f) => [->|/(cov2 g gE)].
pose A v := if odd v == odd x then T1 v && T2 v else T1 v || T2 v.
pose B v := (v == x) || if odd v == odd x then T1 v || T2 v else T1 v && T2 v.
have x_out : ~~ T1 x && ~~ T2 x.
  by apply/andP; split; [move: xe miss1 | move: xf miss2]; rewrite mem_seq2 => /orP[]/eqP-> /norP[].
have both_cover g : g \in E -> (A g.1 || A g.2) && (B g.1 || B g.2).
  have fe : f != e by rewrite eq_sym.
  move=> gE; move: (allP bip g gE); rewrite /A /B.
  case: (eqVneq g e) => [->|/(cov1 g gE)]; last case: (eqVneq g f) => [->|/(cov2 g gE)].
  - by move: xe x_out (cov2 e eE ef); rewrite mem_seq2 => /orP[]/eqP->; rewrite !eqxx; truth_table T1 T2.
  - by move: xf x_out (cov1 f fE fe); rewrite mem_seq2 => /orP[]/eqP->; rewrite !eqxx; truth_table T1 T2.
  - by clear; move: (g.1 == x) (g.2 == x) => [] []; truth_table T1 T2.
have total : count A U + count B U <= count T1 U + count T2 U + count_mem x U.
  rewrite !countE -!big_split leq_sum // => v _ /=.
  by rewrite /A /B; case: (v == x); truth_table T1 T2.
have x_once : count_mem x U <= 1 by rewrite count_uniq_mem // leq_b1.
have [] : count A U <= size M1 \/ count B U <= size M2 by move: le1 le2 total x_once; arith.
- by exists M1, A; split=> // g /both_cover/andP[].
- by exists M2, B; split=> // g /both_cover/andP[].
Qed.
