"""The flag method finds its exclusions from the parameters alone, and claims nothing else."""

import json
from dataclasses import replace
from functools import cache

import pytest

import srgcert
import srgcheck
from srgcert.cli import main
from srgcert.methods.flags import centring
from srgcert.solvers.sdpa import gmp

EXCLUDED = {
    (1156, 540, 293, 216): 6,
    (1300, 516, 254, 172): 6,
    (300, 117, 60, 36): 6,
    (1081, 486, 177, 252): 6,
    (375, 102, 45, 21): 5,
    (441, 88, 35, 13): 5,
    (1275, 546, 281, 198): 5,
    (460, 153, 32, 60): 5,
}
CUT = (460, 153, 32, 60)


@cache
def proved(graph):
    return srgcert.prove(graph)


@pytest.mark.parametrize("complement", [False, True])
@pytest.mark.parametrize("graph", EXCLUDED)
def test_prove_turns_to_flags_once_counting_has_failed(graph, complement):
    both = srgcert.Parameters(*graph), srgcert.Parameters(*graph).complement()
    result = proved(both[complement])
    assert (result.status, result.method, result.points) == ("excluded", "flags", EXCLUDED[graph])
    assert ("counting", 6) in [(attempt.method, attempt.points) for attempt in result.attempts]
    assert set(srgcheck.check_bytes(result.certificate).excludes) == set(both)
    assert json.loads(result.certificate)["version"] == 2
    assert len(result.certificate) <= 100_000


@pytest.mark.parametrize(
    "graph", ["275 112 30 56", "99 14 1 2", "1197 416 190 120", "1176 500 256 180", "6 2 1 0"]
)
def test_inconclusive_starts_no_long_run_and_points_to_count(graph, capsys, monkeypatch):
    monkeypatch.delattr(gmp, "solve")
    assert main(["prove", *graph.split(), "--method", "flags"]) == 1
    printed = capsys.readouterr().out
    assert "flags, 6 points, degree 4: no contradiction" in printed
    assert "srgcert count" in printed


def test_a_false_alarm_is_not_a_claim(monkeypatch):
    real = centring.margin

    def lowered(chart, *arguments):
        rows = chart.rows.copy()
        rows[:, 0] -= 100
        return real(replace(chart, rows=rows), *arguments)

    monkeypatch.setattr(centring, "margin", lowered)
    monkeypatch.delattr(gmp, "solve")
    result = srgcert.prove((275, 112, 30, 56), method="flags", points=5)
    assert result.status == "inconclusive"
    assert "exact arithmetic did not" in result.attempts[-1].outcome


@pytest.mark.parametrize("other", [(275, 112, 30, 56), (1176, 500, 256, 180), (10, 3, 0, 1)])
@pytest.mark.parametrize("graph", [(300, 117, 60, 36), CUT])
def test_a_flag_proof_moved_to_other_parameters_is_rejected(graph, other):
    document = json.loads(proved(graph).certificate)
    document["claim"]["excludes"] = other
    verdict = srgcheck.check_bytes(json.dumps(document).encode())
    assert verdict.verdict == "rejected"
    assert verdict.rule in ("T2", "T4", "I1")


def test_a_proof_is_thinned():
    """It has no more squares and cuts than the equations leave counts free: 23 at six points."""
    proof = json.loads(proved((1156, 540, 293, 216)).certificate)["proof"]
    assert 0 < sum(len(block["pivots"]) for block in proof["blocks"]) + len(proof["cuts"]) <= 24
    for block in proof["blocks"]:
        assert all(set(row) != {"0"} for row in zip(*block["columns"], strict=True))


def test_the_full_form_has_coefficients_and_matrices(tmp_path):
    path = tmp_path / "proof.msgpack.gz"
    srgcert.prove(CUT, method="flags", output=path, full=True)
    proof = srgcheck.load(path.read_bytes())["proof"]
    assert proof["cuts"] and all("coefficients" in cut for cut in proof["cuts"])
    assert all({"coefficients", "matrix"} <= set(block) for block in proof["blocks"])
    assert CUT in srgcheck.check_file(path).excludes


@pytest.mark.parametrize("graph", [CUT, (375, 102, 45, 21)])
def test_flags_with_sdpa_gmp(graph):
    result = srgcert.prove(graph, method="flags", solver="sdpa-gmp", points=5)
    assert (result.status, result.solver) == ("excluded", "sdpa-gmp")


@pytest.mark.parametrize("graph", [(50, 21, 4, 12), (28, 9, 0, 4)])
def test_a_proof_that_needs_no_flag_is_written_in_version_1(graph):
    document = json.loads(srgcert.prove(graph, method="flags").certificate)
    assert (document["version"], document["proof"]["kind"]) == (1, "counting")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--points 3", "at least 4 points"),
        ("--points 8", "up to 7 points"),
        ("--degree 9", "up to degree 8"),
        ("--margins paper", "no margins"),
    ],
)
def test_levels_that_flags_cannot_take_are_explained(options, message, capsys):
    assert main(["prove", "99", "14", "1", "2", "--method", "flags", *options.split()]) == 2
    assert message in capsys.readouterr().err
