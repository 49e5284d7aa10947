"""Five-point searches with three classes, beside a six-point search for a graph."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.lattice import YARDSTICK
from benchmarks.timing import measure, module, print_table

INCONCLUSIVE = ["--krein {25,1352/63,260/49;1,1300/441,130/7}", "{147,98,49;1,2,3}"]
EXCLUDED = [
    "{42,32,9;1,6,24}",
    "--krein {25,24,3;1,3,20}",
    "--krein {13,12,169/15,13/3;1,26/15,26/3,13}",
]

Rows = Iterator[Sequence[object]]


def schemes(scratch: Path) -> None:
    yardstick = measure(module("srgcert", YARDSTICK), repeats=5, codes=(1,)).seconds
    proof = scratch / "scheme.json"

    def search_rows() -> Rows:
        for array in INCONCLUSIVE:
            cost = measure(module("srgcert", f"prove {array}"), repeats=5, codes=(1,))
            ratio = cost.seconds / yardstick
            yield f"`{array}`", f"{cost.seconds:.2f} s", f"{cost.megabytes:.0f} MB", f"{ratio:.1f}"

    def proof_rows() -> Rows:
        for array in EXCLUDED:
            found = measure(module("srgcert", f"prove {array} -o", proof), 3).seconds
            checked = measure(module("srgcheck", "", proof), 3).seconds
            size = f"{proof.stat().st_size / 1e3:.0f} KB"
            yield f"`{array}`", size, f"{found:.2f} s", f"{checked:.2f} s", f"{checked / found:.2f}"

    title = f"Inconclusive searches, with the ratio to `{YARDSTICK}` ({yardstick:.2f} s)"
    print_table(title, ["arguments", "time", "memory", "ratio"], search_rows())
    header = ["arguments", "size", "finding", "checking", "ratio"]
    print_table("Five-point proofs for schemes", header, proof_rows())
