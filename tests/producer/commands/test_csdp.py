"""`srgcert import` of CSDP's solution files."""

import shutil
import subprocess
from pathlib import Path

import pytest

import srgcert
from tests.producer.sdpa_support import command

needs_csdp = pytest.mark.skipif(not shutil.which("csdp"), reason="CSDP is not installed")

MODEL = {"srg": "28,9,0,4", "points": 3, "degree": 2}
SOLUTION = Path(__file__).with_name("csdp-28-9-0-4.sol").read_text()
"""What CSDP 6.2.0 wrote for that model, exported with the headroom 1e-4."""


def imported(folder, content, **changes):
    path = folder / "model.sol"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return srgcert.import_sdpa(path, **MODEL | changes)


def solved(folder, capsys, options):
    model, solution = folder / "model.dat-s", folder / "model.sol"
    assert command(capsys, "export", *options, "--tolerance", "1e-7", "-o", model)[0] == 0
    subprocess.run(["csdp", model, solution], capture_output=True, cwd=folder)
    return solution


@needs_csdp
@pytest.mark.parametrize(
    ("options", "code", "answer"),
    [
        ("--srg 550 162 75 36 --points 5", 0, "at most 546 points"),
        ("--dim 3 --inner-products -1,-1/3,1/3", 0, "at most 8 points"),
        ("--dim 30 --inner-products 1/5,1/2 --points 3 --degree 1", 1, "no bound"),
        ("--dim 32 --inner-products -1,-1/2,-1/4,0,1/4,1/2", 1, "no bound"),
    ],
)
def test_a_round_trip_through_csdp(options, code, answer, tmp_path, capsys):
    solution = solved(tmp_path, capsys, options.split())
    outcome = command(capsys, "import", solution, *options.split())
    assert outcome[0] == code and answer in outcome[1]


def test_the_headroom_may_be_given_or_left_out_but_not_be_wrong(tmp_path):
    assert imported(tmp_path, SOLUTION).status == "excluded"
    assert imported(tmp_path, SOLUTION, headroom=1e-4).bound == imported(tmp_path, SOLUTION).bound
    with pytest.raises(srgcert.SolverError, match="different model"):
        imported(tmp_path, SOLUTION, headroom=1e-2)


@pytest.mark.parametrize(
    "content",
    [
        SOLUTION.replace("\n", "\r\n").encode("utf-16"),
        SOLUTION.replace(" ", "\t").encode("utf-8-sig"),
        "\n" + SOLUTION.replace("\n", "\n\n"),
        SOLUTION.rstrip(),
    ],
    ids=["windows", "tabs", "blank lines", "no last newline"],
)
def test_a_solution_that_passed_through_an_editor(content, tmp_path):
    assert imported(tmp_path, content).sha256 == imported(tmp_path, SOLUTION).sha256


def test_a_solution_cut_at_any_line_is_refused(tmp_path):
    lines = SOLUTION.splitlines(keepends=True)
    for kept in range(1, len(lines)):
        for rest in ("", lines[kept][:5]):
            with pytest.raises(srgcert.SolverError, match="cut short"):
                imported(tmp_path, "".join(lines[:kept]) + rest)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SOLUTION * 2, "no matrix entry on line"),
        (SOLUTION + "2 1 1 1 1.0\n", "repeats an entry"),
        (SOLUTION + "2 1 1 2 1.0\n", "outside this model's blocks"),
        (SOLUTION + "2 99 1 1 1.0\n", "outside this model's blocks"),
        (SOLUTION.rsplit(maxsplit=1)[0] + " nan\n", "'nan', which is no usable number"),
        (SOLUTION.rsplit(maxsplit=1)[0] + " 1e3\n", "does not satisfy"),
        ("-nan " + SOLUTION.split(maxsplit=1)[1], "'-nan', which is no usable number"),
        ("Iter:  0 Ap: 0.00e+00\nSuccess: SDP solved\n", "neither SDPA's nor CSDP's"),
    ],
    ids=range(8),
)
def test_a_damaged_solution_is_named(content, message, tmp_path):
    with pytest.raises(srgcert.SolverError, match=message):
        imported(tmp_path, content)


@pytest.mark.parametrize("change", [{"points": 4}, {"degree": 3}, {"srg": "27,10,1,5"}])
def test_a_solution_of_another_model_is_named(change, tmp_path):
    with pytest.raises(srgcert.SolverError, match="different model"):
        imported(tmp_path, SOLUTION, **change)
