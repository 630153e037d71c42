(* Orientations, and the round-robin queues that follow them. *)
From mathcomp Require Import all_ssreflect zify.
From EDCS Require Import Basics Spec Graphs.
Set Implicit Arguments. Unset Strict Implicit.
Implicit Types (o : oriented) (q : queues) (u v : vertex) (t : seq vertex).

(** * Each edge has one arc *)

Definition simple o := bipartite (edges o) /\ uniq (edges o).

Lemma arc_edge o u v : (u, v) \in arcs o -> between u v \in edges o.
Proof. exact: (map_f (fun a => between a.1 a.2)). Qed.

Lemma arc_sides o u v : simple o -> (u, v) \in arcs o -> odd u != odd v.
Proof. by case=> bip _ /arc_edge; apply: opposite. Qed.

Lemma arcs_uniq o : simple o -> uniq (arcs o).
Proof. by case=> _ /map_uniq. Qed.

Lemma edge_arc o u v : odd u != odd v ->
  (between u v \in edges o) = ((u, v) \in arcs o) || ((v, u) \in arcs o).
Proof.
move=> uv; apply/idP/orP => [/mapP[[x y] xy /esym/eqP]|[]/arc_edge //]; last by rewrite (betweenC uv).
by rewrite between_eq // => /orP[]/eqP<-; auto.
Qed.

Lemma edges_rem o u v : (u, v) \in arcs o ->
  perm_eq (edges o) (between u v :: edges (reorient o (Remove u v))).
Proof. by move/perm_to_rem/(perm_map (fun a => between a.1 a.2)). Qed.

Lemma edges_flip o u v : simple o -> (v, u) \in arcs o ->
  perm_eq (edges o) (edges (reorient o (Flip u v))).
Proof. by move=> ok vu; have := edges_rem vu; rewrite (betweenC (arc_sides ok vu)). Qed.

Lemma one_owner o u v : simple o -> (u, v) \in arcs o -> (v, u) \notin arcs o.
Proof.
move=> ok uv; have sides := arc_sides ok uv; have [_] := ok.
rewrite (perm_uniq (edges_rem uv)) => /andP[+ _]; apply: contra => vu.
rewrite (betweenC sides); apply: arc_edge; rewrite /= mem_rem_uniq ?arcs_uniq // inE /= vu andbT.
by apply: contra sides => /eqP[->].
Qed.

Lemma simple_reorient o x : simple o -> possible o x -> simple (reorient o x).
Proof.
move=> ok; have [bip once] := ok; rewrite /simple /bipartite in bip *; case: x => // u v.
- by case/andP => sides absent; rewrite /= between_sides sides; split=> //; apply/andP.
- by move/edges_rem => same; move: bip once; rewrite (perm_all _ same) (perm_uniq same) => /andP[_ ?] /andP[].
- by move/(edges_flip ok) => same; rewrite -(perm_all _ same) -(perm_uniq same).
Qed.

Lemma lawful_cat o xs ys : lawful o (xs ++ ys) = lawful o xs && lawful (foldl reorient o xs) ys.
Proof. by elim: xs o => //= x xs IH o; rewrite IH !andbA. Qed.

Lemma lightP o : reflect (forall u, load o u ^ 2 <= 9 * bound o) (light o).
Proof.
apply: (iffP allP) => [all_light u|all_light a _ //].
by case: (posnP (load o u)) => [-> //|]; rewrite -has_count => /hasP[a /all_light + /eqP<-].
Qed.

(** * Queues that list a relation *)

Definition lists q (R : vertex -> vertex -> bool) :=
  (forall u, uniq (q u)) /\ forall u v, (v \in q u) = R u v.

Lemma lists_eq q R R' : lists q R -> R =2 R' -> lists q R'.
Proof. by case=> once mem same; split=> // u v; rewrite mem. Qed.

Lemma lists_turn q R u n : lists q R -> lists (turn q u n) R.
Proof.
case=> once mem; split=> [w|w v]; rewrite /turn /set; case: (w =P u) => [<-|_] //.
- by rewrite rot_uniq.
- by rewrite mem_rot.
Qed.

Lemma lists_join q R u v : lists q R -> ~~ R u v ->
  lists (join q u v) (fun x y => ((x, y) == (u, v)) || R x y).
Proof.
case=> once mem new; split=> [x|x y]; rewrite /join /set ?xpair_eqE; case: (x =P u) => [xu|_] //=.
- by rewrite rcons_uniq mem new once.
- by rewrite xu mem_rcons inE mem.
Qed.

Lemma lists_leave q R u v : lists q R ->
  lists (leave q u v) (fun x y => ((x, y) != (u, v)) && R x y).
Proof.
case=> once mem; split=> [x|x y]; rewrite /leave /set ?xpair_eqE; case: (x =P u) => [<-|_] //=.
- exact: rem_uniq.
- by rewrite mem_rem_uniq // inE /= mem.
Qed.

(* Each vertex's queue holds the far ends of the edges that it owns. *)
Definition follows q o := lists q (fun u v => (u, v) \in arcs o).

Lemma follows_requeue q o x : simple o -> possible o x -> follows q o ->
  follows (requeue q x) (reorient o x).
Proof.
move=> ok; have once := arcs_uniq ok; case: x => // u v /= can fq.
- apply: lists_eq (lists_join fq _) _ => //.
  by case/andP: can => _; apply: contra; apply: arc_edge.
- by apply: lists_eq (lists_leave u v fq) _ => x y; rewrite /= mem_rem_uniq.
- apply: lists_eq (lists_join (lists_leave v u fq) _) _ => [|x y].
    by rewrite (negbTE (one_owner ok can)) andbF.
  by rewrite /= inE mem_rem_uniq.
Qed.

Lemma size_follows q o u : simple o -> follows q o -> size (q u) = load o u.
Proof.
move=> /arcs_uniq ok [once mem]; rewrite /load -size_filter -(size_map (pair u)).
apply/perm_size/uniq_perm; rewrite ?filter_uniq ?map_inj_uniq //; first by move=> ? ? [].
move=> [x y]; rewrite mem_filter -mem; apply/mapP/andP => [[v + [-> ->]] //|[/eqP/= -> ?]].
by exists y.
Qed.

(** * Nothing overtakes a neighbour that waits *)

Lemma index_rcons t v w : v \in t -> index v (rcons t w) = index v t.
Proof. by rewrite -cats1 index_cat => ->. Qed.

Lemma index_rem t v w : v != w -> index v (rem w t) <= index v t.
Proof.
move=> vw; elim: t => //= y t IH; case: (eqVneq y w) => [->|_] /=; last by case: ifP.
by rewrite eq_sym (negbTE vw).
Qed.

(* A scan of n that does not reach v brings it n places forward. *)
Lemma index_rot t v n : v \in t -> v \notin take n t -> index v (rot n t) + n = index v t.
Proof.
move=> vt missed; have behind : v \in drop n t.
  by move: vt; rewrite -{1}(cat_take_drop n t) mem_cat (negbTE missed).
have short : n <= size t by apply: contraNleq missed => /ltnW/take_oversize->.
by rewrite -{2}(cat_take_drop n t) !index_cat behind (negbTE missed) size_takel // addnC.
Qed.

Lemma index_join q u v x y : y \in q x -> index y (join q u v x) = index y (q x).
Proof. by rewrite /join /set; case: eqP => // -> /index_rcons. Qed.

Lemma index_leave q u v x y : (x, y) != (u, v) -> index y (leave q u v x) <= index y (q x).
Proof. by rewrite /leave /set xpair_eqE; case: (x =P u) => // -> /index_rem. Qed.
