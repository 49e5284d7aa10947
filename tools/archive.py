"""Build or check the archive in certificates/.

`build` makes each certificate that is missing, so it can be stopped and run again; delete a file
to have it made afresh. It then verifies everything and writes the index and the manifest.
`check` verifies everything, and fails unless the index and the manifest are current.
"""

import argparse
import csv
import hashlib
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import srgcert
import srgcheck
from srgcert.support.files import write_atomically

ROOT = Path(__file__).resolve().parent.parent
ARCHIVE = ROOT / "certificates"
INDEX, MANIFEST = ARCHIVE / "README.md", ARCHIVE / "SHA256SUMS"
MOST_BYTES = 40_000_000

Graph = tuple[int, int, int, int]

# The parameter sets of Liao and Yu (arXiv:2609.37901): their Theorem 1, and the rest of Table 3.
THEOREMS = [(351, 140, 73, 44), (550, 162, 75, 36), (703, 182, 81, 35), (1344, 221, 88, 26)]
TABLE = THEOREMS + [
    (288, 105, 52, 30),
    (300, 117, 60, 36),
    (375, 102, 45, 21),
    (405, 132, 63, 33),
    (441, 88, 35, 13),
    (476, 133, 60, 28),
    (540, 147, 66, 30),
    (575, 112, 45, 16),
]
COUNTING = [graph for graph in TABLE if graph[0] not in (288, 300, 375)] + [
    (456, 35, 10, 2),
    (841, 200, 87, 35),
    (1911, 270, 105, 27),
]
# Each set of Brouwer's table that needs flags or cuts at six points: see docs/results.md.
FLAGS = [
    (300, 117, 60, 36),
    (375, 102, 45, 21),
    (441, 88, 35, 13),
    (460, 153, 32, 60),
    (1081, 486, 177, 252),
    (1156, 540, 293, 216),
    (1275, 546, 281, 198),
    (1300, 516, 254, 172),
]
COUNTS = [((99, 14, 1, 2), "C6"), ((1176, 500, 256, 180), "K4")]
TWO_SQUARES = [(v, v // 2, v // 4 - 1, v // 4) for v in (21, 33, 57, 69, 189)]
# Each set of Brouwer's table that only a lattice proof excludes, and a second proof for v = 300.
LATTICES = [
    (49, 16, 3, 6),
    (57, 14, 1, 4),
    (76, 21, 2, 7),
    (99, 42, 21, 15),
    (105, 52, 21, 30),
    (154, 72, 26, 40),
    (162, 69, 36, 24),
    (196, 81, 42, 27),
    (225, 96, 51, 33),
    (232, 77, 36, 20),
    (261, 84, 39, 21),
    (288, 105, 52, 30),
    (300, 117, 60, 36),
]
SCHEMES = ROOT / "docs" / "excluded-schemes.csv"


def name(graph: Graph) -> str:
    return "-".join(map(str, graph))


def recipes() -> Iterator[tuple[str, Callable[..., srgcert.Result]]]:
    """Each file, and the call that writes it when given `output`."""
    bound = partial(srgcert.bound, margins=srgcert.PAPER_MARGINS)
    for graph in COUNTING:
        yield (
            f"counting/{name(graph)}.json",
            partial(srgcert.prove, graph, method="counting", points=7),
        )
    for graph in FLAGS:
        yield f"flags/{name(graph)}.json", partial(srgcert.prove, graph, method="flags")
    for graph in TWO_SQUARES:
        yield f"two-squares/{name(graph)}.json", partial(srgcert.prove, graph, method="arithmetic")
    for graph in LATTICES:
        yield f"lattice/{name(graph)}.json", partial(srgcert.prove, graph, method="lattice")
    for row in csv.DictReader(SCHEMES.read_text("utf-8").splitlines()):
        yield row["file"], partial(srgcert.prove, row["array"], krein=row["kind"] == "krein")
    for graph in THEOREMS[1:3]:
        yield f"table/{name(graph)}-p5-d2.json", partial(bound, srg=graph, points=5, degree=2)
    for graph in THEOREMS:
        yield (
            f"paper/{name(graph)}.json",
            partial(bound, srg=graph, points=6, solver="sdpa-gmp", full=True),
        )
    for points in range(2, 8):
        ending = ".json.gz" if points == 7 else ".json"
        for graph in TABLE:
            yield (
                f"table/{name(graph)}-p{points}-d5{ending}",
                partial(bound, srg=graph, points=points),
            )


def make_missing(threads: int | None) -> None:
    for file, make in recipes():
        path = ARCHIVE / file
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            result = make(output=path, threads=threads)
            if result.file is None:
                raise srgcert.SolverError(f"{file}: {result.summary}")
            print(f"{file}: {result.summary}", flush=True)


def make_missing_counts(threads: int | None) -> None:
    (ARCHIVE / "counts").mkdir(exist_ok=True)
    for graph, subgraph in COUNTS:
        paths = (ARCHIVE / f"counts/{name(graph)}-{subgraph}-{s}.json" for s in ("lower", "upper"))
        lower, upper = (None if path.exists() else path for path in paths)
        if lower or upper:
            count = srgcert.count(graph, subgraph, lower=lower, upper=upper, threads=threads)
            print(f"counts/: {count.summary}", flush=True)


def survey_beyond(jobs: int | None) -> None:
    """A survey, with its journal in build/, names the sets. `prove` then tries counting first.

    A condition from a preprint is no reason to leave a set without a certificate.
    """
    folder = ROOT / "build" / "beyond"
    survey = srgcert.survey(
        output=folder, least_eigenvalue=-4, min_v=1301, max_v=10_000, method="flags", jobs=jobs
    )
    if survey.counts["failed"]:
        raise srgcert.SolverError(f"some cases failed; see {folder / 'results.csv'}")
    (ARCHIVE / "beyond").mkdir(exist_ok=True)
    for row in survey.rows:
        assert isinstance(row.parameters, srgcert.Parameters)
        path = ARCHIVE / "beyond" / f"{name(row.parameters)}.json"
        if not path.exists() and (row.certificate or srgcert.inspect(row.parameters).caveat):
            result = srgcert.prove(row.parameters, output=path, threads=jobs)
            print(f"beyond/: {result.summary}", flush=True)


def survey_congruences(jobs: int | None) -> None:
    """Every set within the range of Brouwer's table that fails the congruence."""
    folder = ROOT / "build" / "arithmetic"
    survey = srgcert.survey(output=folder, max_v=1300, method="arithmetic", jobs=jobs)
    (ARCHIVE / "congruence").mkdir(exist_ok=True)
    for file in sorted({folder / row.certificate for row in survey.rows if row.certificate}):
        verdict = srgcheck.check_file(file)
        path = ARCHIVE / "congruence" / f"{name(min(verdict.excludes))}.json"
        if verdict.kind == "congruence" and not path.exists():
            write_atomically(path, file.read_bytes())


def generated_files(jobs: int | None) -> dict[Path, bytes]:
    report = srgcert.report(ARCHIVE, format="markdown", jobs=jobs)
    for failure in report.failures:
        raise srgcert.InputError(f"{failure.file} is {failure.verdict}: {failure.reason}")
    files = sorted(p for p in ARCHIVE.rglob("*") if p.is_file() and p not in (INDEX, MANIFEST))
    if sum(file.stat().st_size for file in files) > MOST_BYTES:
        raise srgcert.InputError(f"the archive is over {MOST_BYTES} bytes")
    lines = [
        f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.relative_to(ARCHIVE).as_posix()}\n"
        for file in files
    ]
    print(f"{len(report.certificates)} certificates verified")
    return {INDEX: report.text.encode(), MANIFEST: "".join(lines).encode()}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=("build", "check"))
    parser.add_argument("--jobs", type=int, help="cores to use (default: all)")
    arguments = parser.parse_args()
    try:
        if arguments.action == "build":
            make_missing(arguments.jobs)
            make_missing_counts(arguments.jobs)
            survey_congruences(arguments.jobs)
            survey_beyond(arguments.jobs)
        for path, content in generated_files(arguments.jobs).items():
            if arguments.action == "build":
                write_atomically(path, content)
            elif not path.exists() or path.read_bytes() != content:
                raise srgcert.InputError(f"{path.name} does not match the archive")
    except srgcert.SrgcertError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("interrupted; run the command again to go on", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
