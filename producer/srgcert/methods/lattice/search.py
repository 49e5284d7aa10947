"""Refute the cases one by one, and stop at the first that survives."""

from collections.abc import Sequence

from srgcert.certificate.lattice_documents import lattice_document
from srgcert.certificate.results import Result
from srgcert.methods.lattice.plan import Effort
from srgcert.methods.lattice.program import lattice_program
from srgcert.methods.lattice.rounding import rounded
from srgcert.methods.lattice.transform import eigenspaces
from srgcert.methods.search import Search
from srgcert.model.lattice.cases import Case
from srgcert.model.lattice.frames import Frame
from srgcert.model.lattice.proofs import LatticeProof, Refutation
from srgcert.model.lattice.vertices import Vertices
from srgcert.problems.parameters import Parameters
from srgcert.solvers.native import serial_blas
from srgcert.solvers.positive import positive_combination
from srgcert.support.progress import steps


def refute(frame: Frame, degrees: Sequence[int]) -> Refutation | None:
    """At the first of these degrees that suffices. Only the checker can confirm the result."""
    bases = eigenspaces(frame)
    for degree in degrees:
        program = lattice_program(frame, bases, degree)
        point = positive_combination(program)
        if point is not None and (refutation := rounded(program, point)) is not None:
            return refutation
    return None


def lattice_exclusion(
    graph: Parameters, vertices: Vertices, cases: Sequence[Case], effort: Effort, search: Search
) -> Result:
    refutations: list[Refutation] = []
    with serial_blas():
        for case in steps("refuting the cases", cases):
            tried = []
            for frame in (Frame(case, rooted=False), Frame(case, rooted=True)):
                degrees = effort.degrees(case, frame.rooted, first=not refutations)
                if degrees and (refutation := refute(frame, degrees)) is not None:
                    refutations.append(refutation)
                    break
                tried.append(
                    f"{frame.name} to degree {degrees[-1]}"
                    if degrees
                    else f"{frame.name} too large"
                )
            else:
                return Result(
                    "inconclusive",
                    f"in dimension {vertices.dimension}, case {len(refutations) + 1} of "
                    f"{len(cases)}, {case.name}, survives ({', '.join(tried)})",
                )
    proof = LatticeProof(graph, vertices, tuple(refutations))
    return search.destination.judge(lattice_document(proof, "native" if cases else "exact"))
