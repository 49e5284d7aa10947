"""The rows of each block that every certificate must leave zero.

Call a type *free* if its count occurs only on diagonals, and with positive coefficients. Nothing
then stops that count from growing. In a certificate its residual is a positive combination of
diagonal entries, and may not be positive: so those entries vanish, and their rows with them. The
certificates thus have no interior, which an interior-point solver and rounding both need.

The usual case is the regular simplex of n + 1 points in R^n, as in the cube or the hexagon. Its
references leave only a line, so they have no block of degree 1 to hold the count down.

Leaving those rows out loses no certificate, and may make further types free.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from srgcert.model.moments import MomentBlock
from srgcert.model.spherical import SphericalModel

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Face:
    """`free` marks types, and `rows` marks the rows that stay in each of the model's blocks.

    `empty` says that a pair is free. Its residual is then at least 2, so no certificate exists.
    """

    free: Mask
    rows: list[Mask]
    empty: bool = False


def whole_cone(model: SphericalModel) -> Face:
    rows = [np.ones(block.order, dtype=bool) for block in model.blocks]
    return Face(np.zeros(len(model.types.patterns), dtype=bool), rows)


def certificate_face(model: SphericalModel) -> Face:
    sizes = np.array([len(pattern) for pattern in model.types.patterns])
    face = whole_cone(model)
    while True:
        free = sizes >= 2
        for block, rows in zip(model.blocks, face.rows, strict=True):
            free[block.types[_entries(block, rows) & (block.rows != block.columns)]] = False
        for block, rows in zip(model.blocks, face.rows, strict=True):
            diagonal = _entries(block, rows) & free[block.types]
            free[block.types[diagonal][block.values[diagonal] < 0]] = False
        if (free == face.free).all():
            return face
        kept = [rows.copy() for rows in face.rows]
        for block, rows in zip(model.blocks, kept, strict=True):
            rows[block.rows[_entries(block, rows) & free[block.types]]] = False
        face = Face(free, kept, bool(free[sizes == 2].any()))


def _entries(block: MomentBlock, rows: Mask) -> Mask:
    """Which of the block's entries lie within these rows."""
    within: Mask = rows[block.rows] & rows[block.columns]
    return within
