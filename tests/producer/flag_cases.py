"""The conformance cases of format version 2, and counts that need no proof."""

import json
from pathlib import Path

import srgcheck

FOLDER = Path(__file__).parents[2] / "spec" / "conformance" / "v2"
CASES = json.loads((FOLDER.parent / "v2-index.json").read_text("utf-8"))
VALID = [each for each in CASES if each["verdict"] == "verified"]


def case(name):
    """A fresh copy of `valid-NAME.json`."""
    return srgcheck.load((FOLDER / f"valid-{name}.json").read_bytes())


def with_count(document, **changes):
    document["claim"]["count"] |= changes
    return document


def absent_from_petersen(subgraph):
    """At most 0 copies of a graph on at most five vertices that has a triangle."""
    document = with_count(case("pentagons"), subgraph=subgraph, at_most="0")
    document["proof"] |= {"blocks": [], "cuts": [], "equations": []}
    return document
