"""Short inequalities that given counts violate: squares of sparse integer vectors, and cuts.

Floating point only proposes them. Each has a cost, which stands for its length in print.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from srgcert.certificate.flag_documents import Square
from srgcert.methods.flags.blocks import Block, block_of
from srgcert.methods.flags.cuts import violated_cuts
from srgcert.methods.flags.selection import Inequality
from srgcert.model.counting import CountingModel
from srgcert.model.flags import Cut, Exact, FlagMatrix
from srgcert.solvers.program import Floats, Integers
from srgcert.support.matrices import independent_columns, to_doubles

_FIXED_COST = 12.0
_WIDTHS = (0.4, 1.0, 1.8)
"""Of a flag, by its size. A square prints a line for each two flags, so their sum is squared."""

_MOST_SUPPORTS = 300
_SMALL_ENTRIES = {1: 1, 2: 12, 3: 4, 4: 2}
"""For a vector with so many entries, every one is tried whose entries are at most this."""

_SCALES = np.unique(np.round(np.concatenate([np.arange(1, 32), 2 ** np.arange(5, 26, 1 / 3)])))
_NOISE = 1e-14


def cost_of(source: Square | Cut) -> float:
    entries = source.factors if isinstance(source, Cut) else source.column
    degree = 1 if isinstance(source, Cut) else source.degree
    width = sum(_WIDTHS[len(flag.weights)] for flag, _ in entries)
    digits = sum(math.log2(abs(c)) for _, c in entries) / 2
    return _FIXED_COST + degree + width**2 + digits


class Candidate(NamedTuple):
    """`depth` is the least violation at the points, relative to the size of the terms."""

    cost: float
    depth: float
    source: Square | Cut
    matrix: FlagMatrix


@dataclass(frozen=True, eq=False)
class _Sheet:
    """A block, and the sets of its rows on which vectors are sought, in an array for each size."""

    block: Block
    supports: list[Integers]
    widths: Floats


class Point:
    """Counts in proportion to a solution of the equations, and each block's matrix there."""

    def __init__(self, counts: Exact) -> None:
        self.counts = counts
        self._matrices: dict[Block, Floats | None] = {}
        self._cuts: list[Cut] | None = None

    def indefinite(self, block: Block) -> Floats | None:
        """The block's matrix, or None if it is PSD as far as doubles can tell."""
        if block not in self._matrices:
            matrix = to_doubles(block.matrix.entries_at(self.counts))[block.matrix.entry]
            self._matrices[block] = matrix if _least(matrix[None])[0][0] < -_NOISE else None
        return self._matrices[block]

    def cuts(self, blocks: list[Block]) -> list[Cut]:
        if self._cuts is None:
            self._cuts = violated_cuts(blocks, self.counts)
        return self._cuts


class Pool:
    """The inequalities of a model. Without `flags`, only the squares of a counting proof."""

    def __init__(self, model: CountingModel, sample: Exact, degree: int, flags: bool) -> None:
        self.types, self.flags = model.types, flags
        self.sheets = [
            sheet for block in _blocks(model, degree, flags) if (sheet := _sheet(block, sample))
        ]

    def violated(self, points: Sequence[Point], limit: float) -> list[Candidate]:
        """Some that cost less than `limit` and fail at every point: cheap ones, and deep ones."""
        found = [each for sheet in self.sheets for each in _squares(sheet, points, limit)]
        if self.flags and limit > _FIXED_COST:
            found += self._cuts(points, limit)
        return found

    def inequality(self, candidate: Candidate) -> Inequality:
        source, matrix = candidate.source, candidate.matrix
        if isinstance(source, Cut):
            return Inequality(source, source.form(self.types), source.scale)
        entries = dict(source.column)
        column = np.array([entries.get(flag, 0) for flag in matrix.flags], dtype=object)
        return Inequality(source, matrix.form(column, column), matrix.scale)

    def _cuts(self, points: Sequence[Point], limit: float) -> Iterator[Candidate]:
        blocks = [sheet.block for sheet in self.sheets if not sheet.block.matrix.degree]
        for cut in dict.fromkeys(cut for point in points for cut in point.cuts(blocks)):
            if cost_of(cut) < limit:
                form = cut.form(self.types)
                depth = min(-(form @ p.counts) / (np.abs(form) @ p.counts + 1) for p in points)
                if depth > 0:
                    yield Candidate(cost_of(cut), float(depth), cut, blocks[0].matrix)


def _blocks(model: CountingModel, degree: int, flags: bool) -> Iterator[Block]:
    smallest = model.scheme.smallest_space
    for number in model.types.up_to(model.points - 2):
        reference = model.types.patterns[number]
        usable = [i for i, each in enumerate(model.spaces) if each.has_positive_degrees(reference)]
        for space, step in [(None, 0), *product(usable, range(1, degree + 1))]:
            pairs = flags and len(reference) <= model.points - 4 and space in (None, smallest)
            yield block_of(model, number, space, step, pairs and step != 1)


def _sheet(block: Block, sample: Exact) -> _Sheet | None:
    """Every small set of rows, and then the first few of a largest independent set."""
    matrix = block.matrix.entries_at(sample)[block.matrix.entry]
    rows, basis = np.flatnonzero(matrix.astype(bool).any(axis=0)), independent_columns(matrix)
    supports = [
        np.array(
            list(combinations(rows, size))
            if size == 1 or math.comb(len(rows), size) <= _MOST_SUPPORTS
            else [basis[:size]]
        )
        for size in range(1, len(basis) + 1)
    ]
    widths = np.array([_WIDTHS[len(flag.weights)] for flag in block.matrix.flags])
    return _Sheet(block, supports, widths) if supports else None


def _least(matrices: Floats) -> tuple[Floats, Floats]:
    """Each least eigenvalue, once the diagonal is scaled to size 1, and its vector, scaled back."""
    sizes = np.abs(np.diagonal(matrices, axis1=-2, axis2=-1))
    units = (
        np.maximum(sizes, 1e-30 * np.abs(matrices).max(axis=(-2, -1))[..., None] + 1e-300) ** -0.5
    )
    values, vectors = np.linalg.eigh(matrices * units[..., None] * units[..., None, :])
    return values[..., 0], vectors[..., 0] * units


@cache
def _small_vectors(size: int) -> Floats:
    most = _SMALL_ENTRIES.get(size, 0)
    entries = [c for c in range(-most, most + 1) if c]
    found = [c for c in product(entries, repeat=size) if c[0] > 0 and math.gcd(*c) == 1]
    return np.array(found, dtype=float).reshape(len(found), size)


def _squares(sheet: _Sheet, points: Sequence[Point], limit: float) -> Iterator[Candidate]:
    """For each size of support, the cheapest square and the deepest."""
    source, whole = sheet.block.matrix, []
    for point in reversed(points):
        if (matrix := point.indefinite(sheet.block)) is None:
            return
        whole.append(matrix)
    stacked = np.array(whole)
    for supports in sheet.supports:
        base = _FIXED_COST + source.degree + sheet.widths[supports].sum(axis=1) ** 2
        supports, base = supports[base < limit], base[base < limit]
        if not len(supports):
            return
        matrices = stacked[:, supports[:, :, None], supports[:, None, :]]
        kept = (_least(matrices)[0] < -_NOISE).all(axis=0)
        if not kept.any():
            continue
        supports, base, matrices = supports[kept], base[kept], matrices[:, kept]
        vectors = _vectors(matrices)
        costs = base[:, None] + np.log2(np.maximum(np.abs(vectors), 1)).sum(axis=2) / 2
        depths = _depths(matrices, vectors).min(axis=0)
        good = np.flatnonzero((depths > _NOISE) & (costs < limit) & vectors.all(axis=2))
        if not len(good):
            continue
        for best in {good[costs.flat[good].argmin()], good[depths.flat[good].argmax()]}:
            i, j = divmod(best, costs.shape[1])
            entries = [int(c) for c in vectors[i, j]]
            divisor = math.gcd(*entries) * (1 if entries[-1] > 0 else -1)
            flags = (source.flags[row] for row in supports[i])
            column = tuple((flag, c // divisor) for flag, c in zip(flags, entries, strict=True))
            square = Square(source.reference, source.degree, sheet.block.space, column)
            yield Candidate(cost_of(square), depths[i, j], square, source)


def _depths(matrices: Floats, vectors: Floats) -> Floats:
    """[point, support, vector]."""
    sizes = np.abs(np.diagonal(matrices, axis1=-2, axis2=-1))[..., None]
    values = ((vectors @ matrices) * vectors).sum(axis=-1)
    depths: Floats = -values / ((vectors**2 @ sizes)[..., 0] + np.abs(values) + 1e-300)
    return depths


def _vectors(matrices: Floats) -> Floats:
    """[support, vector]: the small vectors, and roundings of one that is negative at every point.

    That one is sought by giving more and more weight to the points at which it is not.
    """
    points, count, size, _ = matrices.shape
    traces = np.abs(np.diagonal(matrices, axis1=-2, axis2=-1)).sum(axis=-1) + 1e-300
    weights = 1 / (traces * -_least(matrices)[0])
    for step in range(1 if points == 1 else 12):
        direction = _least((matrices * weights[..., None, None]).sum(axis=0))[1]
        failing = _depths(matrices, direction[:, None])[..., 0] <= _NOISE
        weights = weights * (1 + failing * 4 / (2 + step))
    direction /= np.abs(direction).max(axis=1, keepdims=True)
    small = np.broadcast_to(_small_vectors(size), (count, *_small_vectors(size).shape))
    return np.concatenate([small, np.round(direction[:, None] * _SCALES[:, None])], axis=1)
