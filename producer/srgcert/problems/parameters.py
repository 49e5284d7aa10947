"""Parameter sets of strongly regular graphs, with their spectra and spherical embeddings."""

from dataclasses import dataclass
from fractions import Fraction
from math import isqrt
from typing import NamedTuple


@dataclass(frozen=True)
class Embedding:
    """The unit vectors that one eigenspace assigns to the vertices."""

    eigenspace: str
    eigenvalue: int
    dimension: int
    nonadjacent: Fraction
    adjacent: Fraction

    @property
    def injective(self) -> bool:
        return self.nonadjacent < 1 and self.adjacent < 1


class Parameters(NamedTuple):
    """The tuple (v, k, lambda, mu)."""

    v: int
    k: int
    lam: int
    mu: int

    def __str__(self) -> str:
        return f"({self.v},{self.k},{self.lam},{self.mu})"

    def complement(self) -> "Parameters":
        v, k, lam, mu = self
        return Parameters(v, v - k - 1, v - 2 * k + mu - 2, v - 2 * k + lam)


def representative(parameters: Parameters) -> Parameters:
    """The one of a graph and its complement that stands for both."""
    return min(parameters, parameters.complement())


def discriminant(parameters: Parameters) -> int:
    """(r - s)^2, for the restricted eigenvalues r and s."""
    _, k, lam, mu = parameters
    return (lam - mu) ** 2 + 4 * (k - mu)


def counts_agree(parameters: Parameters) -> bool:
    """The counting identity, which four numbers that are not parameters seldom meet."""
    v, k, lam, mu = parameters
    return k * (k - lam - 1) == (v - k - 1) * mu


def elementary_failure(parameters: Parameters) -> str | None:
    """Name and explain the first elementary condition that fails, if any does."""
    v, k, lam, mu = parameters
    if min(parameters) < 0 or not 0 < k < v - 1:
        return "the range condition: it needs 0 < k < v-1, and lambda and mu not negative"
    left, right = k * (k - lam - 1), (v - k - 1) * mu
    if left != right:
        return f"the counting identity: k(k-lambda-1) = {left}, but (v-k-1)mu = {right}"
    if min(parameters.complement()) < 0:
        return f"the range condition: the complement {parameters.complement()} has a negative entry"
    # The multiplicities are (v - 1 -+ skew / (r - s)) / 2.
    skew = 2 * k + (v - 1) * (lam - mu)
    gap = isqrt(discriminant(parameters))
    if gap**2 != discriminant(parameters):
        if skew == 0:
            return None
        return "the integrality condition: the eigenvalue multiplicities are irrational"
    first = (v - 1 - Fraction(skew, gap)) / 2
    if first.denominator != 1 or not 0 < first < v - 1:
        return f"the integrality condition: the multiplicities would be {first} and {v - 1 - first}"
    return None


def embeddings(parameters: Parameters) -> tuple[Embedding, ...]:
    """The embeddings for r and s, or none if the eigenvalues are irrational.

    The parameters must pass the elementary conditions.
    """
    v, k, lam, mu = parameters
    gap = isqrt(discriminant(parameters))
    if gap**2 != discriminant(parameters):
        return ()
    r, s = (lam - mu + gap) // 2, (lam - mu - gap) // 2
    first = (-k - s * (v - 1)) // gap
    return tuple(
        Embedding(name, value, dimension, Fraction(-value - 1, v - k - 1), Fraction(value, k))
        for name, value, dimension in (("r", r, first), ("s", s, v - 1 - first))
    )
