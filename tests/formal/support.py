"""The certificates that the tests of `formalize` share."""

import json
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
LIBRARY = ROOT / "formal"
CASES = ROOT / "spec/conformance"

COUNTING = ROOT / "certificates/counting/550-162-75-36.json"
CODE = CASES / "v1/valid-by-hand.json"
AT_LEAST = CASES / "v2/valid-by-hand.json"
AT_MOST = CASES / "v2/valid-at-most.json"
ARRAY = CASES / "v3/valid-array-4.json"
KREIN = CASES / "v3/valid-krein-array-4.json"
NUMBERS = CASES / "v3/valid-numbers.json"

VALID = [
    (CASES / version / case["file"], case)
    for version in ("v1", "v2", "v3")
    for case in json.loads((CASES / f"{version}-index.json").read_text("utf-8"))
    if case["verdict"] == "verified" and (version != "v3" or case["kind"] == "flags")
]
