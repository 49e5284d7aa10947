(* A strongly regular graph is a colouring, and its eigenspaces are embeddings. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify ring.
From SrgCert Require Import Definitions Gegenbauer Spaces Numbers Patterns Setting.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition parameters_of (v k l m : N) :=
  Parameters (big_of_N v) (big_of_N k) (big_of_N l) (big_of_N m).

(* The matrix G = a I + b A + c J of the products has G^2 = (trace G / dimension) G. *)
Definition eigenspace_ok (g : parameters) (e : embedding) : bool :=
  let t := nth 0%bigZ (products e) in
  let c := t 1%N in let a := (t O - c)%bigZ in let b := (t 2%N - c)%bigZ in
  let square i := (
    a * (t i + b * big_of_nat (eqn i 2) + c) + b * b * common g i +
    c * (2 * b * valency g + c * vertices g))%bigZ in
  [&& (0 <? dimension e)%bigZ, (0 <? t O)%bigZ &
      all (fun i => dimension e * square i =? vertices g * t O * t i)%bigZ (iota 0 3)].

Section Eigenspace.
Variables (F : realFieldType) (X : colouring).

Lemma idempotent_space (G : X -> X -> F) (k : F) : 0 < k -> (forall x y, G x y = G y x) ->
  (forall x y, \sum_z G z x * G z y = k * G x y) -> space ((\sum_x G x x) / k) G.
Proof.
move=> k0 sym square; have k_neq0 := lt0r_neq0 k0.
pose P : 'M_#|X| := \matrix_(i, j) (G (enum_val i) (enum_val j) / k).
have P_sym : P^T = P by apply/matrixP => i j; rewrite !mxE sym.
have P_idem : P *m P = P.
  apply/matrixP => i j; rewrite !mxE -[G _ _](mulKf k_neq0) -square.
  rewrite mulr_sumr mulr_suml [RHS]big_enum_val; apply: eq_bigr => l _.
  by rewrite !mxE (sym (enum_val i)) mulrACA mulrA [k^-1 * _]mulrC.
exists #|X| P (fun x => row (enum_rank x) P) k => // [|x|x y].
- by rewrite mulr_suml big_enum_val; apply: eq_bigr => i _; rewrite mxE.
- exact: row_fixed.
by rewrite dot_row ?row_fixed // !mxE !enum_rankK mulrC divfK.
Qed.

Lemma eigenspace_embeds (x0 : X) g e :
  colours X = 3%N -> regular F X g -> eigenspace_ok g e -> embeds F X e.
Proof.
move=> three gP /and3P[+ + /allP identity]; rewrite !(number_lt F) number0.
pose t i := number F (nth 0%bigZ (products e) i); rewrite -/(t O) => n0 t0.
pose a := t O - t 1%N; pose b := t 2%N - t 1%N; pose c := t 1%N.
have v0 : 0 < number F (vertices g) by rewrite -gP.1 sumr_const ltr0n; apply/card_gt0P; exists x0.
have gramE (x y : X) : gram F e x y = a * (x == y)%:R + b * (adjacent x y)%:R + c.
  rewrite /gram -/(t _) /adjacent -colour_eq0 /a /b /c; have := colour_lt x y.
  by rewrite three; case: (colour x y) => [|[|[]]] //= _; ring.
have indicator (P : pred X) : \sum_z (P z)%:R = \sum_(z | P z) 1 :> F.
  by rewrite [RHS]big_mkcond; apply: eq_bigr => z _; case: (P z).
have at_point (f : X -> F) x : \sum_z (z == x)%:R * f z = f x.
  by rewrite (bigD1 x) //= eqxx mul1r big1 ?addr0 // => z /negPf->; rewrite mul0r.
pose k := number F (vertices g) * t O / number F (dimension e).
rewrite /embeds (_ : number F (dimension e) = (\sum_(x : X) gram F e x x) / k); last first.
  under eq_bigr => x _ do rewrite /gram colour_refl -/(t O) -[t O]mul1r.
  by rewrite -mulr_suml gP.1 /k; field; rewrite !lt0r_neq0.
apply: idempotent_space => [|x y|x y]; first by rewrite divr_gt0 ?mulr_gt0.
  by rewrite /gram colour_sym.
transitivity (\sum_z ((z == x)%:R * (a * gram F e z y)
  + (z == y)%:R * (a * (b * (adjacent z x)%:R + c))
    + b * b * (adjacent z x && adjacent z y)%:R + b * c * (adjacent z x)%:R
    + b * c * (adjacent z y)%:R + c * c * 1)).
  by apply: eq_bigr => z _; rewrite !gramE -mulnb natrM; ring.
rewrite !big_split /= !at_point -!mulr_sumr !indicator gP.1 gP.2 !(regular_valency _ gP).
have := identity (colour x y); rewrite mem_iota add0n -{1}three colour_lt => /(_ isT).
rewrite (number_eq F) !numbers /k /gram -!/(t _) [_ / _ * _]mulrAC => /eqP <-.
by rewrite /adjacent (colour_sym y) eqnE /a /b /c; field; apply: lt0r_neq0.
Qed.

End Eigenspace.

Lemma how_manyE (F : realFieldType) (T : finType) (P : pred T) :
  number F (big_of_N (how_many P)) = \sum_(x | P x) 1.
Proof. by rewrite number_of_nat sumr_const. Qed.

Section Graph.
Variables (v k l m : N) (T : finType) (adj : rel T).
Hypothesis adj_srg : srg v k l m adj.

Definition graph_colour (x y : T) : nat := if x == y then O else (adj x y).+1.

Fact graph_colour_sym x y : graph_colour x y = graph_colour y x.
Proof. by case: adj_srg => sym *; rewrite /graph_colour eq_sym sym. Qed.

Fact graph_colour_eq0 x y : (graph_colour x y == O) = (x == y).
Proof. by rewrite /graph_colour; case: (x == y). Qed.

Fact graph_colour_lt x y : (graph_colour x y < 3)%N.
Proof. by rewrite /graph_colour; case: (x == y); case: (adj x y). Qed.

Definition graph_colouring := Colouring graph_colour_sym graph_colour_eq0 graph_colour_lt.

Lemma adjacentE (x y : graph_colouring) : adjacent x y = adj y x.
Proof.
case: adj_srg => sym irr *; rewrite /adjacent /= /graph_colour.
by case: (x =P y) => [->|_]; rewrite ?irr // sym; case: (adj y x).
Qed.

Lemma graph_regular F : regular F graph_colouring (parameters_of v k l m).
Proof.
have [_ _ vE kE pairs] := adj_srg; split=> [|x y]; first by rewrite /= -vE how_manyE.
under eq_bigl => z do rewrite !adjacentE.
rewrite /= /graph_colour; case: (altP (x =P y)) => [<-|/pairs].
  by rewrite /= -(kE x) how_manyE; apply: eq_bigl => z; rewrite andbb.
by rewrite -how_manyE => ->; case: (adj x y).
Qed.

Lemma graph_inhabited : N.ltb 0 v -> inhabited T.
Proof.
case: adj_srg => _ _ <- _ _; rewrite /order /how_many; set n := #|_| => v0.
by have /card_gt0P[x _] : (0 < n)%N by move: (n) v0 => [].
Qed.

End Graph.

Lemma srg_complement v k l m k' l' m' (T : finType) (adj : rel T) :
  (k + k' + 1 = v /\ l' + 2 * k + 2 = v + m /\ m' + 2 * k = v + l)%num ->
  srg v k l m adj -> srg v k' l' m' (fun x y => (x != y) && ~~ adj x y).
Proof.
have cardE (P : pred T) : #|P| = (\sum_z P z)%N by rewrite -sum1_card big_mkcond.
have one (x : T) : (\sum_z (x == z) = 1)%N.
  by rewrite -cardE -(card1 x); apply: eq_card => z; apply: eq_sym.
move=> arithmetic [sym irr vE kE pairs]; split=> // [x y|x|x|x y xy].
- by rewrite eq_sym sym.
- by rewrite eqxx.
- have : (\sum_z (((x != z) && ~~ adj x z) + adj x z + (x == z)) = \sum_(z : T) true)%N.
    by apply: eq_bigr => z _; case: eqP => [<-|]; rewrite ?irr //; case: (adj x z).
  move: vE (kE x); rewrite /order /how_many !cardE !big_split one /=; lia.
have : (\sum_z (((x != z) && ~~ adj x z && ((y != z) && ~~ adj y z)) + adj x z + adj y z +
    ~~ adj x y * ((x == z) + (y == z))) = \sum_z (true + (adj x z && adj y z)))%N.
  apply: eq_bigr => z _; case: (x =P z) => [<-|_].
    by rewrite irr eq_sym (sym y) xy (negPf xy); case: (adj x y).
  case: (y =P z) => [<-|_]; first by rewrite irr; case: (adj x y).
  by case: (adj x y); case: (adj x z); case: (adj y z).
move: vE (kE x) (kE y) (pairs x y xy); rewrite /order /how_many !cardE !big_split /=.
by rewrite -big_distrr big_split /= !one xy; case: (adj x y) => /=; lia.
Qed.
