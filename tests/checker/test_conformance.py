"""The cases in spec/conformance, against the checker, the schema and the spec."""

import dataclasses
import hashlib
import json
import re
import sys

import pytest

import srgcheck
from srgcheck import decoding, refusals
from srgcheck.flags import patterns
from tests.checker.support import INDEX, RULES, SPECS, VERSIONS, case, outcome, validator

# The rules that version 2 takes from version 1 without stating them again.
INHERITED = {"D1", "D3", "D4", "C2", "C3", "T1", "T2", "T3", "T4", "E1", "E2"}
versions = pytest.mark.parametrize("version", VERSIONS)
REJECTED = [entry for entry in INDEX if entry["verdict"] == "rejected"]


def each(entries):
    return pytest.mark.parametrize("entry", entries, ids=lambda e: f"v{e['version']}/{e['file']}")


@each(INDEX)
def test_verdict(entry):
    path = entry["path"]
    verdict = srgcheck.check_file(path)
    assert verdict.verdict == entry["verdict"]
    assert outcome(verdict) == entry.get("rule", entry["verdict"])
    assert verdict.bound == entry.get("bound")
    assert list(map(list, verdict.excludes)) == entry.get("excludes", [])
    assert json.loads(json.dumps(dataclasses.asdict(verdict)))["count"] == entry.get("count")
    assert verdict.excludes_scheme == entry.get("excludes_scheme")
    assert entry["version"] < 3 or verdict.kind == entry.get("kind")
    assert verdict.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


@each([entry for entry in REJECTED if entry["alone"]])
def test_case_passes_once_its_rule_is_switched_off(entry, monkeypatch):
    reject = refusals.reject
    # The checker tests D4 by spelling the number again, which also catches what D3 forbids.
    waived = {"D3", "D4"} if entry["rule"] == "D3" else {entry["rule"]}

    def lenient(rule, reason):
        if rule not in waived:
            reject(rule, reason)

    for name, module in list(sys.modules.items()):
        if name.startswith("srgcheck.") and hasattr(module, "reject"):
            monkeypatch.setattr(module, "reject", lenient)
    if entry["rule"] == "C2":
        # The checker compares only the counts that are not 0, as no bound is negative after C2.
        fits = patterns.fits_numbers

        def literal(numbers, pattern):
            bounds = [p for row in pattern for h in row for line in numbers[h] for p in line]
            return min(bounds, default=0) >= 0 and fits(numbers, pattern)

        monkeypatch.setattr(patterns, "fits_numbers", literal)
    if entry["rule"] == "D1":
        # The value of a repeated key is lost in decoding, so take the stock decoder's.
        monkeypatch.setattr(decoding, "make_object", dict)
        monkeypatch.setattr(decoding, "check_data_model", lambda *_: None)
    assert outcome(srgcheck.check_file(entry["path"])) == "verified"


@versions
def test_every_rule_has_a_case_that_breaks_it_alone(version):
    # Version 3 takes all of version 2's rules. It needs C3 only in a lattice proof.
    rules = {*RULES[version], *INHERITED, *(RULES[2] if version == 3 else ())}
    assert rules == {e["rule"] for e in REJECTED if e["alone"] and e["version"] == version}


@versions
def test_index_lists_every_file_once(version):
    paths = sorted(entry["path"] for entry in INDEX if entry["version"] == version)
    assert paths == sorted(paths[0].parent.iterdir())


@each([entry for entry in INDEX if entry["verdict"] != "declined" and entry.get("rule") != "D1"])
def test_schema_fails_exactly_the_cases_for_d2_and_d3(entry):
    matches = validator(entry["version"]).is_valid(srgcheck.load(entry["path"].read_bytes()))
    assert matches == (entry.get("rule") not in ("D2", "D3"))


@pytest.mark.parametrize("version", [1, 2])
def test_the_example_in_the_spec_is_a_case(version):
    example = re.search(r"```json\n(.*?)```", SPECS[version], re.DOTALL)[1]
    assert json.loads(example) == case("valid-by-hand", version)
