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
from srgcheck import claim, flags, structure
from srgcheck.flags import (
    blocks,
    catalogue,
    conclusion,
    cuts,
    earlier,
    equations,
    patterns,
    placements,
    spaces,
    work,
)
from tests.checker import oracle

ROOT = Path(__file__).resolve().parents[2]
CONFORMANCE = ROOT / "spec" / "conformance"
CASES = CONFORMANCE / "v1"
VERSIONS = (1, 2, 3)
INDEX = [
    entry | {"version": version, "path": CONFORMANCE / f"v{version}" / entry["file"]}
    for version in VERSIONS
    for entry in json.loads((CONFORMANCE / f"v{version}-index.json").read_bytes())
]
# Version 3 is in several files. The main part comes first.
PARTS = {v: sorted((ROOT / "spec").glob(f"certificate-v{v}*.md"), reverse=True) for v in VERSIONS}
SPECS = {v: "".join(path.read_text(encoding="utf-8") for path in PARTS[v]) for v in VERSIONS}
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


def reading(document):
    """The checker's claim, proof, setting, types and extensions, once it has accepted the types."""
    budget = work.Budget(srgcheck.Limits(max_work=10**12))
    top = structure.read(structure.Certificate, document, "$", budget.limits)
    stated = claim.read_claim(top, budget.limits)
    return stated, *flags.read_with_types(top.version, stated, top.proof, budget)


def parts(document):
    """The checker's proof, setting and types, once it has accepted the blocks too."""
    _, proof, setting, types, _ = reading(document)
    blocks.check_blocks(proof, setting, types.budget)
    return proof, setting, types


def in_old_colours(pattern):
    """A graph's pattern as versions 1 and 2 write it."""
    return tuple(tuple(colour % 2 for colour in row) for row in pattern)


def in_new_colours(pattern):
    return earlier.recolour(pattern, earlier.GRAPH_COLOURS)


def canonical(pattern):
    """The checker's form and orderings, for a pattern whose colours start at 0."""
    shifted = tuple(tuple(colour + 1 for colour in row) for row in pattern)
    form, orderings = patterns.canonical(shifted, work.Budget(srgcheck.Limits()))
    return tuple(tuple(colour - 1 for colour in row) for row in form), orderings


def block_coefficients(proof, setting, types):
    """For each block, the checker's nonzero (S, i, j, A_S[i][j])."""
    covers = placements.locate(types, proof.blocks)
    for block in proof.blocks:
        derived = blocks.coefficients(block, proof.types[block.type], setting, covers[block.type])
        yield [(host, i, j, x) for i, j, by_type in derived for host, x in by_type.items() if x]


def cut_coefficients(stated, proof, setting, types):
    """For each of the cuts, the checker's K_S by S."""
    covers = placements.locate(types, [cuts.cut_block(c, proof.types[c.type]) for c in stated])
    for cut in stated:
        yield cuts.cut_coefficients(cut, proof.types[cut.type], covers[cut.type])


def equation_terms(proof, setting, types):
    """For each equation and then each Krein equation, the checker's E_S by S."""
    names = "equations", "krein_equations"
    unit = {name: [e._replace(multiplier=1) for e in getattr(proof, name)] for name in names}
    extensions = catalogue.check_complete(proof, setting, types)
    return list(equations.equation_terms(proof._replace(**unit), setting, types, extensions))


def moments(derived, counts, order):
    """The sum of N_S A_S over the types."""
    matrix = [[mpq(0)] * order for _ in range(order)]
    for host, i, j, value in derived:
        matrix[i][j] = matrix[j][i] = matrix[i][j] + counts[host] * value
    return matrix


def psd_rank(matrix):
    return spaces.psd_rank([row[: i + 1] for i, row in enumerate(matrix)])


def residuals(document):
    found = conclusion.find_residuals(*reading(document))
    return [Fraction(str(r)) for r in found]


def grow_types(setting, points):
    """Types by the checker's own canonical form, for sizes at which the oracle is too slow."""
    budget, found = work.Budget(srgcheck.Limits(max_work=10**12)), [()]
    layer = found
    for size in range(points):
        larger = [(*each, row) for each in layer for row in product(setting.colours, repeat=size)]
        forms = sorted({patterns.canonical(each, budget)[0] for each in larger})
        layer = [each for each in forms if patterns.admissible(setting, each)]
        found = found + layer
    return found


def quick_types(stated, points):
    """Likewise for a claim of version 1, in its colours."""
    read = structure.read(claim.Claim, stated, "$", srgcheck.Limits())
    setting = (earlier.code_setting if "dimension" in stated else earlier.graph_setting)(read)
    return [oracle.frozen(catalogue.written(p, setting)) for p in grow_types(setting, points)]
