"""The two-point bound of Delsarte, Goethals and Seidel, solved exactly."""

from functools import lru_cache

from gmpy2 import mpq

from srgcert.model.geometry import gegenbauer
from srgcert.problems.codes import CodeProblem
from srgcert.solvers.simplex import LinearOptimum, maximise_sum


@lru_cache(maxsize=4)
def linear_optimum(problem: CodeProblem, degree: int) -> LinearOptimum | None:
    """The optimum of the linear program, whose value is alpha - 1, or None if it is unbounded.

    `primal[t]` is the mean number of points at inner product t from a point, and `dual[l]` is
    the weight of the Gegenbauer polynomial of degree l.
    """
    if problem.dimension == 1:
        # The format has no positive degrees on a line, where only -1 can occur.
        degree = 0
    kept = [t for t in problem.inner_products if problem.dimension > 1 or t == -1]
    columns = [gegenbauer(problem.dimension, degree, mpq(t), mpq(1)) for t in kept]
    optimum = maximise_sum([[-column[step] for column in columns] for step in range(degree + 1)])
    if optimum is None:
        return None
    primal = dict(zip(kept, optimum.primal, strict=True))
    counts = [primal.get(t, mpq(0)) for t in problem.inner_products]
    return LinearOptimum(optimum.value, counts, optimum.dual)
