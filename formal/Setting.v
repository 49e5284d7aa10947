(* What the checker may assume of a colouring: its embeddings, and a graph's parameters. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From SrgCert Require Import Spaces Numbers Patterns.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* A dimension, and for each colour a positive multiple of its inner product. *)
Record embedding := Embedding { dimension : bigZ; products : seq bigZ }.

(* In a graph, colour 1 joins distinct nonadjacent vertices, and colour 2 adjacent ones. *)
Record parameters := Parameters { vertices : bigZ; valency : bigZ; lambda : bigZ; mu : bigZ }.

Definition common (g : parameters) (c : nat) : bigZ :=
  match c with 0%N => valency g | 1%N => mu g | _ => lambda g end.

Record setting := Setting { palette : nat; embeddings : seq embedding; graph : option parameters }.

Definition select A (s : seq A) (i : nat) : option A := ohead (drop i s).

Lemma all_select A (P : pred A) s i a : all P s -> select s i = Some a -> P a.
Proof. by elim: s i => // b s IH [|i] /andP[Pb Ps]; [case=> <- | apply: IH]. Qed.

Section Fits.
Variables (F : realFieldType) (X : colouring).

Definition gram (e : embedding) (x y : X) : F := number F (nth 0%bigZ (products e) (colour x y)).
Definition embeds (e : embedding) := space (number F (dimension e)) (gram e).

Definition adjacent (x y : X) : bool := colour x y == 2%N.

Definition regular (g : parameters) :=
  \sum_(x : X) 1 = number F (vertices g) /\
  forall x y, \sum_(z | adjacent z x && adjacent z y) 1 = number F (common g (colour x y)).

Definition fits (s : setting) :=
  [/\ palette s = colours X, forall i e, select (embeddings s) i = Some e -> embeds e &
      forall g, graph s = Some g -> regular g].

Lemma regular_valency g x : regular g -> \sum_(z | adjacent z x) 1 = number F (valency g).
Proof. by case=> _ /(_ x x); rewrite colour_refl => <-; apply: eq_bigl => z; rewrite andbb. Qed.

End Fits.
