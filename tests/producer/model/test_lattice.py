"""The lattice model against brute force, and against the lattices of graphs that exist."""

import cmath
import math
import random
from collections import Counter
from itertools import combinations, product

import pytest
from gmpy2 import mpq

from srgcert.model.lattice.cases import cases_of, two_parts
from srgcert.model.lattice.cells import (
    Moment,
    is_empty,
    lower_bounds,
    moment_terms,
    possible_values,
)
from srgcert.model.lattice.frames import ORIGIN, Cell, Frame
from srgcert.model.lattice.modules import Module, U, V, anisotropic, cyclic
from srgcert.model.lattice.proofs import Refutation
from srgcert.model.lattice.vertices import vertices_of
from srgcert.model.lattice.weights import polynomials_of
from srgcert.problems.parameters import Parameters
from tests.producer.real_lattices import dual_vectors

# How far the dual vectors are listed, and the share of the identity that the rest can account for.
REAL = {
    (15, 6, 1, 3): (9, 1e-4),
    (16, 5, 0, 2): (9, 1e-4),
    (16, 9, 4, 6): (9, 1e-4),
    (36, 21, 12, 12): (6.5, 2e-2),
}
FRAMES = pytest.mark.parametrize("rooted", [False, True], ids=["plain", "rooted"])
GRAPHS = pytest.mark.parametrize("parameters", REAL, ids=str)


def vertices(parameters):
    return vertices_of(Parameters(*parameters))


def true_counts(parameters, rooted):
    """Of every cell up to the norm that is returned too, as an average over the roots."""
    bound, h = mpq(REAL[parameters][0]), vertices(parameters).norm
    reach, counts = bound - h / 4 * rooted, Counter()
    for (norm, z), count in dual_vectors(parameters, REAL[parameters][0])[1].items():
        if not rooted:
            counts[Cell(norm, min(z % 1, -z % 1))] += mpq(count, parameters[0])
        elif -h / 2 < z <= h / 2 and norm - z * z / h <= reach:
            counts[Cell(norm - z * z / h, abs(z))] += mpq(count, parameters[0])
    return counts, reach


def true_frame(parameters, rooted):
    """The one listed case that has the lattice's determinant and its labels."""
    determinant = dual_vectors(parameters, REAL[parameters][0])[0]
    labels = {cell.label for cell in true_counts(parameters, rooted=False)[0]}
    (case,) = (
        case
        for case in cases_of(vertices(parameters))
        if case.determinant == determinant and set(Frame(case, rooted=False).labels) == labels
    )
    return Frame(case, rooted)


def test_the_real_graphs_have_both_parities():
    assert {vertices(parameters).odd for parameters in REAL} == {False, True}


@GRAPHS
@FRAMES
def test_a_real_lattice_is_in_a_listed_case_and_has_its_labels(parameters, rooted):
    frame, (counts, _) = true_frame(parameters, rooted), true_counts(parameters, rooted)
    assert sorted(frame.labels) == sorted({cell.label for cell in counts})
    assert sum(frame.sizes) == frame.determinant
    assert len(frame.labels) <= frame.case.most_labels(rooted)


@GRAPHS
@FRAMES
def test_a_real_lattice_meets_the_empty_cells_and_the_lower_bounds(parameters, rooted):
    frame, (counts, reach) = true_frame(parameters, rooted), true_counts(parameters, rooted)
    assert any(is_empty(frame, label) for label in frame.labels)
    assert not any(is_empty(frame, cell) for cell in counts)
    low = {cell: least for cell, least in lower_bounds(frame).items() if cell.norm <= reach}
    assert counts[ORIGIN] == 1
    assert len(low) >= 4
    assert all(counts[cell] >= least for cell, least in low.items())


@GRAPHS
def test_every_true_value_is_a_possible_one(parameters):
    for norm, z in dual_vectors(parameters, REAL[parameters][0])[1]:
        assert z.numerator in possible_values(vertices(parameters), norm, z % 1)


@GRAPHS
def test_a_real_lattice_meets_the_moments_exactly(parameters):
    frame, (counts, reach) = true_frame(parameters, True), true_counts(parameters, True)
    shells = [cell for cell in true_counts(parameters, False)[0] if 0 < cell.norm <= reach]
    telling = 0
    for (norm, height), sign, (linear, quadratic) in product(shells, (1, -1), ((1, 0), (0, 1))):
        terms = moment_terms(frame, Moment(norm, sign * height % 1, mpq(linear), mpq(quadratic)))
        assert sum(counts[cell] * value for cell, value in terms.items()) == 0
        telling += any(counts[cell] * value for cell, value in terms.items())
    assert telling >= len(shells)


@GRAPHS
@FRAMES
def test_a_real_lattice_meets_the_identity(parameters, rooted):
    frame, (counts, _) = true_frame(parameters, rooted), true_counts(parameters, rooted)
    chance = random.Random(1)
    for _ in range(5):
        rows = tuple(tuple(chance.randint(-99, 99) for _ in range(3)) for _ in frame.labels)
        polynomials = polynomials_of(Refutation(frame, rows, ()))
        terms = [
            float(count * sum(c * m**i for i, c in enumerate(polynomials[frame.places[label]])))
            * math.exp(-math.pi * m)
            for cell, count in counts.items()
            for m, label in [(cell.norm, cell.label)]
        ]
        assert abs(sum(terms)) < REAL[parameters][1] * max(map(abs, terms))


def presentations(module, epsilon):
    """The module's orders, norms, inner products and epsilon, for each basis that it has."""
    orders, elements = tuple(sorted(module.orders)), module.elements()

    def combined(basis, factors):
        terms = list(zip(factors, basis, strict=True))
        return tuple(sum(c * x[i] for c, x in terms) % n for i, n in enumerate(module.orders))

    killed = [[x for x in elements if not any(combined([x], [order]))] for order in orders]
    for basis in product(*killed):
        places = {combined(basis, factors): factors for factors in product(*map(range, orders))}
        if len(places) == len(elements):
            norms = tuple(module.inner(x, x) % 2 for x in basis)
            inner = tuple(module.inner(x, y) % 1 for x, y in combinations(basis, 2))
            yield orders, norms, inner, places[epsilon]


def maximal_presentations(odd):
    """Every nondegenerate module on a 2-group of order at most 8, with each epsilon of (M)."""
    for orders in ((), (2,), (4,), (8,), (2, 2), (2, 4), (2, 2, 2)):
        pairs = list(combinations(range(len(orders)), 2))
        for norms, inner in product(
            product(*([mpq(u, order) for u in range(2 * order)] for order in orders)),
            product((mpq(0), mpq(1, 2)), repeat=len(pairs)),
        ):
            entries = dict(zip(pairs, inner, strict=True))
            entries |= {(j, i): x for (i, j), x in entries.items()}
            gram = [
                [entries.get((i, j), q) for j in range(len(orders))] for i, q in enumerate(norms)
            ]
            module = Module((), orders, gram)
            elements = module.elements()
            if any(all(module.inner(x, y) % 1 == 0 for y in elements) for x in elements[1:]):
                continue
            norm = {x: module.inner(x, x) % 2 for x in elements}
            halves = [
                x for x in elements if all(2 * c % n == 0 for c, n in zip(x, orders, strict=True))
            ]
            for epsilon in [x for x in halves if norm[x] == 1] if odd else elements[:1]:
                if all(norm[x] or module.inner(x, epsilon) % 1 for x in elements[1:]):
                    yield orders, norms, inner, epsilon


@pytest.mark.parametrize("odd", [False, True])
def test_the_table_has_each_two_part_exactly_once(odd):
    listed = [set(presentations(part.module, part.epsilon)) for part in two_parts(odd)]
    assert len(listed) == 16
    assert sum(map(len, listed)) == len(set().union(*listed))
    assert set().union(*listed) == set(maximal_presentations(odd))


def test_signatures_are_the_arguments_of_gauss_sums():
    pairs = [(u, c) for u, c in product(range(1, 30), repeat=2) if math.gcd(u, c) == 1]
    modules = [U, V, *anisotropic(7), *(cyclic(u, c) for u, c in pairs if u * c % 2 == 0)]
    for module in modules:
        total = sum(cmath.exp(1j * math.pi * float(module.inner(x, x))) for x in module.elements())
        assert total == pytest.approx(cmath.rect(module.order**0.5, math.pi * module.signature / 4))


@pytest.mark.parametrize("prime", [3, 5, 7, 11, 17])
def test_the_odd_parts_are_anisotropic_and_differ(prime):
    norms = [[part.inner(x, x) % 2 for x in part.elements()] for part in anisotropic(prime)]
    assert [each.count(0) for each in norms] == [1] * 4
    assert len(set(map(frozenset, norms))) == 4


@pytest.mark.parametrize(
    "parameters", [(10, 3, 0, 1), (13, 6, 2, 3), (9, 6, 3, 6), (9, 2, 1, 0), (27, 16, 10, 8)]
)
def test_a_graph_outside_the_hypotheses_has_no_lattice(parameters):
    assert vertices(parameters) is None
