"""Spec section 5: each block's coefficient matrices A_S and its matrix H.

A block of version 1 is first rewritten with flags, so all that follows serves both versions. A_S is
symmetric, so only its entries with i <= j are derived.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, combinations_with_replacement, islice, product

from gmpy2 import mpq

from .catalogue import Covers
from .claim import Setting, Space, check_shape
from .patterns import Matrix, eliminate, gram_matrix, inner_product, psd_rank
from .refusals import require, require_distinct
from .structure import Block, Blocks, CutFlag, Flag, Integer, Pattern, Proof, ProofV1, Row

# (S, i, j, A_S[i][j]), as in a block's `coefficients`.
Entries = Iterator[tuple[int, int, int, mpq]]
# A number for each type, by its index. A type that is left out has 0.
ByType = dict[int, mpq]
Terms = Iterator[ByType]
Flags = Iterable[Flag | CutFlag]


def check_flags(flags: Flags, reference: Pattern, points: int, colours: int, place: str) -> None:
    """Rules G1 to G3: each flag extends its reference, and any two fit on P points."""
    for index, flag in enumerate(flags):
        name, size = f"flag {index} of {place}", len(flag.pattern) - len(reference)
        check_shape(flag.pattern, colours, "G1", name)
        extends = flag.pattern[: len(reference)] == reference
        require(extends, "G2", f"{name} does not start with its reference")
        if isinstance(flag, Flag):
            require(len(flag.weights) == size, "G2", f"{name} needs one weight a further point")
        require(len(reference) + 2 * size <= points, "G3", f"{name} has too many points")


def labels_as_flags(proof: ProofV1) -> Iterator[Block]:
    """Version 1's rule B1. A label is a flag of size 1 and weight 1, and the border has size 0."""
    require_distinct([(b.reference, b.degree, b.eigenspace) for b in proof.blocks], "B1", "block")
    for index, block in enumerate(proof.blocks):
        require(block.reference < len(proof.references), "B1", f"block {index} names no reference")
        reference = proof.references[block.reference]
        pattern = proof.types[reference.type]
        border = [Flag(pattern, ())] if block.degree == 0 and len(pattern) >= 1 else []
        flags = [Flag((*pattern, label), (Integer(1),)) for label in reference.labels]
        unchanged = {name: x for name, x in block._asdict().items() if name != "reference"}
        yield Block(type=reference.type, flags=(*border, *flags), **unchanged)


def check_blocks(proof: Proof, setting: Setting) -> Blocks:
    """Rules B1 to B3: each block is well defined and of the right shape."""
    blocks = list(labels_as_flags(proof) if isinstance(proof, ProofV1) else proof.blocks)
    for index, block in enumerate(blocks):
        name, order = f"block {index}", len(block.flags)
        require(block.type < len(proof.types), "B1", f"{name} names no type")
        require(block.degree <= proof.degree, "B1", f"{name} has a degree above the proof's")
        check_flags(block.flags, proof.types[block.type], proof.points, setting.colours, name)
        if block.degree > 0:
            space, reference = setting.spaces[block.eigenspace], proof.types[block.type]
            independent = psd_rank(gram_matrix(space, reference)) == len(reference)
            require(independent, "B2", f"{name} has a singular reference")
            require(space.dimension - len(reference) >= 2, "B2", f"{name} has n - m < 2")

        require(len(block.columns) == len(block.pivots), "B3", f"{name} needs one pivot a column")
        require(len(block.columns) <= order, "B3", f"{name} has more than {order} columns")
        for column in block.columns:
            require(len(column) == order, "B3", f"{name} has a column whose length is not {order}")
    return blocks


def weighted_sum(space: Space, weights: Iterable[int], colours: Iterable[int]) -> mpq:
    """The sum of each weight times the inner product of its colour."""
    return sum([w * inner_product(space, c) for w, c in zip(weights, colours, strict=True)], mpq(0))


def products_along(space: Space, reference: Pattern, flags: tuple[Flag, ...]) -> Matrix:
    """The matrix of u^T G^-1 w: the inner products of the flags' parts along the span of q.

    Each flag gives a vector u, the sum of alpha_i u_(y_i). With those as the rows of U, the Schur
    complement of a positive definite G in [[G, U^T], [U, 0]] is -U G^-1 U^T.
    """
    m, vectors = len(reference), []
    for pattern, weights in flags:
        colours = [[row[x] for row in pattern[m:]] for x in range(m)]
        vectors.append([weighted_sum(space, weights, each) for each in colours])
    matrix = [row + [u[i] for u in vectors] for i, row in enumerate(gram_matrix(space, reference))]
    matrix += [u + [mpq(0)] * len(flags) for u in vectors]
    for _ in reference:
        matrix = eliminate(matrix)
    return [[-entry for entry in row] for row in matrix]


def squared_length(space: Space, reference: Pattern, flag: Flag) -> mpq:
    """The sum of alpha_i alpha_j t(y_i, y_j), which is the same for every occurrence y."""
    gram, further = gram_matrix(space, flag.pattern), enumerate(flag.weights, len(reference))
    return sum(a * b * gram[y][z] for (y, a), (z, b) in product(further, repeat=2))


def gegenbauer(degree: int, p: int, x: mpq, h: mpq) -> mpq:
    """Q_degree for a positive degree, by the spec's recurrence; i stands for its l."""
    previous, current = mpq(1), x
    for i in range(2, degree + 1):
        following = ((2 * i + p - 4) * x * current - (i - 1) * h * previous) / (i + p - 3)
        previous, current = current, following
    return current


def polynomial(block: Block, reference: Pattern, space: Space) -> Callable[[int, int, Row], mpq]:
    """Q_l(y,z) for l > 0, from the numbers of the two flags and the colours between y and z.

    The spec's <y,z> is an inner product less its part along the span of q. By bilinearity, so are
    x and the two factors of h.
    """
    flags, along = block.flags, products_along(space, reference, block.flags)
    factors = [squared_length(space, reference, f) - along[i][i] for i, f in enumerate(flags)]

    def value(i: int, j: int, between: Row) -> mpq:
        # The weights are in the order of `between`: see `Covers`.
        weights = [alpha * beta for alpha in flags[i].weights for beta in flags[j].weights]
        x, h = weighted_sum(space, weights, between) - along[i][j], factors[i] * factors[j]
        return gegenbauer(block.degree, space.dimension - len(reference), x, h)

    return value


def coefficients(block: Block, reference: Pattern, setting: Setting, covers: Covers) -> Entries:
    """The nonzero A_S[i][j]: Q_l, added over the covering pairs of occurrences of flags i and j."""
    q_l = polynomial(block, reference, setting.spaces[block.eigenspace]) if block.degree else None
    for (i, first), (j, second) in combinations_with_replacement(enumerate(block.flags), 2):
        sums: ByType = defaultdict(mpq)
        for (host, between), weight in covers[first.pattern, second.pattern].items():
            sums[host] += weight if q_l is None else weight * q_l(i, j, between)
        yield from [(host, i, j, value) for host, value in sums.items() if value != 0]


def block_matrix(block: Block, reference: Pattern, margin: mpq) -> Matrix:
    """H = L D L^T + margin * W, where W is m at the border and 1 on the rest of the diagonal.

    Version 2 has no margin, so there it is 0. In version 1 the border is the flag of size 0.
    """
    matrix = [[mpq(0)] * len(block.flags) for _ in block.flags]
    for i, flag in enumerate(block.flags):
        matrix[i][i] = margin * (len(reference) if flag.pattern == reference else 1)
    for pivot, column in zip(block.pivots, block.columns, strict=True):
        nonzero = [(i, entry) for i, entry in enumerate(column) if entry != 0]
        for (i, x), (j, y) in combinations_with_replacement(nonzero, 2):
            matrix[i][j] = matrix[j][i] = matrix[i][j] + pivot * x * y
    return matrix


def block_terms(proof: Proof, blocks: Blocks, setting: Setting, covers: dict[int, Covers]) -> Terms:
    """Rules B4 and F1 to F3, and each block's term in the residuals, <A_S, H>."""
    require(proof.margins.block >= 0, "F1", "the block margin is negative")
    require(proof.margins.residual >= 0, "F1", "the residual margin is negative")
    for index, block in enumerate(blocks):
        name, reference = f"block {index}", proof.types[block.type]
        derived = coefficients(block, reference, setting, covers[block.type])
        if block.coefficients is not None:
            # There may be millions, so take only one more than the file lists, which is enough to
            # tell. Then put them back: the sums below never use the file's.
            first = sorted(islice(derived, len(block.coefficients) + 1))
            equal = sorted(block.coefficients) == first
            require(equal, "B4", f"the coefficients of {name} are not the derived ones")
            derived = chain(first, derived)

        require(all(pivot >= 0 for pivot in block.pivots), "F2", f"{name} has a negative pivot")
        matrix = block_matrix(block, reference, proof.margins.block)
        if block.matrix is not None:
            equal = [list(row) for row in block.matrix] == matrix
            require(equal, "F3", f"the matrix of {name} is not the one that its factors give")

        sums: ByType = defaultdict(mpq)
        for host, i, j, value in derived:
            sums[host] += (1 if i == j else 2) * value * matrix[i][j]
        yield sums
