(* Soundness for a claim that no graph exists. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum rat.
From SrgCert Require Import Definitions Numbers Patterns Forms Setting Checker Graphs.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition check_graph (v k l m : N) (spaces : seq embedding) (c : certificate) (goal : form) :=
  let g := parameters_of v k l m in
  [&& N.ltb 0 v, all (eigenspace_ok g) spaces & check (Setting 3 spaces (Some g)) c goal].

Lemma check_graph_sound v k l m spaces c goal (T : finType) (adj : rel T) (H : srg v k l m adj) :
  check_graph v k l m spaces c goal ->
    0 <= value (total rat_realFieldType (graph_colouring H)) goal.
Proof.
case/and3P => /(graph_inhabited H)[x0] eigenspaces;
  apply: (@check_sound _ _ _ (graph_colouring H) x0).
split=> // [i e /(all_select eigenspaces)|_ [<-]]; last exact: graph_regular.
by apply: eigenspace_embeds => //; apply: graph_regular.
Qed.

(* The goal says that -1 >= 0. *)
Definition check_exclusion v k l m spaces c :=
  check_graph v k l m spaces c [:: ([::], (- (1))%bigZ)].

Theorem exclusion_sound v k l m spaces c : check_exclusion v k l m spaces c = true ->
  forall (T : finType) (adj : rel T), ~ srg v k l m adj.
Proof.
move=> ok T adj H; have := check_graph_sound H ok.
by rewrite /value big_seq1 numberN number1 mulr1 ler0N1.
Qed.

Theorem complement_excluded v k l m k' l' m' :
  (forall (T : finType) (adj : rel T), ~ srg v k l m adj) ->
  (k' + k + 1 = v /\ l + 2 * k' + 2 = v + m' /\ m + 2 * k' = v + l')%num ->
  forall (T : finType) (adj : rel T), ~ srg v k' l' m' adj.
Proof. by move=> none arithmetic T adj /(srg_complement arithmetic) /none. Qed.
