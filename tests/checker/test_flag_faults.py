"""The kinds of fault in test_faults.py, against each rule that version 2 adds.

As there, the empty proofs and the proofs of less than the claim are conformance cases.
"""

import json
from fractions import Fraction
from functools import reduce
from operator import getitem

import pytest

import srgcheck
from tests.checker import flag_oracle, oracle
from tests.checker.support import ENCODERS, SPELLINGS, case, judge, outcome

FLAGS = [{"pattern": [[], [1], row]} for row in ([0, 0], [0, 1], [1, 0])]
COUNT, BLOCK, CUT = ("claim", "count"), ("proof", "blocks", 2), ("proof", "cuts", 2)
WEIGHT = (*BLOCK, "flags", 2, "weights", 0)
RATIONALS = [(*COUNT, "at_most"), (*CUT, "constant"), (*CUT, "multiplier")]
RATIONALS += [(*CUT, "flags", 2, "factor"), (*CUT, "coefficients", 0, 1)]
OBJECTS = [("claim",), COUNT, ("proof",), BLOCK, (*BLOCK, "flags", 2), CUT, (*CUT, "flags", 2)]
each_position = pytest.mark.parametrize("index", range(3))


def idle_parts():
    """A count with three blocks and three cuts that add nothing, so no fault in them breaks I1."""
    count = {"parameters": [10, 3, 0, 1], "subgraph": [[], [1], [1, 1]], "at_most": "0"}
    types = oracle.types({"excludes": count["parameters"]}, 4)
    block = {"type": types.index(((), (1,))), "degree": 0, "columns": [["0"] * 3] * 3}
    block |= {"pivots": ["1"] * 3, "flags": [flag | {"weights": [1]} for flag in FLAGS]}
    cut = {"type": block["type"], "constant": "2", "multiplier": "0"}
    cut["flags"] = [flag | {"factor": "1"} for flag in FLAGS]
    return flag_oracle.certificate({"count": count}, 4, types, [block] * 3, [cut] * 3)


COMPACT, FULL = json.dumps(idle_parts()), json.dumps(flag_oracle.full(idle_parts()))


def with_value(text, path, value):
    document = json.loads(text)
    reduce(getitem, path[:-1], document)[path[-1]] = value
    return document


def place(path):
    return "$" + "".join(f"[{step}]" if type(step) is int else f".{step}" for step in path)


def assert_rejected(document, rule, name):
    verdict = judge(document)
    assert outcome(verdict) == rule
    assert name in verdict.reason


@pytest.mark.parametrize("text", [COMPACT, FULL], ids=["compact", "full"])
def test_the_starting_point_is_verified(text):
    assert outcome(judge(json.loads(text))) == "verified"


@each_position
@pytest.mark.parametrize("noun", ["block", "cut"])
@pytest.mark.parametrize(
    ("pattern", "rule"),
    [([[], [1], [0, 2]], "G1"), ([[], [0], [0, 1]], "G2"), ([[], [1], [0, 0], [0, 0, 1]], "G3")],
)
def test_no_flag_is_skipped(pattern, rule, noun, index):
    flag = {"weights": [1] * (len(pattern) - 2)} if noun == "block" else {"factor": "1"}
    for row in range(3):
        path = ("proof", f"{noun}s", index, "flags", row)
        document = with_value(COMPACT, path, flag | {"pattern": pattern})
        assert_rejected(document, rule, f"flag {row} of {noun} {index}")


@each_position
@pytest.mark.parametrize(
    ("noun", "path", "value", "rule"),
    [("cut", ["multiplier"], f"-1/{10**40}", "K1"), ("cut", ["constant"], "5/2", "K2")]
    + [("cut", ["flags", row, "factor"], "1/2", "K2") for row in range(3)]
    + [("cut", ["coefficients", end, 1], "1/7", "K3") for end in (0, -1)]
    + [("block", ["flags", row, "weights"], [], "G2") for row in range(3)]
    + [("block", ["coefficients", end, 3], "1/7", "B4") for end in (0, -1)]
    + [("block", ["pivots", row], f"-1/{10**40}", "F2") for row in range(3)],
)
def test_no_number_of_a_cut_or_block_is_skipped(noun, path, value, rule, index):
    document = with_value(FULL, ("proof", f"{noun}s", index, *path), value)
    assert_rejected(document, rule, f"{noun} {index}")


def test_no_type_is_skipped_by_the_inequalities_of_a_count():
    document = case("valid-small-subgraph", 2)
    proof = document["proof"]
    for index, slack in list(enumerate(flag_oracle.residuals(document)))[1:]:
        # A flag of size 0 adds its pivot to the residual of its own reference, and to no other.
        block = {"type": index, "degree": 0, "columns": [["1"]]}
        block["flags"] = [{"pattern": proof["types"][index], "weights": []}]
        proof["blocks"] = [block | {"pivots": [str(-slack)]}]
        assert outcome(judge(document)) == "verified"
        proof["blocks"] = [block | {"pivots": [str(Fraction(1, 10**40) - slack)]}]
        assert judge(document).reason == f"the inequality of type {index} does not hold"


def test_each_type_dropped_or_replaced_by_a_relabelled_copy():
    document = case("valid-pair-block-reordered", 2)
    types = document["proof"]["types"]
    for index in range(len(types)):
        rest = types[:index] + types[index + 1 :]
        twin = oracle.induced(types[index - 1], range(len(types[index - 1]))[::-1])
        for changed, rule in (rest, "T4"), ([*rest, twin], "T3"):
            document["proof"]["types"] = changed
            assert outcome(judge(document)) == rule


@pytest.mark.parametrize(
    ("group", "coefficients", "rule"),
    [("cuts", [[0, "-1"]], "K3"), ("blocks", [[0, 0, 0, "-1"]], "B4")],
)
def test_coefficients_that_would_exclude_the_petersen_graph(group, coefficients, rule):
    cut = {"constant": "2", "flags": [], "multiplier": "1"}
    block = {"degree": 0, "flags": [{"pattern": [], "weights": []}], "columns": [["1"]]}
    item = {"type": 0} | (cut if group == "cuts" else block | {"pivots": ["1"]})
    document = case("v3-empty-proof", 2)
    document["proof"][group] = [item | {"coefficients": coefficients}]
    assert outcome(judge(document)) == rule
    assert outcome(judge(flag_oracle.full(document))) == "V3"


@pytest.mark.parametrize(
    "name", ["valid-pair-block", "valid-cut", "valid-pentagons", "valid-rounded-up"]
)
def test_a_bound_moved_past_what_it_proves_is_rejected(name):
    document = case(name, 2)
    count = document["claim"]["count"]
    side, step = ("at_least", 1) if "at_least" in count else ("at_most", -1)
    proved = int(count[side])
    for moved, expected in (-1, "verified"), (0, "verified"), (1, "V4"), (9, "V4"):
        count[side] = str(proved + step * moved)
        assert outcome(judge(document)) == expected


@pytest.mark.parametrize("graph", [[35, 16, 6, 8], [64, 28, 12, 12], [100, 36, 14, 12]])
def test_a_flag_proof_moved_to_a_graph_that_exists(graph):
    document = case("valid-exclusion", 2)
    document["claim"]["excludes"] = graph
    assert outcome(judge(document)) == "I1"


@pytest.mark.parametrize("encoding", ENCODERS)
def test_every_prefix_and_any_trailing_byte_is_declined(encoding):
    data = ENCODERS[encoding](case("valid-hand-cut", 2))
    damaged = [data[:end] for end in range(len(data))] + [data + b"\0", data + b"x", data * 2]
    assert {outcome(srgcheck.check_bytes(each)) for each in damaged} == {"declined"}


@pytest.mark.parametrize("path", RATIONALS, ids=place)
def test_loose_spelling_is_rejected_at_its_place(path):
    loose = [(text, "D3") for text in SPELLINGS] + [("4/2", "D4"), (True, "D2"), (1, "D2")]
    for value, rule in loose:
        assert_rejected(with_value(FULL, path, value), rule, place(path))


@pytest.mark.parametrize(("value", "rule"), [("1", "D2"), (True, "D2"), (None, "D2"), (1.0, "D1")])
def test_a_weight_is_an_integer_literal(value, rule):
    assert_rejected(with_value(FULL, WEIGHT, value), rule, "weights")


@pytest.mark.parametrize("path", RATIONALS, ids=place)
def test_a_long_rational_is_read_or_declined_by_its_limit(path):
    text, expected = (FULL, "K3") if "coefficients" in path else (COMPACT, "verified")
    expected = "I1" if "multiplier" in path else expected
    assert outcome(judge(with_value(text, path, "9" * 5000))) == expected
    assert "--max-digits" in judge(with_value(text, path, "9" * 10_001)).reason


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ((*COUNT, "parameters", 0), "C2"),
        ((*COUNT, "subgraph", 1, 0), "C5"),
        ((*BLOCK, "type"), "B1"),
        ((*BLOCK, "flags", 2, "pattern", 2, 1), "G1"),
        (WEIGHT, "verified"),
        ((*CUT, "type"), "K1"),
        ((*CUT, "flags", 2, "pattern", 2, 1), "G1"),
        ((*CUT, "coefficients", 0, 0), "K3"),
    ],
)
def test_the_largest_integers_crash_nothing(path, expected):
    assert outcome(judge(with_value(FULL, path, 2**64 - 1))) == expected
    assert "64 bits" in judge(with_value(FULL, path, 2**64)).reason


@pytest.mark.parametrize("path", OBJECTS, ids=place)
def test_no_object_takes_an_unknown_or_a_repeated_key(path):
    document = with_value(FULL, (*path, "extra"), 0)
    assert_rejected(document, "D2", f"{place(path)} has the unknown member")
    key, value = next(iter(reduce(getitem, path, document).items()))
    text = json.dumps(with_value(FULL, (*path, "extra"), value)).replace("extra", key)
    assert outcome(srgcheck.check_bytes(text.encode())) == "D1"
