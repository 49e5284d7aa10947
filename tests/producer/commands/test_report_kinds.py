"""`srgcert report` on version 3: schemes, arithmetic and lattices."""

import csv
import io
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from srgcert import prove, report, survey
from srgcert.commands.report import FORMATS
from srgcert.problems.schemes import IntersectionArray, intersection_numbers
from tests.producer.linear_certificates import save

PROOFS = Path(__file__).parent / "explain"
GRAPH, KREIN = "{55,36,11;1,4,45}", "{20,14,50/9;1,35/18,10}"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    root = tmp_path_factory.mktemp("kinds")
    shutil.copy(PROOFS / "drg-55-36-11-1-4-45.json", root / "graph.json")
    shutil.copy(PROOFS / "krein-245-20.json", root / "krein.json")
    prove((75, 32, 10, 16), method="arithmetic", output=root / "congruence.json")
    prove((21, 10, 4, 5), method="arithmetic", output=root / "squares.json")
    prove((76, 21, 2, 7), method="lattice", output=root / "lattice.json")
    return root


def test_each_sort_of_exclusion_has_its_own_table(folder):
    text = report(folder).text
    tables = re.findall(r"^### (.*)\n\n.*\n\n.*\n.*\n(.*)\n\n", text, re.M)
    assert tables == [
        ("Parameter sets excluded by a lattice", "| (76,21,2,7) | (76,54,39,36) |"),
        ("Parameter sets excluded by a congruence", "| (75,32,10,16) | (75,42,25,21) |"),
        ("Parameter sets excluded by two squares", "| (21,10,4,5) | (21,10,4,5) |"),
        ("Distance-regular graphs excluded by flags", f"| {GRAPH} | 672 | 4 | 1 |"),
        ("Q-polynomial schemes excluded by flags", f"| {KREIN} | 245 | 4 | 1 |"),
    ]
    assert "3 parameter sets up to complements, 1 intersection array and 1 Krein array." in text


@pytest.mark.parametrize("format", FORMATS)
def test_a_krein_array_is_never_called_a_graphs(folder, format):
    krein, graph = (
        report(folder / f"{name}.json", format=format).text for name in ("krein", "graph")
    )
    assert "50/9" in krein and re.search("krein.array", krein, re.I) and "None" not in krein
    assert "distance" not in krein.lower() and "srg(" not in krein
    assert re.search("intersection.array", graph) and "Q-polynomial" not in graph


@pytest.mark.parametrize("format", ["markdown", "latex", "html", "cite"])
def test_only_a_lattice_proof_is_said_to_be_beyond_coq(folder, format):
    assert "Coq cannot yet check" in report(folder / "lattice.json", format=format).text
    others = [folder / f"{name}.json" for name in ("graph", "congruence", "squares")]
    assert "Coq" not in report(others, format=format).text


@pytest.mark.parametrize(
    ("name", "cited"),
    [
        ("graph", {"Liao", "Bondarenko"}),
        ("krein", {"Liao", "Bondarenko", "Coolsaet"}),
        ("congruence", {"Kovaľ", "Plummer"}),
        ("squares", {"Belevitch"}),
        ("lattice", {"Kovaľ"}),
    ],
)
def test_each_kind_cites_its_own_sources(folder, name, cited):
    text = report(folder / f"{name}.json", format="cite").text
    assert set(re.findall("Liao|Bondarenko|Coolsaet|Kovaľ|Plummer|Belevitch", text)) == cited
    assert "proves that there is no " in text


def test_a_scheme_has_a_field_and_columns_of_its_own(folder):
    result = report(folder, format="csv")
    rows = {row["file"]: row for row in csv.DictReader(io.StringIO(result.text))}
    names = "excluded", "v", "points", "scheme_given_by", "scheme"
    assert [rows["krein.json"][name] for name in names] == ["yes", "", "4", "krein_array", KREIN]
    assert [rows["lattice.json"][name] for name in names] == ["yes", "76", "", "", ""]
    graph = next(x for x in result.as_json()["certificates"] if x["file"] == "graph.json")
    array = {"b": ["55", "36", "11"], "c": ["1", "4", "45"]}
    assert (graph["excludes"], graph["excludes_scheme"]) == ([], {"intersection_array": array})


def test_intersection_numbers_are_known_by_their_valencies_and_their_file(folder, tmp_path):
    document = json.loads((folder / "graph.json").read_text())
    table = intersection_numbers(IntersectionArray((55, 36, 11), (1, 4, 45)))
    numbers = [[list(map(str, row)) for row in block] for block in table]
    save(tmp_path / "a.json", document | {"claim": {"intersection_numbers": numbers}})
    text = report(tmp_path).text
    assert "| 1, 55, 495, 121 | a.json | 672 | 4 | 1 |" in text and "distance" not in text


def test_a_survey_of_schemes_is_read(tmp_path):
    (tmp_path / "list.txt").write_text(f"{GRAPH}\n")
    survey(tmp_path / "list.txt", output=tmp_path / "out", points=4, jobs=1)
    result = report(tmp_path / "out")
    assert not result.failures and f"| {GRAPH} | 672 |" in result.text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")
def test_the_tables_and_the_paragraph_compile(folder, tmp_path):
    parts = [report(folder, format=f, output=tmp_path / "a.tex").text for f in ("latex", "cite")]
    start = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "b.tex").write_text("\n".join([start, *parts, r"\end{document}"]), "ascii")
    words = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "b.tex"]
    assert subprocess.run(words, cwd=tmp_path, capture_output=True).returncode == 0
