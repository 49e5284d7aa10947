"""Lattice proofs beside a flag search, and what the lattice method adds to a failure."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.timing import measure, module, print_table

YARDSTICK = "prove 736 315 106 156 --method flags"
EXCLUDED = ["225 96 51 33", "232 77 36 20", "261 84 39 21", "288 105 52 30"]
SURVIVING = ["121 30 11 6", "148 63 22 30", "189 60 27 15", "275 112 30 56"]

Rows = Iterator[Sequence[object]]

_IN_PASSING = """
import sys, time, srgcert
marks = [time.perf_counter()]
srgcert.prove(sys.argv[1], progress=lambda line: marks.append(time.perf_counter()))
print(marks[-2] - marks[0], marks[-1] - marks[-2])
"""
"""Prints the time before the last attempt of a plain `prove`, and the time of that attempt."""


def lattice(scratch: Path) -> None:
    yardstick = measure(module("srgcert", YARDSTICK), repeats=3, codes=(0, 1)).seconds
    proof = scratch / "lattice.json"

    def proof_rows() -> Rows:
        for graph in EXCLUDED:
            found = measure(module("srgcert", f"prove {graph} --method lattice -o", proof), 3)
            checked = measure(module("srgcheck", "", proof), 3)
            costs = (f"{c.seconds:.2f} s, {c.seconds / yardstick:.1f}" for c in (found, checked))
            yield f"`{graph}`", f"{proof.stat().st_size / 1e3:.0f} KB", *costs

    def failure_rows() -> Rows:
        for graph in SURVIVING:
            run = measure([sys.executable, "-c", _IN_PASSING, graph], repeats=3)
            before, added = map(float, run.output.split())
            yield f"`{graph}`", f"{before:.2f} s", f"{added:.2f} s", f"{1 + added / before:.2f}"

    title = f"Lattice proofs, with the ratio to `{YARDSTICK}` ({yardstick:.2f} s)"
    print_table(title, ["parameters", "size", "finding", "checking"], proof_rows())
    header = ["parameters", "the other methods", "lattice", "ratio"]
    print_table("An inconclusive plain `prove`", header, failure_rows())
