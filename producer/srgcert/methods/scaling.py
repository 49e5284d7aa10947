"""Scaling the blocks of a model, so that double precision can solve its program.

Each count z(S) is divided by a guess at its size, and each block is brought to a roughly unit
diagonal. All factors are powers of two, so scaling and unscaling are exact.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from srgcert.model.moments import MomentBlock
from srgcert.model.patterns import TypeList
from srgcert.problems.margins import Margins
from srgcert.solvers.program import Floats, Integers, SparseBlock


@dataclass(frozen=True)
class ScaledBlock:
    """Row i of the program's block is row rows[i] of the model's, times 2**exponents[i]."""

    source: MomentBlock
    rows: Integers
    exponents: Integers


def diagonal_sizes(block: MomentBlock, count_exponents: Integers) -> Floats:
    """For each row, the total size of the terms of its diagonal entry."""
    on = block.rows == block.columns
    terms = np.ldexp(np.abs(block.values[on].astype(float)), count_exponents[block.types[on]])
    return np.bincount(block.rows[on], terms, block.order).astype(float)


def row_scaling(block: MomentBlock, count_exponents: Integers) -> ScaledBlock:
    """Scale the rows to a roughly unit diagonal, and leave out those that are always zero."""
    sizes = diagonal_sizes(block, count_exponents)
    if block.symmetries:
        sizes = sizes[np.array(block.symmetries)].max(axis=0)
    rows = np.flatnonzero(sizes)
    return ScaledBlock(block, rows, -(np.frexp(sizes[rows])[1].astype(np.int64) // 2))


def scale_block(scaled: ScaledBlock, count_exponents: Integers, first: int) -> SparseBlock:
    """The block in terms of the scaled counts, where the type `first` is variable 0."""
    block = scaled.source
    position = np.full(block.order, -1)
    position[scaled.rows] = np.arange(len(scaled.rows))
    kept = (position[block.rows] >= 0) & (position[block.columns] >= 0)
    rows, columns, types = (
        position[block.rows[kept]],
        position[block.columns[kept]],
        block.types[kept],
    )
    exponents = count_exponents[types] + scaled.exponents[rows] + scaled.exponents[columns]
    symmetries = block.symmetries
    if len(scaled.rows) < block.order:
        symmetries = tuple(map(tuple, position[np.array(symmetries)[:, scaled.rows]].tolist()))
    values = block.values[kept].tolist()
    return SparseBlock(
        len(scaled.rows), types - first, rows, columns, values, exponents, symmetries
    )


def margin_costs(types: TypeList, blocks: Sequence[MomentBlock], margins: Margins) -> Floats:
    """For each type, the slack that the margins take from the coefficient of z(S)."""
    symmetry = np.array(types.symmetry)
    costs: Floats = float(margins.residual) / symmetry
    for block in blocks if margins.block else ():
        on = block.rows == block.columns
        weights = block.values[on].astype(float) * float(margins.block) / symmetry[block.reference]
        if block.bordered:
            weights[block.rows[on] == 0] *= len(types.patterns[block.reference])
        costs += np.bincount(block.types[on], weights, len(costs))
    return costs
