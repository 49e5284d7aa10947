"""The estimate of work: its exact value, what it admits, and what it declines before the work."""

import dataclasses
from fractions import Fraction
from math import factorial

import pytest

from srgcheck import blocks, catalogue, conclusion, structure
from tests.checker import flag_oracle, oracle
from tests.checker.support import case, declined_by, judge, outcome, parts, quick_types

# At two points and two colours: trying one pattern or block, and checking the types.
ATTEMPT = 100 + 2**3
SEARCH = 2 * ATTEMPT + 2 * 2**2


def asking_for(points, degree, colours):
    """A tiny file with no types, which is rejected by rule T4 unless it is declined first."""
    document = case("t4-no-types")
    products = [str(Fraction(i - colours, 3 * colours + 1)) for i in range(colours)]
    document["claim"] = {"dimension": 50, "inner_products": products, "bound": "1"}
    document["proof"] |= {"points": points, "degree": degree}
    return document


def assert_work(document, needed):
    assert outcome(judge(document, max_work=needed)) != "declined"
    assert declined_by(judge(document, max_work=needed - 1)) == "max_work"


def test_work_for_short_numbers():
    # Each block has order 1, so 2 terms. The margin and a zero are counted among the numbers.
    assert_work(case("valid-compact"), SEARCH + 2 * ATTEMPT + 2 * (2 + 4) + 2 * (2 + 1) + 5 + 1)
    assert_work(case("valid-counting-2"), SEARCH + ATTEMPT + 2 * 4 + (2 + 1) + 3 + 3 * 2**2 + 4)
    assert declined_by(judge(case("valid-compact"), max_work=1)) == "max_work"
    assert_work(asking_for(5, 0, 3), 3**10 // 24 * (100 + 5**3) + 120 * 5**2)


def test_work_for_long_numbers():
    document = case("valid-petersen")
    document["claim"]["inner_products"][0] = "1/" + "7" * 4998
    document["proof"]["blocks"][0]["pivots"] = ["5" * 3000]
    document["proof"]["blocks"][1]["columns"] = [["1/" + "4" * 1999]]
    search = (2 + 2) * ATTEMPT * (1 + 10**2) + 2 * 2**2
    # Each step adds 5000 characters, 1 for the dimension and 2 for the weight.
    coefficients = 2 * 2 * (1 + 20**2) + 2 * 3 * (1 + 15009**2 // 500**2)
    # The common denominator is 5 * 44...4, of 2000 digits.
    assert_work(document, search + coefficients + (2 * 3 + 5) * (1 + 30**2) + 1)


def test_work_for_long_multipliers_is_apart_from_the_blocks():
    document = oracle.compact(case("valid-counting-2"))
    # A denominator of 998 digits: with the numerator, one short of the next step in cost.
    document["proof"]["equations"] = [
        {"type": 0, "adjacent_to": [], "multiplier": f"1/{2**3315 - 1}"}
    ]
    assert_work(document, SEARCH + ATTEMPT + 2 * 4 + (2 + 1) + 3 + (2**2 + 2) * 6**2)


def test_work_for_long_inner_products_at_three_points():
    document = asking_for(3, 0, 2)
    document["claim"]["inner_products"][0] = "1/" + "7" * 498
    assert_work(document, 4 * (100 + 3**3) * (1 + 3**2) + 6 * 3**2)


@pytest.mark.parametrize(("degree", "factor"), [(48, 1), (49, 2)])
def test_work_counts_the_larger_eigenspace_and_the_longest_weight(degree, factor):
    document = flag_oracle.compact(case("valid-exclusion-2", 2))
    document["proof"] |= {"degree": degree, "equations": []}
    document["proof"]["blocks"][0] |= {"degree": degree, "pivots": [], "columns": []}
    document["proof"]["blocks"][0]["flags"] = [{"pattern": [[]], "weights": [w]} for w in (1, -1)]
    # Each step adds 4 characters, the 2 of the dimension 21, and twice the 2 of a weight.
    assert_work(document, SEARCH + ATTEMPT + 8 * (degree + 1) * factor + 8 + 1 + 1)


@pytest.mark.parametrize(("degree", "factor"), [(82, 1), (83, 2)])
def test_work_for_a_flag_with_no_weight(degree, factor):
    document = flag_oracle.compact(case("valid-exclusion-2", 2))
    document["proof"] |= {"degree": degree, "equations": []}
    document["proof"]["blocks"][0] |= {"degree": degree, "pivots": [], "columns": []}
    document["proof"]["blocks"][0]["flags"] = [{"pattern": [], "weights": []}]
    assert_work(document, SEARCH + ATTEMPT + (degree + 1) * factor + 1 + 1 + 1)


def test_work_for_few_types_at_many_points():
    stated = {"excludes": [4, 1, 0, 0]}
    equation = {"type": 0, "adjacent_to": [], "multiplier": "0"}
    document = flag_oracle.certificate(stated, 40, quick_types(stated, 4), equations=[equation])
    sizes = [len(pattern) for pattern in document["proof"]["types"]]
    # A limit of 19 bits caps the points at 20, and 190 inner products have 2 characters each.
    search = (len(sizes) + sum(2**size for size in sizes)) * (100 + 20**3)
    needed = search + sum(factorial(size + 1) for size in sizes) + 1 + 40**2 + 2
    assert outcome(judge(document, max_points=40, max_work=needed)) == "V3"
    assert declined_by(judge(document, max_points=40, max_work=needed - 1)) == "max_work"


def test_work_for_flags_and_cuts():
    document = case("valid-six-points", 2)
    proof = document["proof"]
    sizes = [len(pattern) for pattern in proof["types"]]
    tried = len(sizes) + sum(2**size for size in sizes if size < 6)
    search = tried * (100 + 6**3) + sum(factorial(size + 1) for size in sizes)
    search = min(search, 2**15 // 120 * (100 + 6**3) + 720 * 6**2)
    pair, triple = ({"pattern": [[0] * i for i in range(n)], "factor": "1"} for n in (2, 3))
    cut = {"type": sizes.index(0), "constant": "1", "multiplier": "1", "flags": [pair, triple]}
    proof |= {"cuts": [cut], "equations": [], "degree": 14}
    proof["blocks"][0]["degree"] = 14
    proof["blocks"][0]["flags"][0]["weights"][0] = 10**18
    # The block has 3 flags of size 2 over a pair: 15 steps of 6 * 4 + 1 + 2 * 19 digits each.
    block_terms, cut_terms = 3 * 3 * 2**4, 5 + 2**4 + 2 * 2**6 + 2**9
    terms = 2 * (100 + 6**3) + (block_terms * 15 + 2 * (2 + 3) ** 2) * 4 + cut_terms
    orderings = [sum(factorial(size) for size in sizes if size <= most) for most in (4, 6)]
    covers = orderings[0] * 6 + orderings[1] * (6 + 20)
    assert_work(document, search + terms + covers + block_terms + cut_terms + 3**2 + 9 + 1)


def hexagon():
    """Seven points in the plane, with 13 types. The blocks make the Fejer kernel."""
    stated = {"dimension": 2, "inner_products": ["-1", "-1/2", "1/2"], "bound": "6"}
    document = oracle.skeleton(stated, 2, 5)
    document["proof"] |= {"points": 7, "types": quick_types(stated, 7)}
    for block in document["proof"]["blocks"][1:]:
        block |= {"pivots": [str(Fraction(6 - block["degree"], 3))], "columns": [["1"]]}
    return document


def test_seven_points_with_few_types_are_judged():
    document = hexagon()
    assert (len(document["proof"]["types"]), judge(document).bound) == (13, 6)
    del document["proof"]["types"][-1]
    assert outcome(judge(document)) == "T4"


def test_work_follows_the_listed_types_once_they_can_hold_the_pairs():
    document = asking_for(7, 0, 3)
    document["proof"]["types"] = [[[0] * i for i in range(size)] for size in (2, 6, 7, 8)]
    tried = 4 + 3**2 + 3**6
    assert_work(document, tried * (100 + 7**3) + sum(map(factorial, (3, 7, 8, 8))))
    del document["proof"]["types"][0]
    assert declined_by(judge(document)) == "max_work"


@pytest.mark.parametrize(
    ("points", "colours", "types"),
    [
        (3, 200, [[[], [c]] for c in range(200)] + [[]]),
        (8, 7, [[[c] * i for i in range(7)] for c in range(7)] + [[]]),
        (8, 600, [[[c] * i for i in range(8)] for c in range(600)] + [[]]),
    ],
    ids=["many rows", "long rows", "many symmetries"],
)
def test_costly_types_are_declined_before_any_is_tried(points, colours, types, monkeypatch):
    monkeypatch.delattr(catalogue, "check_types")
    document = asking_for(points, 0, colours)
    document["proof"]["types"] = types
    assert declined_by(judge(document)) == "max_work"


def hostile(size=2, order=40, degree=4, weight=1, entry="1", columns=1, repeats=1, cuts=0):
    """Blocks and cuts at six points for the Petersen graph. The defaults are harmless."""
    document, pattern = case("valid-six-points", 2), [[0] * i for i in range(size)]
    block = {"type": document["proof"]["types"].index([]), "pivots": ["1"] * columns}
    block |= {"degree": degree, "eigenspace": "r", "columns": [[entry] * order] * columns}
    block["flags"] = [{"pattern": pattern, "weights": [weight] * size}] * order
    cut = {"type": block["type"], "constant": "1", "multiplier": "1"}
    cut["flags"] = [{"pattern": pattern, "factor": entry}] * order
    document["proof"] |= {"degree": degree, "blocks": [block] * repeats, "cuts": [cut] * cuts}
    return document


def test_the_harmless_flags_are_judged():
    assert outcome(judge(hostile(cuts=1))) == "I1"


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"size": 0, "order": 1001}, "max_flags"),
        ({"size": 0, "order": 1000, "repeats": 0, "cuts": 1}, "max_flags"),
        ({"size": 3, "order": 300}, "max_work"),
        ({"order": 200, "degree": 200}, "max_work"),
        ({"degree": 100, "weight": 2**64 - 1}, "max_work"),
        ({"entry": "7" * 10_000, "order": 60}, "max_work"),
        ({"entry": "7" * 10_000, "order": 60, "repeats": 0, "cuts": 1}, "max_work"),
        ({"entry": "7" * 10_001}, "max_digits"),
        ({"entry": "7" * 6_000, "order": 60, "columns": 32}, "max_work"),
        ({"size": 3, "repeats": 45}, "max_work"),
        ({"size": 3, "repeats": 0, "cuts": 130}, "max_work"),
    ],
    ids=lambda value: "-".join(value) if type(value) is dict else value,
)
def test_costly_flags_are_declined_before_any_coefficient(change, name, monkeypatch):
    monkeypatch.delattr(conclusion, "find_residuals")
    assert declined_by(judge(hostile(**change))) == name


def test_a_large_reference_pays_for_the_projection_of_every_flag(monkeypatch):
    monkeypatch.delattr(conclusion, "find_residuals")
    types = quick_types({"excludes": [40, 1, 0, 0]}, 5)
    index = types.index(tuple((0,) * i for i in range(5)))
    block = {"type": index, "degree": 1, "eigenspace": "r", "pivots": [], "columns": []}
    block["flags"] = [{"pattern": flag_oracle.plain(types[index]), "weights": []}] * 100
    document = flag_oracle.certificate({"excludes": [40, 1, 0, 0]}, 5, types, [block])
    assert declined_by(judge(document, max_work=80_000)) == "max_work"


@pytest.mark.parametrize("change", [{"repeats": 4000}, {"repeats": 0, "cuts": 4000}])
def test_many_empty_blocks_or_cuts_are_declined_before_any_is_tried(change, monkeypatch):
    monkeypatch.delattr(catalogue, "check_types")
    document = hostile(order=0, columns=0, **change)
    assert declined_by(judge(document, max_work=1_000_000)) == "max_work"


def test_a_subgraph_pays_for_its_symmetries(monkeypatch):
    monkeypatch.delattr(catalogue, "check_types")
    subgraph = [[0] * i for i in range(12)]
    count = {"parameters": [4, 1, 0, 0], "subgraph": subgraph, "at_most": "0"}
    document = flag_oracle.certificate({"count": count}, 12, [[], [[]], [[], [0]], [[], [1]]])
    assert declined_by(judge(document, max_points=12)) == "max_work"


def test_flags_of_different_blocks_are_never_paired():
    proof = parts(case("valid-by-hand", 2))[0]
    patterns = [(), ((),)]
    apart = [structure.Block(0, (structure.Flag(each, ()),), 0, (), ()) for each in patterns]
    assert set(catalogue.locate(proof, apart)[1][0]) == {(each, each) for each in patterns}


def test_placements_are_sought_no_further_than_a_term_can_reach():
    proof = parts(case("valid-pair-block", 2))[0]
    first, second = (i for i, pattern in enumerate(proof.types) if len(pattern) == 2)
    point = proof.types.index(((),))
    proof = dataclasses.replace(proof, equations=(structure.Equation(point, (), 1),))
    flags = {first: (*proof.types[first], (0, 0)), second: proof.types[second]}
    stated = [structure.Block(i, (structure.Flag(flags[i], ()),), 0, (), ()) for i in flags]
    placements = catalogue.locate(proof, stated)[0]
    outside = {i: max(len(labels) for _, labels, _ in placements[i]) for i in placements}
    assert outside == {point: 1, first: 2, second: 0}


def test_a_short_list_of_coefficients_ends_the_derivation(monkeypatch):
    document, derived = hostile(), iter([(0, 0, 0, 1)] * 9)
    document["proof"]["blocks"][0]["coefficients"] = [[0, 0, 0, "1"]]
    monkeypatch.setattr(blocks, "coefficients", lambda *_: derived)
    assert (outcome(judge(document)), len(list(derived))) == ("B4", 7)


def test_a_repeated_type_ends_the_check_at_once(monkeypatch):
    document, forms, canonical = case("valid-compact"), [], catalogue.canonical
    document["proof"]["types"] = [[[]]] * 1000
    monkeypatch.setattr(catalogue, "canonical", lambda each: forms.append(each) or canonical(each))
    assert (judge(document).reason, len(forms)) == ("type 1 repeats type 0", 2)


def test_many_different_denominators_are_declined_though_each_is_short():
    document = case("i1-singular-type")
    for index, block in enumerate(document["proof"]["blocks"]):
        block["pivots"] = [f"1/{10**200 + 99 * index + i}" for i in range(len(block["pivots"]))]
    assert declined_by(judge(document)) == "max_work"


@pytest.mark.parametrize(
    ("points", "degree", "colours"), [(7, 5, 2), (5, 5, 3), (3, 30, 8), (2, 100, 500), (8, 5, 1)]
)
def test_default_limits_admit(points, degree, colours):
    assert outcome(judge(asking_for(points, degree, colours))) == "T4"


@pytest.mark.parametrize(
    ("points", "degree", "colours", "name"),
    [
        (12, 5, 2, "max_points"),
        (12, 5, 1, "max_points"),
        (2**64 - 1, 5, 2, "max_points"),
        (2, 10**9, 2, "max_degree"),
        (7, 5, 3, "max_work"),
        (3, 5, 200, "max_work"),
        (3, 5, 1000, "max_work"),
    ],
)
def test_default_limits_decline(points, degree, colours, name):
    assert declined_by(judge(asking_for(points, degree, colours))) == name


@pytest.mark.parametrize("points", [12, 2**64 - 1])
def test_one_inner_product_still_pays_for_its_symmetries(points):
    assert declined_by(judge(asking_for(points, 0, 1), max_points=2**64)) == "max_work"


def test_eight_points_with_one_inner_product():
    document = oracle.compact(case("valid-simplex"))
    document["claim"] = {"dimension": 7, "inner_products": ["-1/7"], "bound": "8"}
    types = [[[0] * i for i in range(size)] for size in range(9)]
    document["proof"] |= {"points": 8, "alpha": "8", "types": types}
    document["proof"]["blocks"][0]["pivots"] = ["7"]
    assert judge(document).bound == 8
