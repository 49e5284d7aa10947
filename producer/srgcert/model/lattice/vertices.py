"""The vertices as vectors in the eigenspace of r, scaled to have integer differences."""

from dataclasses import dataclass

from gmpy2 import mpq

from srgcert.problems.parameters import Parameters, embeddings


@dataclass(frozen=True)
class Vertices:
    """A graph with integer eigenvalues r > s, where r has the multiplicity `dimension`."""

    graph: Parameters
    r: int
    s: int
    dimension: int

    @property
    def gap(self) -> int:
        """The spec's e."""
        return self.r - self.s

    @property
    def norm(self) -> mpq:
        """The spec's h = a/b."""
        return mpq(self.gap * self.dimension, self.graph.v)

    @property
    def odd(self) -> bool:
        """Whether ab is odd."""
        return bool(self.norm.numerator * self.norm.denominator % 2)

    def steps(self, rooted: bool) -> int:
        """The number of values that j has in a frame: a in the rooted one, b in the plain one."""
        return int(self.norm.numerator if rooted else self.norm.denominator)


def vertices_of(graph: Parameters) -> Vertices | None:
    """None unless the graph meets rule L1. It must pass the elementary conditions."""
    spaces = embeddings(graph)
    if not spaces or not 0 < graph.mu < graph.k or spaces[1].eigenvalue > -3:
        return None
    return Vertices(graph, spaces[0].eigenvalue, spaces[1].eigenvalue, spaces[0].dimension)
