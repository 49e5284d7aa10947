"""Finite quadratic modules, as orthogonal sums of cyclic groups and the planes U and V."""

from dataclasses import dataclass
from itertools import product
from math import prod

from gmpy2 import jacobi, mpq

Element = tuple[int, ...]
Gram = tuple[tuple[mpq, ...], ...]


@dataclass(frozen=True)
class Module:
    """Generators with these orders and inner products. Norms count modulo 2.

    The sum of exp(pi i norm) over the module has the argument 2 pi `signature` / 8.
    """

    pieces: tuple[str, ...] = ()
    orders: tuple[int, ...] = ()
    gram: Gram = ()
    signature: int = 0

    def __add__(self, other: "Module") -> "Module":
        return Module(
            self.pieces + other.pieces,
            self.orders + other.orders,
            orthogonal_sum(self.gram, other.gram),
            (self.signature + other.signature) % 8,
        )

    @property
    def order(self) -> int:
        return prod(self.orders)

    def elements(self) -> list[Element]:
        return list(product(*map(range, self.orders)))

    def inner(self, x: Element, y: Element) -> mpq:
        """Not reduced: with x = y it is the norm modulo 2, and otherwise it counts modulo 1."""
        places = product(range(len(x)), repeat=2)
        return sum((x[i] * self.gram[i][j] * y[j] for i, j in places), mpq(0))


def orthogonal_sum(first: Gram, second: Gram) -> Gram:
    zero = (mpq(0),)
    return tuple(row + zero * len(second) for row in first) + tuple(
        zero * len(first) + row for row in second
    )


def _cyclic_signature(numerator: int, order: int) -> int:
    """By Gauss's sum for an odd order, and by Landsberg and Schaar's relation for an even one."""
    if order % 2 == 0:
        return (1 - _cyclic_signature(order, numerator)) % 8
    return (2 if order % 4 == 3 else 0) + (0 if jacobi(numerator // 2, order) == 1 else 4)


def cyclic(numerator: int, order: int) -> Module:
    """The spec's [u/c]. The two numbers are positive and coprime, and one of them is even."""
    gram = ((mpq(numerator, order),),)
    return Module((f"[{numerator}/{order}]",), (order,), gram, _cyclic_signature(numerator, order))


_HALF = mpq(1, 2)

U = Module(("U",), (2, 2), ((mpq(0), _HALF), (_HALF, mpq(0))), 0)
V = Module(("V",), (2, 2), ((mpq(1), _HALF), (_HALF, mpq(1))), 4)


def anisotropic(prime: int) -> tuple[Module, ...]:
    """The four spaces over the field of this odd prime order in which only 0 has norm 0."""
    nonsquare = next(x for x in range(2, prime) if jacobi(x, prime) == -1)
    line = cyclic(2, prime)
    return (
        Module(),
        line,
        cyclic(2 * nonsquare, prime),
        line + cyclic(2 * (prime - nonsquare), prime),
    )
