"""The moment matrix of some flags, and the linear form of an integer cut.

For flags a and b over a reference R, the matrix

    M[a,b] = the sum, over the ways for a and b to overlap, of Q_l(x, h) z(their union)

is PSD in every scheme. As in `moments`, the format's A_S is the coefficient of z(S) in M, times
|Aut S| / |Aut R|.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from gmpy2 import lcm, mpq, mpz
from numpy.typing import NDArray

from srgcert.model.geometry import Space, gegenbauer_coefficients
from srgcert.model.overlaps import Flag, Overlaps, overlaps
from srgcert.model.patterns import TypeList
from srgcert.solvers.program import Integers

Exact = NDArray[Any]
"""An array of integers or rationals of any length."""


class FlagMatrix:
    """M, held as terms with integer values: `scale` times M[a,b] is the sum of values[t] times
    z(types[t]) over the terms t with entries[t] = entry[a, b].

    `reference` is a type's number. A positive degree needs a space in which the reference has
    positive degrees.
    """

    def __init__(
        self,
        types: TypeList,
        reference: int,
        flags: Sequence[Flag],
        degree: int = 0,
        space: Space | None = None,
        symmetric: bool = False,
    ) -> None:
        self.reference, self.flags, self.degree = reference, tuple(flags), degree
        self.pattern = types.patterns[reference]
        self.colours = types.colours
        self._type_count = len(types.patterns)
        found = overlaps(self.pattern, types.colours, self.flags, symmetric)
        numbers = np.array([types.index.get(key, -1) for key in found.keys], dtype=np.int64)
        kept = np.flatnonzero(numbers[found.classes] >= 0)
        self.entry, self.entry_count = found.entry, len(found.rows)
        self.entries, self.types = (
            found.entries[kept].astype(np.int64),
            numbers[found.classes[kept]],
        )
        self._distinct, self.scale = np.array([mpz(1)], dtype=object), mpz(1)
        self._which = np.zeros(len(kept), dtype=np.int64)
        if degree and space is not None and len(kept):
            used = np.zeros(len(found.kind_entry), dtype=bool)
            used[found.kind[kept]] = True
            self._which = (np.cumsum(used) - 1)[found.kind[kept]]
            self._distinct, self.scale = self._kernel(space, found, np.flatnonzero(used))

    @cached_property
    def values(self) -> Exact:
        return self.mapped(lambda values: values)

    def mapped(self, function: Callable[[Exact], Exact]) -> Exact:
        """An entrywise function of `values`, which is applied to repeated ones only once."""
        values: Exact = function(self._distinct)[self._which]
        return values

    def _kernel(self, space: Space, found: Overlaps, kinds: Integers) -> tuple[Exact, mpz]:
        """Q_l for each kind, with every denominator cleared, and the factor that cleared them."""
        size = len(self.pattern)
        labels = sorted({row[:size] for flag in self.flags for row in flag.pattern[size:]})
        along = space.projections(self.pattern, labels)
        products = np.array([*space.inner_products, mpq(1)], dtype=object)
        unit = lcm(*(value.denominator for value in (*along.flat, *products)))
        along, products = _integers(along * unit), _integers(products * unit)

        # A flag's vector is a weighted sum of points. `content` adds up the weights by label.
        content = np.zeros((len(self.flags), len(labels)), dtype=object)
        norms = np.zeros(len(self.flags), dtype=object)
        for number, (pattern, weights) in enumerate(self.flags):
            for i, (row, weight) in enumerate(zip(pattern[size:], weights, strict=True)):
                content[number, labels.index(row[:size])] += weight
                before = sum(w * products[c] for w, c in zip(weights[:i], row[size:], strict=True))
                norms[number] += weight * (weight * unit + 2 * before)
        images = content @ along
        norms -= (images * content).sum(axis=1)
        projected = (images[found.rows] * content[found.columns]).sum(axis=1)

        x = (found.couplings @ products)[found.kind_coupling[kinds]]
        entries = found.kind_entry[kinds]
        x -= projected[entries]
        h = norms[found.rows] * norms[found.columns]
        (values, *lower), divisor = gegenbauer_coefficients(space.dimension - size, self.degree)
        # Horner's rule in x^2. The powers of h are taken once for each entry.
        square = x * x if lower else x
        for power, coefficient in enumerate(lower, 1):
            values = values * square + (coefficient * h**power)[entries]
        if self.degree % 2:
            values = values * x if lower else x
        return values, unit**self.degree * divisor

    @cached_property
    def value_bits(self) -> int:
        return int(max(self._distinct.max(), -self._distinct.min()).bit_length())

    def entries_at(self, counts: Exact, wanted: Integers | None = None) -> Exact:
        """Each entry of `scale` times M at these counts z. Those not `wanted` may be left 0."""
        chosen = np.full(self.entry_count, wanted is None)
        if wanted is not None:
            chosen[wanted] = True
        starts = np.searchsorted(self.entries, np.arange(self.entry_count + 1)).tolist()
        sums, gathered = np.zeros(self.entry_count, dtype=object), counts[self.types]
        for number in np.flatnonzero(chosen).tolist():
            span = slice(starts[number], starts[number + 1])
            sums[number] = self.values[span].dot(gathered[span])
        return sums

    def residues_at(self, samples: Integers, prime: int) -> Integers:
        """`entries_at` each row of `samples`, modulo a prime of at most 31 bits."""
        values = self.mapped(lambda values: (values % prime).astype(np.int64))
        sums = np.zeros((len(samples), self.entry_count), dtype=np.int64)
        for total, sample in zip(sums, samples, strict=True):
            np.add.at(total, self.entries, values * sample[self.types] % prime)
        return sums % prime

    def form(self, left: Exact, right: Exact) -> Exact:
        """The coefficient of each z(S) in left^T M right, times `scale`."""
        rows, columns = np.flatnonzero(left), np.flatnonzero(right)
        weights = np.zeros(self.entry_count, dtype=object)
        np.add.at(weights, self.entry[rows[:, None], columns], np.outer(left[rows], right[columns]))
        used = np.flatnonzero(weights.astype(bool)[self.entries])
        totals = np.full(self._type_count, mpz(0), dtype=object)
        np.add.at(totals, self.types[used], weights[self.entries[used]] * self.values[used])
        return totals

    def coefficients(self) -> list[tuple[int, int, int, mpq]]:
        """(S, a, b, the coefficient of z(S) in M[a,b]), wherever a <= b and that is not zero."""
        sums: list[dict[int, mpz]] = [{} for _ in range(self.entry_count)]
        terms = zip(self.entries.tolist(), self.types.tolist(), self.values, strict=True)
        for number, host, value in terms:
            sums[number][host] = sums[number].get(host, 0) + value
        return [
            (host, a, b, mpq(value, self.scale))
            for a, row in enumerate(self.entry.tolist())
            for b in range(a, len(row))
            for host, value in sums[row[b]].items()
            if value
        ]


def _integers(rationals: Exact) -> Exact:
    integers: Exact = np.frompyfunc(mpz, 1, 1)(rationals)
    return integers


@dataclass(frozen=True)
class Cut:
    """X(X - 1) >= 0, where X is `constant` plus each factor times the sets that form its flag."""

    reference: int
    constant: int
    factors: tuple[tuple[Flag, int], ...]

    @property
    def _unit(self) -> int:
        return math.lcm(*(flag.symmetry for flag, _ in self.factors))

    @property
    def scale(self) -> int:
        return self._unit**2

    def form(self, types: TypeList) -> Exact:
        """`scale` times the coefficient of each z(S) in the sum of X(X - 1) over placements."""
        flags = [Flag(types.patterns[self.reference], ()), *(flag for flag, _ in self.factors)]
        shares = [factor * (self._unit // flag.symmetry) for flag, factor in self.factors]
        value = np.array([self.constant * self._unit, *shares], dtype=object)
        less_one = np.array([(self.constant - 1) * self._unit, *shares], dtype=object)
        return FlagMatrix(types, self.reference, flags).form(value, less_one)
