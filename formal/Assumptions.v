(* The library's theorems. The Makefile compares what they assume with assumptions.txt. *)
From SrgCert Require Export Gegenbauer Exclusions Codes Counts Examples.

Definition theorems := (@schoenberg, @exclusion_sound, @complement_excluded, @code_bound_sound,
  @code_exclusion_sound, @at_least_sound, @at_most_sound,
  petersen_srg, petersen_pentagons, @square_code).
