"""What version 3 adds to a flag proof, by brute force, sharing no code with srgcheck.

The numbers of an array come by other routes than the spec's: by powers of a matrix, and by
inverting the second eigenmatrix.
"""

import json
from collections import defaultdict
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, permutations, product
from math import prod

import numpy

from tests.checker import oracle
from tests.checker.oracle import frozen


def polynomials(array, x, one):
    """The d + 1 polynomials of an array, at a number or a matrix."""
    b, c = [*map(Fraction, array["b"]), 0], [0, *map(Fraction, array["c"])]
    values = [one, x]
    for j in range(1, len(b) - 1):
        shifted = numpy.dot(x, values[j]) - (b[0] - b[j] - c[j]) * values[j]
        values.append((shifted - b[j - 1] * values[j - 1]) / c[j + 1])
    return values


def numbers(claim):
    """p[h][i][j], for any claim."""
    return numbers_once(json.dumps(claim))


@cache
def numbers_once(text):
    ((name, stated),) = json.loads(text).items()
    if name == "intersection_numbers":
        return [[list(map(Fraction, row)) for row in matrix] for matrix in stated]
    if name in ("excludes", "count"):
        v, k, lam, mu = stated["parameters"] if name == "count" else stated
        sizes = 1, k, v - k - 1
        both = k, lam, mu
        first = [[int(h == 1), both[h], k - int(h == 1) - both[h]] for h in range(3)]
        rows = [[[int(h == j) for j in range(3)], first[h]] for h in range(3)]
        return [[*two, [n - x - y for n, x, y in zip(sizes, *two, strict=True)]] for two in rows]
    colours = range(len(stated["b"]) + 1)
    if name == "intersection_array":
        b, c = [*map(Fraction, stated["b"]), 0], [0, *map(Fraction, stated["c"])]
        steps = [{h - 1: c[h], h: b[0] - b[h] - c[h], h + 1: b[h]} for h in colours]
        first = numpy.array([[Fraction(steps[h].get(j, 0)) for j in colours] for h in colours])
        matrices = polynomials(stated, first, numpy.eye(len(b), dtype=object))
        return [[list(matrices[i][h]) for i in colours] for h in colours]
    second = frozen(polynomials(stated, Fraction(x), 1) for x in stated["dual_eigenvalues"])
    v = sum(second[0])
    first = [[v * entry for entry in row] for row in inverse(second)]

    def number(h, i, j):
        return sum(first[t][i] * first[t][j] * second[h][t] for t in colours) / v

    return [[[number(h, i, j) for j in colours] for i in colours] for h in colours]


def inverse(matrix):
    def cofactor(i, j):
        rest = frozen(row[:j] + row[j + 1 :] for row in matrix[:i] + matrix[i + 1 :])
        return (-1) ** (i + j) * oracle.determinant(rest)

    indices = range(len(matrix))
    return [[cofactor(j, i) / oracle.determinant(matrix) for j in indices] for i in indices]


def valencies(document):
    return [sum(row) for row in numbers(document["claim"])[0]]


def spaces(document):
    """The dimension and the cosines of each space."""
    k = valencies(document)
    cosines = [tuple(map(Fraction, each)) for each in document["proof"]["spaces"]]
    return [(sum(k) / sum(n * x * x for n, x in zip(k, w, strict=True)), w) for w in cosines]


def colour(pattern, x, y):
    return 0 if x == y else oracle.colour(pattern, x, y)


def admissible(document, pattern):
    p, points = numbers(document["claim"]), range(len(pattern))
    for x, y in permutations(points, 2):
        others = [(colour(pattern, x, z), colour(pattern, y, z)) for z in points if z not in (x, y)]
        if any(others.count((i, j)) > p[colour(pattern, x, y)][i][j] for i, j in others):
            return False
    for dimension, cosines in spaces(document):
        for subset in (each for size in points for each in combinations(points, size + 1)):
            minor = oracle.determinant(oracle.gram(cosines, oracle.induced(pattern, subset)))
            if minor < 0 or (minor > 0 and len(subset) > dimension):
                return False
    return True


def colours(document):
    return range(1, len(numbers(document["claim"])))


def types(document):
    found = layer = [()]
    for size in range(document["proof"]["points"]):
        rows = list(product(colours(document), repeat=size))
        larger = sorted({oracle.least((*each, row)) for each in layer for row in rows})
        layer = [each for each in larger if admissible(document, each)]
        found = found + layer
    return found


def summed(document, equation, alone, value):
    """E_S, from the Z of a placement with no point outside, and of a point's colours to one."""
    hosts = list(map(frozen, document["proof"]["types"]))
    pattern, sums = hosts[equation["type"]], defaultdict(Fraction)
    share = Fraction(1, len(oracle.placements(pattern, pattern)))
    for index, host in enumerate(hosts):
        for q in oracle.placements(pattern, host) if len(host) <= len(pattern) + 1 else []:
            outside = [[colour(host, z, x) for x in q] for z in range(len(host)) if z not in q]
            sums[index] += share * (value(*outside) if outside else alone)
    return {host: total for host, total in sums.items() if total}


def own_rows(document, equation):
    pattern = document["proof"]["types"][equation["type"]]
    return [[colour(pattern, z, x) for x in range(len(pattern))] for z in range(len(pattern))]


def equation_coefficients(document, equation):
    anchors, rows, k = equation["anchors"], own_rows(document, equation), valencies(document)

    def meets(row):
        return int(all(row[x] == i for x, i in anchors))

    if len(anchors) == 2:
        (x, i), (y, j) = anchors
        total = numbers(document["claim"])[rows[x][y]][i][j]
    else:
        total = k[anchors[0][1]] if anchors else sum(k)
    return summed(document, equation, sum(map(meets, rows)) - total, meets)


def krein_coefficients(document, equation):
    cosines = [w for _, w in spaces(document)]

    def value(row):
        return prod(cosines[space][row[x]] for x, space in equation["anchors"])

    return summed(document, equation, sum(map(value, own_rows(document, equation))), value)


def vanishes(document, triple):
    """Whether the Krein parameter of three spaces is zero."""
    cosines = [spaces(document)[space][1] for space in triple]
    return sum(map(prod, zip(valencies(document), *cosines, strict=True))) == 0


def certificate(claim, cosines, points, find_types=types):
    """A document with its spaces and types, and nothing else."""
    proof = {"kind": "flags", "points": points, "degree": 0}
    proof["spaces"] = [list(map(str, each)) for each in cosines]
    document = {"format": "srgcert", "version": 3, "claim": claim, "proof": proof}
    proof["types"] = [list(map(list, pattern)) for pattern in find_types(document)]
    proof |= {"blocks": [], "cuts": [], "equations": [], "krein_equations": []}
    return document


def every_equation(document):
    proof = document["proof"]
    return [
        {
            "type": index,
            "anchors": [*map(list, zip(chosen, wanted, strict=True))],
            "multiplier": "1",
        }
        for index, pattern in enumerate(proof["types"])
        for size in range(3 if len(pattern) < proof["points"] else 0)
        for chosen in combinations(range(len(pattern)), size)
        for wanted in product(colours(document), repeat=size)
    ]


def every_krein_equation(document):
    proof = document["proof"]
    triples = [t for t in product(range(len(proof["spaces"])), repeat=3) if vanishes(document, t)]
    return [
        {
            "type": index,
            "anchors": [*map(list, zip(chosen, triple, strict=True))],
            "multiplier": "1",
        }
        for index, pattern in enumerate(proof["types"])
        if len(pattern) < proof["points"]
        for chosen in combinations_with_replacement(range(len(pattern)), 3)
        for triple in triples
    ]
