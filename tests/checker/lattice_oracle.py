"""A literal, slow reading of spec/certificate-v3-lattice.md, in fractions and on whole groups."""

import cmath
import re
from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache
from itertools import product
from math import ceil, factorial, floor, isqrt, pi, prod

UNIT = Fraction(1, 2**192)


def pieces_of(name):
    return re.findall(r"\[\d+/\d+\]|U|V", name)


def piece_elements(piece):
    return list(
        product((0, 1), repeat=2) if piece in "UV" else range(int(piece[:-1].split("/")[1]))
    )


def elements(pieces):
    return list(product(*map(piece_elements, pieces)))


def piece_norm(piece, x):
    if piece in "UV":
        return Fraction(x[0] * x[1] + (x[0] ** 2 + x[1] ** 2 if piece == "V" else 0))
    return Fraction(piece[1:-1]) * x * x


def piece_inner(piece, x, y):
    if piece in "UV":
        return Fraction(x[0] * y[1] + x[1] * y[0], 2)
    return Fraction(piece[1:-1]) * x * y


def norm(pieces, x):
    return sum(map(piece_norm, pieces, x), Fraction(0)) % 2


def inner(pieces, x, y):
    return sum(map(piece_inner, pieces, x, y), Fraction(0)) % 1


def tables(ab):
    """Each B_2 by its pieces, with epsilon."""
    fours = [f"[{u}/4]" for u in (1, 3, 5, 7)]
    doubles = [("[1/2]", "[1/2]"), ("[3/2]", "[3/2]")]
    if ab % 2 == 0:
        sums = [(), ("[1/2]",), ("[3/2]",), ("V",), *doubles, ("[1/2]", "V"), ("[3/2]", "V")]
        sums += [(four,) for four in fours] + [("[1/2]", four) for four in fours]
        return {pieces: elements(pieces)[0] for pieces in sums}
    table = {(four,): (2,) for four in fours} | {("[1/2]", four): (0, 2) for four in fours}
    table |= {(plane,): ((1, 1),) for plane in "UV"} | dict.fromkeys(doubles, (1, 1))
    return table | dict.fromkeys(product(("[1/2]", "[3/2]"), "UV"), (0, (1, 1)))


def choices(g):
    """By name: the pieces of B_2 and of each B_p, and epsilon."""
    odd = []
    for p in range(3, g.e + 1):
        if g.e % p == 0 and all(p % d for d in range(2, p)):
            nu = min(set(range(1, p)) - {x * x % p for x in range(p)})
            first, second, third = (f"[{u}/{p}]" for u in (2, 2 * nu, 2 * (p - nu)))
            odd.append([(), (first,), (second,), (first, third)])
    return {
        "+".join(sum(rest, two)) or "0": ((two, *rest), epsilon)
        for two, epsilon in tables(g.a * g.b).items()
        for rest in product(*odd)
    }


def classes(g, pieces, epsilon, rooted):
    """(j, alpha, tau, height, norm) for each class. The pieces of B_2 come first."""
    h = Fraction(g.a, g.b)
    for alpha in elements(pieces):
        tau, q = inner(pieces, alpha, epsilon), norm(pieces, alpha)
        for j in range(g.a if rooted else g.b):
            if rooted:
                yield j, alpha, tau, j + tau, (q - (j + tau) ** 2 / h) % 2
            else:
                yield j, alpha, tau, j * h + tau, (j * j * h + 2 * j * tau + q) % 2


def cases(g):
    for name, (parts, epsilon) in choices(g).items():
        conditions = [
            number
            for *_, t, q in classes(g, parts[0], epsilon, False)
            for number in (g.v * t, (g.k - g.r) * t, (g.e * q + g.v * t * (t - 1)) / 2)
        ]
        if all(number.denominator == 1 for number in conditions):
            norms = [q for *_, q in classes(g, sum(parts, ()), epsilon, False)]
            total = sum(cmath.exp(1j * pi * (q - g.f / 4)) for q in norms)
            if abs(total - len(norms) ** 0.5) < 1e-6:
                yield name


def fold(t, period):
    return min(t % period, -t % period)


def angles(g, pieces, epsilon, rooted, with_j=True):
    """For each pair of labels (w, l), the inner products that K(w,l) runs over."""
    h, members = Fraction(g.a, g.b), defaultdict(list)
    for each in classes(g, pieces, epsilon, rooted):
        if with_j or each[0] == 0:
            members[each[4], fold(each[3], h if rooted else 1)].append(each)

    def between(x, y):
        rest = -x[3] * y[3] / h if rooted else x[0] * y[0] * h + x[0] * y[2] + y[0] * x[2]
        return (inner(pieces, x[1], y[1]) + rest) % 1

    return {
        (w, label): [between(members[w][-1], y) for y in members[label]]
        for w, label in product(members, repeat=2)
    }


def values(g, m, theta):
    """Z(m, theta), with one deletion at a time."""
    present = {z for z in (theta % 1 + i for i in range(-20, 20)) if z * z <= g.e * m}

    def least(c, total):
        lo = max((z for z in present if z <= total / c), default=None)
        hi = min((z for z in present if z >= total / c), default=None)
        return float("inf") if None in (lo, hi) else (lo + hi) * total - c * lo * hi

    def too_long(z):
        return z * z + least(g.k, g.r * z) + least(g.v - g.k - 1, -(g.r + 1) * z) > g.e * m

    while (z := next(filter(too_long, present), None)) is not None:
        present.remove(z)
    return [] if present and g.e * m > -g.v * min(present) * max(present) else sorted(present)


def offers(g, adjacent, rooted):
    """The greatest offer to each pair, counted on the vectors of a graph that exists."""
    h, points = Fraction(g.a, g.b), range(g.v)
    gram = [[h if x == y else h + g.s + adjacent(x, y) for y in points] for x in points]
    parts = Counter(("vertex", h, gram[0][x]) for x in points)
    for x, y, sign in product(points, points, (1, -1)):
        if x < y or (x > y and sign == -1):
            family = adjacent(x, y), sign
            parts[family, 2 * h + 2 * sign * gram[x][y], gram[0][x] + sign * gram[0][y]] += 1
    period, merged, best = h if rooted else 1, Counter(), {(0, 0): 1}
    for (family, m, z), number in parts.items():
        merged[(family, m - z * z / h, z) if rooted else (family, m, z % 1)] += number
    for (_, m, t), number in merged.items():
        if m > 0:
            cell = m, fold(t, period)
            best[cell] = max(best.get(cell, 0), number * (2 if 2 * t % period else 1))
    return best


# Section 8. An interval is a pair of fractions.


def hull(*numbers):
    return floor(min(numbers) / UNIT) * UNIT, ceil(max(numbers) / UNIT) * UNIT


def times(x, y):
    return hull(*(a * b for a in x for b in (y if type(y) is tuple else (y,))))


def add(intervals):
    return tuple(map(sum, zip(*intervals, strict=True)))


TERMS = [2 * prod(Fraction(j, 2 * j + 1) for j in range(1, i + 1)) for i in range(200)]
PI = hull(sum(TERMS), sum(TERMS) + TERMS[-1])


@cache
def cosine(x):
    y, terms = times(PI, 2 * fold(x, 1)), [(1, 1)]
    for i in range(1, 40):
        terms.append(times(times(terms[-1], times(y, y)), Fraction(-1, (2 * i - 1) * 2 * i)))
    return add([*terms, (-UNIT, UNIT)])


def gaussian(m):
    c, terms, power = floor(m) + 1, [(1, 1)], (1, 1)
    for i in range(1, 80):
        terms.append(times(times(terms[-1], times(PI, -m / c)), Fraction(1, i)))
    for _ in range(c):
        power = times(power, add([*terms, (-UNIT, UNIT)]))
    return power


def laguerre(n, j, i):
    binomial = prod(j + Fraction(n, 2) - 1 - x for x in range(j - i)) / Fraction(factorial(j - i))
    return (-1) ** i * binomial / factorial(i)


def polynomials(g, name, rooted, multipliers):
    """Q_w for each label w, from a list of multipliers for each label."""
    (two, *odd), epsilon = choices(g)[name]
    factors = [angles(g, two, epsilon, rooted), *(angles(g, p, (), rooted, False) for p in odd)]
    labels = [{w for w, _ in factor} for factor in factors]
    whole = {ws: (sum(q for q, _ in ws) % 2, ws[0][1]) for ws in product(*labels)}
    delta = (g.a if rooted else g.b) * len(elements(pieces_of(name)))
    root = isqrt(delta << 384) * UNIT
    terms, g_of = len(multipliers[0, 0]), defaultdict(list)
    for j in range(terms):
        entries = {ws: (multipliers[w][j],) * 2 for ws, w in whole.items()}
        for i, factor in enumerate(factors):
            entries = {
                ws: add(
                    times(add(map(cosine, factor[ws[i], x])), entries[(*ws[:i], x, *ws[i + 1 :])])
                    for x in labels[i]
                )
                for ws in whole
            }
        for ws, w in whole.items():
            own = times((root, root + UNIT), multipliers[w][j])
            g_of[w].append(add([own, times(entries[ws], -((-1) ** j))]))

    def coefficient(w, i):
        power = (1, 1)
        for _ in range(i):
            power = times(power, times(PI, 2))
        parts = [times(g_of[w][j], laguerre(g.f - rooted, j, i)) for j in range(i, terms)]
        return times(add(parts), power)[0]

    return {w: [coefficient(w, i) for i in range(terms)] for w in g_of}
