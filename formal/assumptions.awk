# Usage: awk -f assumptions.awk assumptions.txt LISTING, where Print Assumptions wrote LISTING.
# Prints the names that it lists, and fails on any that assumptions.txt lacks. Coq starts a line
# with each name, also that of an admitted lemma or of a definition made with a check switched off.
NR == FNR { allowed[$1]; next }
/^Axioms:$/ { listed = 1; next }
/^[^ ]/ { if ($1 in allowed) names[++count] = $1; else others = others "\n  " $0 }

END {
  if (others != "" || !listed) {
    problem = listed ? "These assumptions are not allowed:" : "This is no list of assumptions:"
    print problem others | "cat >&2"
    exit 1
  }
  print "Assumed: only Coq's primitive integers, and its standard library's statements about them."
  for (i = count; i > 0; i--) {
    if (length(line) + length(names[i]) > 90) { print " " line; line = "" }
    line = line " " names[i]
  }
  print " " line
}
