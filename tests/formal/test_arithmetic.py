"""Arithmetic proofs as theorems, and many certificates in one Coq process."""

import re
import subprocess
import sys

import pytest

import srgcert
from tests.formal.support import AT_MOST, CASES, CODE, ROOT
from tests.formal.test_coq import assert_kernel_refuses, check, edit, library  # noqa: F401
from tools import formal

pytestmark = pytest.mark.coq

PLAIN, COMPLEMENT, THIRD_MOMENT = (75, 32, 10, 16), (120, 34, 8, 10), (784, 116, 0, 20)
TWO_SQUARES, CUBE_OF_A_PRIME = (21, 10, 4, 5), (189, 94, 46, 47)


def words(graph):
    return " ".join(map(str, graph))


def certificate(folder, graph):
    path = folder / f"{graph[0]}.json"
    srgcert.prove(graph, method="arithmetic", output=path)
    return path


def formalized(folder, graph):
    srgcert.formalize(certificate(folder, graph), folder / "theorem")
    return folder / "theorem"


def run_tool(records, *arguments):
    command = [sys.executable, "-m", "tools.formal", "--records", records, *arguments]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize(
    ("graph", "statements"),
    [
        (COMPLEMENT, ["~ srg 120 34 8 10 adj", "~ srg 120 85 60 60 adj"]),
        (TWO_SQUARES, ["~ srg 21 10 4 5 adj"]),
    ],
    ids=["congruence", "two squares"],
)
def test_make_prints_the_theorems(tmp_path, graph, statements):
    code, printed = check(formalized(tmp_path, graph))
    assert code == 0, printed
    assert re.findall(r"~ srg [\d ]+adj", printed) == statements
    assert "Assumed: nothing." in printed


@pytest.mark.parametrize(
    ("graph", "exists"),
    [
        (PLAIN, (50, 7, 0, 1)),
        (PLAIN, (10, 3, 0, 1)),
        (THIRD_MOMENT, (16, 5, 0, 2)),
        (TWO_SQUARES, (9, 4, 1, 2)),
        (TWO_SQUARES, (15, 6, 1, 3)),
    ],
    ids=["it holds", "3 divides e", "8 divides F", "an even power", "no conference graph"],
)
def test_the_parameters_of_a_graph_that_exists_fail(tmp_path, graph, exists):
    folder = formalized(tmp_path, graph)
    edit(folder / "Claim.v", f"srg {words(graph)}", f"srg {words(exists)}")
    assert_kernel_refuses(folder)


def test_one_process_proves_many_certificates(tmp_path):
    graphs = PLAIN, COMPLEMENT, THIRD_MOMENT, TWO_SQUARES, CUBE_OF_A_PRIME
    paths = [CODE, *(certificate(tmp_path, graph) for graph in graphs), AT_MOST]
    assert run_tool(tmp_path / "records", *paths).count("proved in a batch of 7") == 7
    record = next((tmp_path / "records").iterdir()).read_text()
    assert all(f"srg {words(graph)} adj" in record for graph in graphs)
    assert run_tool(tmp_path / "records", "--each", *paths).count("proved earlier") == 7


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [("srg 21 10 4 5", "srg 9 4 1 2", "eq_refl"), (r"Proof\..*?Qed\.", "Admitted.", "not allowed")],
    ids=["false", "admitted"],
)
def test_a_batch_that_fails_names_the_file(tmp_path, old, new, reason):
    cases = []
    for name, graph in (("good", CUBE_OF_A_PRIME), ("bad", TWO_SQUARES)):
        (tmp_path / name).mkdir()
        folder = formalized(tmp_path / name, graph)
        cases.append(formal.Case(name, folder, tmp_path / name / "record"))
    edit(cases[1].folder / "Claim.v", old, new)
    with pytest.raises(SystemExit, match=f"(?s)^bad: Coq refused it.*{reason}"):
        formal.prove(cases)
    assert [case.record.exists() for case in cases] == [True, False]


def test_a_lattice_proof_is_passed_over_by_name(tmp_path):
    printed = run_tool(tmp_path, CASES / "v3/valid-lattice-by-hand.json")
    assert "valid-lattice-by-hand.json: passed over" in printed and "Coq accepted 0," in printed
