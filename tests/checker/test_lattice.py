"""Verdicts on lattice proofs. Conformance cases cover each rule."""

import json
import re
from collections import Counter

import gmpy2
import pytest
from gmpy2 import mpq, mpz

from srgcheck import Declined, Limits, Rejected, lattice
from srgcheck.lattice import cases, counts, frames, modules
from srgcheck.lattice.budget import Budget
from srgcheck.lattice.document import Case, check_graph
from tests.checker.support import ROOT, case, declined_by, judge, outcome

SPEC = (ROOT / "spec" / "certificate-v3-lattice.md").read_text(encoding="utf-8")


def by_hand():
    document = case("valid-lattice-by-hand", 3)
    return document, document["proof"]["cases"][0]


def rooted():
    document = case("valid-lattice-rooted", 3)
    return document, document["proof"]["cases"][0]


def no_case(graph):
    return case("valid-lattice-no-case", 3) | {"claim": {"excludes": list(graph)}}


def latin(n, m):
    """A Latin-square graph, with e = n and s = -m. It exists if n is a prime power."""
    return n * n, m * (n - 1), n - 2 + (m - 1) * (m - 2), m * (m - 1)


def filled(graph, frame="plain", degree=0, multiplier="0"):
    """A proof with the right cases and labels, in which all multipliers are the same."""
    document, budget = no_case(graph), Budget(Limits())
    checked = check_graph(graph, False)
    for name, choice in cases.list_cases(checked, budget).items():
        labels = [
            {"norm": str(q), "height": str(t), "multipliers": [multiplier] * (degree + 1)}
            for q, t in frames.build_frame(checked, choice, frame == "rooted", budget).labels
        ]
        entry = {"name": name, "frame": frame, "degree": degree, "labels": labels, "moments": []}
        document["proof"]["cases"].append(entry)
    return document


def moment(norm="4", residue="0", linear="0", quadratic="0"):
    return {"norm": norm, "residue": residue, "linear": linear, "quadratic": quadratic}


def test_the_examples_in_the_spec_are_cases():
    examples = list(map(json.loads, re.findall(r"```json\n(.*?)```", SPEC, re.DOTALL)))
    assert examples == [case("valid-lattice-no-case", 3), by_hand()[0]]


def test_the_statement_is_the_specs():
    verdict = judge(by_hand()[0])
    assert verdict.reason == " ".join(re.findall(r"^> (.*)", SPEC, re.MULTILINE))
    assert verdict.kind == "lattice"


@pytest.mark.parametrize(
    "graph",
    [(15, 6, 1, 3), (16, 5, 0, 2), (26, 10, 3, 4), (27, 10, 1, 5), (50, 7, 0, 1), (50, 42, 35, 36)]
    + [(56, 45, 36, 36), (77, 60, 47, 45), (100, 77, 60, 56), (112, 81, 60, 54), (126, 25, 8, 4)]
    + [(162, 105, 72, 60), (176, 105, 68, 54), (275, 162, 105, 81), latin(7, 3), latin(8, 4)],
)
def test_a_graph_that_exists_has_a_case(graph):
    assert outcome(judge(no_case(graph))) == "L3"


def test_each_case_is_needed_and_checked():
    for i in range(4):
        document = case("valid-lattice-cases", 3)
        entry = document["proof"]["cases"].pop(i)
        verdict = judge(document)
        assert outcome(verdict) == "L3" and verdict.reason.endswith(entry["name"])
        entry["moments"] = []
        for label in entry["labels"]:
            label["multipliers"] = ["0"] * len(label["multipliers"])
        document["proof"]["cases"].insert(i, entry)
        verdict = judge(document)
        assert outcome(verdict) == "L9" and f"case {entry['name']} " in verdict.reason


def test_each_label_is_needed_and_cannot_stand_for_another():
    for i in range(6):
        document, entry = by_hand()
        dropped = entry["labels"].pop(i)
        verdict = judge(document)
        assert outcome(verdict) == "L4"
        assert verdict.reason.endswith(f"({dropped['norm']}, {dropped['height']})")
        entry["labels"].append(entry["labels"][0])
        assert outcome(judge(document)) == "L4"


def test_a_proof_does_not_pass_for_the_other_side_or_another_graph():
    document, _ = by_hand()
    assert outcome(judge(document | {"claim": {"excludes": [77, 16, 0, 4]}})) == "L2"
    document["proof"]["complement"] = False
    assert outcome(judge(document)) == "L2"
    document["claim"]["excludes"] = [76, 54, 39, 36]
    assert outcome(judge(document)) == "verified"


def test_every_cell_before_a_tail_is_checked(monkeypatch):
    """The spec's example has three empty cells of negative weight. Each must be found empty."""
    is_empty, asked = counts.is_empty, []
    monkeypatch.setattr(lattice.weights, "is_empty", lambda *a: asked.append(a[2]) or is_empty(*a))
    assert outcome(judge(by_hand()[0])) == "verified" and len(asked) == 3
    for cell in asked:
        monkeypatch.setattr(lattice.weights, "is_empty", lambda *a, cell=cell: a[2] != cell)
        verdict = judge(by_hand()[0])
        assert outcome(verdict) == "L8" and f"({cell[0]}, {cell[1]})" in verdict.reason


def test_a_tail_does_not_hide_a_moment():
    """Every tail would start below norm 20 without this moment, which gives negative weights."""
    document, entry = rooted()
    entry["moments"].append(moment("100", quadratic="1"))
    verdict = judge(document)
    assert outcome(verdict) == "L8" and "cell (100, 0)" in verdict.reason


def check_polynomial(label, coefficients):
    """Rules L7 and L8 for one label of the Clebsch graph's rooted frame."""
    graph, budget = check_graph((16, 5, 0, 2), False), Budget(Limits())
    ((name, choice),) = cases.list_cases(graph, budget).items()
    frame, entry = frames.build_frame(graph, choice, True, budget), Case(name, "rooted", 0, (), ())
    lattice.check_weights(graph, frame, entry, {label: list(map(mpz, coefficients))}, {}, budget)


def test_a_tail_must_start_below_128():
    check_polynomial(frames.ORIGIN, [126**2, -2 * 126, 1])
    with pytest.raises(Rejected, match="has no tail"):
        check_polynomial(frames.ORIGIN, [127**2, -2 * 127, 1])


def test_only_the_origin_is_excused(monkeypatch):
    monkeypatch.setattr(lattice.weights, "is_empty", lambda *_: False)
    check_polynomial(frames.ORIGIN, [-1, 1])
    with pytest.raises(Rejected, match=r"cell \(0, 1\)"):
        check_polynomial((mpq(0), mpq(1)), [-1, 1])


def test_the_overcounted_case_would_exclude_a_graph_that_exists(monkeypatch):
    def doubled(graph, frame):
        low = counts.lower_bounds(graph, frame)
        return {(m, t): n * (2 if m > 0 and 2 * t % 1 == 0 else 1) for (m, t), n in low.items()}

    monkeypatch.setattr(lattice, "lower_bounds", doubled)
    assert judge(case("l9-overcounted", 3)).excludes[1] == (162, 56, 10, 24)


def test_the_two_facts_are_confirmed():
    """No case breaks them, so these modules are not from the tables."""
    budget, module = Budget(Limits()), modules.cyclic(2, 9)
    heights = dict.fromkeys(modules.elements(module), mpq(0))
    with pytest.raises(Declined, match="different inner products"):
        frames.build_factor(module.gram, heights, mpq(1), budget)
    module = modules.cyclic(2, 3)
    heights = dict.fromkeys(modules.elements(module), mpq(0))
    factor = frames.build_factor(module.gram, heights, mpq(1), budget)
    with pytest.raises(Declined, match="one label"):
        frames.combine_labels([factor, factor], budget)


def test_the_work_does_not_depend_on_earlier_files(monkeypatch):
    budgets = []
    monkeypatch.setattr(lattice, "Budget", lambda x: budgets.append(Budget(x)) or budgets[-1])
    assert outcome(judge(rooted()[0])) == "verified"
    assert outcome(judge(rooted()[0], max_work=budgets[0].spent)) == "verified"
    assert declined_by(judge(rooted()[0], max_work=budgets[0].spent - 1)) == "max_work"


def test_the_degree_has_a_limit():
    assert outcome(judge(by_hand()[0], max_degree=5)) == "verified"
    assert declined_by(judge(by_hand()[0], max_degree=4)) == "max_degree"


def with_moments(moments):
    document, entry = rooted()
    entry["moments"] += moments
    return document


def long_multipliers():
    document, entry = by_hand()
    entry["degree"] = 200
    for label in entry["labels"]:
        label["multipliers"] = ["9" * 9999] + ["1"] * 200
    return document


def long_fractions():
    denominators = (gmpy2.mpz(10) ** 9000 + i for i in range(10))
    return with_moments([moment("100", linear=f"1/{d}") for d in denominators])


def halved(n):
    """The Latin-square graph with m = n/2, which has b = 2 and h about n/2."""
    return latin(n, n // 2)


# One step of each would cost more than the default limit, so it is declined before that step.
AT_ONCE = {
    "huge parameters": lambda: no_case(latin(2**31 - 1, 3)),
    "a huge prime": lambda: no_case(halved(2 * (2**31 - 1))),
    "a huge plain group": lambda: no_case(latin(2**30, 3)),
    "a huge norm": lambda: filled(halved(2**30)),
    "long multipliers": long_multipliers,
}
# These use up whatever limit there is.
IN_THE_END = {
    "many choices": lambda: no_case(latin(2 * 3 * 5 * 7 * 11 * 13, 3 * 5 * 7 * 11 * 13)),
    "many moments": lambda: with_moments([moment("100")] * 2000),
    "a high degree": lambda: filled((16, 5, 0, 2), degree=200, multiplier="1"),
    "long fractions": long_fractions,
}


@pytest.mark.parametrize("name", AT_ONCE)
def test_a_costly_step_is_declined(name):
    assert declined_by(judge(AT_ONCE[name]())) == "max_work"


def test_a_huge_rooted_group_is_declined_before_it_is_built():
    document = filled(halved(2**30))
    for entry in document["proof"]["cases"]:
        entry["frame"] = "rooted"
    assert declined_by(judge(document)) == "max_work"


def test_a_huge_set_of_values_is_declined_before_it_is_listed():
    graph = check_graph(halved(2**30), False)
    with pytest.raises(Declined, match="max-work"):
        counts.possible_values(graph, graph.h, mpq(0), Budget(Limits()))


def test_a_million_sums_of_norms_are_declined_before_they_are_made():
    norms = Counter(mpq(i, 1024) for i in range(1024))
    with pytest.raises(Declined, match="max-work"):
        cases.add_norms(norms, modules.cyclic(2, 2003), Budget(Limits()))


@pytest.mark.parametrize("name", IN_THE_END)
def test_many_small_steps_are_declined(name):
    assert declined_by(judge(IN_THE_END[name](), max_work=300_000)) == "max_work"
