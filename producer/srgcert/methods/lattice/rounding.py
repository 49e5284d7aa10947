"""From a point at which every row is positive to the shortest integers that keep it so."""

from collections import defaultdict
from math import sqrt

import numpy as np
from gmpy2 import mpq

from srgcert.methods.lattice.program import Program
from srgcert.methods.lattice.transform import laguerre_lengths
from srgcert.model.lattice.cells import Moment
from srgcert.model.lattice.proofs import Refutation
from srgcert.solvers.program import Floats

_MOST_DIGITS = 18


def rounded(program: Program, x: Floats) -> Refutation | None:
    """Every row keeps a share of its value, which covers the errors of floating point."""
    frame, values = program.frame, program.times(x)
    polynomials, factors = program.split(x)
    lengths = laguerre_lengths(frame.dimension, len(program.bases) - 1)
    units = 2 * sqrt(frame.determinant) * np.outer(np.sqrt(frame.sizes), lengths)
    multipliers = polynomials / units
    for digits in range(1, _MOST_DIGITS + 1):
        scale = 10.0**digits / np.abs(multipliers).max()
        integers = np.rint(multipliers * scale)
        decimals = [mpq(f"{factor * scale:.{digits}e}") for factor in factors]
        moved = np.append(program.coordinates(integers * units), [float(y) for y in decimals])
        if (program.times(moved) > values * scale / 8).all():
            rows = tuple(tuple(map(int, row)) for row in integers)
            return Refutation(frame, rows, _merged(program.moments, decimals))
    return None


def _merged(moments: tuple[Moment, ...], factors: list[mpq]) -> tuple[Moment, ...]:
    """One moment for each norm and residue."""
    totals: dict[tuple[mpq, mpq], list[mpq]] = defaultdict(lambda: [mpq(0), mpq(0)])
    for moment, factor in zip(moments, factors, strict=True):
        total = totals[moment.norm, moment.residue]
        total[0] += factor * moment.linear
        total[1] += factor * moment.quadratic
    return tuple(Moment(*place, *total) for place, total in sorted(totals.items()))
