"""Every command that reads certificates, on every conformance case of format version 2."""

import json
import random

import pytest

import srgcheck
from srgcert import audit, convert, count, prove, report, show, validate
from srgcert.certificate.forms import to_compact
from srgcert.commands.report import FORMATS
from tests.producer.flag_cases import CASES, FOLDER, VALID, case
from tests.producer.sdpa_support import command, saved

each_valid_case = pytest.mark.parametrize("entry", VALID, ids=lambda entry: entry["file"])


def test_the_schema_faults_exactly_the_cases_that_break_the_structure():
    judged = [each for each in CASES if each["verdict"] != "declined"]
    outcomes = validate([FOLDER / each["file"] for each in judged])
    for entry, outcome in zip(judged, outcomes, strict=True):
        malformed = entry.get("rule") in ("D1", "D2", "D3")
        assert outcome.status == ("invalid" if malformed else "valid"), entry["file"]


@each_valid_case
def test_every_form_and_encoding_is_read_alike(entry, tmp_path):
    source = FOLDER / entry["file"]
    compact, full = tmp_path / "compact.json", tmp_path / "full.msgpack.gz"
    convert(source, compact, form="compact")
    convert(compact, full, form="full")
    original, derived = (srgcheck.load(path.read_bytes()) for path in (source, full))
    assert to_compact(derived) == to_compact(original) == json.loads(compact.read_bytes())
    assert all("coefficients" in cut for cut in derived["proof"]["cuts"])
    assert {outcome.status for outcome in validate(tmp_path)} == {"valid"}
    assert show(compact, tightest=999).tightest == show(source, tightest=999).tightest
    assert audit(full).passed


@each_valid_case
def test_every_part_is_shown(entry, capsys):
    path = FOLDER / entry["file"]
    proof = srgcheck.load(path.read_bytes())["proof"]
    words = [
        word
        for part in ("type", "block", "cut", "equation")
        for index in range(len(proof[f"{part}s"]))
        for word in (f"--{part}", index)
    ]
    code, text, _ = command(capsys, "show", path, *words)
    assert code == 0 and text.count("\nCut ") == len(proof["cuts"])
    assert ("\nCount: " in text, "\nContradiction" in text) == (
        bool(entry["count"]),
        bool(entry["excludes"]),
    )
    answer = json.loads(command(capsys, "show", path, *words, "--json")[1])
    assert answer["excludes"] == entry["excludes"]
    assert (answer["count"] or {}).items() >= (entry["count"] or {}).items()
    assert all(0 <= (each["inequality"]["slack"] or 0) <= 1 for each in answer["types"])


@pytest.mark.parametrize("format", FORMATS)
def test_a_report_has_each_cases_claim(format):
    result = report([FOLDER / each["file"] for each in VALID], format=format, jobs=1)
    claims = {x["file"]: (x["excludes"], x["count"]) for x in result.as_json()["certificates"]}
    assert claims == {each["file"]: (each["excludes"], each["count"]) for each in VALID}
    assert "excluding 2 parameter sets" in result.text or format == "csv"


@pytest.mark.parametrize("kind", ["exclusion", "count"])
def test_the_producers_own_files_are_read_in_every_form_and_encoding(kind, tmp_path):
    source = tmp_path / "compact.json"
    if kind == "count":
        count((76, 30, 8, 14), "K4", points=4, lower=source)
    else:
        prove((460, 153, 32, 60), method="flags", points=5, output=source)
    for name in ("compact.msgpack", "full.json.gz", "full.msgpack"):
        convert(source, tmp_path / name, form=name.split(".")[0])
    statement = srgcheck.check_file(source).reason
    assert [each.status for each in validate(tmp_path)] == ["valid"] * 4
    assert [each.statement for each in report(tmp_path, jobs=1).certificates] == [statement] * 4
    for path in tmp_path.iterdir():
        assert show(path).statement == statement and audit(path).passed


def random_flag(chance, reference, size):
    rows = range(len(reference), len(reference) + size)
    return [*reference, *([chance.randint(0, 1) for _ in range(row)] for row in rows)]


@pytest.mark.parametrize("seed", range(4))
def test_three_derivations_agree_on_random_blocks_and_cuts(seed, tmp_path):
    """The producer writes the coefficients, and the checker and the audit each compare theirs."""
    chance, document = random.Random(seed), case("exclusion")
    proof = to_compact(document)["proof"] | {"degree": 5}
    weights = [-3, -1, 0, 1, 2, 2**24 - 1, 2**40, -(2**63)]
    for number, reference in chance.sample(list(enumerate(proof["types"])), 4) + [
        (i, each) for i, each in enumerate(proof["types"]) if len(each) < 3
    ]:
        sizes = [chance.randint(0, (proof["points"] - len(reference)) // 2) for _ in range(5)]
        flags = [(random_flag(chance, reference, size), size) for size in sizes]
        rows = [{"pattern": p, "weights": chance.choices(weights, k=size)} for p, size in flags]
        block = {"type": number, "flags": rows, "pivots": [], "columns": []}
        space = {"degree": chance.randint(1, 5), "eigenspace": chance.choice("rs")}
        proof["blocks"] += [block | {"degree": 0}, block | space]
        terms = [{"pattern": p, "factor": str(chance.randint(-4, 4))} for p, _ in flags]
        proof["cuts"].append({"type": number, "constant": "-7", "flags": terms, "multiplier": "0"})
    full = tmp_path / "full.json"
    convert(saved(tmp_path, document | {"proof": proof}), full, form="full")
    assert audit(full).passed
