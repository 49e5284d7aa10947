"""Choosing the equations and multipliers that turn some inequalities into a short table.

A proof is a combination of equations, inequalities and counts z(S) >= 0 that comes to -z(empty).
The short ones are basic solutions of that linear system, so walk from basis to basis, by annealing.
"""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from flint import fmpq_mat
from gmpy2 import mpq

from srgcert.methods.flags.selection import Inequality, Weighted
from srgcert.model.counting import CountingModel
from srgcert.model.equations import Equation
from srgcert.model.flags import Exact
from srgcert.model.free_counts import FreeCounts
from srgcert.support.arithmetic import integer_scale
from srgcert.support.matrices import to_array, to_flint
from srgcert.support.progress import steps

_HEAT = 1.5
_DIGITS_A_LINE = 25


@dataclass(frozen=True)
class Table:
    """With these weights the forms add up to at most 0 on each type, and to -1 on the empty one.

    `length` is about the number of lines that the equations, the types and the digits take.
    """

    inequalities: Weighted
    equations: list[tuple[Equation, mpq]]
    length: float


def primitive(form: Exact) -> Exact:
    """The positive multiple whose entries are coprime integers."""
    found: Exact = form * integer_scale(form)
    return found


class Walk:
    """The columns are the inequalities, then the equations, then the nonempty types.

    `signs` are the counts z(S) >= 0 that give a proof together with the inequalities.
    """

    def __init__(
        self,
        model: CountingModel,
        counts: FreeCounts,
        inequalities: Sequence[Inequality],
        signs: Sequence[Inequality],
    ) -> None:
        self.inequalities, size = inequalities, len(model.types.patterns)
        spare = [each for each in model.equations if each not in counts.equations]
        self.equations = counts.equations + spare
        forms = [primitive(each.form) for each in inequalities]
        for equation in self.equations:
            forms.append(np.array([equation.terms.get(i, 0) for i in range(size)], dtype=object))
        self.forms = np.array([*forms, *np.eye(size, dtype=object)[1:]], dtype=object)
        self.touched = self.forms.astype(bool)
        self.signed = np.ones(len(self.forms), dtype=bool)
        self.signed[len(inequalities) : len(forms)] = False
        self.lines = np.where(self.signed, 0, 1 + self.touched.sum(axis=1) / 8)

        first = list(range(len(inequalities) + len(counts.equations)))
        first += [len(forms) - 1 + int(np.flatnonzero(sign.form)[0]) for sign in signs]
        order = np.array(first + sorted(set(range(len(self.forms))) - set(first)))
        system = np.column_stack([self.forms[order].T, -np.eye(size, dtype=object)[0]])
        echelon = to_array(fmpq_mat(to_flint(system)).rref()[0])
        self.basis = order[echelon.astype(bool).argmax(axis=1)]
        # The columns of the types are unit vectors, so the tableau holds the basis's inverse.
        self.values = echelon[:, -1]
        self.inverse = np.column_stack([-self.values, echelon[:, np.argsort(order)[len(forms) :]]])

    def shortest(self, moves: int) -> Table:
        generator = random.Random(0)
        length = self._length(self.basis, self.values)
        best = length, self.basis, self.values
        for left in steps("exchanging equations", range(moves, 0, -1), even=True):
            column = generator.randrange(len(self.forms))
            if column in self.basis:
                continue
            used = self.touched[column]
            entering = self.inverse[:, used] @ self.forms[column, used]
            rows = np.flatnonzero(entering)
            row = rows[generator.randrange(len(rows))]
            basis, values = self.basis.copy(), self.values.copy()
            step = values[row] / entering[row]
            values[rows] -= step * entering[rows]
            basis[row], values[row] = column, step
            if (values[rows][self.signed[basis[rows]]] < 0).any():
                continue
            moved = self._length(basis, values) if step else length
            if moved - length <= -_HEAT * left / moves * math.log(1 - generator.random()):
                self._pivot(row, entering)
                length, self.basis, self.values = moved, basis, values
                if length < best[0]:
                    best = length, basis, values
        return self._table(*best)

    def _length(self, basis: Exact, values: Exact) -> float:
        nonzero = np.flatnonzero(values)
        used = basis[nonzero]
        digits = sum(number.numerator.num_digits() for number in primitive(values[nonzero]))
        types = self.touched[used].any(axis=0).sum()
        return float(self.lines[used].sum() + types + digits / _DIGITS_A_LINE)

    def _pivot(self, row: int, entering: Exact) -> None:
        rows, columns = np.flatnonzero(entering), np.flatnonzero(self.inverse[row])
        scaled = self.inverse[row, columns] / entering[row]
        self.inverse[np.ix_(rows, columns)] -= np.outer(entering[rows], scaled)
        self.inverse[row, columns] = scaled

    def _table(self, length: float, basis: Exact, values: Exact) -> Table:
        weights = np.zeros(len(self.forms), dtype=object)
        weights[basis] = values
        inequalities = [
            (each, weight * max(map(abs, form)) / max(map(abs, each.form)))
            for each, form, weight in zip(self.inequalities, self.forms, weights, strict=False)
        ]
        equations = zip(self.equations, weights[len(inequalities) :], strict=False)
        used = sorted((pair for pair in equations if pair[1]), key=lambda pair: pair[0].base)
        return Table(inequalities, used, length)
