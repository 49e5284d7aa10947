"""Splitting a block that a permutation group leaves invariant into small independent blocks."""

from functools import lru_cache

import numpy as np

from srgcert.solvers.program import Floats


@lru_cache(maxsize=256)
def split(order: int, symmetries: tuple[tuple[int, ...], ...]) -> list[Floats]:
    """Orthonormal bases Q such that an invariant M is PSD exactly if every Q^T M Q is.

    Every invariant matrix commutes with a generic symmetric combination of the permutations, so
    it preserves that combination's eigenspaces. Eigenspaces that belong to one irreducible
    representation give equivalent blocks. They are recognised by the trace of one generic
    invariant matrix on them, and one of them is kept.
    """
    if len(symmetries) < 2:
        return [np.eye(order)]
    generator = np.random.default_rng(0)
    moves = np.array(symmetries)
    combination = np.zeros((order, order))
    np.add.at(combination, (np.arange(order), moves), generator.normal(size=(len(moves), 1)))
    generic = generator.normal(size=(order, order))
    invariant = generic[moves[:, :, None], moves[:, None, :]].mean(axis=0)
    values, vectors = np.linalg.eigh(combination + combination.T)
    bases: list[Floats] = []
    traces: list[float] = []
    for basis in np.split(vectors, np.flatnonzero(np.diff(values) > 1e-8) + 1, axis=1):
        trace = float(np.trace(basis.T @ invariant @ basis))
        if all(abs(trace - other) > 1e-9 for other in traces):
            bases.append(basis)
            traces.append(trace)
    return bases
