(* Lists what the library's theorems assume. The Makefile compares the list with assumptions.txt. *)
From SrgCert Require Import Gegenbauer Exclusions Codes Counts Examples.

Definition theorems := (@schoenberg, @exclusion_sound, @complement_excluded, @code_bound_sound,
  @code_exclusion_sound, @at_least_sound, @at_most_sound,
  petersen_srg, petersen_pentagons, @square_code).

Redirect "Assumptions" Print Assumptions theorems.
