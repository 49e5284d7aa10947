"""Access to the conformance cases and to the checker's intermediate results."""

import gzip
import json
import re
from fractions import Fraction
from functools import cache
from itertools import product
from pathlib import Path

import msgpack
from gmpy2 import mpq

import srgcheck
from srgcheck import blocks, catalogue, claim, conclusion, patterns, structure

ROOT = Path(__file__).resolve().parents[2]
CONFORMANCE = ROOT / "spec" / "conformance"
CASES = CONFORMANCE / "v1"
INDEX = [
    entry | {"version": version, "path": CONFORMANCE / f"v{version}" / entry["file"]}
    for version in (1, 2)
    for entry in json.loads((CONFORMANCE / f"v{version}-index.json").read_bytes())
]
SPECS = {v: (ROOT / "spec" / f"certificate-v{v}.md").read_text(encoding="utf-8") for v in (1, 2)}
RULES = {v: re.findall(r"^\*\*([A-Z]\d) \(", spec, re.MULTILINE) for v, spec in SPECS.items()}

ENCODERS = {
    "json": lambda document: json.dumps(document).encode(),
    "msgpack": msgpack.packb,
    "json.gz": lambda document: gzip.compress(json.dumps(document).encode()),
    "msgpack.gz": lambda document: gzip.compress(msgpack.packb(document)),
}

# Strings that a loose reader might take for a rational.
SPELLINGS = ["-0", "+1", "01", "1/-2", "1/0", "0/1", "1/02", "1 2", " 1", "1\n", "1_0", "0x10"]
SPELLINGS += ["1.0", "1e1", "", "1/", "/2", "1/2/3", "1\0"]
SPELLINGS += ["\u0661", "1\u0661", "\uff11", "\u22121"]


def case(name, version=1):
    """A fresh copy of a conformance case's document."""
    return json.loads((CONFORMANCE / f"v{version}" / f"{name}.json").read_bytes())


@cache
def validator(version):
    import jsonschema  # Here, since it is slow to import and the mutation run starts often.

    schema = json.loads((ROOT / "spec" / f"certificate-v{version}.schema.json").read_bytes())
    return jsonschema.Draft202012Validator(schema)


def judge(document, encoding="json", **limits):
    return srgcheck.check_bytes(ENCODERS[encoding](document), srgcheck.Limits(**limits))


def outcome(verdict):
    """The rule of a rejection, or else the verdict. An internal error is never an outcome."""
    assert not verdict.reason.startswith("internal error"), verdict.reason
    return verdict.rule or verdict.verdict


def declined_by(verdict):
    assert outcome(verdict) == "declined"
    return re.fullmatch(r"over the limit of \d+ set by --(.*)", verdict.reason)[1].replace("-", "_")


def parts(document, reach=2):
    """The checker's proof, setting and placements, once it has accepted the list of types."""
    stated, proof = structure.read_certificate(document, srgcheck.Limits())
    setting = claim.check_claim(stated)
    catalogue.check_types(proof, setting)
    reaches = reach if type(reach) is dict else dict.fromkeys(range(len(proof.types)), reach)
    return proof, setting, catalogue.find_placements(proof.types, reaches)


def covers(block, proof, placements):
    reference = proof.types[block.type]
    pairs = set(product([reference, *(flag.pattern for flag in block.flags)], repeat=2))
    return catalogue.find_covers(reference, pairs, placements[block.type])


def coefficients(block, proof, setting, placements):
    found = covers(block, proof, placements)
    return blocks.coefficients(block, proof.types[block.type], setting, found)


def moments(derived, counts, order):
    """The sum of N_S A_S over the types."""
    matrix = [[mpq(0)] * order for _ in range(order)]
    for host, i, j, value in derived:
        matrix[i][j] = matrix[j][i] = matrix[i][j] + counts[host] * value
    return matrix


def residuals(document):
    stated, proof = structure.read_certificate(document, srgcheck.Limits())
    setting = claim.check_claim(stated)
    found = conclusion.find_residuals(stated, proof, blocks.check_blocks(proof, setting), setting)
    return [Fraction(str(r)) for r in found]


def quick_types(stated, points):
    """Types by the checker's own canonical form, for sizes at which the oracle is too slow."""
    setting = claim.check_claim(structure.read(structure.ClaimV1, stated, "$", srgcheck.Limits()))
    found = layer = [()]
    for _ in range(points):
        larger = [(*each, row) for each in layer for row in catalogue.next_rows(setting, each)]
        forms = sorted({patterns.canonical(each)[0] for each in larger})
        layer = [each for each in forms if patterns.admissible(setting, each)]
        found = found + layer
    return found
