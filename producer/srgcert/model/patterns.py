"""Coloured patterns up to isomorphism.

A pattern has one row a point, and row i holds the colours between point i and the points before
it. Its code reads those colours as the digits of one number; the least code over all orderings of
the points names its isomorphism class.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import chain, permutations, product

import numpy as np

from srgcert.solvers.program import Floats, Integers
from srgcert.support.errors import InputError

Row = tuple[int, ...]
Pattern = tuple[Row, ...]
Key = tuple[int, int]
"""The size and least code of an isomorphism class."""

MAX_POINTS = 9
"""Codes are minimised over every ordering of the points, which is too slow beyond this."""

_TABLE_POINTS = 7
"""Up to this size, the classes of all numbered graphs fit in a table."""


def colour(pattern: Pattern, x: int, y: int) -> int:
    return pattern[x][y] if x > y else pattern[y][x]


def renumbered(pattern: Pattern, points: Sequence[int]) -> Pattern:
    """The pattern of these points, in this order."""
    return tuple(tuple(colour(pattern, x, y) for y in points[:i]) for i, x in enumerate(points))


def symmetry(pattern: Pattern, fixed: int = 0) -> int:
    """The number of renumberings that leave the pattern, and its first points, as they are."""
    orders = permutations(range(fixed, len(pattern)))
    return sum(renumbered(pattern, (*range(fixed), *order)) == pattern for order in orders)


@cache
def _orderings(size: int) -> Integers:
    orderings = list(permutations(range(size)))
    return np.array(orderings, dtype=np.int64).reshape(len(orderings), size)


@cache
def _place_values(size: int, colours: int) -> Floats:
    """[pair, ordering]: the place value of the pair's colour once the points are so ordered."""
    pairs = size * (size - 1) // 2
    if size > MAX_POINTS or colours**pairs > 2**53:
        raise InputError(f"{size} points with {colours} inner products are too many to enumerate")
    later, earlier = np.tril_indices(size, -1)
    one, other = _orderings(size).T[later], _orderings(size).T[earlier]
    high, low = np.maximum(one, other), np.minimum(one, other)
    powers = np.array([colours**place for place in reversed(range(pairs))], dtype=np.float64)
    places: Floats = powers[high * (high - 1) // 2 + low]
    return places


def keys(patterns: Sequence[Pattern], colours: int) -> list[Key]:
    """The class of each of some patterns of one size."""
    if not patterns:
        return []
    size = len(patterns[0])
    places = _place_values(size, colours)
    digits = np.array([list(chain.from_iterable(p)) for p in patterns], dtype=np.float64)
    step = max(1, 200_000 // places.shape[1])
    least = [(digits[i : i + step] @ places).min(axis=1) for i in range(0, len(digits), step)]
    return [(size, int(code)) for code in np.concatenate(least).tolist()]


def classes_of_codes(size: int, codes: Integers) -> Integers:
    """For each of many codes of graphs, the least code of its class."""
    if size <= _TABLE_POINTS:
        return _class_table(size)[codes]
    distinct, position = np.unique(codes, return_inverse=True)
    found = keys([_pattern_of((size, code), 2) for code in distinct.tolist()], 2)
    return np.array([code for _, code in found], dtype=np.int64)[position]


@cache
def _class_table(size: int) -> Integers:
    """The least code of each graph's class, by the graph's own code."""
    places = _place_values(size, 2)
    table = np.zeros(2 ** len(places), dtype=np.int64)
    smaller = np.unique(_class_table(size - 1)).tolist() if size else []
    parents = (_pattern_of((size - 1, code), 2) for code in smaller)
    for _, code in {key for parent in parents for key in extensions(parent, 2).values()}:
        digits = code >> np.arange(len(places))[::-1] & 1
        table[(digits @ places).astype(np.int64)] = code
    return table


@lru_cache(maxsize=20_000)
def automorphisms(pattern: Pattern, colours: int) -> Integers:
    """The permutations of the points that keep every colour, one a row."""
    digits = np.array(list(chain.from_iterable(pattern)), dtype=np.float64)
    codes = digits @ _place_values(len(pattern), colours)
    group: Integers = _orderings(len(pattern))[codes == codes[0]]
    return group


@lru_cache(maxsize=20_000)
def _pattern_of(key: Key, colours: int) -> Pattern:
    size, code = key
    digits = (code // colours**place % colours for place in range(size * (size - 1) // 2)[::-1])
    return tuple(tuple(next(digits) for _ in range(point)) for point in range(size))


@lru_cache(maxsize=2_000)
def extensions(pattern: Pattern, colours: int) -> dict[Row, Key]:
    """For each row that could be appended to the pattern, the class of the result."""
    rows = list(product(range(colours), repeat=len(pattern)))
    return dict(zip(rows, keys([(*pattern, row) for row in rows], colours), strict=True))


@dataclass(frozen=True)
class TypeList:
    """One pattern for each admissible class, and where to find each class."""

    colours: int
    patterns: tuple[Pattern, ...]
    index: dict[Key, int]

    @classmethod
    def generate(
        cls, colours: int, points: int, admissible: Callable[[Pattern], bool]
    ) -> "TypeList":
        """All types by size, so that type 0 is empty and type 1 is the point."""
        found: dict[Key, Pattern] = {(0, 0): ()}
        level: list[Pattern] = [()]
        for _ in range(points):
            classes = {key for parent in level for key in extensions(parent, colours).values()}
            candidates = {key: _pattern_of(key, colours) for key in sorted(classes)}
            kept = {key: pattern for key, pattern in candidates.items() if admissible(pattern)}
            found |= kept
            level = list(kept.values())
        return cls(colours, tuple(found.values()), {key: i for i, key in enumerate(found)})

    @classmethod
    def given(cls, colours: int, patterns: Sequence[Pattern]) -> "TypeList":
        """A complete list in someone else's order."""
        index = {keys([pattern], colours)[0]: i for i, pattern in enumerate(patterns)}
        return cls(colours, tuple(patterns), index)

    @cached_property
    def symmetry(self) -> list[int]:
        """|Aut S| for each type."""
        return [len(automorphisms(pattern, self.colours)) for pattern in self.patterns]

    def extended(self, number: int) -> dict[Row, int]:
        """The labels of a type, each with the type that it extends to."""
        classes = extensions(self.patterns[number], self.colours)
        return {row: self.index[key] for row, key in classes.items() if key in self.index}

    def up_to(self, size: int) -> list[int]:
        return [i for i, pattern in enumerate(self.patterns) if len(pattern) <= size]
