"""`show`, `audit`, `convert` and `validate`, on every conformance case of format version 3."""

import json
import random
from fractions import Fraction

import pytest
from jsonschema import Draft202012Validator

import srgcheck
from srgcert import InputError, audit, convert, show, validate
from srgcert.certificate.forms import to_compact, to_full
from srgcert.certificate.schema import schema_errors, schema_text
from tests.producer.sdpa_support import command, saved
from tests.producer.version_3_cases import CASES, FOLDER, VALID, case, without_triples

each_valid_case = pytest.mark.parametrize("entry", VALID, ids=lambda entry: entry["file"])
PARTS = {
    "types": "Type",
    "blocks": "Block",
    "cuts": "Cut",
    "equations": "Equation",
    "krein_equations": "Krein equation",
    "cases": "Case",
}


@each_valid_case
def test_every_form_and_encoding_is_read_alike(entry, tmp_path):
    path = source = FOLDER / entry["file"]
    for name in ("compact.msgpack", "full.json.gz", "full.msgpack.gz", "compact.json"):
        convert(path, tmp_path / name, form=name.split(".")[0])
        path = tmp_path / name
    assert json.loads(path.read_bytes()) == to_compact(srgcheck.load(source.read_bytes()))
    assert [outcome.status for outcome in validate(tmp_path)] == ["valid"] * 4
    full = tmp_path / "full.msgpack.gz"
    one, other = show(full, tightest=999), show(path, tightest=999)
    assert (one.statement, one.tightest) == (other.statement, other.tightest)
    assert (one.form, other.form) == ("full" if one.kind == "flags" else "compact", "compact")
    assert audit(full).passed


@each_valid_case
def test_every_part_is_shown_and_audited(entry, capsys):
    path = FOLDER / entry["file"]
    proof, verdict = srgcheck.load(path.read_bytes())["proof"], srgcheck.check_file(path)
    words = [
        word
        for part in PARTS
        for index in range(len(proof.get(part, ())))
        for word in (f"--{part[:-1].replace('_', '-')}", index)
    ]
    code, text, _ = command(capsys, "show", path, *words)
    assert code == 0 and text.startswith(verdict.reason)
    for part, heading in PARTS.items():
        assert text.count(f"\n{heading} ") == len(proof.get(part, ()))
    assert ("\nContradiction" in text) == (proof["kind"] == "flags" and not verdict.count)
    answer = json.loads(command(capsys, "show", path, *words, "--json")[1])
    assert (answer["excludes"], answer["kind"]) == (entry["excludes"], proof["kind"])
    assert answer["excludes_scheme"] == verdict.excludes_scheme
    for each in answer["types"]:
        parts = [Fraction(part["value"]) for part in each["contributions"]]
        assert sum(parts) == Fraction(each["inequality"]["residual"])
        assert sum(parts) <= 0 or not each["inequality"]["pattern"]
    code, text, _ = command(capsys, "audit", path)
    assert code == 0 and "\nNot cross-checked: " in text


def test_the_whole_example_of_the_spec_is_shown(capsys):
    explanation = show(FOLDER / "valid-array-2.json", blocks=[0], equations=[2])
    cosines = tuple(map(Fraction, ("1", "-1/2", "1/4", "-1/2")))
    space = explanation.spaces[explanation.blocks[0].space]
    assert (space.dimension, space.inner_products, space.eigenspace) == (7, cosines, None)
    key = [(each.colour, each.meaning, each.valency) for each in explanation.colours]
    assert key == [(1, "distance 1", 10), (2, "distance 2", 40), (3, "distance 3", 12)]
    (equation,) = explanation.equations
    assert (equation.anchors, equation.adjacent_to) == (((0, 2),), None)
    text = command(capsys, "show", FOLDER / "valid-array-2.json", "--equation", 2, "--type", 4)[1]
    assert "pairs of 63 points" in text and "with colour 2 to point 0" in text
    assert "colours: 3 is distance 3\n    .  3\n    3  .\n" in text


def test_the_key_follows_the_files_order_of_dual_eigenvalues():
    keys = [
        [(each.meaning, each.valency) for each in show(FOLDER / f"valid-{name}.json").colours]
        for name in ("krein-array", "krein-array-reordered")
    ]
    assert keys[0] == keys[1][::-1] == [("dual eigenvalue 4/3", 18), ("dual eigenvalue -10/3", 9)]


def test_a_graphs_spaces_are_named_only_if_they_are_its_eigenspaces():
    named = {
        (x.eigenspace, x.eigenvalue, x.adjacent) for x in show(FOLDER / "valid-graph.json").spaces
    }
    assert named == {("r", 1, 1), ("s", -5, 1)}
    explanation = show(FOLDER / "valid-odd-spaces.json")
    assert {space.eigenspace for space in explanation.spaces} == {None}
    assert explanation.count.type is not None


def test_the_working_is_that_of_the_spec(capsys):
    working = show(FOLDER / "valid-congruence.json").arithmetic
    assert working == show(FOLDER / "valid-congruence-complement.json").arithmetic
    assert (working.graph, working.scale, working.t, working.g) == ((75, 32, 10, 16), 50, 12, 18)
    assert (working.third_moment_vanishes, working.sides) == (False, (2, 0))
    text = command(capsys, "show", FOLDER / "valid-congruence-third-moment.json")[1]
    assert "= 140: the third moment vanishes" in text and "divides e/c = 4" in text
    assert "v = 3^3 * 7 " in command(capsys, "show", FOLDER / "valid-two-squares-cube.json")[1]


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("every-part", {"krein_equations": [1]}, "has Krein equations 0 to 0"),
        ("array-2", {"krein_equations": [0]}, "has no Krein equations"),
        ("two-squares", {"types": [0]}, "has no types"),
    ],
)
def test_a_part_that_is_not_there_is_named(name, options, message):
    with pytest.raises(InputError, match=message):
        show(FOLDER / f"valid-{name}.json", **options)


@pytest.mark.parametrize(
    ("classes", "valency", "points"), [(18, "1", 8), (2, "7" * 5000, 3)], ids=["classes", "digits"]
)
def test_numbers_beyond_any_search_are_read(classes, valency, points, tmp_path, capsys):
    path = saved(tmp_path, without_triples(classes, valency, points))
    assert command(capsys, "convert", path, path, "--full")[0] == 0
    for words in (["show", "--type", 2, "--equation", 1], ["audit"], ["validate"]):
        assert command(capsys, *words, path)[0] == command(capsys, *words, path, "--json")[0] == 0


def random_flag(chance, reference, size):
    rows = range(len(reference), len(reference) + size)
    return [*reference, *([chance.randint(1, 3) for _ in range(row)] for row in rows)]


@pytest.mark.parametrize("name", ["array-4", "krein-array-4"])
def test_three_derivations_agree_on_random_parts_in_three_colours(name, tmp_path):
    """The producer writes the coefficients, and the checker and the audit each compare theirs."""
    chance, document = random.Random(name), to_compact(case(name))
    proof = document["proof"] | {"degree": 4}
    listed = {(each["type"], *sorted(map(tuple, each["anchors"]))) for each in proof["equations"]}
    for number, reference in enumerate(proof["types"]):
        size = len(reference)
        if 0 < size < 4:
            points = sorted(chance.sample(range(size), min(size, 2)))
            anchors = [(point, chance.randint(1, 3)) for point in points]
            if (number, *anchors) not in listed:
                proof["equations"].append({"type": number, "anchors": anchors, "multiplier": "0"})
            for each in document["proof"]["krein_equations"][:1]:
                anchors = [[chance.randrange(size), space] for _, space in each["anchors"]]
                proof["krein_equations"].append(
                    {"type": number, "anchors": anchors, "multiplier": "0"}
                )
        if size < 3:
            sizes = [chance.randint(0, (4 - size) // 2) for _ in range(5)]
            flags = [(random_flag(chance, reference, each), each) for each in sizes]
            rows = [{"pattern": p, "weights": chance.choices([-3, 1, 2], k=k)} for p, k in flags]
            block = {"type": number, "flags": rows, "pivots": [], "columns": []}
            space = {"degree": chance.randint(1, 4), "space": chance.randrange(3)}
            proof["blocks"] += [block | {"degree": 0}, block | space]
            terms = [{"pattern": p, "factor": str(chance.randint(-4, 4))} for p, _ in flags]
            proof["cuts"].append(
                {"type": number, "constant": "5", "flags": terms, "multiplier": "0"}
            )
    full = tmp_path / "full.json"
    convert(saved(tmp_path, document | {"proof": proof}), full, form="full")
    assert audit(full).passed


def test_the_schema_faults_exactly_the_cases_that_break_the_structure():
    judged = [each for each in CASES if each["verdict"] != "declined"]
    outcomes = validate([FOLDER / each["file"] for each in judged])
    for entry, outcome in zip(judged, outcomes, strict=True):
        malformed = entry.get("rule") in ("D1", "D2", "D3")
        assert outcome.status == ("invalid" if malformed else "valid"), entry["file"]


@pytest.mark.parametrize(
    ("name", "path", "message"),
    [
        ("d2-both-arrays", "$.claim", '"krein_array" and "intersection_numbers"'),
        ("d2-congruence-for-array", "$.claim", "required property with this kind of proof"),
        ("d2-congruence-number", "$.proof.complement", "must be true or false, not 0"),
        ("d2-lattice-integer", "$.proof.cases[0].labels[0].multipliers[0]", "must be a string"),
        ("d2-short-anchor", "$.proof.krein_equations[0].anchors[0]", "too few items"),
        ("d2-three-anchors", "$.proof.equations[6].anchors", "too many items"),
        ("d3-cosine", "$.proof.spaces[0][0]", "must be a rational"),
    ],
)
def test_a_schema_error_is_named_once_by_its_path(name, path, message):
    (error,) = validate(FOLDER / f"{name}.json")[0].errors
    assert error.path == path and message in error.message


def test_the_quick_validator_agrees_with_plain_jsonschema():
    plain, chance = Draft202012Validator(json.loads(schema_text(3))), random.Random(3)
    wrong = [-1, True, None, "01", "1", [], [[0, 1]] * 4, {}]
    flags = to_full(case("every-part"))
    flags["proof"] |= {name: flags["proof"][name][:1] for name in PARTS if name != "cases"}
    invalid = 0
    for base in [flags, case("lattice-rooted")] * 50:
        value = json.loads(json.dumps(base))
        parent, key = value, "proof"
        while (child := parent[key]) and isinstance(child, dict | list) and chance.random() < 0.9:
            keys = list(child) if isinstance(child, dict) else range(len(child))
            parent, key = child, chance.choice([k for k in keys if k != "kind"])
        if chance.random() < 0.2 and isinstance(parent, dict):
            parent["extra" if chance.random() < 0.5 else key] = None
            del parent[key]
        else:
            parent[key] = chance.choice(wrong)
        expected = sorted((error.json_path, error.message) for error in plain.iter_errors(value))
        assert sorted((x.json_path, x.message) for x in schema_errors(value)) == expected
        invalid += bool(expected)
    assert 50 < invalid < 100


@pytest.mark.parametrize(
    "words",
    [
        ["bound", "--srg"],
        ["export", "-o", "model.dat-s", "--srg"],
        ["import", "model.out", "--srg"],
        ["count", "--subgraph", "K3"],
    ],
)
def test_a_command_for_graphs_refuses_a_scheme(words, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    code, _, error = command(capsys, *words, "{55,36,11;1,4,45}")
    assert code == 2 and "only a strongly regular graph" in error and "srgcert prove" in error
    assert not list(tmp_path.iterdir())
