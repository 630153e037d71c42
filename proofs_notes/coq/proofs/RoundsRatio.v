(* The served matching is within k/(k − 3) of μ(H) after every change: matching.md, part 3. *)
From mathcomp Require Import all_ssreflect zify.
From EDCS Require Import Basics Rounds Spec Graphs.
Set Implicit Arguments. Unset Strict Implicit.
Implicit Types (s : Rounds.state) (e f : edge) (c : change) (M E X : graph).

Lemma mem_serve M e f : (f \in serve M e) = (f == e) || ~~ meets e f && (f \in M).
Proof. by rewrite inE mem_filter. Qed.

Lemma serve_free M e : ~~ has (meets e) M -> serve M e = e :: M.
Proof. by rewrite -all_predC => /all_filterP free; congr (_ :: _). Qed.

Lemma matching_serve M E e : matching M E -> e \in E -> matching (serve M e) E.
Proof.
move=> /(@matching_filter (fun f => ~~ meets e f) _ _ E)/(_ (fun _ fE _ => fE)) /and3P[sub u1 u2] eE.
rewrite /matching /= eE sub u1 u2 !andbT /=.
by apply/andP; split; apply/mapP => -[f + same]; rewrite mem_filter /meets same eqxx ?orbT.
Qed.

Lemma matching_without M E e : matching M E -> matching (without e M) (without e E).
Proof. by move/matching_filter; apply=> f fE other; rewrite mem_without other. Qed.

Lemma matching_cons M E e : matching M E -> matching M (e :: E).
Proof. by apply: matching_sub => f fE; rewrite inE fE orbT. Qed.

(* One change raises μ by at most one. *)
Lemma matching_before X E c : matching X (changed E c) -> exists2 Y, matching Y E & size X <= size Y + 1.
Proof.
move=> mX; exists (without c.2 X); last exact/size_without/matching_uniq/mX.
apply: matching_filter mX _ => f + /negbTE other.
by rewrite /changed; case: ifP; rewrite ?inE ?mem_without other.
Qed.

Lemma matching_long_before X E cs : matching X (foldl changed E cs) ->
  exists2 Y, matching Y E & size X <= size Y + count fst cs.
Proof.
elim: cs E => [|c cs IH] E /=; first by exists X; rewrite ?addn0.
case/IH => Y + le; case: c => [[] e] mY.
  by have [Z mZ le'] := matching_before mY; exists Z => //; move: le le' => /=; arith.
by exists Y => //; apply: matching_sub mY => f /[!mem_without] /andP[].
Qed.

Lemma survives E cs e : e \in E -> (false, e) \notin cs -> e \in foldl changed E cs.
Proof.
elim: cs E => //= -[[] f] cs IH E eE /[!inE] /norP[other alive]; apply: IH => //.
  by rewrite inE eE orbT.
by rewrite mem_without eE andbT; apply: contra other => /eqP->.
Qed.

(** * Both matchings stay matchings, and what the copy has is served unless it has died *)

Record valid s : Prop := {
  served_valid : matching (served s) (live s);
  found_valid : matching (found s) (frozen s);
  found_served : forall e, e \in found s -> (false, e) \notin log s -> e \in served s }.

Lemma valid_clock s b n : valid s -> valid (with_clock s b n).
Proof. by case. Qed.

Lemma live_note s c : live (note s c) = changed (live s) c.
Proof. exact: foldl_rcons. Qed.

Lemma valid_note s c : valid s -> valid (note s c).
Proof.
case=> mM mN sub; split=> // [|f /= fN]; rewrite ?live_note /changed /=.
  case: ifP => _; last exact: matching_without.
  by case: ifP => _; [apply: matching_cons | apply/matching_serve/mem_head/matching_cons].
rewrite mem_rcons inE => /norP[other /(sub f fN) fM]; case: c other => [[] e] /= other.
  by case: ifPn => // /serve_free->; rewrite inE fM orbT.
by rewrite mem_without fM andbT; apply: contra other => /eqP->.
Qed.

Lemma valid_publish s e : valid s -> e \in frozen s -> valid (publish s e).
Proof.
case=> mM mN sub eF; split=> [||f]; rewrite /live /=; [|exact: matching_serve|].
  by case: ifPn => // alive; apply/matching_serve/survives.
rewrite mem_serve => /orP[/eqP-> /negbTE->|/andP[apart fN] /(sub f fN) fM]; first exact: mem_head.
by case: ifP; rewrite // mem_serve apart fM orbT.
Qed.

Lemma valid_catch_up s : valid s -> valid (catch_up s).
Proof.
rewrite /catch_up; case: s => M F N [//|[[] e] cs] b n [mM mN sub]; rewrite /= in mN sub *.
  have ok : valid (State M (e :: F) N cs b n) by split=> //; apply: matching_cons.
  by case: ifP => // _; apply/valid_publish/mem_head.
split=> //= [|f]; first exact: matching_without.
by rewrite mem_without => /andP[other fN] alive; apply: sub; rewrite // inE negb_or alive andbT.
Qed.

(** * The stock: the copy's matching, less the deletions that it has yet to learn of *)

Definition debts s := count (fun c => ~~ c.1) (log s).

Lemma stock_served s : valid s -> size (found s) <= size (served s) + debts s.
Proof.
case=> _ /matching_uniq once sub; rewrite /debts -size_filter -(size_map snd (filter _ _)) -size_cat.
apply: uniq_leq_size => // e eN; rewrite mem_cat.
case: (boolP ((false, e) \in log s)) => [dead|/(sub e eN)-> //].
by apply/orP; right; apply/mapP; exists (false, e); rewrite ?mem_filter.
Qed.

(* Work that changes neither H nor the clock, and loses no stock. *)
Record quiet s t : Prop := {
  quiet_valid : valid t;
  quiet_live : live t = live s;
  quiet_clock : searching t = searching s /\ changes_left t = changes_left s;
  quiet_stock : size (found s) + debts t <= size (found t) + debts s }.

Lemma quiet_catch_up s : valid s -> quiet s (catch_up s).
Proof.
move=> ok; split; first exact: valid_catch_up.
- by rewrite /catch_up /live; case E: (log s) => [|c cs]; rewrite ?E //; case: ifP.
- by rewrite /catch_up; case: (log s) => // c cs; case: ifP.
rewrite /catch_up /debts; case E: (log s) => [|[[] e] cs]; rewrite ?E //=.
  by case: ifPn => [/serve_free free|_] //; cbn [found publish log]; rewrite free /=; arith.
by move: (size_without e (matching_uniq (found_valid ok))); arith.
Qed.

Lemma quiet_iter s n : valid s -> quiet s (iter n catch_up s).
Proof.
move=> ok; elim: n => [|n [/quiet_catch_up[? l1 [s1 c1] st1] l0 [s0 c0] st0]] //=.
by split; rewrite ?l1 ?s1 ?c1 //; move: st0 st1; arith.
Qed.

Lemma publish_all s es : valid s -> inside es (frozen s) -> let t := foldl publish s es in
  [/\ valid t, frozen t = frozen s & log t = log s].
Proof. by elim: es s => //= e es IH s ok /andP[/(valid_publish ok)/IH]. Qed.

Section Ratio.
Variable k : nat.
Hypothesis k_large : 3 < k.

(* The stock was within 1 + 1/k of μ(H), n changes ago. *)
Definition aged s n := forall X, matching X (live s) ->
  k * size X + (k + 1) * debts s <= (k + 1) * (size (found s) + n).

(* This round began j changes ago, and the one before it lasted p. Both are short beside the stock. *)
Record timely s j p : Prop := {
  is_valid : valid s;
  is_aged : aged s (j + searching s * p);
  round_short : j + changes_left s = 0 \/ (k + 1) * (j + changes_left s + 1) + debts s <= size (found s) + j;
  last_short : p <= 1 \/ k * p + debts s <= size (found s) + j;
  log_full : searching s -> size (log s) = j }.

Definition on_time s := changes_left s = 0 -> ~~ behind s.

Lemma aged_note s c n : aged s n -> aged (note s c) (n + 1).
Proof.
move=> old X; rewrite live_note /debts /= -cats1 count_cat /=; case: c => [[] e] mX.
  have [Y /old] := matching_before mX; rewrite /debts => + /(leq_mul (leqnn k)).
  by rewrite /= addn0; arith.
have /old : matching X (live s) by apply: matching_sub mX => f /[!mem_without] /andP[].
by rewrite /debts /= addn0; arith.
Qed.

Lemma aged_quiet s t n : live t = live s -> size (found s) + debts t <= size (found t) + debts s ->
  aged s n -> aged t n.
Proof. by move=> same /(leq_mul (leqnn (k + 1))) stock old X; rewrite same => /old; move: stock; arith. Qed.

Lemma debts_note s c : debts (note s c) <= debts s + 1.
Proof. by rewrite /debts /= -cats1 count_cat leq_add2l /= addn0 leq_b1. Qed.

Lemma receive_timely s c j p : timely s j p -> on_time s ->
  exists j p, timely (receive k s c) j p.
Proof.
case=> ok /(aged_note (c := c)) old short last full; rewrite /on_time /receive.
have owes := debts_note s c; case: (changes_left s) short => [|n] short; last first.
  move=> _; exists (j + 1), p; split; [exact/valid_clock/valid_note | by rewrite addnAC | | |].
  - by move: short owes; rewrite /debts /=; arith.
  - by move: last owes; rewrite /debts /=; arith.
  - by move=> /full; rewrite /= size_rcons addn1 => ->.
case/(_ erefl)/norP => /negbTE idle /negPn/eqP empty.
have [ok' same _ stock] := quiet_catch_up (valid_note c ok); set t := catch_up _ in ok' same stock *.
have done : log t = [::] by rewrite /t /catch_up /= empty /=; case: ifP.
have paid : debts t = 0 by rewrite /debts done.
exists 0, (j + 1); split; [exact: valid_clock | | | | by rewrite /= done].
- by move: (aged_quiet same stock old); rewrite idle /= mul0n mul1n addn0.
- rewrite [debts _]paid /=; move: (leq_trunc_div (size (found t)) k.+1); move: (_ %/ _) => [|[|T]]; try by left.
  by rewrite (maxn_idPr _) // subn1 /=; arith.
- by move: short stock owes; rewrite [debts (with_clock _ _ _)]paid paid /=; arith.
Qed.

Lemma timely_quiet s t j p : timely s j p -> quiet s t -> ~~ searching s -> timely t j p.
Proof.
case=> _ old short last _ [ok same [sr cl] stock] /negbTE idle.
split; rewrite ?sr ?cl //; [exact: aged_quiet old | | | by rewrite idle].
- by move: short stock; arith.
- by move: last stock; arith.
Qed.

Lemma search_timely s x j p : timely s j p -> inside (matched x) (frozen s) ->
  size (found s) <= size (found (search s x)) ->
  (searching s && finished x -> within (k + 1) k (frozen s) (found (search s x))) ->
  timely (search s x) j p.
Proof.
move=> all_ok; have [ok old short last full] := all_ok; rewrite /search.
case: ifP old full => // _ old /(_ isT) full /(publish_all ok)[ok' same_F same_log] /= grows good.
set t := with_clock _ _ _; have same_debts : debts t = debts s by rewrite /debts /= same_log.
have same_live : live t = live s by rewrite /live /= same_F same_log.
split; rewrite ?same_debts; [exact: valid_clock | | | | by rewrite /= same_log].
- rewrite [searching t]/=; case: (finished x) good => [/(_ isT) good X|_]; last first.
    by apply: aged_quiet old; rewrite // same_debts leq_add2r.
  rewrite same_live same_debts => /matching_long_before[Y /good + /(leq_mul (leqnn k))].
  by rewrite -full -(count_predC fst (log s)) -/(debts s) /= mul0n; arith.
- by move: short grows => /=; arith.
- by move: last grows => /=; arith.
Qed.

Lemma timely_ratio s j p : timely s j p -> on_time s -> within k (k - 3) (live s) (served s).
Proof.
case=> /stock_served stock old short last _ on X /old {old}.
have : searching s -> 0 < changes_left s by case: posnP => // /on/norP[/negP].
move: stock short last k_large; move: (size X) (size (served s)) (size (found s)) (debts s).
move: (changes_left s) (searching s) => n b x M N D; clear => stock short last k_large busy old.
(* The age c of the stock has k²c ≤ (2k + 1)·|M|. *)
have young : k * j <= M by case: short; nia.
have : k * k * (j + b * p) <= (2 * k + 1) * M.
  have kp : k * (b * p) <= M + j.
    case: b busy {old} => [/(_ isT) busy|_]; rewrite ?mul0n ?muln0 // mul1n.
    by case: last; case: short; nia.
  by move: (leq_mul (leqnn k) kp) (leq_mul (leqnn k) young) (young); move: (b * p) => ?; arith.
move: (j + _) old => c old age; have {}old : k * x <= (k + 1) * (M + c).
  by move: old (leq_mul (leqnn (k + 1)) stock); arith.
rewrite -(@leq_pmul2l k); last by move: k_large; arith.
move: (k - 3) (subnKC (ltnW k_large)) => i ki; move: (leq_mul (leqnn i) old) age; rewrite -ki.
by arith.
Qed.

Lemma live_catch_up s n : valid s -> live (iter n catch_up s) = live s.
Proof. by case/(quiet_iter n). Qed.

Lemma live_update s c x : valid s -> valid (receive k s c) -> inside (matched x) (frozen (receive k s c)) ->
  live (work (receive k s c) x) = changed (live s) c.
Proof.
move=> ok ok' /(publish_all ok')[ok'' same_F same_log].
have <- : live (receive k s c) = changed (live s) c.
  rewrite -live_note /receive; case: changes_left => //.
  exact: (quiet_live (quiet_catch_up (valid_note c ok))).
have [ok_t <-] : valid (search (receive k s c) x) /\ live (search (receive k s c) x) = live (receive k s c).
  by rewrite /search; case: ifP => // _; split; [apply: valid_clock | rewrite /live /= same_F same_log].
by rewrite /work; case: ifP => // _; apply: live_catch_up.
Qed.

Theorem rounds_run s j p slices : timely s j p -> on_time s -> search_is_good k s slices ->
  let: (H, M) := (foldl changed (live s) (unzip1 slices), served (foldl (update k) s slices)) in
  matching M H /\ within k (k - 3) H M.
Proof.
elim: slices s j p => [|[c x] slices IH] s j p ok on.
  by split; [case: (is_valid ok) | apply: timely_ratio ok on].
case=> sub grows good in_time rest; have [j' [p' ok1]] := receive_timely c ok on.
have ok2 := search_timely ok1 sub grows good.
rewrite /= -(live_update (is_valid ok) (is_valid ok1) sub); apply: (IH _ j' p') rest.
  rewrite /work; case: ifPn => // idle.
  exact: timely_quiet ok2 (quiet_iter _ (is_valid ok2)) idle.
move=> over; apply: in_time; rewrite -over /work.
have <- : changes_left (search (receive k s c) x) = changes_left (receive k s c) by rewrite /search; case: ifP.
by case: ifP => // _; have [_ _ [_ ->]] := quiet_iter (replayed x) (is_valid ok2).
Qed.

Lemma start_timely : timely start 0 0.
Proof. by split=> //; [case=> // _; rewrite /debts /= !muln0 | left | left]. Qed.
End Ratio.
