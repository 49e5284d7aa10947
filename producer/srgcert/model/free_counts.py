"""The counting equations, solved exactly: every count z(S) in terms of a few free ones."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from flint import fmpq_mat, fmpz_mat
from gmpy2 import gcd, mpz

from srgcert.model.counting import CountingModel
from srgcert.model.equations import Equation
from srgcert.model.flags import Exact
from srgcert.support.matrices import independent_columns, to_array, to_flint


@dataclass(frozen=True)
class FreeCounts:
    """The columns of `kernel` span the solutions. Column j is 0 at every free type but free[j].

    Small types are free in preference to large ones, so the empty type is free[0] unless the
    equations contradict each other. `equations` are independent and imply the rest; small ones are
    preferred here too. `matrix` holds their terms.
    """

    equations: list[Equation]
    matrix: Exact
    free: list[int]
    kernel: Exact

    @property
    def contradictory(self) -> bool:
        return self.free[:1] != [0]

    def multipliers(self, form: Exact) -> Exact:
        """The combination of the equations that agrees with a form at every type not free."""
        values = to_flint(np.delete(form, self.free)[:, None])
        return to_array(self._inverse * fmpq_mat(values))[:, 0]

    @cached_property
    def _inverse(self) -> fmpq_mat:
        return fmpq_mat(to_flint(np.delete(self.matrix, self.free, axis=1).T)).inv()


def free_counts(model: CountingModel) -> FreeCounts:
    types = len(model.types.patterns)
    matrix = np.zeros((len(model.equations), types), dtype=object)
    for terms, equation in zip(matrix, model.equations, strict=True):
        terms[list(equation.terms)] = list(equation.terms.values())
    kept = independent_columns(matrix.T)
    matrix = matrix[kept]
    echelon, denominator, rank = fmpz_mat(matrix[:, ::-1].tolist()).rref()
    bound, column = [], 0
    for row in range(rank):
        while not echelon[row, column]:
            column += 1
        bound.append(types - 1 - column)
    free = sorted(set(range(types)) - set(bound))
    kernel = np.zeros((types, len(free)), dtype=object)
    for j, number in enumerate(free):
        kernel[bound, j] = [-mpz(int(echelon[row, types - 1 - number])) for row in range(rank)]
        kernel[number, j] = mpz(int(denominator))
        kernel[:, j] //= gcd(*kernel[:, j]) * (1 if denominator > 0 else -1)
    return FreeCounts([model.equations[i] for i in kept], matrix, free, kernel)
