"""What a proof may be about: a strongly regular graph, or a scheme in one of three notations."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from srgcert.problems.parameters import Parameters


def _array(b: Iterable[object], c: Iterable[object]) -> str:
    return f"{{{','.join(map(str, b))};{','.join(map(str, c))}}}"


@dataclass(frozen=True)
class IntersectionArray:
    """A distance-regular graph: b_0 to b_(d-1), and c_1 to c_d."""

    b: tuple[int, ...]
    c: tuple[int, ...]

    def __str__(self) -> str:
        return _array(self.b, self.c)


@dataclass(frozen=True)
class KreinArray:
    """A Q-polynomial scheme: b_0 to b_(d-1), and c_1 to c_d."""

    b: tuple[Fraction, ...]
    c: tuple[Fraction, ...]

    def __str__(self) -> str:
        return _array(self.b, self.c)


@dataclass(frozen=True)
class IntersectionNumbers:
    """A symmetric association scheme: numbers[h][i][j] is p^h_ij."""

    numbers: tuple[tuple[tuple[int, ...], ...], ...]

    def __str__(self) -> str:
        return str([[list(row) for row in block] for block in self.numbers]).replace(" ", "")


SchemeClaim = IntersectionArray | KreinArray | IntersectionNumbers
Subject = Parameters | SchemeClaim


def described(subject: Subject) -> str:
    """A noun phrase without its article, to follow "no" or "a"."""
    if isinstance(subject, IntersectionArray):
        return f"distance-regular graph with intersection array {subject}"
    if isinstance(subject, KreinArray):
        return f"Q-polynomial scheme with Krein array {subject}"
    if isinstance(subject, IntersectionNumbers):
        valencies = ", ".join(str(row[i]) for i, row in enumerate(subject.numbers[0]))
        return f"scheme with valencies {valencies} and the given intersection numbers"
    return f"srg{subject}"
