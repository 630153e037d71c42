(* The 3√m orientation is lawful: sqrt-orientation.md.

   Call an arc backed if its far end is large, or has the owner so near the front of its queue that
   it will take the edge before losing a fifth of a large degree. Far ends of backed arcs have high
   degree, so a vertex owns few of them; and it gains unbacked ones only while it is small. *)
From mathcomp Require Import all_ssreflect zify.
From EDCS Require Import Basics Sqrt Spec Graphs Queues.
Set Implicit Arguments. Unset Strict Implicit.
Implicit Types (s t : Sqrt.state) (u v : vertex) (owed : seq vertex).

Notation m s := (bound (owners s)).
Notation arc s u v := ((u, v) \in arcs (owners s)).

(* S = ⌈2√m⌉, the least large degree. *)
Lemma some_large n : exists d, 4 * n <= d ^ 2.
Proof. by exists (2 * n); rewrite -mulnn; nia. Qed.
Definition large n := ex_minn (some_large n).

Lemma smallE s v : small s v = (size (around s v) < large (m s)).
Proof.
rewrite /small /large !ltnNge; case: ex_minnP => S big least; congr negb.
by apply/idP/idP => [/least //|le]; apply: leq_trans big _; rewrite leq_sqr.
Qed.

Record tidy s : Prop := {
  is_simple : simple (owners s);
  owned_follows : follows (owned s) (owners s);
  around_lists : lists (around s) (fun u v => between u v \in edges (owners s) ) }.

(* In the middle of a deletion, the vertices in [owed] have lost an edge and not yet scanned. *)
Definition backed s owed u v := let S := large (m s) in let t := around s v in
  (S <= size t) || (5 * (S - size t - (v \in owed)) + index u t + 2 <= S).
Definition unbacked s owed u := count (fun v => ~~ backed s owed u v) (owned s u).

(* At most 3√(m/2) unbacked arcs: that allows for all that a vertex had when m was last doubled. *)
Definition few_unbacked s owed := forall u, 2 * unbacked s owed u ^ 2 <= 9 * m s.

Lemma arc_around s u v : tidy s -> arc s u v -> (v \in around s u) * (u \in around s v).
Proof.
case=> ok _ [_ mem] uv; rewrite !mem -(betweenC (arc_sides ok uv)).
by split; apply: arc_edge.
Qed.

Lemma small_load s u : tidy s -> small s u -> size (owned s u) ^ 2 < 4 * m s.
Proof.
move=> ok; have [once mem] := owned_follows ok; apply: leq_ltn_trans; rewrite leq_sqr.
by apply: uniq_leq_size => // v /[!mem] /(arc_around ok)[].
Qed.

(* The degrees of a vertex's neighbours sum to at most the number of edges. *)
Lemma sum_of_degrees s u (X : seq vertex) : tidy s -> uniq X -> {subset X <= owned s u} ->
  \sum_(v <- X) size (around s v) <= size (arcs (owners s)).
Proof.
case=> ok [_ own] [once mem] uX sub.
have side v : v \in X -> odd v = ~~ odd u.
  by move/sub; rewrite own => /(arc_sides ok); case: odd; case: odd.
have -> : \sum_(v <- X) size (around s v) = size [seq between v w | v <- X, w <- around s v].
  by rewrite size_allpairs_dep sumnE big_map.
rewrite -(size_map (fun a => between a.1 a.2) (arcs _)); apply: uniq_leq_size; last first.
  by move=> e /allpairsPdep[v [w [_ + ->]]]; rewrite mem.
apply: allpairs_uniq_dep => //.
move=> a b /allpairsPdep[v [w [/side sv _ ->]]] /allpairsPdep[v' [w' [/side sv' _ ->]]].
by rewrite /between /= sv sv'; case: ifP => _ [-> ->].
Qed.

(* 3√(m/2) unbacked arcs and 5√m/8 backed ones make less than 3√m. *)
Lemma few_unbacked_light s : tidy s -> size (arcs (owners s)) <= m s -> few_unbacked s [::] ->
  light (owners s).
Proof.
move=> ok fits few; apply/lightP => u; have fo := owned_follows ok.
pose X := [seq v <- owned s u | backed s [::] u v].
have split_load : load (owners s) u = size X + unbacked s [::] u.
  by rewrite -(size_follows u (is_simple ok) fo) size_filter count_predC.
have /(leq_mul (leqnn 5)) total : \sum_(v <- X) size (around s v) <= m s.
  by apply: leq_trans fits; apply: (sum_of_degrees (u := u)); rewrite ?filter_uniq ?fo.1 // => v /[!mem_filter] /andP[].
have high : size X * (4 * large (m s)) <= 5 * m s.
  apply: leq_trans total; rewrite -sum1_size big_distrl big_distrr !big_seq leq_sum // => v.
  by rewrite mem_filter /backed in_nil => /andP[+ _] /=; arith.
have S_large : 4 * m s <= large (m s) ^ 2 by rewrite /large; case: ex_minnP.
have x_le : size X <= m s.
  by apply: leq_trans fits; apply: leq_trans (count_size (fun a => a.1 == u) _); rewrite -/(load _ _) split_load leq_addr.
move: (few u) high S_large x_le; rewrite split_load -!mulnn.
move: (size X) (unbacked _ _ _) (large _) => x b S; move: (m s) => n; clear => few high S_large x_le.
have x_small : 64 * (x * x) <= 25 * n.
  case: (posnP n) => [n0|pos]; first by nia.
  by rewrite -(leq_pmul2l pos); move: (leq_mul high high) (leq_mul (leqnn (x * x)) S_large); arith.
by have [+ _] := nat_Cauchy b (3 * x); move: few x_small; rewrite -!mulnn; arith.
Qed.

(* To keep the bound it is enough that no large vertex gains an unbacked arc. *)
Lemma few_unbacked_step s t owed owed' : tidy s -> tidy t -> m t = m s -> few_unbacked s owed ->
  (forall u v, ~~ small t u -> arc t u v ->
     backed t owed' u v \/ arc s u v /\ (backed s owed u v -> backed t owed' u v)) ->
  few_unbacked t owed'.
Proof.
move=> oks okt same_m few kept u; have [/(small_load okt) low|is_large] := boolP (small t u).
  have : unbacked t owed' u ^ 2 <= size (owned t u) ^ 2 by rewrite leq_sqr count_size.
  by move: low; move: (_ ^ 2) (_ ^ 2) => ? ?; arith.
rewrite same_m; apply: leq_trans (few u); rewrite leq_mul2l leq_sqr /= /unbacked -!size_filter.
apply: uniq_leq_size => [|v]; first by rewrite filter_uniq // (owned_follows okt).1.
rewrite !mem_filter (owned_follows okt).2 (owned_follows oks).2.
by case/andP => not_backed /(kept u v is_large)[/(negP not_backed) //|[-> /contra->]].
Qed.

(** * Flips to small vertices *)

(* From s, these moves lead lawfully to t. *)
Record leads s t (moves : seq move) : Prop := {
  leads_tidy : tidy t;
  leads_light : light (owners t);
  leads_lawful : lawful (owners s) moves;
  leads_owners : owners t = foldl reorient (owners s) moves }.

Lemma leads_cat s t z xs ys : leads s t xs -> leads t z ys -> leads s z (xs ++ ys).
Proof. by case=> _ _ lx ot [? ? ? ?]; split; rewrite // ?lawful_cat ?foldl_cat -ot ?lx. Qed.

Lemma leads_one s t x : possible (owners s) x -> owners t = reorient (owners s) x -> tidy t ->
  light (owners t) -> leads s t [:: x].
Proof. by move=> can ot ok lt; split; rewrite //= can -ot lt. Qed.

Lemma load_rem o u v w : load (reorient o (Remove u v)) w <= load o w.
Proof. exact/leq_count_subseq/rem_subseq. Qed.

Lemma flip_leads s u v : tidy s -> light (owners s) -> arc s v u -> small s u ->
  leads s (perform s (Flip u v)) [:: Flip u v].
Proof.
move=> [ok fo la] /lightP was_light vu is_small; have okt : tidy (perform s (Flip u v)).
  split; [exact: simple_reorient | exact: follows_requeue |].
  by apply: lists_eq la _ => x y; apply: (perm_mem (edges_flip ok vu)).
apply: leads_one => //; apply/lightP => w; case: (eqVneq u w) => [<-|/negbTE other].
  rewrite -(size_follows u (is_simple okt) (owned_follows okt)).
  by move: (small_load (u := u) okt is_small); move: (_ ^ 2) => ?; arith.
by apply: leq_trans (was_light w); rewrite leq_sqr {1}/load /= other; apply: (load_rem (owners s) v u).
Qed.

Definition flips (moves : seq move) := count (fun x => if x is Flip _ _ then true else false) moves.

Lemma flip_all_ok s new : tidy s -> light (owners s) -> uniq new ->
  (forall u v, (u, v) \in new -> arc s v u /\ small s u) ->
  let: (t, moves) := flip_all s new in
  [/\ leads s t moves, flips moves = size new, around t = around s /\ m t = m s,
      perm_eq (edges (owners t)) (edges (owners s))
    & forall u v, arc t u v -> (u, v) \in new \/ arc s u v /\ (v, u) \notin new].
Proof.
rewrite /flip_all; elim: new s => [|[a b] new IH] s ok lt; first by split=> //; right.
case/andP => fresh once reversed; have [ba is_small] := reversed a b (mem_head _ _).
have one := flip_leads ok lt ba is_small; have uniq_arcs := arcs_uniq (is_simple ok).
have [|rest count same_queues same_edges arcs_t] := IH _ (leads_tidy one) (leads_light one) once.
  move=> u v uv; have [|vu ?] := reversed u v; first by rewrite inE uv orbT.
  split=> //; rewrite /= inE mem_rem_uniq // inE /= vu andbT; apply/orP; right.
  by apply: contra fresh => /eqP[<- <-].
split=> //; [exact: leads_cat one rest | by rewrite /= -count | |].
  by apply: perm_trans same_edges _; rewrite perm_sym; apply: edges_flip (is_simple ok) ba.
move=> u v /arcs_t[uv|[]]; first by left; rewrite inE uv orbT.
rewrite /= !inE mem_rem_uniq // inE => /orP[->|/andP[other uv] out]; [by left | right].
by rewrite negb_or out andbT; split=> //; apply: contra other => /eqP[-> ->].
Qed.

(* What each part of an update does, apart from the edge itself. *)
Record scanned s t owed n (moves : seq move) : Prop := {
  scan_leads : leads s t moves;
  scan_flips : flips moves <= n;
  scan_bound : m t = m s;
  scan_edges : perm_eq (edges (owners t)) (edges (owners s));
  scan_few : few_unbacked t owed }.

Lemma size_scan T (f : vertex -> T) (p : pred vertex) (b : bool) q :
  size [seq f v | v <- take (if b then 5 else 0) q & p v] <= 5.
Proof.
rewrite size_map size_filter; apply: leq_trans (count_size _ _) _.
by rewrite size_take_min geq_min; case: b.
Qed.

Lemma shed_ok s u : tidy s -> light (owners s) -> few_unbacked s [::] ->
  scanned s (shed s u).1 [::] 5 (shed s u).2.
Proof.
move=> ok lt few; rewrite /shed; set n := if _ then _ else _; set new := map _ _; set z := State _ _ _.
have okz : tidy z by case: ok => *; split=> //; apply: lists_turn.
have reversed x y : (x, y) \in new -> arc z y x /\ small z x.
  by case/mapP => v + [-> ->]; rewrite mem_filter => /andP[? /mem_take]; rewrite (owned_follows ok).2.
have /(flip_all_ok okz lt)/(_ reversed) : uniq new.
  by rewrite map_inj_uniq ?filter_uniq ?take_uniq ?(owned_follows ok).1 // => ? ? [].
case: flip_all => t moves [[okt ? ? ?] count [same same_m] ? arcs_t].
split=> //; first by rewrite count size_scan.
apply: (few_unbacked_step ok okt same_m few) => x y; rewrite /small /backed /= same same_m.
by move=> is_large /arcs_t[/reversed[_ /(negP is_large)] //|[? _]]; right.
Qed.

Lemma reclaim_ok s u owed : tidy s -> light (owners s) -> few_unbacked s (u :: owed) ->
  scanned s (reclaim s u).1 owed 5 (reclaim s u).2.
Proof.
move=> ok lt few; rewrite /reclaim; set n := if _ then _ else _; set new := map _ _; set z := State _ _ _.
have okz : tidy z by case: ok => *; split=> //; apply: lists_turn.
have same_size x : size (around z x) = size (around s x).
  by rewrite /= /turn /set; case: eqP => // ->; rewrite size_rot.
have reversed x y : (x, y) \in new -> arc z y x /\ small z x.
  case/mapP => v + [-> ->]; rewrite mem_filter (owned_follows ok).2 => /andP[/negbTE not_owned front].
  split; last by move: front; rewrite {1}/small same_size /n /small; case: ifP; rewrite ?take0.
  have := mem_take front; rewrite (around_lists ok).2 => /[dup] /(opposite (is_simple ok).1) sides.
  by rewrite edge_arc // not_owned.
have /(flip_all_ok okz lt)/(_ reversed) : uniq new.
  by rewrite map_inj_uniq ?filter_uniq ?take_uniq ?(around_lists ok).1 // => ? ? [].
case: flip_all => t moves [[okt ? ? ?] count [same same_m] ? arcs_t].
split=> //; first by rewrite count size_scan.
apply: (few_unbacked_step ok okt same_m few) => x y; rewrite /small /backed same same_m.
move=> is_large /arcs_t[/reversed[_ /(negP is_large)] //|[xy not_taken]]; right; split=> //.
rewrite same_size inE /= /turn /set; case: (y =P u) => // yu; subst y.
have missed : x \notin take n (around s u).
  apply: contra not_taken => front; apply: map_f.
  by rewrite mem_filter front (owned_follows ok).2 (one_owner (is_simple ok) xy).
rewrite -(index_rot (arc_around ok xy).2 missed) /n smallE.
by case: ltnP => //=; case: (u \in owed); arith.
Qed.

(** * The updated edge *)

Lemma link_ok s u v : tidy s -> few_unbacked s [::] -> size (arcs (owners s)) < m s ->
  possible (owners s) (Add u v) -> size (around s u) <= size (around s v) ->
  leads s (link s u v) [:: Add u v] /\ few_unbacked (link s u v) [::].
Proof.
move=> ok few fits can lower; have /andP[sides absent] := can; have [si fo la] := ok.
have apart : (v == u) = false by apply: contraNF sides => /eqP->.
have okt : tidy (link s u v).
  split; [exact: simple_reorient | exact: follows_requeue |].
  apply: lists_eq (lists_join (lists_join la absent) _) _ => [|x y].
    by rewrite xpair_eqE apart -(betweenC sides).
  by rewrite [RHS]inE between_eq // orbCA orbA.
suff few' : few_unbacked (link s u v) [::].
  by split=> //; apply: leads_one => //; apply: few_unbacked_light.
apply: (few_unbacked_step ok okt _ few) => // x y; rewrite smallE /backed.
move=> + /predU1P[[xu yv]|xy] => [|_].
  rewrite xu yv /= /join /set (eq_sym u) apart !eqxx !size_rcons -leqNgt => is_large.
  by left; rewrite (leq_trans is_large).
right; split=> //; have xq := (arc_around ok xy).2; rewrite /= /join /set apart.
by do 2?case: eqP => [<-|_]; rewrite // size_rcons index_rcons //; arith.
Qed.

Lemma unlink_ok s u v owed : tidy s -> light (owners s) -> few_unbacked s [::] -> arc s u v ->
  owed =i [:: u; v] -> leads s (unlink s u v) [:: Remove u v] /\ few_unbacked (unlink s u v) owed.
Proof.
move=> ok /lightP lt few uv ends; have [si fo la] := ok; have sides := arc_sides si uv.
have apart : (v == u) = false by apply: contraNF sides => /eqP->.
have okt : tidy (unlink s u v).
  split; [exact: simple_reorient | exact: follows_requeue |].
  apply: lists_eq (lists_leave v u (lists_leave u v la)) _ => x y.
  rewrite andbA -negb_or orbC -between_eq // (perm_mem (edges_rem uv)) inE.
  case: eqP => //= ->; apply/esym/negbTE.
  by have [_] := si; rewrite (perm_uniq (edges_rem uv)) => /andP[].
split.
  apply: leads_one => //; apply/lightP => w.
  by apply: leq_trans (lt w); rewrite leq_sqr load_rem.
apply: (few_unbacked_step ok okt _ few) => // x y _ xy; right; split; first exact: mem_rem xy.
have := (arc_around okt xy).2; rewrite /backed ends !inE /= /leave /set apart.
have shorter w z : z \in around s w -> x \in rem z (around s w) ->
    [&& index x (rem z (around s w)) <= index x (around s w),
        index x (rem z (around s w)) < size (rem z (around s w))
      & size (around s w) == size (rem z (around s w)) + 1].
  move=> zq xq; rewrite index_mem xq (perm_size (perm_to_rem zq)) addn1 eqxx index_rem //.
  by move: xq; rewrite mem_rem_uniq ?la.1 // => /andP[].
have [vq uq] := arc_around ok uv.
case: (y =P v) => [->|_]; first by move/(shorter _ _ uq); rewrite orbT; arith.
by case: (y =P u) => [->|_] //; move/(shorter _ _ vq); arith.
Qed.

Record sqrt_ok s (G : graph) : Prop := {
  ok_tidy : tidy s;
  ok_few : few_unbacked s [::];
  ok_fits : size (arcs (owners s)) <= m s;
  ok_positive : 0 < m s;
  ok_edges : perm_eq (edges (owners s)) G }.

Lemma ok_light s G : sqrt_ok s G -> light (owners s).
Proof. by case=> *; apply: few_unbacked_light. Qed.

(* An update that leaves the graph G and the bound n. *)
Definition updated s G n (r : Sqrt.state * seq move) :=
  [/\ sqrt_ok r.1 G, leads s r.1 r.2, flips r.2 <= 10 & m r.1 = n].

Lemma insert_ok s G l r : sqrt_ok s G -> size (arcs (owners s)) < m s -> ~~ odd l && odd r ->
  (l, r) \notin G -> updated s ((l, r) :: G) (m s) (insert s l r).
Proof.
case=> ok few _ pos sG fits /andP[/negbTE ol or] absent; rewrite /insert.
case E: (if _ then _ else _) => [u v].
have [sides e lower] : [/\ odd u != odd v, between u v = (l, r) & size (around s u) <= size (around s v)].
  by move: E; rewrite /between; case: leqP => [|/ltnW] ? [<- <-]; rewrite ol or.
have [|linked few'] := link_ok ok few fits _ lower; first by rewrite /= sides e (perm_mem sG).
case: shed (shed_ok u (leads_tidy linked) (leads_light linked) few') => t moves [/= led n same_m same_edges ?].
split; [split=> //= | exact: leads_cat linked led | exact: leq_trans n _ | by []].
- exact: leads_tidy led.
- by move: (perm_size same_edges); rewrite same_m !size_map => ->.
- by rewrite same_m.
- by apply: perm_trans same_edges _; rewrite /edges /= e perm_cons.
Qed.

Lemma delete_ok s G l r : sqrt_ok s G -> (l, r) \in edges (owners s) ->
  updated s (without (l, r) G) (m s) (delete s l r).
Proof.
move=> all_ok present; have [ok few fits pos sG] := all_ok; have [bip once] := is_simple ok.
have /andP[/= /negbTE ol or] := allP bip _ present; rewrite /delete.
case E: (if _ then _ else _) => [u v].
have [uv e ends] : [/\ arc s u v, between u v = (l, r) & [:: l; r] =i [:: u; v]].
  have : arc s l r || arc s r l by rewrite -edge_arc /between ?ol ?or.
  move: E; rewrite (owned_follows ok).2 /between; case: ifP => ? [<- <-] ?; rewrite ?ol ?or //.
  by split=> // w; rewrite !inE orbC.
have [unlinked few0] := unlink_ok ok (ok_light all_ok) few uv ends.
case: reclaim (reclaim_ok (leads_tidy unlinked) (leads_light unlinked) few0) => t xs [led1 n1 m1 e1 few1].
have := reclaim_ok (s := t) (leads_tidy led1) (leads_light led1) few1.
case: reclaim => z ys [/= led2 n2 m2 e2 few2].
have same_edges := perm_trans e2 e1.
split; [split=> //= | exact: leads_cat unlinked (leads_cat led1 led2) | | by rewrite /= m2 m1].
- exact: leads_tidy led2.
- move: (perm_size same_edges); rewrite m2 m1 !size_map => ->.
  by apply: leq_trans fits; apply/size_subseq/rem_subseq.
- by rewrite m2 m1.
- apply: perm_trans same_edges _; rewrite -(perm_cons (l, r)) -{1}e -(permPl (edges_rem uv)) (permPl sG).
  by rewrite /without -rem_filter -?(perm_uniq sG) // perm_to_rem -?(perm_mem sG).
- by rewrite /flips /= count_cat; apply: leq_add n1 n2.
Qed.

(* After a doubling, all of a vertex's arcs may count as unbacked. *)
Lemma double_ok s G : sqrt_ok s G -> sqrt_ok (perform s Double) G.
Proof.
move=> all_ok; have [[si fo la] _ fits pos sG] := all_ok.
split=> //= [u||]; [| by move: fits; arith | by move: pos; arith].
rewrite /= mulnCA leq_mul2l /=; apply: leq_trans (lightP _ (ok_light all_ok) u).
by rewrite leq_sqr -(size_follows u si fo) count_size.
Qed.

Lemma update_ok s G e : sqrt_ok s G -> ~~ odd e.1 && odd e.2 ->
  updated s (toggle G e) (if size (toggle G e) <= m s then m s else 2 * m s) (update s e).
Proof.
case: e => l r ok sides; rewrite /update /toggle -(perm_mem (ok_edges ok)).
have edge_count : size G = size (arcs (owners s)) by rewrite -(perm_size (ok_edges ok)) size_map.
case: (boolP (_ \in _)) => [present|absent].
  by rewrite size_filter (leq_trans (count_size _ _)) ?edge_count ?(ok_fits ok) //; apply: delete_ok.
rewrite (perm_mem (ok_edges ok)) in absent; rewrite [size (_ :: _)]/= edge_count.
case: ifP => [fits|_]; first exact: insert_ok.
have doubled := double_ok ok.
have [] := @insert_ok _ _ l r doubled _ sides absent; first by move: (ok_fits ok) (ok_positive ok) => /=; arith.
rewrite [(l, r).1]/= [(l, r).2]/=; case: insert => t moves ? led ? ?; split=> //.
by apply: (leads_cat (xs := [:: Double])) led; apply: leads_one; rewrite // ?(ok_light doubled) //; case: doubled.
Qed.

Theorem sqrt_run n updates : 0 < n -> bipartite updates -> let r := run n updates in
  [/\ sqrt_ok r.1 (graph_after updates), leads (start n) r.1 (flatten r.2),
      all few_flips r.2 & m r.1 = bound_after n updates].
Proof.
move=> pos; elim/last_ind: updates => [_|updates e IH]; first by do 4!split=> //.
rewrite /bipartite all_rcons /bound_after scanl_rcons /graph_after /run !foldl_rcons.
rewrite -/(run n updates) -/graph_after -/(bound_after n updates) => /andP[sides /IH[ok led few <-]].
case: update (update_ok ok sides) => t moves [? led' few' ?].
split=> //=; first by rewrite flatten_rcons; apply: leads_cat led led'.
by rewrite all_rcons few andbT.
Qed.
