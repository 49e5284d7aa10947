"""`srgcert report` on flag proofs: exclusions, and counts, which exclude nothing."""

import csv
import html
import io
import json
import re
import shutil
import subprocess

import pytest

from srgcert.commands.report import FORMATS, report
from tests.producer.flag_cases import absent_from_petersen, case, with_count
from tests.producer.linear_certificates import linear_certificate, save

PETERSEN = "| (10,3,0,1) |"


def reported(folder, *documents, format="markdown"):
    for number, document in enumerate(documents):
        save(folder / f"{number}.json", document)
    return report(folder, format=format).text


def table_rows(text):
    return [line for line in text.splitlines() if line.startswith("| (")]


def test_the_best_bounds_are_paired_and_called_exact_only_if_they_meet(tmp_path):
    weak = case("weaker-at-least"), with_count(case("at-most"), at_most="16")
    assert table_rows(reported(tmp_path, weak[0])) == [f"{PETERSEN} K2 | 7 |  |  |"]
    assert table_rows(reported(tmp_path, *weak)) == [f"{PETERSEN} K2 | 7 | 16 |  |"]
    assert "exactly" not in report(tmp_path, format="cite").text
    text = reported(tmp_path, *weak, case("by-hand"), case("at-most"))
    assert table_rows(text) == [f"{PETERSEN} K2 | 15 | 15 | exact |"]
    assert "bounding 1 subgraph count." in text
    assert "has exactly 15 induced copies of K2." in report(tmp_path, format="cite").text


def test_isomorphic_subgraphs_share_a_row_and_others_do_not(tmp_path):
    paths = [[], [1], [1, 0]], [[], [0], [1, 1]]
    documents = [with_count(case("renumbered-subgraph"), subgraph=each) for each in paths]
    text = reported(tmp_path, *documents, case("inadmissible-subgraph"), case("complement-count"))
    assert table_rows(text) == [
        f"{PETERSEN} P3 | 30 |  |  |",
        f"{PETERSEN} K3 |  | 0 | exact |",
        "| (10,6,3,4) | K3 | 30 |  |  |",
    ]


@pytest.mark.parametrize("format", FORMATS)
def test_counts_are_no_exclusion_even_if_they_cross(tmp_path, format):
    upper, lower = case("count-of-no-graph"), case("by-hand")
    lower["claim"]["count"] |= {"parameters": [28, 9, 0, 4], "at_least": "126"}
    lower["proof"]["equations"] = [
        {"type": 0, "adjacent_to": [], "multiplier": "9/2"},
        {"type": 1, "adjacent_to": [0], "multiplier": "1/2"},
    ]
    text = reported(tmp_path, upper, lower, format=format)
    assert not report(tmp_path).failures
    assert not re.search(r'excluding|xcluded by|no srg|,yes,|data-result="excluded"|exactly', text)
    assert ("bounds cross" in text) == (format not in ("csv", "cite"))


def test_exclusions_come_before_counts_and_the_methods_are_credited(tmp_path):
    text = reported(tmp_path, case("by-hand"), case("exclusion-complement"), linear_certificate())
    assert table_rows(text) == [
        "| (28,9,0,4) | (28,18,12,10) | 2 | 3 |",
        f"{PETERSEN} K2 | 15 |  |  |",
    ]
    assert "excluding 1 parameter set up to complements and bounding 1 subgraph count" in text
    for format in ("markdown", "latex", "html", "cite"):
        assert "Radchenko (arXiv:1410.6748)" in report(tmp_path, format=format).text
    spherical = report(tmp_path / "2.json", format="cite").text
    assert re.findall(r"arXiv:([0-9.]+)", spherical) == ["2609.37901"]


def test_a_count_has_columns_of_its_own_in_csv(tmp_path):
    assert reported(tmp_path, case("exclusion-2"), format="csv").split("\n")[0].endswith("sha256")
    text = reported(tmp_path, case("exclusion-2"), case("at-least-zero"), format="csv")
    names = "excluded", "bound", "subgraph", "at_least", "at_most"
    assert [[row[name] for name in names] for row in csv.DictReader(io.StringIO(text))] == [
        ["yes", "", "", "", ""],
        ["no", "", "K2", "0", ""],
    ]


def test_the_page_marks_the_counted_type_and_the_references_of_cuts(tmp_path):
    document = case("hand-cut")
    text = reported(tmp_path, document, format="html")
    (proof,) = json.loads(re.search(r'id="drawings".*?>(.*?)</script>', text)[1])["sheets"]
    assert [document["proof"]["types"][i] for i in proof["tags"]["counted"]] == [[[], [1]]]
    assert proof["tags"]["reference"] == [document["proof"]["cuts"][0]["type"]]
    assert 'data-result="count"' in text and "at least 15</td>" in text


@pytest.fixture
def oddly_named(tmp_path):
    """Subgraphs whose graph6 names are full of markup."""
    pairs = [(x, y) for y in range(5) for x in range(y)]
    names = {}
    for number, bits in enumerate(("1111011100", "1111101111", "0111011111", "0111111010")):
        colours = dict(zip(pairs, map(int, bits), strict=True))
        subgraph = [[colours[x, y] for x in range(y)] for y in range(5)]
        path = save(tmp_path / f"{number}.json", absent_from_petersen(subgraph))
        names[path] = report(path).certificates[0].subgraph
    assert not all(re.fullmatch("[A-Za-z0-9,+]+", name) for name in names.values())
    return tmp_path, names


def test_graph6_stays_text_in_markdown(oddly_named):
    for path, name in oddly_named[1].items():
        text = report(path).text
        assert html.unescape(table_rows(text)[0].split(" | ")[1]) == name
        assert not re.search(r"[\\^~{}]", text) and table_rows(text)[0].count("|") == 6
    assert "given in graph6" in report(oddly_named[0], format="cite").text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")
def test_the_tables_and_the_paragraph_compile(oddly_named):
    folder = oddly_named[0]
    save(folder / "exclusion.json", case("exclusion-2"))
    for format in ("latex", "cite"):
        report(folder, format=format, output=folder / f"{format}-part.tex")
    (folder / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs}\begin{document}"
        r"\input{latex-part}\input{cite-part}\end{document}"
    )
    words = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    assert subprocess.run(words, cwd=folder, capture_output=True).returncode == 0
