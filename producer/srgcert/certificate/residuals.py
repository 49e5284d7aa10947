"""The residuals of a verified certificate in the full form, and how nearly their terms cancel.

A residual alone says little: a seven-point type may occur millions of times as often as a pair,
and its terms are smaller in proportion. Dividing by the size of the terms removes that scale.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from gmpy2 import mpq

from srgcert.certificate.encoding import Document
from srgcert.model.patterns import keys
from srgcert.support.arithmetic import fraction

Pattern = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Inequality:
    """A type's residual, against `scale`, the sum of the absolute values of its terms.

    `slack` is the distance from the residual up to its limit, divided by `scale`. It lies between
    0 (equality) and 1 (no term cancels another), and is None if there are no terms. The empty type
    is measured from 0, on whichever side it lies.
    """

    type: int
    pattern: Pattern
    residual: Fraction
    scale: Fraction
    slack: float | None


Proof = dict[str, Any]
"""The `proof` member of a verified certificate."""


class Term(NamedTuple):
    """One summand of the residual of `type`.

    `source` is `block`, `cut`, `equation` or `krein_equation`, with its index as `number`, or else
    `constant`.
    """

    type: int
    source: str
    number: int | None
    value: mpq


def pattern_of(proof: Proof, type_index: int) -> Pattern:
    return tuple(map(tuple, proof["types"][type_index]))


def reference_type(proof: Proof, block: dict[str, Any]) -> int:
    """The index of the type that is the reference of a block or a cut, in any version."""
    index: int = (block if "type" in block else proof["references"][block["reference"]])["type"]
    return index


def counted_type(document: Document) -> int | None:
    """The type that a count counts. None for any other claim, or a subgraph that cannot occur."""
    if "count" not in document["claim"]:
        return None
    proof, subgraph = document["proof"], tuple(map(tuple, document["claim"]["count"]["subgraph"]))
    indices = [i for i, pattern in enumerate(proof["types"]) if len(pattern) == len(subgraph)]
    # A non-edge is 0 in the subgraph, and 2 in the types of version 3.
    graphs = [tuple(tuple(c % 2 for c in row) for row in proof["types"][i]) for i in indices]
    wanted, *classes = keys([subgraph, *graphs], 2)
    return indices[classes.index(wanted)] if wanted in classes else None


def _constants(document: Document) -> dict[int, mpq]:
    """c_S, for the types that have one."""
    proof = document["proof"]
    if proof["kind"] == "spherical":
        by_size = {1: 1 - mpq(proof["alpha"]), 2: mpq(2)}
        sizes = enumerate(map(len, proof["types"]))
        return {index: by_size[size] for index, size in sizes if size in by_size}
    index = counted_type(document)
    if index is None:
        return {}
    return {index: mpq(-1 if "at_least" in document["claim"]["count"] else 1)}


def terms(document: Document) -> Iterator[Term]:
    """Every term of section 7 of the format. The entries (i, j) and (j, i) make one term."""
    proof = document["proof"]
    for type_index, constant in _constants(document).items():
        yield Term(type_index, "constant", None, constant)
    for number, block in enumerate(proof["blocks"]):
        weights = [
            [mpq(entry) * (1 if i == j else 2) for j, entry in enumerate(row)]
            for i, row in enumerate(block["matrix"])
        ]
        for type_index, i, j, value in block["coefficients"]:
            yield Term(type_index, "block", number, mpq(value) * weights[i][j])
    for source in ("cut", "equation", "krein_equation"):
        for number, member in enumerate(proof.get(f"{source}s", ())):
            multiplier = mpq(member["multiplier"])
            for type_index, value in member["coefficients"]:
                yield Term(type_index, source, number, mpq(value) * multiplier)


def inequalities(document: Document) -> list[Inequality]:
    """One for each type, in the file's order. The limit is minus the margin, if there is one."""
    proof = document["proof"]
    residuals = [mpq(0)] * len(proof["types"])
    scales = residuals.copy()
    for term in terms(document):
        residuals[term.type] += term.value
        scales[term.type] += abs(term.value)
    margin = mpq(proof["margins"]["residual"] if "margins" in proof else 0)
    found = []
    for index, (residual, scale) in enumerate(zip(residuals, scales, strict=True)):
        pattern = pattern_of(proof, index)
        limit = -margin if pattern else 0
        slack = float(abs(limit - residual) / scale) if scale else None
        found.append(Inequality(index, pattern, fraction(residual), fraction(scale), slack))
    return found


def tightest_first(found: list[Inequality]) -> list[Inequality]:
    """The nonempty types by slack. One with no terms says 0 <= 0, and comes last."""
    return sorted(
        (each for each in found if each.pattern),
        key=lambda each: (each.slack is None, each.slack or 0, each.type),
    )
