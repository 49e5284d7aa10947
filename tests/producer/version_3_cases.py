"""The conformance cases of format version 3, and a proof that needs no search."""

import json
from pathlib import Path

import srgcheck

FOLDER = Path(__file__).parents[2] / "spec" / "conformance" / "v3"
CASES = [
    entry
    for index in sorted(FOLDER.parent.glob("v3-index*.json"))
    for entry in json.loads(index.read_text("utf-8"))
]
VALID = [each for each in CASES if each["verdict"] == "verified"]


def case(name):
    """A fresh copy of `valid-NAME.json`."""
    return srgcheck.load((FOLDER / f"valid-{name}.json").read_bytes())


def without_triples(classes, valency, points):
    """Numbers that allow no three points, and the three equations that refute them."""
    colours = range(classes + 1)

    def number(h, i, j):
        return valency if h == 0 and i == j > 0 else str(int(0 in (i, j) and i + j == h))

    numbers = [[[number(h, i, j) for j in colours] for i in colours] for h in colours]
    proof = {
        "kind": "flags",
        "points": points,
        "degree": 0,
        "spaces": [],
        "types": [[], [[]], *([[], [i]] for i in colours[1:])],
        "blocks": [],
        "cuts": [],
        "equations": [
            {"type": number, "anchors": anchors, "multiplier": multiplier}
            for number, anchors, multiplier in ((0, [], "1"), (1, [[0, 1]], "1"), (2, [], "2"))
        ],
        "krein_equations": [],
    }
    claim = {"intersection_numbers": numbers}
    return {"format": "srgcert", "version": 3, "claim": claim, "proof": proof}
