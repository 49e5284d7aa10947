"""The residuals of a full proof, and how nearly their terms cancel.

A residual alone says little: a seven-point type may occur millions of times as often as a pair,
and its terms are smaller in proportion. Dividing by the size of the terms removes that scale.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from gmpy2 import mpq

from srgcert.support.arithmetic import fraction

Pattern = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Inequality:
    """A type's residual, against `scale`, the sum of the absolute values of its terms.

    `slack` is the distance from the residual up to its limit, divided by `scale`. It lies between
    0 (equality) and 1 (no term cancels another), and is None if there are no terms.
    """

    type: int
    pattern: Pattern
    residual: Fraction
    scale: Fraction
    slack: float | None


Proof = dict[str, Any]
"""The `proof` member of a verified certificate."""


class Term(NamedTuple):
    """One summand of the residual of `type`, from the block or equation numbered `number`."""

    type: int
    source: str
    number: int | None
    value: mpq


def pattern_of(proof: Proof, type_index: int) -> Pattern:
    return tuple(map(tuple, proof["types"][type_index]))


def terms(proof: Proof) -> Iterator[Term]:
    """Every term of section 7 of the format. The entries (i, j) and (j, i) make one term."""
    if proof["kind"] == "spherical":
        constants = {1: 1 - mpq(proof["alpha"]), 2: mpq(2)}
        for type_index, pattern in enumerate(proof["types"]):
            if len(pattern) in constants:
                yield Term(type_index, "constant", None, constants[len(pattern)])
    for number, block in enumerate(proof["blocks"]):
        weights = [
            [mpq(entry) * (1 if i == j else 2) for j, entry in enumerate(row)]
            for i, row in enumerate(block["matrix"])
        ]
        for type_index, i, j, value in block["coefficients"]:
            yield Term(type_index, "block", number, mpq(value) * weights[i][j])
    for number, equation in enumerate(proof.get("equations", ())):
        multiplier = mpq(equation["multiplier"])
        for type_index, value in equation["coefficients"]:
            yield Term(type_index, "equation", number, mpq(value) * multiplier)


def inequalities(proof: Proof) -> list[Inequality]:
    """One for each type, in the file's order. The limit is minus the margin, or 0 if empty."""
    residuals = [mpq(0)] * len(proof["types"])
    scales = residuals.copy()
    for term in terms(proof):
        residuals[term.type] += term.value
        scales[term.type] += abs(term.value)
    margin = mpq(proof["margins"]["residual"])
    found = []
    for index, (residual, scale) in enumerate(zip(residuals, scales, strict=True)):
        pattern = pattern_of(proof, index)
        limit = -margin if pattern else 0
        slack = float((limit - residual) / scale) if scale else None
        found.append(Inequality(index, pattern, fraction(residual), fraction(scale), slack))
    return found


def tightest_first(found: list[Inequality]) -> list[Inequality]:
    """The nonempty types by slack. One with no terms says 0 <= 0, and comes last."""
    return sorted(
        (each for each in found if each.pattern),
        key=lambda each: (each.slack is None, each.slack or 0, each.type),
    )
