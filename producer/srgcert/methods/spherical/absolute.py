"""The absolute bounds, which count the inner products and ignore their values.

Each point gives a polynomial that vanishes at all other points, so these are independent, and a
code is no larger than the space that holds them. No certificate says so: they are only quoted.
"""

from math import comb

from srgcert.problems.codes import CodeProblem
from srgcert.support.numerals import exact


def absolute_bound(problem: CodeProblem) -> tuple[int, str]:
    """The better of the bounds for points and for lines, with its name."""
    dimension, products = problem.dimension, problem.inner_products

    def forms(degree: int) -> int:
        return comb(dimension + degree - 1, degree)

    points = forms(len(products)) + forms(len(products) - 1)
    # Between lines, each angle needs a factor x^2 - t^2, and the right angle only x.
    degree = len({sign * t for t in products for sign in (1, -1) if t != -1})
    lines = forms(degree) * (2 if -1 in products else 1)
    if lines > points:
        return points, "The absolute bound (Delsarte, Goethals and Seidel 1977)"
    if degree == 2:
        twice = ", at two points a line," if -1 in products else ""
        return lines, f"Gerzon's bound for equiangular lines{twice}"
    return lines, "The absolute bound for lines (Delsarte, Goethals and Seidel 1975)"


def absolute_remarks(problem: CodeProblem, bound: int | None) -> tuple[str, ...]:
    """A remark if an absolute bound beats the one that was found."""
    size, name = absolute_bound(problem)
    if bound is not None and bound <= size:
        return ()
    lower = "" if bound is None else ", which is lower"
    return (f"{name} is {exact(size)}{lower}. That is a known theorem, and is not certified here.",)
