"""From a solver's matrices to a few inequalities with exact weights.

Each eigenvector of a matrix, rounded to integers, gives a valid linear inequality on the counts. A
basic nonnegative solution of one linear system picks no more of these than there are free counts,
which drops most blocks and ranks. Their weights are then solved for exactly.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from flint import fmpq_mat
from gmpy2 import gcd, mpq, mpz

from srgcert.certificate.flag_documents import Square
from srgcert.methods.flags.chart import Chart, Panel
from srgcert.model.flags import Cut, Exact
from srgcert.solvers.program import Floats, Solution
from srgcert.support.matrices import (
    bits,
    independent_columns,
    product,
    to_array,
    to_doubles,
    to_flint,
    to_integers,
)

_FLAT = 1e-4


class Inequality(NamedTuple):
    """form . z >= 0. The form is `scale` times that of `source`, which is None for a count."""

    source: Square | Cut | None
    form: Exact
    scale: int


Weighted = list[tuple[Inequality, mpq]]


def selections(
    chart: Chart, solution: Solution, target: Exact, accuracies: Sequence[int]
) -> Iterator[Weighted]:
    """Inequalities that add up to `target`, a rational form in y.

    The sum is exact in the variables, and only approximate in the constant. `accuracies` are the
    bits to which a vector keeps its direction in the chart, at each try.
    """
    basis = chart.exact_basis()
    target = target * basis[0, 0]
    size = max(map(abs, target))
    aim = (target / size).astype(float)
    directions, rows = [], [chart.rows]
    for panel, matrix in zip(chart.panels, solution.matrices, strict=True):
        vectors = np.linalg.eigh(matrix.astype(float))[1]
        directions += [(panel, vector) for vector in vectors.T]
        rows.append(((panel.tensor @ vectors) * vectors).sum(axis=1).T)
    weights = _basic_solution(np.concatenate(rows), aim)
    if weights is None:
        return
    chosen = [directions[j] for j in np.flatnonzero(weights[len(chart.rows) :])]
    lattices = {panel: _Lattice(panel) for panel in dict(chosen)}
    linear = [Inequality(None, form, 1) for form in np.eye(len(basis), dtype=object)[chart.present]]
    linear += [
        Inequality(c, form, c.scale) for c, form in zip(chart.cuts, chart.forms, strict=True)
    ]
    linear_forms = chart.exact_rows(basis)
    for accuracy in accuracies:
        squares = [lattices[panel].square(vector, accuracy) for panel, vector in chosen]
        pool = linear + squares
        square_forms = np.array([each.form for each in squares], dtype=object)
        forms = np.concatenate([linear_forms, product(square_forms.reshape(-1, len(basis)), basis)])
        weights = _basic_solution(np.array([to_doubles(form) for form in forms]), aim)
        if weights is not None:
            used = [j for j in np.argsort(-weights, kind="stable") if weights[j]]
            start = [mpq(weights[j]) * size / (mpz(1) << bits(forms[j])) for j in used]
            found = _corrected(np.array(start, dtype=object), forms[used], target)
            yield [(pool[j], weight) for j, weight in zip(used, found, strict=True) if weight > 0]


class _Lattice:
    """The integer combinations of a piece's rows, as they lie in its panel."""

    def __init__(self, panel: Panel) -> None:
        self.piece, self.congruence = panel.piece, panel.exact_congruence()
        inverse, denominator = fmpq_mat(to_flint(self.congruence)).inv().numer_denom()
        self.longest_step = mpq(np.abs(to_array(inverse)).max(), int(denominator))

    def square(self, direction: Floats, accuracy: int) -> Inequality:
        """The square of a combination that points nearly along a unit vector of the panel."""
        block, factor = self.piece.block, self.longest_step * mpq(2) ** (accuracy - 52)
        matrix, exact = block.matrix, self.congruence @ to_integers(direction, 52)
        column = self.piece.column(np.array([round(x * factor) for x in exact], dtype=object))
        column //= gcd(*column) * (1 if column[np.flatnonzero(column)[0]] > 0 else -1)
        entries = tuple((flag, c) for flag, c in zip(matrix.flags, column, strict=True) if c)
        square = Square(matrix.reference, matrix.degree, block.space, entries)
        return Inequality(square, matrix.form(column, column), matrix.scale)


def _basic_solution(rows: Floats, aim: Floats) -> Floats | None:
    """Nonnegative weights, few of them not zero, with which the rows add up to `aim`."""
    # Imported here because it is slow to load, and most searches end without a proof.
    from scipy.optimize import nnls

    lengths = np.maximum(np.linalg.norm(rows, axis=1), 1e-300)
    # A row that is nearly constant would make the system ill-conditioned. Row 0 is constant.
    useful = np.linalg.norm(rows[:, 1:], axis=1) > _FLAT * rows[:, 0]
    useful[0] = True
    weights = np.zeros(len(rows))
    try:
        weights[useful], miss = nnls((rows.T / lengths)[:, useful], aim, maxiter=200 * len(aim))
    except RuntimeError:
        return None
    found: Floats = weights / lengths
    return found if miss < 1e-13 * (1 + weights.sum()) and weights.sum() < 1e10 else None


def _corrected(weights: Exact, forms: Exact, target: Exact) -> Exact:
    """Change the first independent weights so that the forms meet the target, the constant last."""
    moving = independent_columns(forms.T)
    order = np.roll(np.arange(len(target)), -1)
    met = order[independent_columns(forms[moving][:, order])]
    square = fmpq_mat(to_flint(forms[moving][:, met].T))
    miss = fmpq_mat(to_flint((target - weights @ forms)[met, None]))
    weights[moving] += to_array(square.solve(miss))[:, 0]
    return weights
