"""A lattice proof as a value: for each case, the numbers that refute it."""

from dataclasses import dataclass

from srgcert.model.lattice.cells import Moment
from srgcert.model.lattice.frames import Frame
from srgcert.model.lattice.vertices import Vertices
from srgcert.problems.parameters import Parameters


@dataclass(frozen=True)
class Refutation:
    """`multipliers[l][j]` is the spec's c(l,j), in the order of the frame's labels."""

    frame: Frame
    multipliers: tuple[tuple[int, ...], ...]
    moments: tuple[Moment, ...]

    @property
    def degree(self) -> int:
        return len(self.multipliers[0]) - 1


@dataclass(frozen=True)
class LatticeProof:
    """The `vertices` are those of the graph `excludes`, or of its complement."""

    excludes: Parameters
    vertices: Vertices
    refutations: tuple[Refutation, ...]

    @property
    def complement(self) -> bool:
        return self.vertices.graph != self.excludes
