"""From a solver's approximate matrices to short exact factors. srgcheck then has the last word."""
