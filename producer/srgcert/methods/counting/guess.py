"""The size of each count in a graph, guessed before anything is solved."""

import numpy as np

from srgcert.methods.guessing import guessed_logarithms
from srgcert.model.counting import CountingModel
from srgcert.problems.parameters import embeddings
from srgcert.solvers.program import Integers


def counting_exponents(model: CountingModel) -> Integers:
    """log2 of each z(S), where z(empty) = 1."""
    v, k, _, _ = model.parameters
    smaller = min(embeddings(model.parameters), key=lambda embedding: embedding.dimension)
    products = [float(smaller.nonadjacent), float(smaller.adjacent)]
    return np.round(guessed_logarithms(model, [v - k - 1, k], products)).astype(np.int64)
