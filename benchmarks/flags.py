"""Flag searches beside counting runs, and counts beside flag searches."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.timing import Cost, measure, module, print_table

INCONCLUSIVE = ["275 112 30 56", "99 14 1 2", "1197 416 190 120", "1176 500 256 180"]
COUNTS = [
    ("76 30 8 14", "K4", 4),
    ("460 153 32 60", "K4", 4),
    ("99 14 1 2", "C6", 6),
    ("1197 416 190 120", "K4", 6),
    ("1176 500 256 180", "K4", 6),
]
SEVEN_POINTS = ["726 300 95 144", "225 96 51 33"]

Rows = Iterator[Sequence[object]]


def _inconclusive(graph: str, method: str) -> Cost:
    return measure(module("srgcert", f"prove {graph} --method {method}"), repeats=5, codes=(1,))


def flags(scratch: Path) -> None:
    searches = {graph: _inconclusive(graph, "flags").seconds for graph in INCONCLUSIVE}

    def search_rows() -> Rows:
        for graph, search in searches.items():
            counting = _inconclusive(graph, "counting").seconds
            yield f"`{graph}`", f"{counting:.2f} s", f"{search:.2f} s", f"{search / counting:.1f}"

    def count_rows() -> Rows:
        for graph, subgraph, points in COUNTS:
            words = f"count {graph} --subgraph {subgraph} --points {points}"
            seconds = measure(module("srgcert", words), repeats=3).seconds
            ratio = f"{seconds / searches[graph]:.1f}" if points == 6 else ""
            yield f"`{graph}`", subgraph, points, f"{seconds:.2f} s", ratio

    print_table("Flag searches", ["parameters", "counting", "flags", "ratio"], search_rows())
    header = ["parameters", "subgraph", "points", "time", "ratio to a flag search"]
    print_table("Counts", header, count_rows())


def seven(scratch: Path) -> None:
    def rows() -> Rows:
        for graph in SEVEN_POINTS:
            words = f"prove {graph} --method flags --points 7 --json"
            cost = measure(module("srgcert", words), codes=(0, 1))
            status = json.loads(cost.output)["status"]
            yield f"`{graph}`", status, f"{cost.seconds:.0f} s", f"{cost.megabytes:.0f} MB"

    print_table("Flags at seven points", ["parameters", "outcome", "time", "memory"], rows())
