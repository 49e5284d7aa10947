"""The `proof` of an arithmetic certificate, from the conditions that `inspect` reports."""

from typing import Any

from srgcert.problems.classical import is_conference
from srgcert.problems.congruences import congruence, third_moment
from srgcert.problems.parameters import Parameters, embeddings
from srgcert.support.arithmetic import factorization


def _two_squares(graph: Parameters) -> dict[str, Any] | None:
    """The least prime is at most the square root of v, and so the cheapest to check."""
    powers = factorization(graph.v) if is_conference(graph) else {}
    primes = [prime for prime, power in powers.items() if prime % 4 == 3 and power % 2 == 1]
    return {"kind": "two-squares", "prime": min(primes)} if primes else None


def _congruence(graph: Parameters) -> dict[str, Any] | None:
    if not embeddings(graph):
        return None
    for complement, side in ((False, graph), (True, graph.complement())):
        if any(test(side)[0] is False for test in (congruence, third_moment)):
            return {"kind": "congruence", "complement": complement}
    return None


def arithmetic_proof(graph: Parameters) -> dict[str, Any] | None:
    """A proof of either kind, if there is one. The elementary conditions must hold."""
    return _two_squares(graph) or _congruence(graph)
