"""Does a subspace hold a vector whose entries are all positive?

By Gordan's theorem, either Mx > 0 for some x, or M^T y = 0 for some y >= 0 that is not zero.
Mehrotra's predictor-corrector method follows both sides from a start at which every entry is 1,
and stops when one of them is reached. It sees M only through products, so that the caller can
use whatever structure M has.
"""

from typing import Protocol

import numpy as np
from scipy.linalg.lapack import dpotrf, dpotrs

from srgcert.solvers.program import Floats

_MOST_STEPS = 60
_LEAST_GAP = 1e-13


class Rows(Protocol):
    """A matrix M with independent columns."""

    @property
    def shape(self) -> tuple[int, int]: ...

    def times(self, x: Floats) -> Floats:
        """M x."""

    def transposed_times(self, y: Floats) -> Floats:
        """M^T y."""

    def gram(self, weights: Floats) -> Floats:
        """M^T diag(weights) M, as a new array of which only the upper triangle is read."""


def _reach(point: Floats, change: Floats) -> float:
    """The longest step, up to 1, that keeps the point nonnegative."""
    return 1 / max(1.0, float((-change / point).max()))


class _Path:
    """The slack and y stay positive, while `values` = M x nears the slack and M^T y nears 0.

    M^T y is always `dual_error` times what it was at the start.
    """

    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        self.x = np.zeros(rows.shape[1])
        self.slack, self.y = np.ones((2, rows.shape[0]))
        self.values = np.zeros(rows.shape[0])
        self.dual_error = 1.0

    def factor(self) -> bool:
        """Factor the normal equations, unless rounding errors have made them singular."""
        self.weights = self.y / self.slack
        for shift in (1e-15, 1e-12):
            # One name for the matrix and its factor, so that only one of them is ever held.
            self.cholesky = np.empty(0)
            self.cholesky = self.rows.gram(self.weights).T
            self.cholesky[np.diag_indices_from(self.cholesky)] *= 1 + shift
            self.cholesky, failed = dpotrf(self.cholesky, lower=True, clean=False, overwrite_a=True)
            if not failed:
                return True
        return False

    def direction(self, target: Floats, share: float) -> tuple[Floats, Floats, Floats]:
        """Newton's step towards slack * y = target, which also removes a share of both errors."""
        error = share * (self.values - self.slack)
        base = target / self.slack - self.y - self.weights * error
        right = self.rows.transposed_times(base + share * self.y)
        change = dpotrs(self.cholesky, right, lower=True)[0]
        moved = self.rows.times(change)
        return change, moved + error, base - self.weights * moved

    def advance(self) -> None:
        gap = self.slack @ self.y
        _, slack, y = self.direction(np.zeros_like(self.y), 1)
        primal, dual = _reach(self.slack, slack), _reach(self.y, y)
        reached = (self.slack + primal * slack) @ (self.y + dual * y)
        centring = min(float(reached / gap) ** 2, 0.9)
        target = centring * gap / len(self.y) - slack * y * min(primal, dual)
        x, slack, y = self.direction(target, 1 - centring)
        primal, dual = _reach(0.95 * self.slack, slack), _reach(0.95 * self.y, y)
        self.x = self.x + primal * x
        self.slack, self.y = self.slack + primal * slack, self.y + dual * y
        self.values = self.rows.times(self.x)
        self.dual_error *= 1 - dual * (1 - centring)


def positive_combination(rows: Rows) -> Floats | None:
    """An x with Mx > 0, or None if there seems to be none. The rows should have similar sizes."""
    path = _Path(rows)
    for _ in range(_MOST_STEPS):
        if not path.factor():
            return None
        path.advance()
        if (path.values > path.slack / 4).all():
            return path.x
        # Then y - dual_error is positive, and M^T sends it to zero.
        if path.y.min() > path.dual_error or path.slack @ path.y < _LEAST_GAP * len(path.y):
            return None
    return None
