"""Which programs the search may solve, decided before any group is built."""

from dataclasses import dataclass

from srgcert.model.lattice.cases import Case, cases_of
from srgcert.model.lattice.vertices import Vertices
from srgcert.support.errors import Unsupported

MOST_DEGREE = 15


@dataclass(frozen=True)
class Effort:
    """The greatest dimension and degree, and the most unknowns in one program.

    The first case has the fewest labels, and is the one that usually survives. So
    `first_unknowns`, its own limit, decides what a failure costs.
    """

    dimension: int
    first_unknowns: int
    unknowns: int
    degree: int = MOST_DEGREE

    def degrees(self, case: Case, rooted: bool, first: bool) -> list[int]:
        """Those to try, in order."""
        most = self.first_unknowns if first else self.unknowns
        ladder = [*(d for d in (3, 5, 7, 9, 11) if d < self.degree), self.degree]
        return [d for d in ladder if case.most_labels(rooted) * (d + 1) // 2 <= most]


IN_PASSING = Effort(dimension=36, first_unknowns=500, unknowns=1600)
"""For a plain `prove`. No proof is known in a higher dimension."""

BY_NAME = Effort(dimension=64, first_unknowns=4000, unknowns=4000)
"""The largest program then takes about a second a step, and 200 MB."""


def planned_cases(vertices: Vertices, effort: Effort) -> list[Case]:
    """Every case, those with few labels first. If one is out of reach, `Unsupported` says why."""
    if vertices.dimension > effort.dimension:
        raise Unsupported(
            f"the lattice of srg{vertices.graph} has dimension {vertices.dimension}, "
            f"and the search stops at {effort.dimension}"
        )
    cases = []
    for case in cases_of(vertices):
        if not effort.degrees(case, rooted=False, first=False):
            raise Unsupported(
                f"the lattice of srg{vertices.graph} has a case, {case.name}, with about "
                f"{case.most_labels(rooted=False)} labels, and its linear program would have more "
                f"than {effort.unknowns} unknowns"
            )
        cases.append(case)
    return sorted(cases, key=lambda case: (case.most_labels(rooted=False), case.determinant))
