"""The bound on a count that the equations alone give, with no count negative, found exactly."""

import math

import numpy as np
from gmpy2 import mpq

from srgcert.methods.flags.chart import Chart
from srgcert.methods.flags.selection import Inequality, Weighted
from srgcert.model.flags import Exact
from srgcert.model.free_counts import FreeCounts
from srgcert.solvers.polyhedron import Empty, Polyhedron
from srgcert.solvers.program import Floats

_NEAR = 1e-3


def may_reach(chart: Chart, direction: Floats, value: float) -> bool:
    """Unless doubles see that the blocks and cuts gain much, where they give about `value`."""
    from scipy.optimize import linprog

    rows = chart.rows[: len(chart.present)]
    found = linprog(-direction[1:], A_ub=-rows[:, 1:], b_ub=rows[:, 0], bounds=(None, None))
    return not found.success or -found.fun < value + _NEAR * (1 + abs(value))


def linear_bound(counts: FreeCounts, objective: Exact) -> tuple[int, Weighted] | None:
    """The floor of the objective's maximum, and the counts z(S) >= 0 that show it."""
    kernel = counts.kernel * [mpq(1, counts.kernel[i, j]) for j, i in enumerate(counts.free)]
    order = counts.free[1:] + sorted(set(range(len(kernel))) - set(counts.free))
    shape = Polyhedron.orthant(len(counts.free) - 1)
    for number in order[len(counts.free) - 1 :]:
        if isinstance(smaller := shape.cut(kernel[number]), Empty):
            return None
        shape = smaller
    value, weights = shape.maximum(objective @ kernel)
    units = np.eye(len(kernel), dtype=object)
    terms = [(Inequality(None, units[order[i]], 1), weight) for i, weight in weights.items()]
    return math.floor(value), terms
