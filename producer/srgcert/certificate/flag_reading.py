"""A verified counting or flag proof of any version, as the model's own values.

Patterns have the model's colours, which are classes modulo d. Each member gives its linear form in
the counts z(S). The format's coefficient for S is that of z(S) times |Aut S| / |Aut R|, where R is
the member's own type.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from gmpy2 import mpq

from srgcert.certificate.claims import subject_of
from srgcert.certificate.documents import EIGENSPACES
from srgcert.certificate.encoding import Document
from srgcert.model.counting import spaces_of
from srgcert.model.equations import Equation, equation, krein_equation
from srgcert.model.flags import Cut, FlagMatrix
from srgcert.model.geometry import Space
from srgcert.model.overlaps import Flag
from srgcert.model.patterns import Pattern, TypeList
from srgcert.problems.claims import KreinArray
from srgcert.problems.intersections import dual_eigenvalues, intersection_numbers
from srgcert.problems.schemes import Scheme, scheme_of
from srgcert.support.arithmetic import fraction

Member = dict[str, Any]


@dataclass(frozen=True)
class FlagBlock:
    """H is the sum of pivot * column * column^T, and version 1 adds its margin times W.

    `space` is an index into the scheme's spaces, and None in degree 0.
    """

    reference: int
    degree: int
    space: int | None
    flags: tuple[Flag, ...]
    pivots: tuple[mpq, ...]
    columns: tuple[tuple[mpq, ...], ...]


def scheme_in(document: Document) -> Scheme:
    """The scheme, with its classes numbered and its spaces listed as the file has them."""
    subject = subject_of(document)
    assert subject is not None
    if document["version"] < 3:
        return scheme_of(subject)
    table = intersection_numbers(subject)
    order = list(range(len(table)))
    if isinstance(subject, KreinArray):
        listed = document["claim"]["krein_array"]["dual_eigenvalues"]
        order = [dual_eigenvalues(subject).index(fraction(theta)) for theta in listed]
    numbers = tuple(tuple(tuple(int(table[h][i][j]) for j in order) for i in order) for h in order)
    spaces: list[tuple[Fraction, ...]] = [
        tuple(map(fraction, space)) for space in document["proof"]["spaces"]
    ]
    return Scheme(subject, numbers, tuple(spaces))


class FlagReading:
    """The lists keep the file's order. Multipliers are the file's."""

    def __init__(self, document: Document) -> None:
        self.proof: Member = document["proof"]
        self.scheme = scheme_in(document)
        self.spaces: tuple[Space, ...] = spaces_of(self.scheme)

    def pattern(self, rows: list[list[int]]) -> Pattern:
        """Any of the proof's patterns, or a count's subgraph."""
        return tuple(tuple(colour % self.scheme.classes for colour in row) for row in rows)

    @cached_property
    def types(self) -> TypeList:
        return TypeList.given(self.scheme.classes, [*map(self.pattern, self.proof["types"])])

    @cached_property
    def blocks(self) -> list[FlagBlock]:
        return [self.block(member) for member in self.proof["blocks"]]

    @cached_property
    def cuts(self) -> list[tuple[Cut, mpq]]:
        return [(self.cut(each), mpq(each["multiplier"])) for each in self.proof.get("cuts", ())]

    @cached_property
    def equations(self) -> list[tuple[Equation, mpq]]:
        """The Krein equations come last."""
        members = [*self.proof["equations"], *self.proof.get("krein_equations", ())]
        return [(self.equation(each), mpq(each["multiplier"])) for each in members]

    def block(self, member: Member) -> FlagBlock:
        if "reference" in member:
            listed = self.proof["references"][member["reference"]]
            reference = listed["type"]
            pattern = self.types.patterns[reference]
            flags = [Flag(pattern, ())] if pattern and not member["degree"] else []
            flags += [Flag((*pattern, tuple(label)), (1,)) for label in listed["labels"]]
        else:
            reference = member["type"]
            flags = [Flag(self.pattern(f["pattern"]), tuple(f["weights"])) for f in member["flags"]]
        named = "eigenspace" in member
        return FlagBlock(
            reference,
            member["degree"],
            EIGENSPACES.index(member["eigenspace"]) if named else member.get("space"),
            tuple(flags),
            tuple(map(mpq, member["pivots"])),
            tuple(tuple(map(mpq, column)) for column in member["columns"]),
        )

    def matrix(self, block: FlagBlock) -> FlagMatrix:
        """The moment matrix that the block's H is paired with."""
        space = None if block.space is None else self.spaces[block.space]
        return FlagMatrix(self.types, block.reference, block.flags, block.degree, space)

    def cut(self, member: Member) -> Cut:
        size = len(self.types.patterns[member["type"]])
        factors = tuple(
            (Flag(self.pattern(f["pattern"]), (1,) * len(f["pattern"][size:])), mpq(f["factor"]))
            for f in member["flags"]
        )
        return Cut(member["type"], mpq(member["constant"]), factors)

    def equation(self, member: Member) -> Equation:
        if "adjacent_to" in member:
            anchors = tuple((point, 1) for point in member["adjacent_to"])
        else:
            anchors = tuple(map(tuple, member["anchors"]))
        derive = krein_equation if len(anchors) == 3 else equation
        return derive(self.scheme, self.types, member["type"], anchors)
