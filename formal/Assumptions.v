(* The library's theorems. The Makefile compares what they assume with assumptions.txt. *)
From SrgCert Require Export Gegenbauer Exclusions Codes Counts Examples.
From SrgCert Require Export Schemes Distances Krein Cube.
From SrgCert Require Export Congruence TwoSquares.

Definition theorems := (@schoenberg, @exclusion_sound, @complement_excluded, @code_bound_sound,
  @code_exclusion_sound, @at_least_sound, @at_most_sound,
  @numbers_sound, @array_sound, @krein_sound,
  @congruence_sound, @two_squares_sound,
  cube_distance_regular, cube_scheme, @cube_q_polynomial,
  petersen_srg, petersen_pentagons, @square_code).
