(* Soundness for a bound on the number of induced copies of a graph. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From SrgCert Require Import Definitions Numbers Patterns Forms Setting Symmetry Checker Graphs.
From SrgCert Require Import Exclusions.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Subgraph.
Variables (n : nat) (edges : seq (nat * nat)).

Definition subgraph_colour (i j : nat) : nat := if i == j then O else (joined edges i j).+1.
Definition subgraph : pattern := pattern_of subgraph_colour (iota 0 n).
Definition subgraph_ok : bool := all (fun i => ~~ joined edges i i) (iota 0 n) && distinct subgraph.

Lemma shows_subgraph (X : colouring) (f : nat -> X) s :
  shown (map f s) = pattern_of subgraph_colour s <->
  {in s &, forall i j, colour (f i) (f j) = subgraph_colour i j}.
Proof.
elim: s => //= i s IH; rewrite -map_comp; split=> [[/eq_in_map row /IH rest] j k|same].
  rewrite !inE => /predU1P[->|js] /predU1P[->|ks]; [| exact: row | | exact: rest].
    by rewrite colour_refl /subgraph_colour eqxx.
  by rewrite colour_sym [LHS]row // /subgraph_colour eq_sym /joined orbC.
congr (_ :: _); [apply/eq_in_map => j js | apply/IH => j k js ks];
  by apply: same; rewrite inE ?eqxx ?js ?ks ?orbT.
Qed.

Variables (v k l m : N) (T : finType) (adj : rel T) (x0 : T).
Hypotheses (H : srg v k l m adj) (ok : subgraph_ok).
Local Notation X := (graph_colouring H).

Lemma copiesE : copies n edges adj = N.of_nat (size (@occurring_sets X [::] subgraph)).
Proof.
have [_ irr _ _ _] := H; case/andP: ok => /allP loopless _.
have listed (i : 'I_n) : (i : nat) \in iota 0 n by rewrite mem_iota /=.
congr N.of_nat; rewrite -(card_uniqP (undup_uniq _)); apply: eq_card => S.
rewrite mem_undup; apply/existsP/mapP => [[f /and3P[/injectiveP f_inj /eqP-> induced]]|[y]].
  pose g i : X := oapp f x0 (insub i); have gE (i : 'I_n) : g i = f i by rewrite /g valK.
  exists (map g (iota 0 n)).
    rewrite mem_placements; apply/eqP/shows_subgraph => i j; rewrite !mem_iota /= => lti ltj.
    rewrite (gE (Ordinal lti)) (gE (Ordinal ltj)) /graph_colour (inj_eq f_inj).
    by rewrite (eqP (forallP (forallP induced _) _)).
  apply/setP => x; rewrite inE -val_enum_ord -map_comp (eq_map gE).
  by apply/imsetP/imageP.
move=> placed ->; have := size_occurrence placed; rewrite size_pattern_of size_iota => size_y.
move: placed; rewrite mem_placements -{1}(mkseq_nth x0 y) size_y => /eqP/shows_subgraph same.
have {}same (i j : 'I_n) := same i j (listed i) (listed j).
exists [ffun i : 'I_n => nth x0 y i]; apply/and3P; split.
- apply/injectiveP => i j; rewrite !ffunE => /eqP; rewrite -(@colour_eq0 X) same /subgraph_colour.
  by case: ifP => // /eqP/val_inj.
- apply/eqP/setP => x; rewrite inE; apply/(nthP x0)/imsetP; rewrite size_y.
    by case=> i lti <-; exists (Ordinal lti); rewrite ?ffunE.
  by case=> i _ ->; exists i; rewrite ?ffunE.
apply/forallP => i; apply/forallP => j.
rewrite !ffunE -(adjacentE H) [graph_colour _ _ _]same.
rewrite /subgraph_colour; case: ifP => [/eqP->|_]; last by case: joined.
by rewrite (negPf (loopless _ (listed j))).
Qed.

Lemma occurrences_subgraph :
  size (@occurrences X subgraph [::]) = (N.to_nat (copies n edges adj) * symmetry subgraph [::])%N.
Proof. by case/andP: ok => _ different; rewrite copiesE Nnat.Nat2N.id (@size_occurrences X x0). Qed.

End Subgraph.

(* The goal says that a * copies + b >= 0, where a is the weight times the subgraph's symmetry. *)
Definition check_count v k l m n edges spaces c (weight b : bigZ) (sharp : bigZ -> bool) : bool :=
  let p := subgraph n edges in
  [&& N.ltb 0 v, subgraph_ok n edges, sharp (weight * big_of_nat (symmetry p [::]))%bigZ &
      check_scheme 3 (graph_numbers v k l m) spaces c [:: (p, weight); ([::], b)]].

Definition check_at_least v k l m n edges (bound : N) spaces c weight b :=
  check_count v k l m n edges spaces c weight b
    (fun a => (0 <? a)%bigZ && (a * (big_of_N bound - 1) + b <? 0)%bigZ).

Definition check_at_most v k l m n edges (bound : N) spaces c weight b :=
  check_count v k l m n edges spaces c weight b
    (fun a => (a <? 0)%bigZ && (a * (big_of_N bound + 1) + b <? 0)%bigZ).

Local Notation F := rationals.

Lemma check_count_sound v k l m n edges spaces c weight b sharp (T : finType) (adj : rel T) :
  srg v k l m adj -> check_count v k l m n edges spaces c weight b sharp ->
  exists2 a, sharp a & 0 <= number F a * (N.to_nat (copies n edges adj))%:R + number F b.
Proof.
move=> H /and4P[/(graph_inhabited H)[x0] ok is_sharp checked]; eexists; first exact: is_sharp.
have := @check_scheme_sound F (graph_colouring H) x0 _ _ _ _ (graph_regular H F) checked.
rewrite !value_cons value_nil addr0 /total /tally /=.
by rewrite (occurrences_subgraph x0) // mulr1 mulnC natrM mulrA !numbers.
Qed.

Theorem at_least_sound v k l m n edges bound spaces c weight b :
  check_at_least v k l m n edges bound spaces c weight b = true ->
  forall (T : finType) (adj : rel T), srg v k l m adj -> N.le bound (copies n edges adj).
Proof.
move=> checked T adj /check_count_sound/(_ checked)[a /andP[]].
rewrite !(number_lt F) !numbers => a0 below /(lt_le_trans below).
rewrite -subr_gt0 opprD addrACA subrr addr0 -mulrBr pmulr_rgt0 //.
by rewrite opprB addrA subr_gt0 -mulrSr ltr_nat; lia.
Qed.

Theorem at_most_sound v k l m n edges bound spaces c weight b :
  check_at_most v k l m n edges bound spaces c weight b = true ->
  forall (T : finType) (adj : rel T), srg v k l m adj -> N.le (copies n edges adj) bound.
Proof.
move=> checked T adj /check_count_sound/(_ checked)[a /andP[]].
rewrite !(number_lt F) !numbers => a0 above /(lt_le_trans above).
rewrite -subr_gt0 opprD addrACA subrr addr0 -mulrBr nmulr_rgt0 //.
by rewrite subr_lt0 -mulrSr ltr_nat; lia.
Qed.
