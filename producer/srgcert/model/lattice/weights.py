"""The weights that a refutation gives its cells, for people to read: section 8 of the spec.

They are computed in floating point, with far more bits than are ever shown. They prove nothing.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import comb, factorial, prod
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpfr, mpq
from numpy.typing import NDArray

from srgcert.model.lattice.cells import is_empty, lower_bounds, moment_terms
from srgcert.model.lattice.frames import Cell
from srgcert.model.lattice.proofs import Refutation

_BITS = 256
_TAIL_LIMIT = 128


@dataclass(frozen=True)
class Weighed:
    """A cell, with the number of vectors that it is known to hold at least."""

    cell: Cell
    empty: bool
    low: mpq
    weight: mpq


@dataclass(frozen=True)
class Weights:
    """`tails` has, for each label, the first cell from which rule L7 takes over.

    `cells` has those before it, and any later one that holds known vectors, by increasing norm.
    """

    tails: tuple[Cell, ...]
    cells: tuple[Weighed, ...]

    @property
    def empty(self) -> list[Cell]:
        return [each.cell for each in self.cells if each.empty]

    @property
    def known(self) -> list[Weighed]:
        return [each for each in self.cells if each.low]

    @property
    def total(self) -> mpq:
        """The sum of rule L9."""
        return sum((each.low * each.weight for each in self.known), mpq(0))


def weights_of(refutation: Refutation) -> Weights:
    frame = refutation.frame
    low = lower_bounds(frame)
    psi: dict[Cell, mpq] = defaultdict(mpq)
    for moment in refutation.moments:
        for cell, value in moment_terms(frame, moment).items():
            psi[cell] += value
    beyond = max((moment.norm for moment in refutation.moments), default=-1)
    with gmpy2.context(precision=_BITS):
        polynomials = polynomials_of(refutation)
        walks = [
            list(_walk(label, polynomial, beyond))
            for label, polynomial in zip(frame.labels, polynomials, strict=True)
        ]
        cells = []
        for cell in sorted({*low, *(cell for walk in walks for cell in walk[:-1])}):
            value = _derivative(polynomials[frame.places[cell.label]], 0, cell.norm)
            weight = value * gmpy2.exp(-gmpy2.const_pi() * cell.norm) + psi[cell]
            cells.append(Weighed(cell, is_empty(frame, cell), low.get(cell, mpq(0)), mpq(weight)))
    return Weights(tuple(walk[-1] for walk in walks), tuple(cells))


def polynomials_of(refutation: Refutation) -> list[list[mpfr]]:
    """For each label, the coefficients of P in powers of the norm, at the present precision."""
    frame, size, turn = refutation.frame, refutation.degree + 1, 2 * gmpy2.const_pi()
    multipliers = np.array(refutation.multipliers, dtype=object)
    image: NDArray[Any] = multipliers.reshape(*(len(each.labels) for each in frame.factors), size)
    for axis, factor in enumerate(frame.factors):
        angles = (turn * i / factor.denominator for i in range(factor.denominator))
        kernel = factor.kernel(np.array([gmpy2.cos(angle) for angle in angles], dtype=object))
        image = np.moveaxis(np.tensordot(kernel, image, (1, axis)), 0, axis)
    signs = np.array([(-1) ** j for j in range(size)], dtype=object)
    combined = multipliers * gmpy2.sqrt(frame.determinant) - image.reshape(-1, size) * signs
    powers = [
        [_laguerre(frame.dimension, j, i) * turn**i for i in range(size)] for j in range(size)
    ]
    return list(map(list, combined @ np.array(powers, dtype=object)))


def _laguerre(dimension: int, j: int, i: int) -> mpq:
    """The coefficient of X^i in L_j."""
    if i > j:
        return mpq(0)
    rising = prod((mpq(dimension, 2) + t for t in range(i, j)), start=mpq(1))
    return (-1) ** i * rising / (factorial(j - i) * factorial(i))


def _derivative(polynomial: Sequence[mpfr], order: int, norm: mpq) -> mpfr:
    """Divided by order!."""
    value = mpfr(0)
    for i in reversed(range(order, len(polynomial))):
        value = value * norm + comb(i, order) * polynomial[i]
    return value


def _walk(label: Cell, polynomial: Sequence[mpfr], beyond: mpq) -> Iterator[Cell]:
    """The label's cells, up to and with the first that starts a tail."""
    for step in range(0, _TAIL_LIMIT, 2):
        norm = label.norm + step
        yield Cell(norm, label.height)
        derivatives = (_derivative(polynomial, order, norm) for order in range(len(polynomial)))
        if norm > beyond and all(derivative >= 0 for derivative in derivatives):
            return
