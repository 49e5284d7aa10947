"""Spec section 3: the intersection numbers that a claim gives."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from gmpy2 import mpq

from ..claim import Claim, IntersectionArray, KreinArray
from ..parameters import Parameters, check_parameters
from ..refusals import require, require_distinct
from ..structure import Vector
from .work import Budget

# numbers[h][i][j] is p^h_ij.
Numbers = Sequence[Sequence[Sequence[mpq]]]

# The colours of a strongly regular graph.
ADJACENT, NONADJACENT = 1, 2


class Tridiagonal(NamedTuple):
    """An array's a_j, b_j and c_j, for j from 0 to d."""

    a: Vector
    b: Vector
    c: Vector


def intersection_numbers(claim: Claim, budget: Budget) -> Numbers:
    """The numbers of a claim of version 3, which by rule D2 has exactly one member."""
    graph = claim.excludes if claim.count is None else claim.count.parameters
    if graph is not None:
        check_parameters(graph)
        numbers = from_graph(graph)
    elif claim.intersection_array is not None:
        numbers = from_intersection_array(claim.intersection_array, budget)
    elif claim.krein_array is not None:
        numbers = from_krein_array(claim.krein_array, budget)
    else:
        numbers = claim.intersection_numbers or ()
        check_cube(numbers)
    check_numbers(numbers, budget)
    return numbers


def valencies(numbers: Numbers) -> list[mpq]:
    """The k_i, which are the p^0_ii."""
    return [row[i] for i, row in enumerate(numbers[0])]


def from_graph(graph: Parameters) -> Numbers:
    """A strongly regular graph is the scheme with two classes."""
    v, k, lam, mu = graph
    numbers = [
        [[1, 0, 0], [0, k, 0], [0, 0, v - k - 1]],
        [[0, 1, 0], [1, lam, k - lam - 1], [0, k - lam - 1, v - 2 * k + lam]],
        [[0, 0, 1], [0, mu, k - mu], [1, k - mu, v - 2 * k + mu - 2]],
    ]
    return [[[mpq(p) for p in row] for row in matrix] for matrix in numbers]


def check_array(array: IntersectionArray | KreinArray) -> Tridiagonal:
    """Rule C6. Any b or c that the array does not list is 0."""
    require(len(array.b) == len(array.c), "C6", "the halves of the array differ in length")
    require(len(array.b) >= 2, "C6", "the array has fewer than two classes")
    require(min(array.b + array.c) > 0, "C6", "an entry of the array is not positive")
    require(array.c[0] == 1, "C6", "c_1 is not 1")
    if isinstance(array, IntersectionArray):
        integral = all(entry.denominator == 1 for entry in array.b + array.c)
        require(integral, "C6", "an entry of the intersection array is not an integer")
    b, c = (*array.b, mpq(0)), (mpq(0), *array.c)
    return Tridiagonal(tuple(b[0] - b[j] - c[j] for j in range(len(b))), b, c)


def from_intersection_array(array: IntersectionArray, budget: Budget) -> Numbers:
    """The spec's recurrence, in its letters. It fills each matrix p^h a row at a time."""
    d, colours = len(array.b), range(len(array.b) + 1)
    budget.for_array(d, array.b + array.c, terms=3)
    a, b, c = check_array(array)
    # The p^h_1t that need not be zero, by h and t.
    steps = [{h - 1: c[h], h: a[h], h + 1: b[h]} for h in colours]
    p = [
        [[mpq(h == j) for j in colours], [steps[h].get(j, mpq(0)) for j in colours]]
        for h in colours
    ]
    for i, h in product(range(1, d), colours):
        row = []
        for j in colours:
            walks = sum(step * p[t][i][j] for t, step in steps[h].items() if t in colours)
            row.append((walks - b[i - 1] * p[h][i - 1][j] - a[i] * p[h][i][j]) / c[i + 1])
        p[h].append(row)
    return p


def dual_polynomials(array: Tridiagonal, theta: mpq) -> list[mpq]:
    """The values q_0(theta) to q_d(theta)."""
    a, b, c = array
    q = [mpq(1), theta]
    for j in range(1, len(a) - 1):
        q.append(((theta - a[j]) * q[j] - b[j - 1] * q[j - 1]) / c[j + 1])
    return q


def from_krein_array(array: KreinArray, budget: Budget) -> Numbers:
    """Rule C7, and the spec's formulas, in its letters."""
    thetas, d = array.dual_eigenvalues, len(array.b)
    budget.for_array(d, array.b + array.c + thetas, terms=d + 1)
    tridiagonal = check_array(array)
    require(len(thetas) == d + 1, "C7", f"the array needs {d + 1} dual eigenvalues")
    require_distinct(map(str, thetas), "C7", "dual eigenvalue")
    require(thetas[0] == array.b[0], "C7", "the first dual eigenvalue is not b_0")
    q = [dual_polynomials(tridiagonal, theta) for theta in thetas]
    for i, theta in enumerate(thetas):
        is_root = (theta - tridiagonal.a[d]) * q[i][d] == tridiagonal.b[d - 1] * q[i][d - 1]
        require(is_root, "C7", f"dual eigenvalue {i} is not one of the array's")

    colours, m = range(d + 1), q[0]
    u = [[q[i][t] / m[t] for t in colours] for i in colours]
    v = sum(m)
    k = [v / sum(m[t] * u[i][t] ** 2 for t in colours) for i in colours]

    def p(h: int, i: int, j: int) -> mpq:
        return k[i] * k[j] / v * sum(m[t] * u[h][t] * u[i][t] * u[j][t] for t in colours)

    return [[[p(h, i, j) for j in colours] for i in colours] for h in colours]


def check_cube(numbers: Numbers) -> None:
    """Rule C8: there is one number for each h, i and j."""
    size = len(numbers)
    require(size >= 3, "C8", "the intersection numbers have fewer than two classes")
    for h, matrix in enumerate(numbers):
        square = len(matrix) == size and all(len(row) == size for row in matrix)
        require(square, "C8", f"p^{h} is not a {size} by {size} matrix")


def check_numbers(numbers: Numbers, budget: Budget) -> None:
    """Rule C9: the plainest facts about a scheme's numbers."""
    budget.spend(40 * len(numbers) ** 3)
    for h, i, j in product(range(len(numbers)), repeat=3):
        p, name = numbers[h][i][j], f"p^{h}_({i},{j})"
        require(p.denominator == 1 and p >= 0, "C9", f"{name} is not a natural number")
        require(p == numbers[h][j][i], "C9", f"{name} is not p^{h}_({j},{i})")
        if i == 0:
            require(p == int(h == j), "C9", f"{name} is not {int(h == j)}")
        elif h == 0 and i != j:
            require(p == 0, "C9", f"{name} is not 0")
        elif h == 0:
            require(p >= 1, "C9", f"the valency {name} is 0")
