(* Soundness for a claim that no scheme has given intersection numbers. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From SrgCert Require Import Definitions Numbers Patterns Setting Graphs Exclusions.
Set Implicit Arguments.
Unset Strict Implicit.

Definition tabulated (table : seq (seq (seq bigZ))) : intersections :=
  fun h i j => nth 0%bigZ (nth [::] (nth [::] table h) i) j.

Definition listed_numbers (p : seq (seq (seq N))) := tabulated (map (map (map big_of_N)) p).

Lemma listed_numbersE p h i j :
  listed_numbers p h i j = big_of_N (nth N0 (nth [::] (nth [::] p h) i) j).
Proof.
have nth_image A B (f : A -> B) a s k : nth (f a) (map f s) k = f (nth a s k).
  by elim: s k => [|b s IH] [|k] /=.
by rewrite -(nth_image _ _ big_of_N) -(nth_image _ _ (map _)) -(nth_image _ _ (map (map _))).
Qed.

Definition check_numbers p spaces c :=
  (0 < size p) && check_none (size p) (listed_numbers p) spaces c.

Theorem numbers_sound p spaces c : check_numbers p spaces c = true ->
  forall (T : finType) (colour : T -> T -> nat), ~ scheme p colour.
Proof.
case/andP => some_colour checked T colour [sym equal occurs counted].
have [x0 _] := (occurs 0).1 some_colour.
have eq0 x y : (colour x y == 0) = (x == y) by apply/eqP/eqP => /equal.
have below x y : colour x y < size p by apply/occurs; exists x, y.
apply: (@check_none_sound rationals (Colouring sym eq0 below) x0 _ _ _ _ checked) => x y i j _ _.
by rewrite sum_how_many counted listed_numbersE.
Qed.
