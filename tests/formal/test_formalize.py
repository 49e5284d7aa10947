"""`srgcert formalize`, as far as it can be tested without Coq."""

import json
import re
import shutil
import subprocess

import pytest

import srgcert
from srgcert.cli import main
from tests.formal.support import AT_LEAST, CASES, CODE, COUNTING, LIBRARY, VALID


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def listed(values):
    items = (listed(each) if isinstance(each, list) else each for each in values)
    return f"[:: {'; '.join(items).replace('/', ' / ')}]"


def scheme_statement(claim):
    if array := claim.get("intersection_array"):
        return f"~ distance_regular {listed(array['b'])} {listed(array['c'])} adj"
    if array := claim.get("krein_array"):
        return f"~ q_polynomial {listed(array['b'])}%Q {listed(array['c'])}%Q colour E"
    return f"~ scheme {listed(claim['intersection_numbers'])} colour"


@pytest.mark.parametrize(
    ("path", "case"), VALID, ids=[f"{p.parent.name}/{p.name}" for p, _ in VALID]
)
def test_the_theorems_say_what_the_index_of_the_cases_says(tmp_path, path, case):
    expected = [f"~ srg {' '.join(map(str, graph))} adj" for graph in case["excludes"]]
    if case["bound"] is not None:
        expected.insert(0, f"-> order T <= {case['bound']}")
    if claim := case.get("excludes_scheme"):
        expected.append(scheme_statement(claim))
    if count := case.get("count"):
        rows = count["subgraph"]
        edges = [f"({j}, {i})" for i, row in enumerate(rows) for j in range(i) if row[j]]
        copies = f"copies {len(rows)} {' '.join(['[::', '; '.join(edges)]).strip()}]%nat adj"
        lower, upper = count["at_least"], count["at_most"]
        claim = f"{lower} <= {copies}" if upper is None else f"{copies} <= {upper}"
        expected.append(f"srg {' '.join(map(str, count['parameters']))} adj -> {claim}")

    theorems = srgcert.formalize(path, tmp_path).theorems
    written = " ".join((tmp_path / "Claim.v").read_text().split())
    for (name, statement), ending in zip(theorems.items(), expected, strict=True):
        assert statement.endswith(ending)
        assert f"Theorem {name} : {statement}. Proof." in written


def test_the_command_writes_a_folder_with_the_whole_library(tmp_path, capsys):
    folder = tmp_path / "new" / "a theorem"
    assert main(["formalize", str(COUNTING), "-o", str(folder)]) == 0
    printed = capsys.readouterr().out
    assert "~ srg 550 162 75 36 adj" in printed and f"make -C '{folder}'" in printed
    for source in LIBRARY.glob("*.v"):
        assert (folder / "library" / source.name).read_bytes() == source.read_bytes()

    assert main(["formalize", str(COUNTING), "-o", str(folder), "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["status"], answer["folder"]) == ("written", str(folder))
    assert list(answer["theorems"]) == ["no_graph", "no_complement"]


def test_neither_provenance_nor_a_name_reaches_the_folder(tmp_path):
    text = "*) Axiom anything : False. (*"
    path = tmp_path / "Axiom anything.json"
    path.write_text(json.dumps(json.loads(CODE.read_text()) | {"provenance": {text: text}}))
    srgcert.formalize(path, tmp_path / "one")
    srgcert.formalize(CODE, tmp_path / "other")
    assert contents(tmp_path / "one") == contents(tmp_path / "other")


@pytest.mark.parametrize(
    ("name", "reason"),
    [("v1/t4-pair-dropped.json", "rule T4"), ("README.md", "declined"), ("absent", "cannot read")],
)
def test_a_file_that_does_not_verify_is_refused(tmp_path, capsys, name, reason):
    assert main(["formalize", str(CASES / name), "-o", str(tmp_path / "out")]) == 2
    assert reason in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_lattice_proof_has_no_theorem_yet(tmp_path, capsys):
    path = tmp_path / "lattice.json"
    assert srgcert.prove((49, 16, 3, 6), method="lattice", output=path).status == "excluded"
    assert main(["formalize", str(path), "-o", str(tmp_path / "out")]) == 2
    assert "a lattice proof has no Coq theorem yet" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("name", ["notes.txt", "Claim.v", "Mine.vo", "library/Definitions.v"])
def test_other_content_is_left_alone(tmp_path, name):
    (tmp_path / "library").mkdir()
    (tmp_path / name).write_text("mine")
    before = contents(tmp_path)
    with pytest.raises(srgcert.InputError, match=f"other content \\({name}\\)"):
        srgcert.formalize(CODE, tmp_path)
    assert contents(tmp_path) == before


def test_a_folder_is_completed_for_its_own_certificate_and_no_other(tmp_path):
    srgcert.formalize(CODE, tmp_path)
    for name in ("Certificate.vo", "Assumptions.out", "library/Forms.vo", "library/.depends"):
        (tmp_path / name).write_text("left by make")
    whole = contents(tmp_path)
    (tmp_path / "Claim.v").unlink()
    srgcert.formalize(CODE, tmp_path)
    with pytest.raises(srgcert.InputError, match="other content"):
        srgcert.formalize(AT_LEAST, tmp_path)
    assert contents(tmp_path) == whole


def test_the_output_must_be_a_folder(tmp_path):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(srgcert.InputError, match="cannot write the folder"):
        srgcert.formalize(CODE, tmp_path / "file")
    with pytest.raises(srgcert.InputError, match="empty"):
        srgcert.formalize(CODE, "")
    assert (tmp_path / "file").read_text() == "mine"


def test_without_coq_make_names_the_packages(tmp_path):
    srgcert.formalize(CODE, tmp_path / "out")
    (tmp_path / "make").symlink_to(shutil.which("make"))
    command = [tmp_path / "make", "-C", tmp_path / "out"]
    done = subprocess.run(command, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert done.returncode != 0
    assert done.stderr.count("apt-get install coq libcoq-bignums") == 1


def test_the_library_admits_nothing_and_switches_no_check_off():
    forbidden = r"\b(Axiom|Parameter|Conjecture|Admitted|admit|bypass_check|Unset \w+ Checking)\b"
    sources = {path.name: path.read_text() for path in LIBRARY.glob("*.v")}
    assert "Checker.v" in sources
    assert [name for name, text in sources.items() if re.search(forbidden, text)] == []


def test_the_allowed_assumptions_are_about_primitive_integers():
    names = (LIBRARY / "assumptions.txt").read_text().split()
    assert {name.split(".")[0] for name in names} == {"PrimInt63", "Uint63", "Uint63Axioms"}


def test_the_reading_order_has_every_file():
    page = (LIBRARY / "README.md").read_text("utf-8")
    assert set(re.findall(r"^\| `(\w+\.v)`", page, re.M)) == {p.name for p in LIBRARY.glob("*.v")}
