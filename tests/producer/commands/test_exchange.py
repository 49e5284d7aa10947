"""`srgcert export` and `srgcert import`, with real SDPA-GMP between them."""

import json
import re
import shlex
import subprocess
import sys
from fractions import Fraction

import pytest

import srgcheck
from srgcert.commands.export_sdpa import export_sdpa
from srgcert.commands.import_sdpa import import_sdpa
from srgcert.methods.spherical.record import ModelRecord, comments_of, recorded_fields
from srgcert.problems.codes import CodeProblem
from srgcert.problems.margins import PAPER_MARGINS
from srgcert.solvers.settings import SdpaSettings
from srgcert.support.errors import InputError, SolverError
from tests.producer.sdpa_support import command, needs_wheel

pytestmark = needs_wheel
MODEL = {"srg": "28,9,0,4", "eigenspace": "s", "points": 3, "degree": 3, "margins": PAPER_MARGINS}


def solved(export):
    """Run the solver, and copy the comments into its result, as `sdpa_gmp` itself does."""
    arguments = export.solver_command[1:]
    wheel = [sys.executable, "-m", "srgcert.solvers.sdpa.wheel_script"]
    subprocess.run([*wheel, *arguments], check=True, capture_output=True)
    with open(export.file) as source, open(arguments[3]) as result:
        return "".join(line for line in source if line.startswith("*")) + result.read()


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return solved(export_sdpa(tmp_path_factory.mktemp("export") / "model.dat-s", **MODEL))


def test_the_printed_import_command_makes_a_certificate(result, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    options = "--srg 28 9 0 4 --eigenspace s --points 3 --degree 3 --margins paper"
    code, out, _ = command(capsys, "export", *options.split(), "-o", "my model.dat-s")
    solver, importer = map(shlex.split, out.splitlines()[1:])
    assert code == 0
    assert solver[1:] == ["-ds", "my model.dat-s", "-o", "my model.out", "-p", "my model.param"]
    assert {path.name for path in tmp_path.iterdir()} == {"my model.dat-s", "my model.param"}
    (tmp_path / "my model.out").write_text(result)
    assert command(capsys, *importer[1:])[0] == 0
    assert (28, 9, 0, 4) in srgcheck.check_file("my model.json").excludes


def test_the_result_may_follow_the_parameters_of_the_complement(result, tmp_path, capsys):
    (tmp_path / "out").write_text(result)
    options = "--points 3 --degree 3 --margins paper --eigenspace r --json --srg 28 18 12 10"
    code, out, _ = command(capsys, "import", *options.split(), tmp_path / "out")
    assert (code, json.loads(out)["status"]) == (0, "excluded")
    assert command(capsys, "import", *options.split())[0] == 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_result_saved_on_windows_with_an_odd_ending_is_read(result, tmp_path, encoding):
    (tmp_path / "r.dat").write_bytes(result.replace("\n", "\r\n").encode(encoding))
    assert import_sdpa(tmp_path / "r.dat", **MODEL).status == "excluded"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"degree": 2}, "--degree 3, not 2"),
        ({"points": 4}, "--points 3, not 4"),
        ({"eigenspace": "r"}, "--dim 6, not 21"),
        ({"headroom": 1e-9}, "--headroom 1e-13, not 1e-09"),
    ],
)
def test_a_result_for_another_model_is_named(result, tmp_path, change, message):
    (tmp_path / "out").write_text(result)
    with pytest.raises(SolverError, match=f"different model.*{message}"):
        import_sdpa(tmp_path / "out", **MODEL | change, output=tmp_path / "proof.json")
    assert not (tmp_path / "proof.json").exists()


def test_without_comments_the_numbers_tell_the_model(result, tmp_path):
    (tmp_path / "out").write_text(re.sub(r"(?m)^\*.*\n", "", result))
    assert import_sdpa(tmp_path / "out", **MODEL).status == "excluded"
    for change in ({"points": 4}, {"srg": "27,10,1,5"}):
        with pytest.raises(SolverError, match="different model"):
            import_sdpa(tmp_path / "out", **MODEL | change)


def test_what_is_no_single_complete_result_is_refused(result, tmp_path):
    cases = {
        "": "no phase.value",
        result[: result.rindex("e-")]: "cut short",
        result * 2: "several",
    }
    for text, message in cases.items():
        (tmp_path / "out").write_text(text)
        with pytest.raises(SolverError, match=message):
            import_sdpa(tmp_path / "out", **MODEL)


def test_a_loose_tolerance_gets_its_headroom_and_import_finds_it(tmp_path):
    export = export_sdpa(tmp_path / "model.txt", **MODEL, sdpa=SdpaSettings(tolerance=1e-7))
    assert "1e-06" in export.import_command and export.parameter_file.endswith("model.txt.param")
    (tmp_path / "out").write_text(solved(export))
    assert import_sdpa(tmp_path / "out", **MODEL).status == "excluded"


def test_an_unbounded_model_gives_exit_code_1(tmp_path, capsys):
    model = {"dimension": 30, "inner_products": "1/5,1/2", "points": 3, "degree": 1}
    export = export_sdpa(tmp_path / "model.dat-s", **model)
    (tmp_path / "model.out").write_text(solved(export))
    code, out, _ = command(capsys, *export.import_command[1:])
    assert code == 1 and "no bound" in out and not (tmp_path / "model.json").exists()


def test_a_degenerate_model_is_exported_on_its_face(tmp_path, capsys):
    export = export_sdpa(tmp_path / "model.dat-s", dimension=3, inner_products="-1,-1/3,1/3")
    (tmp_path / "model.out").write_text(solved(export))
    code, out, _ = command(capsys, *export.import_command[1:])
    assert code == 0 and "at most 8 points" in out
    assert command(capsys, "audit", tmp_path / "model.json", "--sdpa", export.file)[0] == 0


def test_a_refused_export_writes_nothing(tmp_path):
    with pytest.raises(InputError, match="headroom"):
        export_sdpa(tmp_path / "model.dat-s", **MODEL, headroom=float("nan"))
    with pytest.raises(InputError, match="nothing to solve"):
        export_sdpa(tmp_path / "model.dat-s", dimension=1, inner_products="1/2", points=2)
    (tmp_path / "model.param").mkdir()
    with pytest.raises(InputError, match="model.param"):
        export_sdpa(tmp_path / "model.dat-s", **MODEL)
    assert not (tmp_path / "model.dat-s").exists()


def test_a_long_record_survives_sdpas_short_comment_lines():
    problem = CodeProblem(9, tuple(Fraction(n, 101) for n in range(-50, 50)))
    record = ModelRecord(problem, 2, 5, PAPER_MARGINS, 0.0)
    lines = [f"* {comment}" for comment in comments_of(record.fields())]
    assert max(map(len, lines)) < 200
    assert ModelRecord.of_fields(recorded_fields("\n".join(lines))) == record
