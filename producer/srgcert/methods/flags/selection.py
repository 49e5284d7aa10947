"""From a solver's matrices to a few inequalities with exact weights.

Each eigenvector of a matrix, rounded to integers, gives a valid linear inequality on the counts. A
basic nonnegative solution of one linear system picks no more of these than there are free counts,
which drops most blocks and ranks. Their weights are then solved for exactly.
"""

from collections.abc import Iterator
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

_ACCURACIES = (6, 10, 15, 21, 28, 40)
"""Bits to which a vector keeps its direction in the chart, at each try."""


class Inequality(NamedTuple):
    """form . z >= 0, where the form is `scale` times that of `source`; None stands for z(S) >= 0."""

    source: Square | Cut | None
    form: Exact
    scale: int


Weighted = list[tuple[Inequality, mpq]]


def selections(chart: Chart, solution: Solution, target: Exact) -> Iterator[Weighted]:
    """Inequalities that add up to `target`, a rational form in y; fewest digits first.

    The sum is exact in the variables, and only approximate in the constant.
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
    exact = [_Direction(panel, vector) for panel, vector in chosen]
    sources = [None] * (len(chart.forms) - len(chart.cuts)) + list(chart.cuts)
    linear = [
        Inequality(source, form, source.scale if source else 1)
        for source, form in zip(sources, chart.forms, strict=True)
    ]
    for accuracy in _ACCURACIES:
        pool = linear + [direction.rounded(accuracy) for direction in exact]
        forms = product(np.array([each.form for each in pool], dtype=object), basis)
        weights = _basic_solution(np.array([to_doubles(form) for form in forms]), aim)
        if weights is not None:
            used = [j for j in np.argsort(-weights, kind="stable") if weights[j]]
            start = [mpq(weights[j]) * size / (mpz(1) << bits(forms[j])) for j in used]
            found = _corrected(np.array(start, dtype=object), forms[used], target)
            yield [(pool[j], weight) for j, weight in zip(used, found, strict=True) if weight > 0]


class _Direction:
    """A vector of a panel, in terms of its piece's rows."""

    def __init__(self, panel: Panel, vector: Floats) -> None:
        self.piece, congruence = panel.piece, panel.exact_congruence()
        self.vector = congruence @ to_integers(vector, 52)
        # A change of 1 in an entry of the vector turns it, in the chart, by about this angle.
        self.sensitivity = np.abs(to_array(to_flint(congruence).inv())).max() / 2**52

    def rounded(self, accuracy: int) -> Inequality:
        block, factor = self.piece.block, self.sensitivity * 2**accuracy
        matrix = block.matrix
        column = self.piece.column(np.array([round(x * factor) for x in self.vector], dtype=object))
        column //= gcd(*column) * (1 if column[np.flatnonzero(column)[0]] > 0 else -1)
        entries = tuple((flag, c) for flag, c in zip(matrix.flags, column, strict=True) if c)
        square = Square(matrix.reference, matrix.degree, block.eigenspace, entries)
        return Inequality(square, matrix.form(column, column), matrix.scale)


def _basic_solution(rows: Floats, aim: Floats) -> Floats | None:
    """Nonnegative weights, few of them not zero, with which the rows add up to `aim`."""
    # Imported here because it is slow to load, and most searches end without a proof.
    from scipy.optimize import nnls

    lengths = np.maximum(np.linalg.norm(rows, axis=1), 1e-300)
    try:
        weights, miss = nnls(rows.T / lengths, aim, maxiter=200 * len(aim))
    except RuntimeError:
        return None
    found: Floats = weights / lengths
    return found if miss < 1e-13 * (1 + weights.sum()) and weights.sum() < 1e10 else None


def _corrected(weights: Exact, forms: Exact, target: Exact) -> Exact:
    """Change the first independent weights so that the forms meet the target in every variable."""
    moving = independent_columns(forms[:, 1:].T)
    if moving:
        variables = 1 + np.array(independent_columns(forms[moving, 1:]))
        miss = (target - weights @ forms)[variables, None]
        square = fmpq_mat(to_flint(forms[np.ix_(moving, variables)].T))
        weights[moving] += to_array(square.solve(fmpq_mat(to_flint(miss))))[:, 0]
    return weights
