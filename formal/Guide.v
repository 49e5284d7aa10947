(* Follows the hints from a pattern to its type. Nothing is proved: Checker tests the answer. *)
From mathcomp Require Import all_ssreflect.
From SrgCert Require Import Patterns.
Set Implicit Arguments.
Unset Strict Implicit.

(* A type with one more point in front is another type, or contains an impossible pattern. Each is
   given by its number, and by the positions of its points. *)
Variant step := Next of nat & seq nat | Dead of nat & seq nat.

(* For each type, the step for each row of colours other than 0, in lexicographic order. *)
Definition guide := seq (seq step).

Fixpoint locate (colours : nat) (g : guide) (p : pattern) : step :=
  if p is u :: p' then
    match locate colours g p' with
    | Dead k picked => Dead k (map succn picked)
    | Next t picked =>
        let moved := map succn picked in
        if has (eqn 0) u then Next t moved else
        let row := foldl (fun n i => (nth 0 u i).-1 + colours.-1 * n) 0 picked in
        match nth (Next 0 [::]) (nth [::] g t) row with
        | Next t' order => Next t' (map (nth 0 (0 :: moved)) order)
        | Dead k order => Dead k (map (nth 0 (0 :: moved)) order)
        end
    end
  else Next 0 [::].

(* For each point of p, the place in picked of that point or of its repetition. *)
Definition places (p : pattern) (picked : seq nat) : seq nat :=
  mkseq (fun i => let k := find (eqn i) picked in
    if k < size picked then k else find (fun j => eqn (entry p i j) 0) picked) (size p).
