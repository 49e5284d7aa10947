"""The discriminant groups that the lattice could have: section 4 of the spec.

The checker sums Milgram's formula in intervals. Here it is a congruence of signatures.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import prod

from gmpy2 import mpq

from srgcert.model.lattice.modules import Element, Module, U, V, anisotropic, cyclic
from srgcert.model.lattice.vertices import Vertices
from srgcert.support.arithmetic import factorization


@dataclass(frozen=True)
class TwoPart:
    """The spec's B_2, with its element epsilon."""

    module: Module
    epsilon: Element

    def height(self, element: Element) -> mpq:
        """The spec's tau, which is 0 or 1/2."""
        return self.module.inner(element, self.epsilon) % 1

    def values(self) -> set[tuple[mpq, mpq]]:
        """The pairs (norm, height) that the elements have."""
        return {(self.module.inner(x, x) % 2, self.height(x)) for x in self.module.elements()}


@dataclass(frozen=True)
class Case:
    """`odd_parts` holds each B_p that is not zero, by increasing p."""

    vertices: Vertices
    two_part: TwoPart
    odd_parts: tuple[Module, ...]

    @property
    def name(self) -> str:
        return "+".join(sum(self.odd_parts, self.two_part.module).pieces) or "0"

    @property
    def order(self) -> int:
        """Of the spec's B."""
        return prod(part.order for part in (self.two_part.module, *self.odd_parts))

    @property
    def determinant(self) -> int:
        """Of the lattice: the order of its discriminant group."""
        return self.vertices.steps(rooted=False) * self.order

    def most_labels(self, rooted: bool) -> int:
        """A close upper bound on the number of labels in a frame, for which no group is built."""
        core = (self.vertices.steps(rooted) + 2) * len(self.two_part.values()) // 2
        # A plane over F_p has p norms, and a line has 0 and half of the others.
        return core * prod(
            part.orders[0] if len(part.orders) == 2 else (part.order + 1) // 2
            for part in self.odd_parts
        )


def two_parts(odd: bool) -> list[TwoPart]:
    """The 16 pairs for this parity of ab."""
    one, three = cyclic(1, 2), cyclic(3, 2)
    quarters = [cyclic(u, 4) for u in (1, 3, 5, 7)]
    planes = [U, V] if odd else [V]
    last_piece = [
        *((quarter, (2,)) for quarter in quarters),
        *((plane, (1, 1)) for plane in (*planes, one + one, three + three)),
        *((one + quarter, (0, 2)) for quarter in quarters),
        *((half + plane, (0, 1, 1)) for half in (one, three) for plane in planes),
    ]
    if odd:
        return [TwoPart(module, epsilon) for module, epsilon in last_piece]
    modules = [Module(), one, three, *(module for module, _ in last_piece)]
    return [TwoPart(module, (0,) * len(module.orders)) for module in modules]


def _meets_congruences(vertices: Vertices, two_part: TwoPart) -> bool:
    """Condition 1. It is quadratic in j, so it holds for every j if it holds for three."""
    v, k, h = vertices.graph.v, vertices.graph.k, vertices.norm
    for j, (norm, height) in product(range(3), two_part.values()):
        q, theta = j * j * h + 2 * j * height + norm, j * h + height
        half = (vertices.gap * q + v * theta * (theta - 1)) / 2
        if any(x.denominator != 1 for x in (v * theta, (k - vertices.r) * theta, half)):
            return False
    return True


def cases_of(vertices: Vertices) -> Iterator[Case]:
    a, b = int(vertices.norm.numerator), int(vertices.norm.denominator)
    # The class rho - epsilon splits off. If ab is odd, its norm is h + 1 modulo 2.
    own = cyclic(a + b if vertices.odd else a, b)
    spaces = [anisotropic(prime) for prime in sorted(factorization(vertices.gap)) if prime != 2]
    for two_part in two_parts(vertices.odd):
        if not _meets_congruences(vertices, two_part):
            continue
        for odd_parts in product(*spaces):
            signature = sum(part.signature for part in (own, two_part.module, *odd_parts))
            if (signature - vertices.dimension) % 8 == 0:
                yield Case(vertices, two_part, tuple(part for part in odd_parts if part.pieces))
