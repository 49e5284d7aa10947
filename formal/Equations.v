(* In a strongly regular graph, up to two vertices have a known number of common neighbours. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From SrgCert Require Import Numbers Patterns Forms Gluing Setting.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Record equation := Equation { neighbours_of : seq nat; multiplier : bigZ }.

Definition expected (g : parameters) (reference : pattern) (B : seq nat) : bigZ :=
  match B with
  | [::] => vertices g
  | [:: _] => valency g
  | i :: j :: _ => common g (entry reference i j)
  end.

Definition equation_form (s : setting) (reference : pattern) (e : equation) : form :=
  if graph s is Some g then
    let B := neighbours_of e in
    let rows :=
      [seq w <- words (palette s) (size reference) | all (fun i => eqn (nth O w i) 2) B] in
    ([::], - (multiplier e * expected g reference B))%bigZ ::
    [seq ([:: w], multiplier e) | w <- rows & consistent w reference]
  else [::].

Definition equation_ok (reference : pattern) (e : equation) : bool :=
  (size (neighbours_of e) <= 2)%N && all (gtn (size reference)) (neighbours_of e).

Theorem equation_form_eq0 F (X : colouring) (x0 : X) (q : seq X) s e :
  fits F X s -> equation_ok (shown q) e -> value (tally F q) (equation_form s (shown q) e) = 0.
Proof.
case=> paletteE _; rewrite /equation_form /equation_ok; case: (graph s) => [g|_ _]; last first.
  exact: value_nil.
move=> /(_ g erefl) gP; rewrite size_pattern_of paletteE; case: e => B c /= /andP[two bounded].
rewrite value_cons /value big_map /= numberN numberM mulr1 -mulr_sumr addrC -mulrBr.
under eq_bigr => w _ do rewrite tallyE big_occurrences_cons big_seq1.
rewrite (sum_consistent _ q (fun _ _ => 1)) big_filter.
suff -> : number F (expected g (shown q) B) = \sum_(x | all (adjacent x \o nth x0 q) B) 1.
  rewrite (sum_by_row q) big_mkcond -sumrB big1 ?mulr0 // => w _.
  have row_shows x : map (colour x) q == w ->
      all (adjacent x \o nth x0 q) B = all (fun i => eqn (nth O w i) 2) B.
    by move/eqP <-; apply: eq_in_all => i /(allP bounded) lti; rewrite (nth_map x0).
  rewrite big_mkcondl; under [Z in _ - Z]eq_bigr => x /row_shows -> do [].
  by case: ifP; rewrite ?subrr // big1_eq subrr.
case: B two bounded => [|i [|j []]] //= _; first by case: gP.
  by rewrite -(regular_valency (nth x0 q i) gP) => _; apply: eq_bigl => x; rewrite andbT.
case/and3P => lti ltj _; rewrite (entry_shown x0) // -gP.2.
by apply: eq_bigl => x; rewrite andbT.
Qed.
