(* search_is_good speaks of all matchings, so it cannot be computed. A vertex cover can be, and
   proves it. The instances and the tie use this. *)
From mathcomp Require Import all_ssreflect zify.
From EDCS Require Import Basics Rounds Spec Graphs.
Set Implicit Arguments. Unset Strict Implicit.

Definition cover_shows p q (G M : graph) (cover : seq vertex) :=
  [&& bipartite G, all (fun e => (e.1 \in cover) || (e.2 \in cover)) G & q * size cover <= p * size M].

Lemma cover_within p q G M cover : cover_shows p q G M cover -> within p q G M.
Proof.
case/and3P => /allP bip /allP covered small X /and3P[/insideP XG u1 u2].
apply: leq_trans small; rewrite leq_mul // -(size_map (fun e => if e.1 \in cover then e.1 else e.2)).
apply: uniq_leq_size => [|_ /mapP[e /XG/covered + ->]]; last by case: ifP.
elim: X XG u1 u2 => //= e X IH XG /andP[new1 u1] /andP[new2 u2].
have XG' : {subset X <= G} by move=> f fX; rewrite XG // inE fX orbT.
rewrite IH // andbT; apply/mapP => -[f fX]; move: (bip e (XG e (mem_head _ _))) (bip f (XG' f fX)).
move=> /andP[e1 e2] /andP[f1 f2]; do 2!case: ifP => _; move=> same.
- by rewrite same (map_f fst fX) in new1.
- by rewrite same f2 in e1.
- by rewrite -same e2 in f1.
- by rewrite same (map_f snd fX) in new2.
Qed.

(* The four parts of search_is_good, for one slice. *)
Definition slice_checks k s x cover :=
  [:: inside (matched x) (frozen s); size (found s) <= size (found (search s x));
      searching s && finished x ==> cover_shows (k + 1) k (frozen s) (found (search s x)) cover;
      (changes_left s == 0) ==> ~~ behind (work s x)].

Fixpoint certified k (cover_of : graph -> seq vertex) s (slices : script) :=
  if slices is (c, x) :: rest then
    let s := receive k s c in
    all id (slice_checks k s x (cover_of (frozen s))) && certified k cover_of (work s x) rest
  else true.

Lemma certified_good k cover_of s slices : certified k cover_of s slices -> search_is_good k s slices.
Proof.
elim: slices s => //= -[c x] rest IH s /andP[/and5P[? ? /implyP near /implyP in_time _] /IH ?].
by split=> // [/near/cover_within|/eqP/in_time].
Qed.
