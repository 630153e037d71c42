(* Every lawful move keeps the invariant of the bucketed EDCS. *)
From mathcomp Require Import all_ssreflect zify.
From EDCS Require Import Basics Walk Bucketed Spec Graphs Paths Queues BucketInvariant.
Set Implicit Arguments. Unset Strict Implicit.
Implicit Types (s : state ledger) (u v : vertex) (o : oriented).

(* An arc that a move leaves alone keeps its place, or comes forward. *)
Definition newcomer (x : move) (a : vertex * vertex) :=
  match x with Add u v | Flip u v => a == (u, v) | _ => false end.

Lemma old_arc o x u v : simple o -> (u, v) \in arcs (reorient o x) -> ~~ newcomer x (u, v) ->
  (u, v) \in arcs o /\ forall q, follows q o -> index v (requeue q x u) <= index v (q u).
Proof.
move=> /arcs_uniq once; case: x => //= [a b|a b|a b]; rewrite ?inE ?mem_rem_uniq // ?inE.
- by move=> + /negbTE old; rewrite old => uv; split=> // q fq; rewrite index_join ?fq.2.
- by case/andP => stays uv _; split=> // q _; apply: index_leave.
move=> + /negbTE old; rewrite old => /andP[stays uv]; split=> // q fq.
by rewrite index_join ?index_leave // (lists_leave b a fq).2 stays.
Qed.

Section Repair.
Variables (beta l : nat).
Hypotheses (l_pos : 0 < l) (l_small : 6 * l < beta).
Notation K := (bucketed Mended beta l).
Notation inv := (invariant beta l).

Record bucketed_ok o (r : outcome ledger) : Prop := {
  b_invariant : inv o r.1;
  b_sound : sound beta (edges o) r.1;
  b_real : booked r.1 =1 degree (used r.1);
  b_paths : good_paths beta l K (inv o) r.2;
  b_changes : changes r.2 <= 4 * beta %/ l + 2 }.

Lemma rebalanced o s u v up hints : inv o s -> sound beta (edges o) s ->
  (forall w, degree (used s) w + ~~ up * ((u == w) + (v == w)) = booked s w + up * ((u == w) + (v == w))) ->
  (up -> between u v \in edges o /\ booked s u + booked s v + 2 <= beta) ->
  bucketed_ok o (rebalance beta K s u v up hints).
Proof.
move=> Is ok pending low; have lt : l < beta by move: l_small; arith.
have [bip _] : simple o by rewrite -(inv_owners Is); case: (inv_tidy Is).
have := rebalance_ok (u := u) (v := v) (up := up) l_pos lt bip (erefl (find_full K))
  (@found_ok beta l l_pos l_small o) (@step_keeps beta l l_pos l_small o) hints Is ok.
case: rebalance => t paths [|[It okt] good settled _ [_ few]].
  by case: (up) pending low => [_ /(_ isT) //|+ _ w] => /(_ w); arith.
split=> // [w|]; first by move: (settled w) (pending w) => /=; case: (up); arith.
have : changes paths - 1 <= 4 * beta %/ l by rewrite leq_divRL //; move: few; arith.
by move: (4 * beta %/ l) => n /=; arith.
Qed.

Section OneMove.
Variables (s : state ledger) (x : move).
Notation o := (owners (books s)).
Notation t := (note_move Mended s x).
Hypotheses (Is : inv o s) (can : possible o x) (stays_light : light (reorient o x)).

Lemma move_tidy : tidy (books t).
Proof.
have [ok _ fi fr] := inv_tidy Is.
by split=> //; [apply: simple_reorient | apply: follows_requeue | apply: follows_requeue].
Qed.

(* r never falls. *)
Lemma move_waits u v : (u, v) \in arcs (reorient o x) -> ~~ newcomer x (u, v) -> unused s u v ->
  waits beta l t u v.
Proof.
have [ok _ fi fr] := inv_tidy Is; move=> /(old_arc ok)/[apply] -[uv closer] /(inv_waits Is uv)[].
have longer : scan_length l (books s) <= scan_length l (books t).
  apply/leq_div2r/leq_sub2r; rewrite leq_add2r; apply/leP/PeanoNat.Nat.sqrt_le_mono/leP.
  by case: (x) => * //=; arith.
move=> told repaired few.
by split; [apply: (due_le told) | apply: (due_le repaired) | apply: (due_le few)] => //; apply: closer.
Qed.

Lemma move_keeps H : uniq H ->
  (forall u v, (u, v) \in arcs (reorient o x) -> between u v \notin H ->
     ~~ newcomer x (u, v) /\ unused s u v) ->
  inv (reorient o x) (State H (booked s) (books t)).
Proof.
move=> once old; split=> // [|u v uv /(old u v uv)[]]; first exact: move_tidy.
by move=> /(move_waits uv)/[apply] -[].
Qed.

(* A new arc is used already, or is admitted, or is high enough to be filed. *)
Lemma newcomer_ok u v hints : newcomer x =1 pred1 (u, v) -> (u, v) \in arcs (reorient o x) ->
  sound beta (edges (reorient o x)) s -> booked s =1 degree (used s) ->
  bucketed_ok (reorient o x) (if unused t u v then offer Mended beta l t u v hints else (t, [::])).
Proof.
move=> new uv ok real; have once := inv_uniq Is.
have old a b : between a b != between u v -> ~~ newcomer x (a, b).
  by rewrite new; apply: contra => /eqP[-> ->].
case: ifPn => [out|/negPn is_used]; last first.
  split=> //; apply: move_keeps => // a b _ out; split=> //.
  by apply: old; apply: contraNneq out => ->.
rewrite /offer /admitted; case: ltnP => [low|high]; last first.
  split=> //; apply: (@file_keeps _ _ l_pos l_small _ t) => //.
  - exact: arc_sides (tidy_simple move_tidy) uv.
  - exact: move_tidy.
  - by move: high l_small; arith.
  - by move=> a b ab ? /old ?; apply: move_waits.
have fits : booked s u + booked s v + 2 <= beta by move: low l_pos l_small => /=; arith.
apply: rebalanced => [||w|_]; last by split=> //; apply: arc_edge.
- apply: move_keeps => [|a b _]; first exact/andP.
  by rewrite inE => /norP[/old].
- move=> e /predU1P[->|/ok //]; split; first exact: arc_edge.
  by move: fits; rewrite delta_between /=; arith.
- by rewrite /= degree_cons real; arith.
Qed.
End OneMove.

Lemma update_ok o r x hints : bucketed_ok o r -> possible o x -> light (reorient o x) ->
  bucketed_ok (reorient o x) (update Mended beta l r.1 (x, hints)).
Proof.
case: r => s paths [/= Is ok real _ _]; have so := inv_owners Is; subst o.
have simple_o := tidy_simple (inv_tidy Is); have once := inv_uniq Is.
case: x => [u v|u v|u v|] can stays_light; rewrite /update [(_, _).1]/= [(_, _).2]/=.
- apply: newcomer_ok => //; first exact: mem_head.
  by move=> e /ok[eG le]; split=> //; apply/predU1P; right.
- have same := edges_rem can.
  have others e : e \in used s -> e != between u v ->
      e \in edges (reorient (owners (books s)) (Remove u v)) /\ delta (booked s) e <= beta.
    by move=> /ok[+ le] /negbTE other; rewrite (perm_mem same) inE other.
  case: ifPn => [out|/negPn is_used].
    split=> //; first exact: move_keeps.
    by move=> e eH; apply: others => //; apply: contraNneq out => <-.
  apply: rebalanced => // [||w]; last by rewrite /= real (degree_rem w is_used); arith.
    apply: move_keeps; rewrite ?rem_uniq // => a b /arc_edge ab.
    rewrite mem_rem_uniq // inE negb_and negbK => /orP[/eqP gone|//].
    by have [_] := simple_o; rewrite (perm_uniq same) cons_uniq -gone ab.
  by move=> e; rewrite /= mem_rem_uniq // inE => /andP[? ?]; apply: others.
- apply: newcomer_ok => //; first exact: mem_head.
  by move=> e /ok; rewrite (perm_mem (edges_flip simple_o can)).
- by split=> //; apply: (@move_keeps s Double).
Qed.

Theorem bucketed_run m script : lawful (Oriented m [::]) (unzip1 script) ->
  bucketed_ok (foldl reorient (Oriented m [::]) (unzip1 script)) (run Mended beta l m script).
Proof.
elim/last_ind: script => [_|script [x hints] IH]; first by do 3!split=> //.
rewrite /unzip1 map_rcons /run !foldl_rcons -cats1 lawful_cat => /andP[/IH ok /and3P[can light _]].
exact: update_ok.
Qed.
End Repair.
