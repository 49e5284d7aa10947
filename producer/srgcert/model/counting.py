"""The counting model: both eigenspaces' blocks, and the equations of strong regularity.

It follows Liao, Wang, Yu and Cai (arXiv:2610.20259) and Kovacikova (arXiv:1812.05353). Here
z(S) counts the induced labelled copies of the graph S, and z(empty) = 1.
"""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

from srgcert.model.geometry import Space
from srgcert.model.moments import MomentBlock, Reference
from srgcert.model.patterns import Key, Pattern, TypeList, automorphisms, colour, extensions
from srgcert.problems.parameters import Parameters, embeddings


@dataclass(frozen=True)
class Equation:
    """Counts the common neighbours of some points of `base`: the sum of terms[S] z(S) is 0."""

    base: int
    adjacent_to: tuple[int, ...]
    terms: dict[int, int]


@dataclass(frozen=True)
class CountingModel:
    parameters: Parameters
    points: int
    degree: int
    types: TypeList
    equations: list[Equation]
    references: list[Reference]
    blocks: list[MomentBlock]


def eigenspaces(parameters: Parameters) -> dict[str, Space]:
    return {
        e.eigenspace: Space(e.dimension, (e.nonadjacent, e.adjacent))
        for e in embeddings(parameters)
    }


def _neighbours(pattern: Pattern) -> list[set[int]]:
    points = range(len(pattern))
    return [{y for y in points if y != x and colour(pattern, x, y)} for x in points]


@lru_cache(maxsize=20_000)
def _pair_counts(pattern: Pattern) -> set[tuple[int, int, int, int]]:
    """For each pair: its colour, and the other points adjacent to both, to one, and to neither."""
    neighbours = _neighbours(pattern)
    counts = set()
    for x, y in combinations(range(len(pattern)), 2):
        first, second = neighbours[x] - {y}, neighbours[y] - {x}
        one_sided = max(len(first - second), len(second - first))
        neither = len(pattern) - 2 - len(first | second)
        counts.add((pattern[y][x], len(first & second), one_sided, neither))
    return counts


def _fits(pattern: Pattern, parameters: Parameters) -> bool:
    v, k, lam, mu = parameters
    allowed = [(mu, k - mu, v - 2 * k + mu - 2), (lam, k - lam - 1, v - 2 * k + lam)]
    return all(
        both <= allowed[c][0] and one <= allowed[c][1] and neither <= allowed[c][2]
        for c, both, one, neither in _pair_counts(pattern)
    )


@lru_cache(maxsize=2_000)
def _anchor_sets(pattern: Pattern) -> list[tuple[int, ...]]:
    """The sets of at most two points, one from each orbit of the pattern's automorphisms."""
    group = automorphisms(pattern, 2).tolist()
    sets = (subset for size in range(3) for subset in combinations(range(len(pattern)), size))
    return [s for s in sets if all(tuple(sorted(move[x] for x in s)) >= s for move in group)]


@lru_cache(maxsize=20_000)
def _common_neighbours(pattern: Pattern, anchors: tuple[int, ...]) -> tuple[int, Counter[Key]]:
    """How many points are adjacent to all anchors, and the classes that one more such gives."""
    inside = sum(1 for neighbours in _neighbours(pattern) if neighbours.issuperset(anchors))
    rows = extensions(pattern, 2)
    return inside, Counter(key for row, key in rows.items() if all(row[x] for x in anchors))


def equation(
    parameters: Parameters, types: TypeList, base: int, anchors: tuple[int, ...]
) -> Equation:
    pattern = types.patterns[base]
    v, k, lam, mu = parameters
    total = (mu, lam)[colour(pattern, *anchors)] if len(anchors) == 2 else (v, k)[len(anchors)]
    inside, outside = _common_neighbours(pattern, anchors)
    terms = {types.index[key]: count for key, count in outside.items() if key in types.index}
    if total != inside:
        terms[base] = inside - total
    return Equation(base, anchors, terms)


def counting_model(parameters: Parameters, points: int, degree: int) -> CountingModel:
    """The parameters must pass the elementary conditions and have integer eigenvalues."""
    spaces = eigenspaces(parameters)

    def possible(pattern: Pattern) -> bool:
        return _fits(pattern, parameters) and all(s.realizes(pattern) for s in spaces.values())

    types = TypeList.generate(2, points, possible)
    equations = [
        equation(parameters, types, base, anchors)
        for base in types.up_to(points - 1)
        for anchors in _anchor_sets(types.patterns[base])
    ]
    references = [Reference(types, number) for number in types.up_to(points - 2)]
    blocks = []
    for reference in references:
        blocks.append(reference.degree_zero())
        for name, space in spaces.items():
            blocks += reference.positive_degrees(space, degree, name)
    equations = [equation for equation in equations if equation.terms]
    blocks = [block for block in blocks if len(block.values)]
    return CountingModel(parameters, points, degree, types, equations, references, blocks)
