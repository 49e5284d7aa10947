"""The exact polyhedron, against a linear-programming library."""

import numpy as np
import pytest
from gmpy2 import mpq
from scipy.optimize import linprog

from srgcert.solvers.polyhedron import Empty, Polyhedron


@pytest.mark.parametrize("seed", range(40))
def test_cutting_gives_the_optimum_or_a_proof_that_nothing_is_left(seed):
    """Small integers make many vertices degenerate."""
    generator = np.random.default_rng(seed)
    dimension = 2 + seed % 3
    cuts = np.vstack([[9] + [-1] * dimension, generator.integers(-3, 4, (5, dimension + 1))])
    objective = generator.integers(-3, 4, dimension + 1)
    expected = linprog(-objective[1:], A_ub=-cuts[:, 1:], b_ub=cuts[:, 0])
    rows = np.vstack([np.eye(dimension + 1, dtype=int)[1:], cuts]).astype(object) * mpq(1)
    shape = Polyhedron.orthant(dimension)
    for row in rows[dimension:]:
        if isinstance(shape := shape.cut(row), Empty):
            constant, *slopes = sum(rows[i] * weight for i, weight in shape.weights.items())
            assert min(shape.weights.values()) > 0 > constant and not any(slopes)
            assert expected.status == 2
            return
    best = shape.highest(objective.astype(object) * mpq(1))
    assert float(objective[1:] @ best[1:]) == pytest.approx(-expected.fun)
    for point in (shape.vertex, shape.middle(), best):
        assert point[0] == 1 and min(rows @ point) >= 0
