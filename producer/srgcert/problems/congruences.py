"""Two congruences modulo 4, from preprints of 2026. They differ only in their hypotheses.

Let r > s be the eigenvalues, g the multiplicity of s, and e = r - s. Let (k - r)/v = a/b in lowest
terms, t = br + a, and b' the odd part of b. Each concludes that, modulo 4,

    g + 1 - b'^(g+1) = gt if t is odd, and 0 if t is even.

The graph must be primitive, with integer eigenvalues.
"""

from fractions import Fraction
from typing import NamedTuple

from srgcert.problems.findings import Finding
from srgcert.problems.parameters import Parameters, embeddings
from srgcert.support.arithmetic import factorization


class _Terms(NamedTuple):
    r: int
    e: int
    g: int
    a: int
    b: int
    t: int


def _terms(graph: Parameters) -> _Terms:
    first, second = embeddings(graph)
    r = first.eigenvalue
    a, b = Fraction(graph.k - r, graph.v).as_integer_ratio()
    return _Terms(r, r - second.eigenvalue, second.dimension, a, b, b * r + a)


def _obstacle(terms: _Terms, power: int, name: str, number: int) -> Finding | None:
    """Why a congruence says nothing: `power` divides be, or a prime 3 mod 4 divides `number`."""
    if terms.b * terms.e % power == 0:
        return None, f"{power} divides be = {terms.b}*{terms.e}"
    if primes := [prime for prime in factorization(number) if prime % 4 == 3]:
        return None, f"the prime {min(primes)} is 3 mod 4 and divides {name} = {number}"
    return None


def _conclusion(terms: _Terms) -> Finding:
    _, e, g, a, b, t = terms
    odd_part = b // (b & -b)
    left = (g + 1 - pow(odd_part, g + 1, 4)) % 4
    right = g * t % 4 if t % 2 else 0
    return left == right, (
        f"e = {e}, g = {g}, a/b = {a}/{b} and t = {t}, so g+1-b'^(g+1) = {left} mod 4, "
        f"{'as' if left == right else 'but'} it must be {'gt = ' * (t % 2)}{right}"
    )


def congruence(graph: Parameters) -> Finding:
    terms = _terms(graph)
    return _obstacle(terms, 4, "e", terms.e) or _conclusion(terms)


def third_moment(graph: Parameters) -> Finding:
    """With equality in a Krein condition, the conclusion needs less."""
    r, e, _, a, b, t = terms = _terms(graph)
    if (skew := e * (1 - Fraction(2 * a, b))) != r * (r + 1):
        return None, f"e(1-2a/b) = {skew} is not r(r+1) = {r * (r + 1)}"
    numerator = Fraction(e, b).numerator
    obstacle = _obstacle(terms, 8 if t % 2 else 4, "the numerator of e/b", numerator)
    holds, detail = obstacle or _conclusion(terms)
    return holds, f"e(1-2a/b) = r(r+1) = {skew}, {detail}"
