"""Coq beside srgcheck, on the same certificates."""

import resource
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.timing import Cost, measure, module, print_table

ROOT = Path(__file__).resolve().parent.parent
LIBRARY = ROOT / "formal"
FILES = {
    "counting, 5 points": "counting/550-162-75-36.json",
    "flags, 6 points": "flags/1156-540-293-216.json",
}


def _processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _measure(command: Sequence[str]) -> tuple[Cost, float]:
    start = _processor_seconds()
    return measure(command), _processor_seconds() - start


def check_folder(folder: Path) -> tuple[Cost, float]:
    """The cost and the CPU seconds of `make` in a formalized folder, with the library built."""
    return _measure(["make", "--no-print-directory", "-C", str(folder), f"LIBRARY={LIBRARY}"])


def formal(scratch: Path) -> None:
    if shutil.which("coqc") is None:
        print("\nCoq is not installed (see docs/formal.md), so it is not compared.")
        return
    measure(["make", "-C", str(LIBRARY)])

    def rows() -> Iterator[list[str]]:
        for number, (name, file) in enumerate(FILES.items()):
            path, folder = ROOT / "certificates" / file, scratch / f"formal-{number}"
            runs = [
                _measure(module("srgcheck", "", path)),
                _measure(module("srgcert", "formalize -o", folder, path)),
                check_folder(folder),
            ]
            cells = [f"{c.seconds:.1f} s ({cpu:.1f} s), {c.megabytes:.0f} MB" for c, cpu in runs]
            yield [name, *cells, f"{runs[2][1] / runs[0][1]:.0f}"]

    header = ["certificate", "`srgcheck`", "`formalize`", "Coq", "CPU, Coq over `srgcheck`"]
    print_table("Coq beside `srgcheck`: wall time (CPU time), memory", header, rows())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        formal(Path(directory))
