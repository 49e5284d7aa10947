"""The budget of work: what it admits, and what it declines before the work is done."""

import random
from fractions import Fraction
from itertools import product

import pytest

import srgcheck
from srgcheck.flags import catalogue, conclusion, placements, scheme, tables, work
from tests.checker import flag_oracle, oracle
from tests.checker.support import ROOT, case, declined_by, judge, outcome, parts, quick_types

LONG = 7**1800


def asking_for(points, degree, colours):
    """A tiny file with no types, which is rejected by rule T4 unless it is declined first."""
    document = case("t4-no-types")
    products = [str(Fraction(i - colours, 3 * colours + 1)) for i in range(colours)]
    document["claim"] = {"dimension": 50, "inner_products": products, "bound": "1"}
    document["proof"] |= {"points": points, "degree": degree}
    return document


def one_colour(size, colour=0):
    return [[colour] * i for i in range(size)]


def test_the_limit_is_met_exactly(monkeypatch):
    budgets, start = [], work.Budget.__init__
    monkeypatch.setattr(work.Budget, "__init__", lambda *x: budgets.append(x[0]) or start(*x))
    document = case("valid-every-part", 3)
    assert outcome(judge(document)) == "verified"
    needed = budgets[0].spent // work.OPERATIONS_A_UNIT
    assert outcome(judge(document, max_work=needed)) == "verified"
    assert declined_by(judge(document, max_work=needed - 1)) == "max_work"


def test_a_six_point_flag_proof_needs_no_more_than_the_readme_says():
    path = ROOT / "certificates" / "flags" / "1156-540-293-216.json"
    assert outcome(srgcheck.check_file(path, srgcheck.Limits(max_work=1_300_000))) == "verified"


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


def test_few_types_at_many_points_are_judged():
    stated = {"excludes": [4, 1, 0, 0]}
    document = flag_oracle.certificate(stated, 40, quick_types(stated, 4))
    assert outcome(judge(document, max_points=40, max_work=20_000)) == "V3"


@pytest.mark.parametrize(
    ("points", "colours", "types"),
    [
        (3, 200, [[[], [0]], [], [[]]] + [[[], [c]] for c in range(1, 200)]),
        (8, 600, [one_colour(8, c) for c in range(550, 600)] + [[]]),
    ],
    ids=["many rows", "many symmetries"],
)
def test_costly_types_are_declined(points, colours, types):
    document = asking_for(points, 0, colours)
    document["claim"]["inner_products"] = [f"1/{c + 99}" for c in range(colours)]
    document["proof"]["types"] = types
    assert declined_by(judge(document, max_work=200_000)) == "max_work"


def test_long_inner_products_make_types_costly():
    document = asking_for(7, 0, 2)
    document["proof"]["types"] = [one_colour(6) + [[1] * i + [0] * (6 - i)] for i in range(1, 7)]
    document["claim"]["inner_products"] = ["1/9", "1/10"]
    assert outcome(judge(document, max_work=100_000)) == "T4"
    document["claim"]["inner_products"] = [f"1/{LONG}", f"1/{LONG + 1}"]
    assert declined_by(judge(document, max_work=100_000)) == "max_work"


def hostile(size=2, order=40, degree=4, weight=1, entry="1", columns=1, repeats=1, cuts=0):
    """Blocks and cuts at six points for the Petersen graph. The defaults are harmless."""
    document, pattern = case("valid-six-points", 2), one_colour(size)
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
        ({"size": 0, "order": 1000, "degree": 165, "columns": 0}, "max_work"),
        ({"size": 0, "order": 1000, "entry": str(LONG)}, "max_work"),
        ({"size": 0, "order": 1000, "columns": 0, "repeats": 31}, "max_work"),
        ({"size": 0, "order": 1000, "columns": 70, "degree": 1}, "max_work"),
        ({"size": 3, "order": 300}, "max_work"),
        ({"order": 200, "degree": 200}, "max_work"),
        ({"degree": 100, "weight": 2**64 - 1}, "max_work"),
        ({"entry": "7" * 10_000, "order": 60}, "max_work"),
        ({"entry": "7" * 10_000, "order": 60, "repeats": 0, "cuts": 1}, "max_work"),
        ({"entry": "7" * 10_001}, "max_digits"),
        ({"entry": "7" * 6_000, "order": 60, "columns": 32}, "max_work"),
        ({"size": 3, "repeats": 45}, "max_work"),
        ({"size": 3, "order": 700, "repeats": 0, "cuts": 2}, "max_work"),
    ],
    ids=lambda value: "-".join(value) if type(value) is dict else value,
)
def test_costly_flags_are_declined_before_any_coefficient(change, name, monkeypatch):
    monkeypatch.delattr(conclusion, "block_term")
    monkeypatch.delattr(conclusion, "cut_term")
    assert declined_by(judge(hostile(**change))) == name


def test_the_search_for_covers_is_paid_for(monkeypatch):
    monkeypatch.setattr(work.Budget, "for_terms", lambda *_: None)
    assert outcome(judge(hostile(size=1, order=1), max_work=80_000)) == "I1"
    assert declined_by(judge(hostile(size=3, order=1), max_work=80_000)) == "max_work"


@pytest.mark.parametrize("member", ["spaces", "types", "blocks", "cuts", "krein_equations"])
def test_very_many_empty_entries_are_declined_before_any_is_read(member, monkeypatch):
    monkeypatch.delattr(tables, "read")
    document = case("valid-array-2", 3)
    document["proof"][member] = [0] * 190_000
    assert declined_by(judge(document)) == "max_work"


def hamming(d, q=2):
    b, c = [(d - i) * (q - 1) for i in range(d)], range(1, d + 1)
    thetas = [d * (q - 1) - q * i for i in range(d + 1)]
    return {"b": b, "c": c, "dual_eigenvalues": thetas}


@pytest.mark.parametrize(
    ("name", "d", "q"),
    [
        ("intersection_array", 100, 2),
        ("intersection_array", 12, LONG),
        ("krein_array", 50, 2),
        ("krein_array", 8, LONG),
    ],
    ids=lambda value: str(value)[:18],
)
def test_a_costly_array_is_declined_before_its_numbers_are_found(name, d, q, monkeypatch):
    monkeypatch.delattr(scheme, "product")
    monkeypatch.delattr(scheme, "dual_polynomials")
    keys = ("b", "c", "dual_eigenvalues")[: 3 if name == "krein_array" else 2]
    array = {key: list(map(str, hamming(d, q)[key])) for key in keys}
    assert declined_by(judge(case("v3-empty-proof", 3) | {"claim": {name: array}})) == "max_work"


def test_spaces_are_paid_for_by_the_number_of_classes(monkeypatch):
    monkeypatch.delattr(catalogue, "check_types")
    array = {key: list(map(str, hamming(20)[key])) for key in "bc"}
    document = case("v3-empty-proof", 3) | {"claim": {"intersection_array": array}}
    document["proof"]["spaces"] = [["1"] * 21] * 4000
    assert declined_by(judge(document)) == "max_work"


@pytest.mark.parametrize("member", ["cuts", "krein_equations"])
def test_many_different_denominators_are_declined_though_each_term_is_short(member):
    document, rng = case("valid-every-part", 3), random.Random(1)
    item = document["proof"][member][0]
    document["proof"][member] = [item | {"multiplier": f"1/{10**300}"}] * 300
    assert outcome(judge(document, max_work=300_000)) == "verified"
    denominators = [rng.randrange(10**300) for _ in range(300)]
    document["proof"][member] = [item | {"multiplier": f"1/{n}"} for n in denominators]
    assert declined_by(judge(document, max_work=300_000)) == "max_work"


def test_many_different_denominators_in_blocks_are_declined():
    document = case("i1-singular-type")
    for index, block in enumerate(document["proof"]["blocks"]):
        block["pivots"] = [f"1/{10**900 + 99 * index + i}" for i in range(len(block["pivots"]))]
    assert declined_by(judge(document, max_work=1_000_000)) == "max_work"


def test_a_subgraph_pays_for_its_symmetries():
    count = {"parameters": [4, 1, 0, 0], "subgraph": one_colour(12), "at_most": "0"}
    document = flag_oracle.certificate(
        {"count": count}, 12, quick_types({"excludes": [4, 1, 0, 0]}, 4)
    )
    assert declined_by(judge(document, max_points=12, max_work=100_000)) == "max_work"


def test_flags_of_different_blocks_are_never_paired():
    types, patterns = parts(case("valid-by-hand", 2))[2], [(), ((),)]
    apart = [tables.Block(0, (tables.Flag(each, ()),), 0, (), ()) for each in patterns]
    assert set(placements.locate(types, apart)[0].counts) == {(each, each) for each in patterns}


@pytest.mark.parametrize(
    ("points", "j", "k"), [(0, 0, 0), (3, 2, 2), (3, 1, 3), (4, 2, 2), (4, 1, 2)]
)
def test_the_covering_splits_are_all_there_once(points, j, k):
    budget, tuples = work.Budget(srgcheck.Limits()), lambda n: product(range(points), repeat=n)
    wanted = [
        (y, z)
        for y, z in product(tuples(j), tuples(k))
        if (len({*y}), len({*z}), len({*y, *z})) == (j, k, points)
    ]
    assert sorted(placements.covering_splits(points, {(j, k)}, budget)) == wanted
    assert budget.spent == 10 * len(wanted)


def test_a_repeated_type_ends_the_check_at_once(monkeypatch):
    document, tried, admissible = case("valid-compact"), [], catalogue.admissible
    document["proof"]["types"] = [[[]]] * 1000
    monkeypatch.setattr(catalogue, "admissible", lambda *x: tried.append(x) or admissible(*x))
    assert (judge(document).reason, len(tried)) == ("type 1 repeats type 0", 2)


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
    ],
)
def test_default_limits_decline(points, degree, colours, name):
    assert declined_by(judge(asking_for(points, degree, colours))) == name


def test_eight_points_with_one_inner_product():
    document = oracle.compact(case("valid-simplex"))
    document["claim"] = {"dimension": 7, "inner_products": ["-1/7"], "bound": "8"}
    document["proof"] |= {"points": 8, "alpha": "8", "types": list(map(one_colour, range(9)))}
    document["proof"]["blocks"][0]["pivots"] = ["7"]
    assert judge(document).bound == 8
