"""The linear program for one case: rules L7 to L9 as rows, which must all be positive.

Only the part of c(., j) on which the transform is -(-1)^j changes the polynomials, and there
g = 2 sqrt(Delta) c. So the unknowns are coordinates in those eigenspaces, and then the moments.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise, product
from math import pi

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray
from scipy.linalg import qr

from srgcert.methods.lattice.plan import MOMENT_NORM
from srgcert.methods.lattice.transform import laguerre, radial
from srgcert.model.lattice.cells import Moment, is_empty, lower_bounds, moment_terms
from srgcert.model.lattice.frames import ORIGIN, Cell, Frame
from srgcert.solvers.program import Floats


@dataclass(frozen=True, eq=False)
class Program:
    """The unknowns give `polynomials[l, j]`, which is g(l,j) in orthonormal coordinates.

    Label l has the rows `local[l][used[l]]`, which see its own polynomial alone. That makes the
    normal equations far cheaper to form than to factor. The last row, `goal`, is rule L9.
    Every row also has an entry for each of the `moments`, in `moment_columns`.
    """

    frame: Frame
    bases: tuple[Floats, ...]
    local: Floats
    used: NDArray[np.bool_]
    goal: Floats
    moments: tuple[Moment, ...]
    moment_columns: Floats

    @cached_property
    def spans(self) -> list[slice]:
        """The unknowns of each j."""
        ends = accumulate((basis.shape[1] for basis in self.bases), initial=0)
        return [slice(*span) for span in pairwise(ends)]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.moment_columns), self.spans[-1].stop + len(self.moments)

    def split(self, x: Floats) -> tuple[Floats, Floats]:
        """The polynomials, and the factor of each moment."""
        columns = [basis @ x[span] for basis, span in zip(self.bases, self.spans, strict=True)]
        return np.stack(columns, axis=1), x[self.spans[-1].stop :]

    def coordinates(self, polynomials: Floats) -> Floats:
        """The unknowns of the nearest polynomials that the transform allows."""
        return np.concatenate([basis.T @ polynomials[:, j] for j, basis in enumerate(self.bases)])

    def times(self, x: Floats) -> Floats:
        polynomials, factors = self.split(x)
        cells = (self.local @ polynomials[..., None])[..., 0][self.used]
        return np.append(cells, np.vdot(self.goal, polynomials)) + self.moment_columns @ factors

    def transposed_times(self, y: Floats) -> Floats:
        return self._transposed(y[:, None])[:, 0]

    def gram(self, weights: Floats) -> Floats:
        weighted = self.local * self._by_label(weights[:, None])
        blocks = weighted.transpose(0, 2, 1) @ self.local
        goal = self.coordinates(self.goal) * np.sqrt(weights[-1])
        gram = np.zeros((self.shape[1], self.shape[1]))
        for i, rows in enumerate(self.spans):
            for j, columns in enumerate(self.spans[i:], i):
                gram[rows, columns] = (self.bases[i].T * blocks[:, i, j]) @ self.bases[j]
                gram[rows, columns] += np.outer(goal[rows], goal[columns])
        gram[:, len(goal) :] = self._transposed(self.moment_columns * weights[:, None])
        return gram

    def _by_label(self, columns: Floats) -> Floats:
        spread = np.zeros((*self.used.shape, columns.shape[1]))
        spread[self.used] = columns[:-1]
        return spread

    def _transposed(self, columns: Floats) -> Floats:
        polynomials = self.local.transpose(0, 2, 1) @ self._by_label(columns)
        polynomials += self.goal[..., None] * columns[-1]
        return np.vstack([self.coordinates(polynomials), self.moment_columns.T @ columns])


def lattice_program(frame: Frame, eigenspaces: tuple[Floats, Floats], degree: int) -> Program:
    """Every row is scaled so that its part for the polynomials has length 1."""
    # The tail starts a little past the last zero of the Laguerre polynomials.
    reach = 1.1 * (4 * degree + frame.dimension) / (2 * pi)
    local, used = _local_rows(frame, degree, reach)
    low = lower_bounds(frame)
    goal = np.zeros((len(frame.labels), degree + 1))
    for cell, count in low.items():
        place, norm = frame.places[cell.label], np.array(float(cell.norm))
        goal[place] += float(count) * radial(frame.dimension, degree, norm)
    roots = np.sqrt(frame.sizes)[:, None]
    local, goal = local / roots[..., None], goal / roots
    lengths, goal_length = np.linalg.norm(local, axis=2, keepdims=True), np.linalg.norm(goal)

    moments = _unit_moments(frame, min(MOMENT_NORM, int(reach)))
    terms, goal_terms = np.zeros((*used.shape, len(moments))), np.zeros(len(moments))
    for column, moment in enumerate(moments):
        for cell, value in moment_terms(frame, moment).items():
            terms[frame.places[cell.label], int(cell.norm // 2), column] = value
            goal_terms[column] += float(value * low.get(cell, 0))
    columns = np.vstack([(terms / lengths)[used], goal_terms / goal_length])
    kept = _independent(columns)
    return Program(
        frame,
        tuple(eigenspaces[j % 2] for j in range(degree + 1)),
        local / lengths,
        used,
        goal / goal_length,
        tuple(moments[column] for column in kept),
        columns[:, kept],
    )


def _local_rows(frame: Frame, degree: int, reach: float) -> tuple[Floats, NDArray[np.bool_]]:
    """For each label: its cells up to `reach`, and then every derivative at the next cell."""
    first = np.array([float(label.norm) for label in frame.labels])
    counts = np.floor((reach - first) / 2).astype(int) + 1
    depth = int(counts.max())
    cells = radial(frame.dimension, degree, first[:, None] + 2 * np.arange(depth))
    tails = [laguerre(frame.dimension, degree, first + 2 * counts, i) for i in range(degree + 1)]
    local = np.concatenate([cells, np.stack(tails, axis=1)], axis=1)
    used = np.zeros(local.shape[:2], np.bool_)
    used[:, depth:] = True
    for place, label in enumerate(frame.labels):
        for step in range(counts[place]):
            cell = Cell(label.norm + 2 * step, label.height)
            used[place, step] = cell != ORIGIN and not is_empty(frame, cell)
    return local, used


def _unit_moments(frame: Frame, most: int) -> list[Moment]:
    """Both moments of every cell of the plain frame that may hold a vector, up to that norm."""
    if not frame.rooted:
        return []
    plain = Frame(frame.case, rooted=False)
    cells = (
        Cell(label.norm + 2 * step, label.height)
        for step, label in product(range(most // 2 + 1), plain.labels)
    )
    return [
        Moment(cell.norm, cell.height, mpq(linear), mpq(1 - linear))
        for cell in cells
        if 0 < cell.norm <= most and not is_empty(plain, cell)
        for linear in (1, 0)
    ]


def _independent(columns: Floats) -> list[int]:
    """The indices of some columns that are independent and span the rest."""
    lengths = np.linalg.norm(columns, axis=0)
    nonzero = np.flatnonzero(lengths)
    if not len(nonzero):
        return []
    triangle, order = qr(columns[:, nonzero] / lengths[nonzero], mode="r", pivoting=True)
    rank = np.count_nonzero(np.abs(np.diagonal(triangle)) > 1e-9)
    return sorted(nonzero[order[:rank]].tolist())
