"""Assembling compact certificates, as spec/certificate-v1.md lays them out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from gmpy2 import mpq

from srgcert.certificate.claims import exclusion_claim
from srgcert.certificate.encoding import Document
from srgcert.model.counting import CountingModel
from srgcert.model.equations import Equation
from srgcert.model.moments import MomentBlock
from srgcert.model.spherical import SphericalModel
from srgcert.problems.margins import Margins
from srgcert.support.version import VERSION

EIGENSPACES = ("r", "s")
"""The names of a graph's spaces, in their order."""


@dataclass(frozen=True)
class FactoredBlock:
    """The block's matrix is the sum of pivot * column * column^T, plus the margin times W."""

    source: MomentBlock
    pivots: list[mpq]
    columns: list[list[mpq]]


def spherical_document(
    model: SphericalModel,
    margins: Margins,
    alpha: mpq,
    blocks: Sequence[FactoredBlock],
    solver: str,
) -> Document:
    problem, bound = model.problem, math.floor(alpha)
    claim: dict[str, Any] = {
        "dimension": problem.dimension,
        "inner_products": [str(mpq(value)) for value in problem.inner_products],
        "bound": str(bound),
    }
    if problem.graph is not None and bound < problem.graph.v:
        claim["excludes"] = list(problem.graph)
    proof = {"kind": "spherical", "alpha": str(alpha)} | _shared_proof(model, margins, blocks)
    document = whole_document(claim, proof, solver)
    if problem.graph is not None:
        document["provenance"]["parameters"] = list(problem.graph)
    return document


def counting_document(
    model: CountingModel,
    margins: Margins,
    blocks: Sequence[FactoredBlock],
    multipliers: Sequence[tuple[Equation, mpq]],
    solver: str,
) -> Document:
    proof = {"kind": "counting", **_shared_proof(model, margins, blocks)}
    proof["equations"] = equation_members(multipliers)
    return whole_document(exclusion_claim(model.scheme.subject), proof, solver)


def equation_members(multipliers: Sequence[tuple[Equation, mpq]]) -> list[dict[str, Any]]:
    """As versions 1 and 2 write them."""
    return [
        {
            "type": equation.base,
            "adjacent_to": [point for point, _ in equation.anchors],
            "multiplier": str(value),
        }
        for equation, value in multipliers
    ]


def eigenspace_member(space: int | None) -> dict[str, Any]:
    """As versions 1 and 2 name a block's space."""
    return {} if space is None else {"eigenspace": EIGENSPACES[space]}


def whole_document(
    claim: dict[str, Any], proof: dict[str, Any], solver: str, version: int = 1
) -> Document:
    provenance = {"producer": f"srgcert {VERSION}", "solver": solver}
    return {
        "format": "srgcert",
        "version": version,
        "claim": claim,
        "proof": proof,
        "provenance": provenance,
    }


def _shared_proof(
    model: SphericalModel | CountingModel, margins: Margins, blocks: Sequence[FactoredBlock]
) -> dict[str, Any]:
    used = {block.source.reference for block in blocks}
    references = [reference for reference in model.references if reference.number in used]
    position = {reference.number: i for i, reference in enumerate(references)}
    return {
        "points": model.points,
        "degree": model.degree,
        "margins": {"block": str(mpq(margins.block)), "residual": str(mpq(margins.residual))},
        "types": [[list(row) for row in pattern] for pattern in model.types.patterns],
        "references": [
            {"type": reference.number, "labels": [list(label) for label in reference.labels]}
            for reference in references
        ],
        "blocks": [_block(block, position[block.source.reference]) for block in blocks],
    }


def _block(block: FactoredBlock, reference: int) -> dict[str, Any]:
    source = block.source
    return {
        "reference": reference,
        "degree": source.degree,
        **eigenspace_member(source.space),
        "pivots": [str(pivot) for pivot in block.pivots],
        "columns": [[str(entry) for entry in column] for column in block.columns],
    }
