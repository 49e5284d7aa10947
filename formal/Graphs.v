(* A strongly regular graph is a scheme with two classes. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From SrgCert Require Import Definitions Numbers Patterns Setting.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* Colour 1 joins distinct nonadjacent vertices, and colour 2 adjacent ones. So the matrix of colour
   i is (diagonal i) I + (edge i) A + (everywhere i) J. *)
Definition everywhere (i : nat) : bigZ := big_of_bool (eqn i 1).
Definition diagonal (i : nat) : bigZ := (big_of_bool (eqn i 0) - everywhere i)%bigZ.
Definition edge (i : nat) : bigZ := (big_of_bool (eqn i 2) - everywhere i)%bigZ.

Definition common (k l m : N) (h : nat) : N := match h with O => k | 1%N => m | _ => l end.

Definition graph_numbers (v k l m : N) : intersections :=
  let vertices := big_of_N v in let valency := big_of_N k in fun h i j => (
    diagonal i * big_of_bool (eqn h j) +
    diagonal j * (edge i * big_of_bool (eqn h 2) + everywhere i) +
    edge i * edge j * big_of_N (common k l m h) + edge i * everywhere j * valency +
    everywhere i * edge j * valency + everywhere i * everywhere j * vertices)%bigZ.

Lemma how_manyE (F : realFieldType) (T : finType) (P : pred T) :
  number F (big_of_N (how_many P)) = \sum_(x | P x) 1.
Proof. by rewrite number_of_nat sumr_const. Qed.

Lemma sum_how_many (F : realFieldType) (T : finType) (P Q : pred T) :
  \sum_z (P z)%:R * (Q z)%:R = number F (big_of_N (how_many (fun z => P z && Q z))).
Proof. by rewrite how_manyE -sum_indicator; apply: eq_bigr => z _; rewrite -natrM mulnb. Qed.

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

Lemma adjacentE x y : (graph_colour x y == 2%N) = adj x y.
Proof.
case: adj_srg => _ irr *; rewrite /graph_colour.
by case: (x =P y) => [->|_]; rewrite ?irr //; case: (adj x y).
Qed.

Lemma common_neighbours x y :
  how_many (fun z => adj x z && adj y z) = common k l m (graph_colour x y).
Proof.
have [_ _ _ kE pairs] := adj_srg; rewrite /graph_colour; case: (altP (x =P y)) => [<-|/pairs->].
  by rewrite /= -(kE x); congr N.of_nat; apply: eq_card => z; apply: andbb.
by case: (adj x y).
Qed.

Lemma graph_regular F : regular F graph_colouring (graph_numbers v k l m).
Proof.
have [sym _ vE kE _] := adj_srg; move=> x y i j lti ltj.
have colourE h (s t : T) : (h < 3)%N -> (graph_colour s t == h)%:R =
    number F (diagonal h) * (s == t)%:R + number F (edge h) * (adj s t)%:R +
    number F (everywhere h).
  rewrite !numbers -adjacentE -graph_colour_eq0; move: (graph_colour s t) (graph_colour_lt s t).
  by case: h => [|[|[]]] // [|[|[]]] //= _ _; ring.
rewrite /graph_numbers; move: (colourE i) (colourE j) => /(_ _ _ lti) iE /(_ _ _ ltj) jE {colourE}.
move: (diagonal i) (edge i) (everywhere i) (diagonal j) (edge j) (everywhere j) iE jE.
move=> a b c a' b' c' iE jE; rewrite !(numberD, numberM, number_of_bool) !eqnE /=.
pose n := number F; transitivity (\sum_z ((x == z)%:R * (n a * (graph_colour z y == j)%:R)
    + (y == z)%:R * (n a' * (n b * (adj x z)%:R + n c))
    + n b * n b' * ((adj x z)%:R * (adj y z)%:R) + n b * n c' * (adj x z)%:R
    + n c * n b' * (adj y z)%:R + n c * n c' * 1)).
  apply: eq_bigr => z _; rewrite iE !jE (eq_sym z) (sym z) /n.
  by move: (x == z) (y == z) => e f; ring.
rewrite !big_split /= !sum_at -!mulr_sumr sum_how_many !sum_indicator -!how_manyE.
by rewrite common_neighbours !kE -vE adjacentE.
Qed.

Lemma graph_inhabited : N.ltb 0 v -> inhabited T.
Proof.
case: adj_srg => _ _ <- _ _; rewrite /order /how_many; set n := #|_| => v0.
by have /card_gt0P[x _] : (0 < n)%N by move: (n) v0 => [].
Qed.

End Graph.
Arguments graph_regular {v k l m T adj} adj_srg F.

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
