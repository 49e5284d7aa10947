(* Witnesses that a pattern does not occur. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From SrgCert Require Import Spaces Numbers Patterns Setting Projection.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Variant witness :=
  (* In this embedding, these weights give a vector of negative norm. *)
  | Negative of nat & seq bigZ
  (* In this embedding, the points outnumber the dimension, and W / d inverts their Gram matrix. *)
  | Independent of nat & bigZ & seq (seq bigZ)
  (* Too many points are adjacent, or not, to the first and to the second of these two. *)
  | Crowded of nat & bool & nat & bool.

Definition class_size (g : parameters) (c : nat) (first second : bool) : bigZ :=
  match first, second with
  | true, true => common g c
  | false, false => vertices g - valency g - valency g + common g c
  | _, _ => valency g - common g c
  end%bigZ.

Definition refutes (s : setting) (p : pattern) (w : witness) : bool :=
  let m := size p in
  match w with
  | Negative i u =>
      if select (embeddings s) i is Some e then (inner e p u (iota 0 m) u (iota 0 m) <? 0)%bigZ
      else false
  | Independent i d W =>
      if select (embeddings s) i is Some e then
        inverse_ok e p d W && (dimension e <? big_of_nat m)%bigZ
      else false
  | Crowded i a j b =>
      if graph s is Some g then
        let inside k := ((entry p k i == 2%N) == a) && ((entry p k j == 2%N) == b) in
        [&& distinct p, (i < m)%N, (j < m)%N &
            (class_size g (entry p i j) a b <? big_of_nat (count inside (iota 0 m)))%bigZ]
      else false
  end.

Section Soundness.
Variables (F : realFieldType) (X : colouring).

Lemma number_class_size g (x y : X) a b : regular F X g ->
  number F (class_size g (colour x y) a b) =
  \sum_(z | (adjacent z x == a) && (adjacent z y == b)) 1.
Proof.
move=> gP; have [kx ky] := (regular_valency x gP, regular_valency y gP).
case: a; case: b; rewrite /= ?numbers -gP.2 -?gP.1;
  [| rewrite -kx | rewrite -ky | rewrite -{1}kx -ky];
  rewrite !(big_mkcond (fun z => _ && _)) ?(big_mkcond (fun z => adjacent z _)) -?sumrB -?big_split;
  by apply: eq_bigr => z _; case: (adjacent z x); case: (adjacent z y) => /=; ring.
Qed.

Theorem refutes_shown (x0 : X) s (q : seq X) w : fits F X s -> refutes s (shown q) w = false.
Proof.
case=> _ embedded counted; rewrite /refutes size_pattern_of; case: w => [i u|i d W|i a j b].
- case: (select _ _) (embedded i) => // e /(_ e erefl) /span_space eP.
  have := slice_bounded [::] q [::]; rewrite cats0 => bounded.
  by rewrite (number_lt F) number0 (number_inner F x0) // ltNge (space_norm_ge0 eP).
- case: (select _ _) (embedded i) => // e /(_ e erefl) eP.
  apply/negP => /andP[/(projected_space x0 eP) /space_dimension_ge0].
  by rewrite (number_lt F) number_of_nat subr_ge0 ltNge => ->.
case: (graph s) counted => // g /(_ g erefl) gP; apply/and4P => -[+ lti ltj].
rewrite distinct_shown (number_lt F) (entry_shown x0) // number_class_size // number_of_nat.
move=> q_uniq; apply/negP; rewrite -leNgt sumr_const ler_nat.
pose P z := (adjacent z (nth x0 q i) == a) && (adjacent z (nth x0 q j) == b).
rewrite (@eq_in_count _ _ (preim (nth x0 q) P)) => [|k]; last first.
  by rewrite mem_iota /= => ltk; rewrite !(entry_shown x0).
rewrite -count_map -/(mkseq _ _) mkseq_nth -size_filter cardE.
by apply: uniq_leq_size (filter_uniq _ q_uniq) _ => z; rewrite mem_filter mem_enum => /andP[].
Qed.

End Soundness.
