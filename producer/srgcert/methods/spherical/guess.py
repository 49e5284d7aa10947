"""The size of each count in a spherical code, guessed before anything is solved."""

import math

import numpy as np

from srgcert.methods.guessing import guessed_logarithms
from srgcert.methods.spherical.linear_bound import linear_optimum
from srgcert.model.spherical import SphericalModel
from srgcert.solvers.program import Integers


def spherical_exponents(model: SphericalModel) -> Integers:
    """log2 of each z(S), where z(point) = 1.

    The code's size and the colours' shares come from the graph if there is one, and otherwise
    from the two-point bound, held below the absolute bound.
    """
    problem = model.problem
    colours = len(problem.inner_products)
    if problem.graph is not None:
        v, k, _, _ = problem.graph
        # The rarer colour is the one further from zero, since the vectors add up to zero.
        rarer = max(problem.inner_products, key=abs)
        few, many = sorted((k, v - k - 1))
        counts = [float(few if t == rarer else many) for t in problem.inner_products]
    else:
        optimum = linear_optimum(problem, model.degree)
        size = float(min(math.comb(problem.dimension + colours, colours), 10**12))
        counts = [size / colours] * colours
        if optimum is not None and optimum.value:
            size = float(min(size, optimum.value))
            shares = [float(count / optimum.value) for count in optimum.primal]
            counts = [size * (share + 0.25 / colours) / 1.25 for share in shares]
    logarithms = guessed_logarithms(model, counts, [float(t) for t in problem.inner_products])
    return np.round(logarithms - float(logarithms[1])).astype(np.int64)
