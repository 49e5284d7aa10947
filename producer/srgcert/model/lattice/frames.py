"""The classes of a case in one frame, gathered by label: section 5 of the spec."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import lcm, prod
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from srgcert.model.lattice.cases import Case
from srgcert.model.lattice.modules import Element, Gram, orthogonal_sum


class Cell(NamedTuple):
    """A norm and a folded height. A label is written as its first cell, of norm below 2."""

    norm: mpq
    height: mpq

    def __str__(self) -> str:
        return f"({self.norm}, {self.height})"

    @property
    def label(self) -> "Cell":
        return Cell(self.norm % 2, self.height)


ORIGIN = Cell(mpq(0), mpq(0))


@dataclass(frozen=True, eq=False)
class Factor:
    """One orthogonal summand of the classes, with its elements in the order of their labels.

    Label l has `sizes[l]` elements. The first of label w has the inner product
    `phases[w, y] / denominator` with element y.
    """

    labels: tuple[Cell, ...]
    sizes: tuple[int, ...]
    phases: NDArray[np.int64]
    denominator: int

    def kernel(self, cosines: NDArray[np.generic]) -> NDArray[np.generic]:
        """The spec's K, given cos(2 pi i / denominator) for each i, in any precision."""
        starts = np.cumsum((0, *self.sizes[:-1]))
        return np.add.reduceat(cosines[self.phases], starts, axis=1)


def _factor(elements: Sequence[Element], gram: Gram, heights: Sequence[mpq]) -> Factor:
    denominator = lcm(*(int(entry.denominator) for row in gram for entry in row))
    form = np.array([[int(entry % 2 * denominator) for entry in row] for row in gram], np.int64)
    points = np.array(elements, np.int64)
    images = points @ form.reshape(len(gram), len(gram)) % (2 * denominator)
    norms = ((images * points).sum(axis=1) % (2 * denominator)).tolist()
    members: dict[Cell, list[int]] = {}
    for number, (norm, height) in enumerate(zip(norms, heights, strict=True)):
        members.setdefault(Cell(mpq(norm, denominator), height), []).append(number)
    labels = tuple(sorted(members, key=lambda label: (label.height, label.norm)))
    firsts = [members[label][0] for label in labels]
    ordered = [number for label in labels for number in members[label]]
    phases = images[firsts] @ points[ordered].T % denominator
    return Factor(labels, tuple(len(members[label]) for label in labels), phases, denominator)


@dataclass(frozen=True)
class Frame:
    """The plain frame is the whole lattice, and the rooted one its part orthogonal to a vertex."""

    case: Case
    rooted: bool

    @property
    def name(self) -> str:
        return "rooted" if self.rooted else "plain"

    @property
    def dimension(self) -> int:
        return self.case.vertices.dimension - self.rooted

    @cached_property
    def period(self) -> mpq:
        return self.case.vertices.norm if self.rooted else mpq(1)

    @property
    def determinant(self) -> int:
        """The number of classes."""
        return self.case.vertices.steps(self.rooted) * self.case.order

    def fold(self, height: mpq) -> mpq:
        return min(height % self.period, -height % self.period)

    def is_two_sided(self, height: mpq) -> bool:
        """Whether a vector of this height and its negative have different heights."""
        return bool(2 * height % self.period)

    @cached_property
    def factors(self) -> tuple[Factor, ...]:
        """The core, and then the odd parts."""
        odd = (
            _factor(part.elements(), part.gram, [mpq(0)] * part.order)
            for part in self.case.odd_parts
        )
        return (self._core(), *odd)

    def _core(self) -> Factor:
        h, two_part = self.case.vertices.norm, self.case.two_part
        module = two_part.module
        taus = {element: two_part.height(element) for element in module.elements()}
        classes = list(product(range(self.case.vertices.steps(self.rooted)), taus))
        if self.rooted:
            # With twice the height as a coordinate, the inner product is bilinear.
            heights = [j + taus[element] for j, element in classes]
            elements = [(int(2 * (j + taus[element])), *element) for j, element in classes]
            gram = orthogonal_sum(((-1 / (4 * h),),), module.gram)
        else:
            heights = [j * h + taus[element] for j, element in classes]
            elements = [(j, *element) for j, element in classes]
            border = [sum(map(mpq.__mul__, row, two_part.epsilon), mpq(0)) for row in module.gram]
            gram = ((h, *border), *((t, *row) for t, row in zip(border, module.gram, strict=True)))
        return _factor(elements, gram, [self.fold(height) for height in heights])

    @cached_property
    def labels(self) -> tuple[Cell, ...]:
        """In the order of a Kronecker product of the factors."""
        return tuple(
            Cell(sum(part.norm for part in parts) % 2, parts[0].height)
            for parts in product(*(factor.labels for factor in self.factors))
        )

    @cached_property
    def sizes(self) -> tuple[int, ...]:
        """The number of classes with each label."""
        return tuple(map(prod, product(*(factor.sizes for factor in self.factors))))

    @cached_property
    def places(self) -> dict[Cell, int]:
        """The index of each label."""
        return {label: place for place, label in enumerate(self.labels)}
