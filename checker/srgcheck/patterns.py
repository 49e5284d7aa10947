"""Spec section 4, definitions: patterns, their isomorphisms, and which are admissible."""

from collections import Counter
from collections.abc import Sequence
from itertools import permutations

from gmpy2 import mpq

from .claim import Setting, Space
from .structure import Parameters, Pattern, Row

Matrix = list[list[mpq]]
Ordering = tuple[int, ...]

# The colour between a point and itself. Its inner product is 1.
SAME = -1
ADJACENT = 1


def colour_table(pattern: Pattern) -> list[Row]:
    """The colours of a pattern as a square, symmetric table."""
    return [
        (*row, SAME, *(later[x] for later in pattern[x + 1 :])) for x, row in enumerate(pattern)
    ]


def restrict(table: Sequence[Row], points: Ordering) -> Pattern:
    """The pattern of the given points, numbered in the given order."""
    return tuple([tuple([table[x][y] for y in points[:i]]) for i, x in enumerate(points)])


def canonical(pattern: Pattern) -> tuple[Pattern, list[Ordering]]:
    """A form that isomorphic patterns share, and every ordering of the points that gives it.

    Orderings grow a point at a time, and those whose new point has the least key are kept. A key
    holds colours and no point's number, so the form does not depend on the numbering. For the same
    reason Aut(pattern) maps kept orderings to kept orderings, and there are |Aut(pattern)| of them.
    """
    table = colour_table(pattern)
    profiles = [sorted(row) for row in table]
    orderings: list[Ordering] = [()]
    for profile in sorted(profiles):
        candidates = [x for x, own in enumerate(profiles) if own == profile]
        by_key: dict[Row, list[Ordering]] = {}
        for ordering in orderings:
            for x in candidates:
                if x not in ordering:
                    key = tuple([table[x][y] for y in ordering])
                    by_key.setdefault(key, []).append((*ordering, x))
        orderings = by_key[min(by_key)]
    return restrict(table, orderings[0]), orderings


def inner_product(space: Space, colour: int) -> mpq:
    """The inner product of two points with this colour between them."""
    return mpq(1) if colour == SAME else space.inner_products[colour]


def gram_matrix(space: Space, pattern: Pattern) -> Matrix:
    """The Gram matrix of a pattern in a space."""
    return [[inner_product(space, colour) for colour in row] for row in colour_table(pattern)]


def eliminate(matrix: Matrix) -> Matrix:
    """The Schur complement of the top left entry, which must not be zero."""
    (pivot, *top), *rest = matrix
    ratios = [entry / pivot for entry in top]
    return [
        [x - first * ratio for x, ratio in zip(row, ratios, strict=True)] for first, *row in rest
    ]


def psd_rank(matrix: Matrix) -> int | None:
    """The rank of a symmetric matrix if it is PSD, and None if it is not."""
    rank = 0
    while matrix:
        if matrix[0][0] > 0:
            matrix = eliminate(matrix)
            rank += 1
        elif any(matrix[0]):
            # A negative diagonal entry, or a zero one in a row that is not zero.
            return None
        else:
            matrix = [row[1:] for row in matrix[1:]]
    return rank


def fits_graph(graph: Parameters, pattern: Pattern) -> bool:
    """Condition 2 of admissibility, in the spec's letters."""
    v, k, lam, mu = graph
    table = colour_table(pattern)
    for x, y in permutations(range(len(pattern)), 2):
        c = table[x][y]
        p = lam if c == ADJACENT else mu
        # The other points by their colours to x and y. Points x and y have SAME, and match none.
        count = Counter(zip(table[x], table[y], strict=True))
        if count[1, 1] > p or count[1, 0] > k - c - p or count[0, 0] > v - 2 - p - 2 * (k - c - p):
            return False
    return True


def admissible(setting: Setting, pattern: Pattern) -> bool:
    """Whether nothing in the spec's two conditions rules the pattern out."""
    for space in setting.spaces.values():
        rank = psd_rank(gram_matrix(space, pattern))
        if rank is None or rank > space.dimension:
            return False
    return setting.graph is None or fits_graph(setting.graph, pattern)
