(* All that a reader must agree with. Numbers are binary (N, Q), so that large ones stay small. *)
From Coq Require Import NArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint matrix ssrZ.
Close Scope Q_scope.

Definition how_many {T : finType} (P : pred T) : N := N.of_nat #|P|.
Definition order (T : finType) : N := how_many (fun x : T => true).

(* The relation adj makes T a strongly regular graph with these parameters. *)
Definition srg (v k lambda mu : N) {T : finType} (adj : rel T) : Prop :=
  [/\ symmetric adj, irreflexive adj, order T = v,
      forall x, how_many (adj x) = k &
      forall x y, x != y ->
        how_many (fun z => adj x z && adj y z) = if adj x y then lambda else mu].

(* The points are unit vectors of F^n, and any two of them have one of the listed inner products. *)
Definition dot {F : realFieldType} {n} (a b : 'rV[F]_n) : F := (\sum_i a ord0 i * b ord0 i)%R.
Definition in_field (F : realFieldType) (t : Q) : F :=
  ((int_of_Z (Qnum t))%:~R / (Pos.to_nat (Qden t))%:R)%R.
Definition code (n : N) (products : seq Q) {F : realFieldType} {T : finType}
    (point : T -> 'rV[F]_(N.to_nat n)) : Prop :=
  (forall x, dot (point x) (point x) = 1%R) /\
  (forall x y, x != y -> dot (point x) (point y) \in map (in_field F) products).

(* The number of sets of vertices that induce the graph on 0, ..., n-1 with these edges. *)
Definition joined (edges : seq (nat * nat)) i j := ((i, j) \in edges) || ((j, i) \in edges).
Definition copies (n : nat) (edges : seq (nat * nat)) {T : finType} (adj : rel T) : N :=
  how_many (fun S : {set T} => [exists f : {ffun 'I_n -> T},
    [&& injectiveb f, S == f @: 'I_n & [forall i, forall j, adj (f i) (f j) == joined edges i j]]]).
