"""Finding integer cuts that some counts violate.

Over the placements of a reference, the numbers of sets that form each flag have a mean and a
covariance. An integer X whose mean has the fractional part f has variance at least f(1 - f). So
look for integer combinations of small variance: short vectors of a lattice.
"""

from itertools import combinations

import numpy as np
from flint import fmpz_mat
from gmpy2 import mpq

from srgcert.methods.flags.blocks import Block
from srgcert.model.flags import Cut, Exact, FlagMatrix
from srgcert.support.matrices import sparse_product, to_array, to_integers

_LEAST_VIOLATION = 1e-3
_CUTS_A_REFERENCE = 4
_SHORTEST = 12
"""How many reduced vectors are also tried in sums and differences."""


def violated_cuts(blocks: list[Block], counts: Exact) -> list[Cut]:
    """A few for each reference, the most violated first."""
    return [
        cut for block in blocks if not block.matrix.degree for cut in _cuts(block.matrix, counts)
    ]


def _cuts(matrix: FlagMatrix, counts: Exact) -> list[Cut]:
    placements = counts[matrix.reference]
    if placements <= 0:
        return []
    moments = matrix.entries_at(counts)[matrix.entry]
    # The labels' counts add up to the same number at each placement, which gives the means.
    labels = [i for i, flag in enumerate(matrix.flags) if len(flag.weights) == 1]
    rows = [i for i, flag in enumerate(matrix.flags) if flag.weights and moments[i, i] > 0]
    if not rows:
        return []
    outside = (
        mpq(moments[0, labels].sum(), placements) if matrix.pattern else mpq(counts[1], counts[0])
    )
    shares = np.array([mpq(1, matrix.flags[i].symmetry) for i in rows], dtype=object)
    means = moments[np.ix_(rows, labels)].sum(axis=1) * shares / (placements * outside)
    squares = moments[np.ix_(rows, rows)] * np.outer(shares, shares) / placements
    covariance = squares - np.outer(means, means)

    basis = _reduced(covariance)
    gram = sparse_product(basis, sparse_product(basis, covariance).T).astype(float)
    parts = np.array([float(mean % 1) for mean in basis @ means])
    units = np.eye(len(rows), dtype=np.int64)
    # A combination that is constant, and an integer, adds nothing to another.
    useful = np.flatnonzero(np.abs(gram.diagonal()) + parts * (1 - parts) > 1e-6)
    pairs = list(combinations(useful[np.argsort(gram.diagonal()[useful])][:_SHORTEST], 2))
    tried = np.array([*units, *(units[i] + sign * units[j] for i, j in pairs for sign in (1, -1))])
    fractions = tried @ parts % 1
    violations = fractions * (1 - fractions) - ((tried @ gram) * tried).sum(axis=1)
    cuts = []
    for best in np.argsort(-violations, kind="stable")[:_CUTS_A_REFERENCE]:
        if violations[best] > _LEAST_VIOLATION:
            vector = tried[best].astype(object) @ basis
            factors = [(matrix.flags[i], int(c)) for i, c in zip(rows, vector, strict=True) if c]
            cuts.append(Cut(matrix.reference, -int(vector @ means // 1), tuple(factors)))
    return cuts


def _reduced(covariance: Exact) -> Exact:
    """An LLL-reduced basis, one vector a row. A little of the plain length keeps factors small."""
    values, vectors = np.linalg.eigh(covariance.astype(float))
    root = vectors * np.sqrt(np.maximum(values, 0))
    lattice = to_integers(np.hstack([root, 2.0**-18 * np.eye(len(root))]), 24)
    _, change = fmpz_mat([[int(entry) for entry in row] for row in lattice]).lll(True)
    return to_array(change)
