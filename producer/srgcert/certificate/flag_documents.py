"""Assembling a compact certificate from squares, cuts and equations, in the oldest version.

That is version 3 unless the claim is about a graph with rational eigenvalues. An exclusion of one
that needs neither a cut nor a flag of two points is written in version 1.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from gmpy2 import mpq

from srgcert.certificate.claims import exclusion_claim
from srgcert.certificate.documents import eigenspace_member, equation_members, whole_document
from srgcert.certificate.encoding import Document
from srgcert.model.counting import CountingModel
from srgcert.model.equations import Equation
from srgcert.model.flags import Cut
from srgcert.model.overlaps import Flag
from srgcert.model.patterns import Pattern
from srgcert.problems.parameters import Parameters, embeddings

Member = dict[str, Any]


class Square(NamedTuple):
    """c^T M c for the matrix M of some flags, where `column` holds the nonzero entries of c."""

    reference: int
    degree: int
    space: int | None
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
    """A certificate of the count, or else of the claim that the subject does not exist."""
    symmetry, version = model.types.symmetry, _version(model, proof, count)
    grouped: dict[tuple[int, int, int], list[tuple[Square, mpq]]] = defaultdict(list)
    for square, weight in proof.squares:
        key = square.reference, square.degree, square.space or 0
        grouped[key].append((square, weight * symmetry[square.reference]))
    groups = [grouped[key] for key in sorted(grouped)]
    equations = [(each, w * symmetry[each.base] * each.scale) for each, w in proof.equations]
    writer = _Writer(model, version)
    members: Member = {
        "kind": "counting" if version == 1 else "flags",
        "points": model.points,
        "degree": max((square.degree for square, _ in proof.squares), default=0),
    }
    if version == 3:
        members["spaces"] = [[str(mpq(w)) for w in space] for space in model.scheme.spaces]
    members["types"] = [writer.rows(pattern) for pattern in model.types.patterns]
    if version == 1:
        members |= writer.label_members(groups)
    else:
        members["blocks"] = [block for group in groups for block in writer.flag_blocks(group)]
        members["cuts"] = [writer.cut(cut, w * symmetry[cut.reference]) for cut, w in proof.cuts]
    members |= writer.equations(equations)
    return whole_document(_claim(model, count), members, solver, version)


def _version(model: CountingModel, proof: FlagProof, count: CountClaim | None) -> int:
    subject = model.scheme.subject
    if not (isinstance(subject, Parameters) and embeddings(subject)):
        return 3
    labels_only = all(
        flag.weights == (1,) or (flag.pattern and not flag.weights and not square.degree)
        for square, _ in proof.squares
        for flag, _ in square.column
    )
    return 1 if count is None and not proof.cuts and labels_only else 2


def _claim(model: CountingModel, count: CountClaim | None) -> Member:
    claim = exclusion_claim(model.scheme.subject)
    if count is None:
        return claim
    counted = {"parameters": claim["excludes"], "subgraph": [list(row) for row in count.subgraph]}
    return {"count": counted | {count.side: str(mpq(count.bound))}}


@dataclass(frozen=True)
class _Writer:
    """The members of a proof, as one version spells them."""

    model: CountingModel
    version: int

    def rows(self, pattern: Pattern) -> list[list[int]]:
        last = self.model.scheme.classes if self.version == 3 else 0
        return [[colour or last for colour in row] for row in pattern]

    def factors(self, group: list[tuple[Square, mpq]], flags: list[Flag]) -> Member:
        first = group[0][0]
        columns = [dict(square.column) for square, _ in group]
        indexed = self.version == 3 and first.space is not None
        return {
            "degree": first.degree,
            **({"space": first.space} if indexed else eigenspace_member(first.space)),
            "pivots": [str(pivot) for _, pivot in group],
            "columns": [[str(column.get(flag, 0)) for flag in flags] for column in columns],
        }

    def flag_blocks(self, group: list[tuple[Square, mpq]]) -> list[Member]:
        """One block, unless it would have more columns than rows."""
        used = {flag for square, _ in group for flag, _ in square.column}
        flags = sorted(used, key=lambda flag: (len(flag.weights), flag.weights, flag.pattern))
        listed = [{"pattern": self.rows(f.pattern), "weights": list(f.weights)} for f in flags]
        parts = (group[start : start + len(flags)] for start in range(0, len(group), len(flags)))
        return [
            {"type": part[0][0].reference, "flags": listed} | self.factors(part, flags)
            for part in parts
        ]

    def label_members(self, groups: list[list[tuple[Square, mpq]]]) -> Member:
        types = self.model.types
        numbers = sorted({group[0][0].reference for group in groups})
        blocks = []
        for group in groups:
            first = group[0][0]
            pattern = types.patterns[first.reference]
            flags = [Flag(pattern, ())] if pattern and not first.degree else []
            flags += [Flag((*pattern, u), (1,)) for u in types.extended(first.reference)]
            blocks.append(
                {"reference": numbers.index(first.reference)} | self.factors(group, flags)
            )
        return {
            "margins": {"block": "0", "residual": "0"},
            "references": [
                {"type": number, "labels": [list(label) for label in types.extended(number)]}
                for number in numbers
            ],
            "blocks": blocks,
        }

    def cut(self, cut: Cut, multiplier: mpq) -> Member:
        return {
            "type": cut.reference,
            "constant": str(cut.constant),
            "flags": [{"pattern": self.rows(f.pattern), "factor": str(c)} for f, c in cut.factors],
            "multiplier": str(multiplier),
        }

    def equations(self, multipliers: list[tuple[Equation, mpq]]) -> Member:
        if self.version < 3:
            return {"equations": equation_members(multipliers)}
        members: Member = {"equations": [], "krein_equations": []}
        for each, value in multipliers:
            members["krein_equations" if each.is_krein else "equations"].append(
                {"type": each.base, "anchors": [*map(list, each.anchors)], "multiplier": str(value)}
            )
        return members
