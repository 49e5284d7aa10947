"""Print time, peak memory and ratios, as Markdown tables. Run it on an idle machine."""

import argparse
import json
import os
import shutil
import statistics
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.flags import flags, seven
from benchmarks.formal import formal
from benchmarks.lattice import lattice
from benchmarks.schemes import schemes
from benchmarks.timing import measure, module, print_table

ARCHIVE = Path(__file__).resolve().parent.parent / "certificates"
SIX_POINTS = "prove 550 162 75 36 --method spherical --points 6 --degree 5"

Rows = Iterator[Sequence[object]]


def stages(scratch: Path) -> None:
    levels = range(4, 8)
    runs = [measure(module("benchmarks.stages", str(p), scratch / "stages.json")) for p in levels]
    costs = [json.loads(run.output) for run in runs]
    rows = [[s, *(f"{c[s][0]:.2f} s, {c[s][1]:.0f} MB" for c in costs)] for s in costs[0]]
    rows.append(["whole process", *(f"{r.seconds:.2f} s, {r.megabytes:.0f} MB" for r in runs)])
    print_table("Stages", ["stage", *(f"{points} points" for points in levels)], rows)


def sdpa(scratch: Path) -> None:
    output = scratch / "six.json"
    default = measure(module("srgcert", f"{SIX_POINTS} -o", output), repeats=5).seconds
    slow = measure(module("srgcert", f"{SIX_POINTS} --solver sdpa-gmp --precision 1500 -o", output))
    row = [f"{default:.2f} s", f"{slow.seconds:.0f} s", f"{slow.seconds / default:.0f}"]
    print_table("Against SDPA-GMP", ["default solver", "SDPA-GMP, 1500 bits", "ratio"], [row])


def csdp(scratch: Path) -> None:
    if shutil.which("csdp") is None:
        print("\nCSDP is not installed (Debian: coinor-csdp), so it is not compared.")
        return
    model = scratch / "six.dat-s"
    measure(module("srgcert", "export --srg 550 162 75 36 --points 6 -o", model))
    ours, theirs = [], []
    for _ in range(5):
        run = measure(module("benchmarks.stages", "6", scratch / "stages.json"))
        ours.append(json.loads(run.output)["solving"][0])
        # CSDP exits with 3 when it stops just short of its own tolerance.
        theirs.append(measure(["csdp", str(model)], codes=(0, 3)).seconds)
    native, other = statistics.median(ours), statistics.median(theirs)
    row = [f"{native:.2f} s", f"{other:.2f} s", f"{other / native:.2f}"]
    print_table("Against CSDP", ["native solve", "CSDP", "ratio"], [row])


def checker(scratch: Path) -> None:
    full, compact = ARCHIVE / "paper/550-162-75-36.json", scratch / "compact.json"
    measure(module("srgcert", "convert --compact", full, compact))
    files = {
        "spherical, 6 points, full": full,
        "spherical, 6 points, compact": compact,
        "spherical, 7 points, compact, gzip": ARCHIVE / "table/550-162-75-36-p7-d5.json.gz",
        "counting, 5 points, compact": ARCHIVE / "counting/550-162-75-36.json",
        "counting, 6 points, compact": ARCHIVE / "counting/351-140-73-44.json",
        "counting, 7 points, compact": ARCHIVE / "counting/441-88-35-13.json",
        "flags, 5 points, compact": ARCHIVE / "flags/460-153-32-60.json",
        "flags, 6 points, compact": ARCHIVE / "flags/1156-540-293-216.json",
        "count, 6 points, compact": ARCHIVE / "counts/1176-500-256-180-K4-lower.json",
    }

    def rows() -> Rows:
        for name, path in files.items():
            cost = measure(module("srgcheck", "", path), repeats=3)
            yield (
                name,
                f"{path.stat().st_size / 1e3:.0f} KB",
                f"{cost.seconds:.2f} s",
                f"{cost.megabytes:.0f} MB",
            )

    print_table("Checking", ["certificate", "size", "time", "memory"], rows())


def prove(scratch: Path) -> None:
    cases = [
        "550 162 75 36",
        "351 140 73 44",
        "460 153 32 60",
        "1156 540 293 216",
        "288 105 52 30",
        "1176 94 47 4",
        "441 88 35 13 --method counting --points 7",
    ]

    def rows() -> Rows:
        for case in cases:
            command = module("srgcert", f"prove {case} --json -o", scratch / "proof.json")
            cost = measure(command, repeats=1 if "--points" in case else 3, codes=(0, 1))
            result = json.loads(cost.output)
            outcome = (
                f"excluded at {result['points']} points" if result["excludes"] else result["status"]
            )
            yield f"`{case}`", outcome, f"{cost.seconds:.1f} s", f"{cost.megabytes:.0f} MB"

    print_table("`srgcert prove`", ["arguments", "outcome", "time", "memory"], rows())


def survey(scratch: Path) -> None:
    def rows() -> Rows:
        for points, largest in ((5, 1300), (6, 1300)):
            yield _survey_row(scratch, points, largest, (2,))
        for points, largest in ((5, 400), (6, 200)):
            yield _survey_row(scratch, points, largest, (1, 2))

    header = ["points", "v up to", "rows", "two cores", "rows a second", "gain over one core"]
    print_table("`srgcert survey`", header, rows())


def _survey_row(scratch: Path, points: int, largest: int, cores: Sequence[int]) -> list[object]:
    costs = []
    for jobs in cores:
        words = f"survey --max-v {largest} --points {points} --jobs {jobs} --json -o"
        costs.append(
            measure(module("srgcert", words, scratch / f"survey-{points}-{largest}-{jobs}"))
        )
    count, seconds = len(json.loads(costs[-1].output)["rows"]), costs[-1].seconds
    gain = f"{costs[0].seconds / seconds:.2f}" if len(costs) > 1 else ""
    return [points, largest, count, f"{seconds:.0f} s", f"{count / seconds:.0f}", gain]


def main() -> None:
    every = stages, csdp, checker, prove, flags, schemes, lattice, formal, sdpa, survey, seven
    parts = {part.__name__: part for part in every}
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=list(parts), default=list(parts))
    chosen = parser.parse_args().only
    # As the srgcert command does for itself. CSDP's small blocks gain nothing from threads either.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with tempfile.TemporaryDirectory() as scratch:
        for name in chosen:
            parts[name](Path(scratch))


if __name__ == "__main__":
    main()
