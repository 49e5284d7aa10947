"""Assembling a compact certificate of spec/certificate-v2.md from squares, cuts and equations.

An exclusion that needs neither a cut nor a flag of two points is written in version 1.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from gmpy2 import mpq

from srgcert.certificate.documents import equation_members, whole_document
from srgcert.certificate.encoding import Document
from srgcert.model.counting import CountingModel, Equation
from srgcert.model.flags import Cut
from srgcert.model.overlaps import Flag
from srgcert.model.patterns import Pattern

Member = dict[str, Any]


class Square(NamedTuple):
    """c^T M c for the matrix M of some flags, where `column` holds the nonzero entries of c."""

    reference: int
    degree: int
    eigenspace: str | None
    column: tuple[tuple[Flag, int], ...]


class CountClaim(NamedTuple):
    subgraph: Pattern
    side: Literal["at_least", "at_most"]
    bound: int


@dataclass(frozen=True)
class FlagProof:
    """Each term has its weight in moment form: the format's is that times |Aut| of its type."""

    squares: list[tuple[Square, mpq]]
    cuts: list[tuple[Cut, mpq]]
    equations: list[tuple[Equation, mpq]]


def flag_document(
    model: CountingModel, proof: FlagProof, count: CountClaim | None, solver: str
) -> Document:
    """A certificate of the count, or else of the claim that the graph does not exist."""
    symmetry = model.types.symmetry
    grouped: dict[tuple[int, int, str], list[tuple[Square, mpq]]] = defaultdict(list)
    for square, weight in proof.squares:
        key = square.reference, square.degree, square.eigenspace or ""
        grouped[key].append((square, weight * symmetry[square.reference]))
    groups = [grouped[key] for key in sorted(grouped)]
    labels_only = all(
        flag.weights == (1,) or (flag.pattern and not flag.weights and not square.degree)
        for square, _ in proof.squares
        for flag, _ in square.column
    )
    oldest = count is None and not proof.cuts and labels_only
    members: Member = {
        "kind": "counting" if oldest else "flags",
        "points": model.points,
        "degree": max((square.degree for square, _ in proof.squares), default=0),
        "types": [_rows(pattern) for pattern in model.types.patterns],
    }
    if oldest:
        members |= _label_members(model, groups)
    else:
        members["blocks"] = [block for group in groups for block in _flag_blocks(group)]
        members["cuts"] = [_cut(cut, w * symmetry[cut.reference]) for cut, w in proof.cuts]
    members["equations"] = equation_members([(e, w * symmetry[e.base]) for e, w in proof.equations])
    return whole_document(_claim(model, count), members, solver, 1 if oldest else 2)


def _rows(pattern: Pattern) -> list[list[int]]:
    return [list(row) for row in pattern]


def _claim(model: CountingModel, count: CountClaim | None) -> Member:
    graph = list(model.parameters)
    if count is None:
        return {"excludes": graph}
    counted = {"parameters": graph, "subgraph": _rows(count.subgraph)}
    return {"count": counted | {count.side: str(mpq(count.bound))}}


def _factors(group: list[tuple[Square, mpq]], flags: list[Flag]) -> Member:
    first = group[0][0]
    columns = [dict(square.column) for square, _ in group]
    return {
        "degree": first.degree,
        **({"eigenspace": first.eigenspace} if first.eigenspace else {}),
        "pivots": [str(pivot) for _, pivot in group],
        "columns": [[str(column.get(flag, 0)) for flag in flags] for column in columns],
    }


def _flag_blocks(group: list[tuple[Square, mpq]]) -> list[Member]:
    """One block, unless it would have more columns than rows."""
    used = {flag for square, _ in group for flag, _ in square.column}
    flags = sorted(used, key=lambda flag: (len(flag.weights), flag.weights, flag.pattern))
    listed = [{"pattern": _rows(flag.pattern), "weights": list(flag.weights)} for flag in flags]
    parts = (group[start : start + len(flags)] for start in range(0, len(group), len(flags)))
    return [
        {"type": part[0][0].reference, "flags": listed} | _factors(part, flags) for part in parts
    ]


def _label_members(model: CountingModel, groups: list[list[tuple[Square, mpq]]]) -> Member:
    numbers = sorted({group[0][0].reference for group in groups})
    blocks = []
    for group in groups:
        first = group[0][0]
        pattern = model.types.patterns[first.reference]
        flags = [Flag(pattern, ())] if pattern and not first.degree else []
        flags += [Flag((*pattern, u), (1,)) for u in model.types.extended(first.reference)]
        blocks.append({"reference": numbers.index(first.reference)} | _factors(group, flags))
    return {
        "margins": {"block": "0", "residual": "0"},
        "references": [
            {"type": number, "labels": [list(label) for label in model.types.extended(number)]}
            for number in numbers
        ],
        "blocks": blocks,
    }


def _cut(cut: Cut, multiplier: mpq) -> Member:
    return {
        "type": cut.reference,
        "constant": str(cut.constant),
        "flags": [{"pattern": _rows(flag.pattern), "factor": str(c)} for flag, c in cut.factors],
        "multiplier": str(multiplier),
    }
