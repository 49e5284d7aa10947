"""Spec section 5: each block's coefficient matrices A_S and its matrix H.

Both are symmetric, so only their entries with i <= j are derived.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations_with_replacement, product
from operator import itemgetter, mul
from typing import Any

from gmpy2 import mpq

from ..refusals import require
from ..structure import Pattern, Row
from .patterns import check_shape, colour_table
from .placements import Covers, covered_pairs
from .spaces import Setting, Space, gram_matrix, inverse, psd_rank
from .tables import Block, CutFlag, Flag, Proof
from .work import Budget

# A number for each type, by its index. A type that is left out has 0.
ByType = dict[int, mpq]
# i, j and the A_S[i][j] of each type S. An entry that is left out is 0 in every type.
Entries = Iterator[tuple[int, int, ByType]]


def check_flags(
    flags: Iterable[Flag | CutFlag], reference: Pattern, points: int, colours: range, place: str
) -> None:
    """Rules G1 to G3: each flag extends its reference, and any two fit on P points."""
    for index, flag in enumerate(flags):
        name, size = f"flag {index} of {place}", len(flag.pattern) - len(reference)
        check_shape(flag.pattern, colours, "G1", name)
        extends = flag.pattern[: len(reference)] == reference
        require(extends, "G2", f"{name} does not start with its reference")
        if isinstance(flag, Flag):
            require(len(flag.weights) == size, "G2", f"{name} needs one weight a further point")
        require(len(reference) + 2 * size <= points, "G3", f"{name} has too many points")


def check_blocks(proof: Proof, setting: Setting, budget: Budget) -> None:
    """Rules B1 to B3, F1 and F2: each block is well defined, and its matrix H is PSD."""
    budget.for_flags([len(block.flags) for block in proof.blocks], proof.points)
    require(proof.margins.block >= 0, "F1", "the block margin is negative")
    require(proof.margins.residual >= 0, "F1", "the residual margin is negative")
    for index, block in enumerate(proof.blocks):
        name, order = f"block {index}", len(block.flags)
        require(block.type < len(proof.types), "B1", f"{name} names no type")
        require(block.degree <= proof.degree, "B1", f"{name} has a degree above the proof's")
        has_space = block.space is None or block.space < len(setting.spaces)
        require(has_space, "B1", f"{name} names no space")
        reference = proof.types[block.type]
        check_flags(block.flags, reference, proof.points, setting.colours, name)
        if space := space_of(block, setting):
            budget.for_elimination(1, len(reference))
            independent = psd_rank(gram_matrix(space, reference)) == len(reference)
            require(independent, "B2", f"{name} has a singular reference")
            require(space.dimension - len(reference) >= 2, "B2", f"{name} has n - m < 2")

        require(len(block.columns) == len(block.pivots), "B3", f"{name} needs one pivot a column")
        require(len(block.columns) <= order, "B3", f"{name} has more than {order} columns")
        for column in block.columns:
            require(len(column) == order, "B3", f"{name} has a column whose length is not {order}")
        require(all(pivot >= 0 for pivot in block.pivots), "F2", f"{name} has a negative pivot")


def space_of(block: Block, setting: Setting) -> Space | None:
    """The space of a block of positive degree, which by rule D2 names one. Degree 0 needs none."""
    return None if block.degree == 0 or block.space is None else setting.spaces[block.space]


def dot(first: Iterable[mpq | int], second: Iterable[mpq]) -> mpq:
    """The sum of the products of the entries that both have."""
    return sum(map(mul, first, second), mpq(0))


def gegenbauer(degree: int, p: int, x: mpq, h: mpq) -> mpq:
    """Q_degree for a positive degree, by the spec's recurrence; i stands for its l."""
    previous, current = mpq(1), x
    for i in range(2, degree + 1):
        following = ((2 * i + p - 4) * x * current - (i - 1) * h * previous) / (i + p - 3)
        previous, current = current, following
    return current


def polynomial(
    block: Block, reference: Pattern, space: Space
) -> Callable[[int, int, Sequence[Row]], list[mpq]]:
    """Q_l(y,z) for l > 0, from the numbers of the two flags and each choice of colours between.

    A flag stands for the vector sum of alpha_i y_i, and u holds that vector's inner products with
    the points of q. By bilinearity, x is the inner product of two such vectors less u^T G^-1 u',
    and each factor of h is the same for one vector with itself.
    """
    m, flags, cosine = len(reference), block.flags, space.cosines.__getitem__
    gram_inverse = inverse(gram_matrix(space, reference))
    u, solved, factors = [], [], []
    for flag in flags:
        further = colour_table(flag.pattern)[m:]
        # The inner products of the flag's vector with each point of the flag's own pattern.
        products = [dot(flag.weights, map(cosine, column)) for column in zip(*further, strict=True)]
        u.append(products[:m])
        solved.append([dot(row, u[-1]) for row in gram_inverse])
        factors.append(dot(flag.weights, products[m:]) - dot(u[-1], solved[-1]))

    def values(i: int, j: int, choices: Sequence[Row]) -> list[mpq]:
        # The weights are in the order of the colours: see `Cover`.
        weights = [alpha * beta for alpha, beta in product(flags[i].weights, flags[j].weights)]
        along, h = dot(u[i], solved[j]), factors[i] * factors[j]
        xs = [dot(weights, map(cosine, between)) - along for between in choices]
        return [gegenbauer(block.degree, space.dimension - m, x, h) for x in xs]

    return values


def coefficients(block: Block, reference: Pattern, setting: Setting, covers: Covers) -> Entries:
    """A_S[i][j]: Q_l, added over the covering pairs of occurrences of flags i and j."""
    space, share = space_of(block, setting), mpq(1, covers.automorphisms)
    q_l = polynomial(block, reference, space) if space and block.flags else None
    for i, j, counts in covered_pairs(block, reference, covers):
        values = q_l(i, j, [between for _, between in counts]) if q_l else [1] * len(counts)
        sums: ByType = defaultdict(mpq)
        for ((host, _), count), value in zip(counts.items(), values, strict=True):
            sums[host] += count * share * value
        yield i, j, sums


def block_matrix(block: Block, reference: Pattern, margin: mpq) -> Callable[[int, int], mpq]:
    """An entry of H = L D L^T + margin * W. W is diagonal, with m at the border and otherwise 1.

    Only version 1 has a margin, and there the border is the flag of size 0.
    """
    rows = block.rows()
    scaled = [list(map(mul, row, block.pivots)) for row in rows]
    weights = [len(reference) if flag.pattern == reference else 1 for flag in block.flags]

    def entry(i: int, j: int) -> mpq:
        return dot(scaled[i], rows[j]) + (margin * weights[i] if i == j else 0)

    return entry


def check_matrix(block: Block, entry: Callable[[int, int], mpq], name: str) -> None:
    """Rule F3: a stated matrix is H."""
    if block.matrix is not None:
        stated, order = block.matrix, len(block.flags)
        square = len(stated) == order and all(len(row) == order for row in stated)
        pairs = combinations_with_replacement(range(order), 2)
        equal = square and all(stated[i][j] == stated[j][i] == entry(i, j) for i, j in pairs)
        require(equal, "F3", f"the matrix of {name} is not the one that its factors give")


def same_entries(stated: Iterable[tuple[Any, ...]], derived: Iterable[tuple[Any, ...]]) -> bool:
    """Whether two lists are equal but for their order. An entry is some indices and a value."""
    indices = itemgetter(slice(-1))
    return sorted(stated, key=indices) == sorted(derived, key=indices)


def block_term(index: int, proof: Proof, setting: Setting, covers: Covers) -> ByType:
    """Rules B4 and F3, and a block's term in the residuals, <A_S, H>. It uses no stated value."""
    block, name = proof.blocks[index], f"block {index}"
    reference = proof.types[block.type]
    entry = block_matrix(block, reference, proof.margins.block)
    derived = []
    term: ByType = defaultdict(mpq)
    for i, j, by_type in coefficients(block, reference, setting, covers):
        factor = entry(i, j) if i == j else 2 * entry(i, j)
        for host, value in by_type.items():
            term[host] += value * factor
        if block.coefficients is not None:
            derived += [(host, i, j, value) for host, value in by_type.items() if value != 0]
    if block.coefficients is not None:
        equal = same_entries(block.coefficients, derived)
        require(equal, "B4", f"the coefficients of {name} are not the derived ones")
    check_matrix(block, entry, name)
    return term
