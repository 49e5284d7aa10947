(* A Q-polynomial scheme's Krein array fixes its classes and its intersection numbers. *)
From Coq Require Import NArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint ssrZ zify ring.
From SrgCert Require Import Definitions Numbers Patterns Setting Exclusions Schemes Distances.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* Hints: a common denominator of the array, the dual eigenvalues times it, and for each class its
   eigenvalues on E 0, ..., E d. Those are an eigenvector of the array's tridiagonal matrix. *)
Record spectrum := Spectrum { denominator : bigZ; duals : seq bigZ; eigenvalues : seq (seq bigZ) }.

Definition cleared (D : bigZ) (t : Q) : bigZ :=
  (D * BigZ.of_Z (Qnum t) / big_of_N (Npos (Qden t)))%bigZ.
Definition clears (D : bigZ) (t : Q) : bool :=
  (cleared D t * big_of_N (Npos (Qden t)) =? D * BigZ.of_Z (Qnum t))%bigZ.

Lemma number_cleared F D s j : all (clears D) s ->
  number F (nth 0%bigZ (map (cleared D) s) j) = number F D * in_field F (nth 0%Q s j).
Proof.
elim: s j => [|t s IH] j; first by rewrite !nth_nil number0 /in_field /= mul0r mulr0.
case/andP => + /IH {}IH; case: j => //=; rewrite /clears (number_eq F); move: (cleared D t) => n.
by rewrite !numbers number_of_Z /in_field mulrA => /eqP <-; rewrite mulfK // pnatr_eq0; lia.
Qed.

Section Spectrum.
Variables (b c : seq Q) (hints : spectrum) (p : intersections).
Local Notation n := (size b).+1.
Local Notation D := (denominator hints).
Local Notation B := (map (cleared D) b).
Local Notation C := (map (cleared D) c).

Definition dual i := nth 0%bigZ (duals hints) i.
Definition eigenvalue i j := nth 0%bigZ (nth [::] (eigenvalues hints) i) j.
Definition row_total j := big_sum n (eigenvalue^~ j).
Local Notation every P := (all P (iota 0 n)).

(* The denominator clears the array. *)
Definition array_ok := [&& size c == size b, all (clears D) b & all (clears D) c].
Definition eigenvectors_ok := let b' := B in let c' := C in
  every (fun i => every (fun j => on_left b' c' (eigenvalue i) j =? dual i * eigenvalue i j)%bigZ).
Definition distinct_ok := every (fun i => every (fun k => (dual i =? dual k)%bigZ ==> (i == k))).
(* Class 0 is I, and the classes add up to a multiple of E 0. *)
Definition totals_ok :=
  every (fun j => (eigenvalue 0 j =? 1)%bigZ && ((row_total j =? 0)%bigZ == (j != O))).
(* On each E j, the classes multiply as p says. *)
Definition products_ok := every (fun i => every (fun k => every (fun j =>
  eigenvalue i j * eigenvalue k j =? big_sum n (fun h => p h i k * eigenvalue h j))%bigZ)).

Variables (F : realFieldType) (T : finType) (classes : T -> T -> nat) (E : nat -> T -> T -> F).
Hypothesis H : q_polynomial b c classes E.
Hypotheses (array : array_ok) (eigenvectors : eigenvectors_ok) (distinct : distinct_ok).
Hypotheses (totals : totals_ok) (products : products_ok).
Local Notation v := (#|T|%:R : F).
Local Notation P i j := (number F (eigenvalue i j)).

(* A i will turn out to be the matrix of class i. *)
Definition A i x y : F := \sum_(j < n) P i j * E j x y.
Definition theta x y : F := number F D * (v * E 1 x y).

Lemma theta_A i x y : (i < n)%N -> theta x y * A i x y = number F (dual i) * A i x y.
Proof.
move=> lti; have [_ _ idempotents] := H; have /and3P[/eqP sizes bD cD] := array.
have shift (g : nat -> F) : g O = 0 -> g n = 0 -> \sum_(j < n) g j = \sum_(j < n) g j.+1.
  by move=> g0 gn; rewrite big_ord_recl big_ord_recr /= g0 gn addrC.
transitivity (\sum_(j < n) (number F (b_before B j) * (P i j * E j.-1 x y) +
    number F (a_ B C j) * (P i j * E j x y) + number F (c_ C j.+1) * (P i j * E j.+1 x y))).
  rewrite mulr_sumr; apply: eq_bigr => j _.
  have [_ _ _ /(_ x y) krein] := idempotents j (ltn_ord j).
  have before s : all (clears D) s -> number F (nth 0%bigZ (0%bigZ :: map (cleared D) s) j) =
      number F D * in_field F (nth 0%Q (0%Q :: s) j).
    by case: (nat_of_ord j) => [_|k]; [apply: (@number_cleared F D [::] O) | apply: number_cleared].
  rewrite /theta mulrCA -2!mulrA krein /a_ !numberB !before // /b_ /c_ /= !number_cleared //.
  by move: (in_field _) (number F) => f g; ring.
rewrite !big_split /= (shift (fun j => number F (b_before B j) * (P i j * E j.-1 x y))); first last.
- by rewrite /b_before /= nth_default ?size_map // number0 mul0r.
- by rewrite number0 mul0r.
rewrite -(shift (fun j => number F (c_ C j) * (P i j.-1 * E j x y))); first last.
- by rewrite /c_ /= nth_default ?size_map ?sizes // number0 mul0r.
- by rewrite number0 mul0r.
rewrite -!big_split mulr_sumr; apply: eq_bigr => j _ /=.
have := all_below (all_below eigenvectors lti) (ltn_ord j).
rewrite (number_eq F) !(numberD, numberM) [RHS]mulrA => /eqP <-.
by rewrite -[b_before B j.+1]/(b_ B j); move: (number F) => g; ring.
Qed.

Lemma some_point : inhabited T.
Proof. by have [_ _ /(_ O isT)[[x _] _ _ _]] := H. Qed.

Lemma sum_A x y : \sum_(i < n) A i x y = number F (row_total 0) / v.
Proof.
have [_ /(_ x y)[E0 _] _] := H; rewrite exchange_big big_ord_recl /= [Z in _ + Z]big1 => [|j _].
  by rewrite -mulr_suml addr0 E0 mul1r number_sum.
have /andP[_] := all_below totals (ltn_ord (lift ord0 j)).
by rewrite (number_eq F) number0 number_sum eqb_id -mulr_suml => /eqP->; rewrite mul0r.
Qed.

Lemma A0 x y : A 0 x y = (x == y)%:R.
Proof.
have [_ /(_ x y)[_ identity] _] := H; rewrite mulrb -identity; apply: eq_bigr => j _.
have /andP[+ _] := all_below totals (ltn_ord j).
by rewrite (number_eq F) number1 => /eqP->; rewrite mul1r.
Qed.

Lemma one_class x y (i k : 'I_n) : A i x y != 0 -> A k x y != 0 -> i = k.
Proof.
have root (j : 'I_n) : A j x y != 0 -> theta x y = number F (dual j).
  by move/mulIf; apply; apply: theta_A.
move=> /root iE /root kE; have := all_below (all_below distinct (ltn_ord i)) (ltn_ord k).
by rewrite (number_eq F) -iE -kE eqxx => /eqP/val_inj.
Qed.

Lemma A_alone x y (i : 'I_n) : A i x y != 0 -> A i x y = number F (row_total 0) / v.
Proof.
move=> nonzero; rewrite -(sum_A x y) (bigD1 i) //= [Z in _ + Z]big1 ?addr0 // => k.
by apply: contraNeq => /one_class/(_ nonzero)->.
Qed.

Lemma total_is_v : number F (row_total 0) / v = 1.
Proof. by have [x] := some_point; rewrite -(@A_alone x x ord0) A0 eqxx ?oner_neq0. Qed.

Definition class_of x y : 'I_n := odflt ord0 [pick i : 'I_n | A i x y != 0].

Lemma A_class i x y : (i < n)%N -> A i x y = (class_of x y == i :> nat)%:R.
Proof.
move=> lti; rewrite /class_of; case: pickP => [k nonzero|none] /=; last first.
  have /eqP := sum_A x y; rewrite total_is_v big1 => [|k _]; last exact/eqP/negbFE/none.
  by rewrite eq_sym oner_eq0.
case: eqP => [<-|other]; first by rewrite A_alone // total_is_v.
by apply: contra_not_eq other => /(@one_class x y k (Ordinal lti) nonzero)->.
Qed.

Fact class_sym x y : class_of x y = class_of y x :> nat.
Proof.
have [[? _ [sym _ _ _]] _ idempotents] := H; congr (nat_of_ord (odflt _ _)).
apply: eq_pick => i; congr (_ != _); apply: eq_bigr => j _.
by have [_ constant _ _] := idempotents j (ltn_ord j); rewrite (constant _ _ _ _ (sym x y)).
Qed.

Fact class_eq0 x y : (class_of x y == O :> nat) = (x == y).
Proof. by have /eqP := A0 x y; rewrite A_class // eqr_nat; case: (x == y); case: (_ == O). Qed.

Definition class_colouring := Colouring class_sym class_eq0 (fun x y => ltn_ord (class_of x y)).

Theorem class_numbers : regular F class_colouring p.
Proof.
move=> x y i k lti ltk; have [_ _ idempotents] := H.
rewrite -(sum_by_colour x y (fun h => number F (p h i k))) /=.
under eq_bigr => z _ do rewrite -!A_class // big_distrlr.
under [RHS]eq_bigr => h _ do rewrite -A_class // mulrC mulr_sumr.
rewrite exchange_big [RHS]exchange_big; apply: eq_bigr => j _ /=.
have := all_below (all_below (all_below products lti) ltk) (ltn_ord j).
rewrite (number_eq F) numberM number_sum => /eqP structure.
transitivity (P i j * P k j * E j x y); last first.
  by rewrite structure mulr_suml; apply: eq_bigr => h _; rewrite numberM mulrA.
rewrite exchange_big -(sum_at j (fun l => P i j * P k l * E l x y)); apply: eq_bigr => l _.
under eq_bigr => z _ do rewrite mulrACA.
have [_ _ orthogonal _] := idempotents l (ltn_ord l).
by rewrite -mulr_sumr orthogonal -1?ltnS // mulr_natl -mulrb mulrnAr.
Qed.

End Spectrum.

Definition check_krein b c hints table spaces proof : bool :=
  [&& array_ok b c hints, eigenvectors_ok b c hints, distinct_ok b hints && totals_ok b hints,
      products_ok b hints (tabulated table) &
      check_none (size b).+1 (tabulated table) spaces proof].

Theorem krein_sound b c hints table spaces proof :
  check_krein b c hints table spaces proof = true ->
  forall (F : realFieldType) (T : finType) (colour : T -> T -> nat) (E : nat -> T -> T -> F),
  ~ q_polynomial b c colour E.
Proof.
case/and5P => array eigenvectors /andP[distinct totals] products checked F T colour E H.
have [x0] := some_point H.
have := @class_numbers _ _ _ _ _ _ _ _ H array eigenvectors distinct totals products.
by move/(@check_none_sound _ (class_colouring _ _ _ _ _) x0 _ spaces proof); apply.
Qed.
