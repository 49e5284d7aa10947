"""The lattices of graphs that exist, built from their adjacency matrices with no help from srgcert.

A vector is written as its inner products with the vertices. Two vectors then have the inner product
z . z' / e.
"""

from collections import Counter
from functools import cache
from itertools import combinations, product

import numpy as np
from flint import fmpq, fmpq_mat, fmpz, fmpz_mat, nmod_mat
from gmpy2 import mpq


def _matrix(points, adjacent):
    points = list(points)
    return np.array([[int(x != y and bool(adjacent(x, y))) for y in points] for x in points])


def _u33_complement():
    """The U_3(3) graph has a point at infinity, and the Fano plane's points, lines and flags."""
    lines = [frozenset((i + d) % 7 for d in (0, 1, 3)) for i in range(7)]
    flags = [(p, line) for line in lines for p in line]
    pairs = [
        *(("infinity", x) for x in (*range(7), *lines)),
        *((p, line) for p in range(7) for line in lines if p not in line),
        *((flag, p) for flag in flags for p in flag[1]),
        *((flag, line) for flag in flags for line in lines if flag[0] in line),
        *((x, y) for x in flags for y in flags if x[0] != y[0] and x[1] != y[1] and x[0] in y[1]),
    ]
    edges = set(map(frozenset, pairs))
    return _matrix(["infinity", *range(7), *lines, *flags], lambda x, y: {x, y} not in edges)


def _shrikhande_complement():
    steps = {(1, 0), (3, 0), (0, 1), (0, 3), (1, 1), (3, 3)}
    cells = product(range(4), repeat=2)
    return _matrix(cells, lambda x, y: ((x[0] - y[0]) % 4, (x[1] - y[1]) % 4) not in steps)


GRAPHS = {
    (15, 6, 1, 3): _matrix(map(set, combinations(range(6), 2)), lambda x, y: not x & y),
    (16, 5, 0, 2): _matrix(range(16), lambda x, y: x ^ y in (1, 2, 4, 8, 15)),
    (16, 9, 4, 6): _shrikhande_complement(),
    (36, 21, 12, 12): _u33_complement(),
}


def _span(rows):
    """A reduced basis of the lattice that these rational rows generate."""
    numerators, denominator = fmpq_mat(rows).numer_denom()
    basis = fmpz_mat([row for row in numerators.hnf().tolist() if any(row)]).lll()
    return fmpq_mat(basis) / denominator


def _enlarged(basis, vertex, gap):
    """The lattice with one more vector of even norm and integer inner products, if there is one."""
    gram = (basis * basis.transpose() / gap).numer_denom()[0]
    for prime, _ in fmpz(gram.det()).factor():
        kernel, nullity = nmod_mat(gram.tolist(), int(prime)).nullspace()
        kernel = np.array([[int(x) for x in row[:nullity]] for row in kernel.tolist()])
        for factors in product(range(prime), repeat=nullity):
            x = fmpq_mat([(kernel @ factors).tolist()]) * basis / prime
            norm, value = (x * x.transpose())[0, 0] / gap, (x * vertex.transpose())[0, 0] / gap
            if any(factors) and (norm / 2).q == 1 and value.q == 1:
                return _span([*basis.tolist(), *x.tolist()])
    return None


def _short(gram, bound):
    """Fincke and Pohst's enumeration, a coordinate at a time for all vectors at once."""
    upper = np.linalg.cholesky(gram).T
    found, left = np.zeros((1, 0), np.int8), np.array([bound + 1e-6])
    for i in reversed(range(len(gram))):
        centre = -(found @ upper[i, i + 1 :]) / upper[i, i]
        radius = np.sqrt(np.maximum(left, 0)) / upper[i, i]
        first = np.ceil(centre - radius)
        sizes = (np.floor(centre + radius) - first + 1).astype(int)
        parent = np.repeat(np.arange(len(found)), sizes)
        x = first[parent] + np.arange(len(parent)) - (np.cumsum(sizes) - sizes)[parent]
        left = left[parent] - (upper[i, i] * (x - centre[parent])) ** 2
        found = np.column_stack([x.astype(np.int8), found[parent]])
    return found


@cache
def dual_vectors(parameters, bound):
    """The determinant, and how often each (norm, value at a vertex) occurs up to this norm."""
    (v, k, lam, mu), adjacency = parameters, GRAPHS[parameters]
    identity = np.eye(v, dtype=int)
    assert (adjacency @ adjacency == (k - mu) * identity + (lam - mu) * adjacency + mu).all()
    s, r = np.rint(np.linalg.eigvalsh(adjacency)[[0, -2]]).astype(int).tolist()
    gap, shifted = r - s, adjacency - s * identity
    vertex = fmpq_mat([[int(x) - fmpq(k - s, v) for x in shifted[0]]])
    basis = _span((shifted - shifted[0]).tolist())
    while (larger := _enlarged(basis, vertex, gap)) is not None:
        basis = larger
    gram = basis * basis.transpose() / gap
    rows, denominator = _span((gram.inv() * basis).tolist()).numer_denom()
    dual, denominator = np.array(rows.tolist(), dtype=float), int(denominator)
    scale = gap * denominator**2
    values = (_short(dual @ dual.T / scale, bound) @ dual).astype(np.int32)
    norms, which = np.unique((values * values).sum(axis=1), return_inverse=True)
    reach, counts = int(values.max()), Counter()
    for place, norm in enumerate(norms.tolist()):
        for z, count in enumerate(np.bincount(values[which == place].ravel() + reach).tolist()):
            if count:
                counts[mpq(norm, scale), mpq(z - reach, denominator)] = count
    return int(gram.det().p), counts
