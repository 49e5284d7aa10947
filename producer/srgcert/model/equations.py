"""The linear equations that the counts z(S) satisfy in every scheme with given numbers."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, permutations, product
from math import lcm

from srgcert.model.patterns import Key, Pattern, TypeList, automorphisms, class_table, extensions
from srgcert.problems.schemes import Scheme

Anchors = tuple[tuple[int, int], ...]
"""Points of a type, each with a class, or in a Krein equation with a space."""


@dataclass(frozen=True)
class Equation:
    """The sum of terms[S] z(S) is 0. The terms are `scale` times the format's.

    Over the placements of `base`, it counts the points in the anchors' classes. A Krein equation
    has three anchors, and adds up the products of their cosines with each point.
    """

    base: int
    anchors: Anchors
    terms: dict[int, int]
    scale: int = 1

    @property
    def is_krein(self) -> bool:
        return len(self.anchors) == 3


def all_equations(scheme: Scheme, types: TypeList, points: int) -> Iterator[Equation]:
    """Enough to imply the rest, those of small types first."""
    spaces = sorted({order for triple in scheme.vanishing for order in permutations(triple)})
    for base in types.up_to(points - 1):
        pattern = types.patterns[base]
        found = [equation(scheme, types, base, each) for each in _anchors(pattern, types.colours)]
        for anchors in _krein_anchors(pattern, types.colours, tuple(spaces)):
            found.append(krein_equation(scheme, types, base, anchors))
        yield from (each for each in found if each.terms)


def equation(scheme: Scheme, types: TypeList, base: int, anchors: Anchors) -> Equation:
    pattern = types.patterns[base]
    if len(anchors) == 2:
        (x, i), (y, j) = anchors
        total = scheme.numbers[class_table(pattern, types.colours)[x][y]][i][j]
    else:
        total = scheme.valencies[anchors[0][1]] if anchors else scheme.v
    inside, outside = _meeting(pattern, types.colours, anchors)
    terms = {types.index[key]: count for key, count in outside.items() if key in types.index}
    if total != inside:
        terms[base] = inside - total
    return Equation(base, anchors, terms)


def krein_equation(scheme: Scheme, types: TypeList, base: int, anchors: Anchors) -> Equation:
    (x, y, z), spaces = zip(*anchors, strict=True)
    value, scale = _products(tuple(scheme.spaces[number] for number in spaces))
    table = class_table(types.patterns[base], types.colours)
    terms: dict[int, int] = defaultdict(int)
    terms[base] = sum(value[each] for each in zip(table[x], table[y], table[z], strict=True))
    last = types.colours
    for row, number in types.extended(base).items():
        terms[number] += value[row[x] or last, row[y] or last, row[z] or last]
    return Equation(base, anchors, {number: c for number, c in terms.items() if c}, scale)


@lru_cache(maxsize=200)
def _products(spaces: tuple[tuple[Fraction, ...], ...]) -> tuple[dict[tuple[int, ...], int], int]:
    """For each three classes the product of their cosines, times the scale that comes second."""
    first, second, third = spaces
    values = {
        (i, j, k): first[i] * second[j] * third[k]
        for i, j, k in product(range(len(first)), repeat=3)
    }
    scale = lcm(*(value.denominator for value in values.values()))
    return {classes: int(value * scale) for classes, value in values.items()}, scale


@lru_cache(maxsize=2_000)
def _anchors(pattern: Pattern, classes: int) -> list[Anchors]:
    """No anchor needs the last class, as a point is in it when it is in no other."""
    candidates = (
        tuple(zip(points, chosen, strict=True))
        for size in range(3)
        for points in combinations(range(len(pattern)), size)
        for chosen in product(range(1, classes), repeat=size)
    )
    return _one_an_orbit(candidates, pattern, classes)


@lru_cache(maxsize=2_000)
def _krein_anchors(
    pattern: Pattern, classes: int, spaces: tuple[tuple[int, ...], ...]
) -> list[Anchors]:
    """Where two points coincide, the other equations imply the Krein equation."""
    candidates = (
        tuple(zip(points, chosen, strict=True))
        for points in combinations(range(len(pattern)), 3)
        for chosen in spaces
    )
    return _one_an_orbit(candidates, pattern, classes)


def _one_an_orbit(candidates: Iterator[Anchors], pattern: Pattern, classes: int) -> list[Anchors]:
    moves = automorphisms(pattern, classes).tolist()[1:]
    return [
        anchors
        for anchors in candidates
        if all(tuple(sorted((move[x], i) for x, i in anchors)) >= anchors for move in moves)
    ]


@lru_cache(maxsize=20_000)
def _meeting(pattern: Pattern, classes: int, anchors: Anchors) -> tuple[int, Counter[Key]]:
    """How many points are in the anchors' classes, and the types that one more such gives."""
    inside = sum(all(row[x] == i for x, i in anchors) for row in class_table(pattern, classes))
    fixed = {x: [i % classes] for x, i in anchors}
    rows = product(*(fixed.get(x, range(classes)) for x in range(len(pattern))))
    return inside, Counter(map(extensions(pattern, classes).__getitem__, rows))
