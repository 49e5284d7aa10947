"""Values in the notation of the Coq library. Only numbers are ever written, never a file's text."""

from collections.abc import Iterable, Sequence

from gmpy2 import mpz

from srgcert.model.patterns import Pattern


def integer(value: int) -> str:
    return f"({mpz(value)})" if value < 0 else str(mpz(value))


def listed(terms: Iterable[str], separator: str = " ") -> str:
    text = f";{separator}".join(terms)
    return f"[::{separator}{text}]" if text else "[::]"


def integers(values: Iterable[int]) -> str:
    return listed(str(mpz(value)) for value in values)


def matrix(rows: Iterable[Iterable[int]]) -> str:
    return listed(map(integers, rows))


def rows(pattern: Pattern) -> str:
    """The library puts the last point first, and keeps colour 0 for a point and itself."""
    return matrix([colour + 1 for colour in reversed(row)] for row in reversed(pattern)) + "%nat"


def position(point: int, size: int) -> int:
    return size - 1 - point


def positions(points: Sequence[int], size: int) -> str:
    """Some of the points of a pattern of this size, as `rows` numbers and orders them."""
    return integers(position(point, size) for point in reversed(points)) + "%nat"
