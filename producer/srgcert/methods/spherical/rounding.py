"""Rounding a spherical solution.

The factors are rounded, not the matrix: H is then defined as L D L^T + eps W, so it is PSD by
construction and every number stays short. Each column gets only the digits that the solution's
slack calls for.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from srgcert.certificate.documents import FactoredBlock
from srgcert.methods.dyadic import nearest, power_of_two, step_below, unscale_column
from srgcert.methods.scaling import ScaledBlock, diagonal_sizes
from srgcert.methods.spherical.program import ScaledProgram
from srgcert.model.spherical import SphericalModel
from srgcert.problems.margins import Margins
from srgcert.solvers.program import Integers, Solution

SHARES = (2**-9, 2**-24)
"""The share of a solution's slack that rounding may use, at the first and the second try."""

_PRECISION = 256
"""Bits for factoring a solution that came with more than double precision."""


def round_blocks(
    scaled: ScaledProgram, solution: Solution, tolerance: float
) -> list[FactoredBlock]:
    """Exact factors that move each inequality, times its count, by about `tolerance` at most."""
    counts = scaled.count_exponents.copy()
    counts[1:] += np.frexp(np.maximum(solution.variables, 1))[1]
    solved = {}
    with gmpy2.context(precision=_PRECISION):
        for block, matrix in zip(scaled.blocks, solution.matrices, strict=True):
            sizes = np.ldexp(diagonal_sizes(block.source, counts)[block.rows], 2 * block.exponents)
            balance = np.frexp(sizes)[1].astype(np.int64) // 2
            weight = scaled.model.types.symmetry[block.source.reference] * power_of_two(scaled.unit)
            solved[id(block.source)] = _round_block(block, matrix, balance, weight, tolerance)
    blocks = [solved.get(id(b)) or FactoredBlock(b, [], []) for b in scaled.model.blocks]
    if scaled.margins.block:
        return [_made_definite(block, scaled.margins) for block in blocks]
    return [block for block in blocks if block.pivots]


def _round_block(
    block: ScaledBlock, matrix: NDArray[Any], balance: Integers, weight: mpq, tolerance: float
) -> FactoredBlock:
    """`balance` brings the rows to the sizes that they have at the solution."""
    if matrix.dtype == object:
        matrix = np.frompyfunc(gmpy2.mpfr, 1, 1)(matrix)
    pivots, columns = [], []
    balanced = matrix * np.ldexp(1.0, balance[:, None] + balance)
    for row, pivot, column in _pivoted_ldl(balanced, tolerance):
        step = step_below(tolerance / float(pivot))
        shift = int(block.exponents[row] - balance[row])
        digits = map(round, (column * 2.0**-step).tolist())
        columns.append(unscale_column(block, digits, (step - shift - balance).tolist()))
        pivots.append(nearest(pivot, step_below(tolerance)) * weight * power_of_two(2 * shift))
    return FactoredBlock(block.source, pivots, columns)


def _pivoted_ldl(matrix: NDArray[Any], floor: float) -> Iterator[tuple[int, Any, NDArray[Any]]]:
    """The row, pivot and column of each step, the largest pivot first, while it exceeds `floor`."""
    for _ in range(len(matrix)):
        row = int(matrix.diagonal().argmax())
        pivot = matrix[row, row]
        if not pivot > floor:
            return
        column = matrix[row] / pivot
        matrix = matrix - column[:, None] * matrix[row]
        matrix[row] = matrix[:, row] = 0
        yield row, pivot, column


def _made_definite(block: FactoredBlock, margins: Margins) -> FactoredBlock:
    """Complete L to a triangular matrix with tiny pivots, as the paper's margin is strict."""
    order = block.source.order
    # L is triangular in pivot order: each column has a 1 in a row where all later ones have 0.
    taken: set[int] = set()
    later: set[int] = set()
    for column in reversed(block.columns):
        taken.add(next(i for i, entry in enumerate(column) if entry == 1 and i not in later))
        later.update(i for i, entry in enumerate(column) if entry)
    units = [[mpq(i == row) for i in range(order)] for row in range(order) if row not in taken]
    margin = mpq(margins.block)
    tiny = power_of_two(margin.numerator.bit_length() - margin.denominator.bit_length() - 80)
    return FactoredBlock(block.source, block.pivots + [tiny] * len(units), block.columns + units)


def least_alpha(model: SphericalModel, margins: Margins, blocks: Sequence[FactoredBlock]) -> mpq:
    """The alpha at which the point's residual meets its margin exactly.

    The point has coefficient 1 in the corner of each block of the empty reference, and in the
    corner of its own degree-zero block, where W is 1 too.
    """
    alpha = 1 + mpq(margins.residual)
    for block in blocks:
        size = len(model.types.patterns[block.source.reference])
        if size == 0 or (size == 1 and block.source.bordered):
            corner = (
                p * column[0] ** 2 for p, column in zip(block.pivots, block.columns, strict=True)
            )
            alpha += sum(corner, mpq(margins.block))
    return alpha


def decimal_above(alpha: mpq) -> mpq:
    """A short number strictly above alpha."""
    return mpq(math.floor(alpha * 10**12) + 1, 10**12)
