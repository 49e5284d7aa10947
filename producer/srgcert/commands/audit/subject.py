"""A certificate's numbers as the audit reads and derives them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from gmpy2 import mpq

from srgcert.certificate.encoding import Document
from srgcert.commands.audit.gegenbauer import Space
from srgcert.commands.audit.placements import Coefficients, Placements, Row
from srgcert.problems.parameters import Parameters, embeddings

Matrix = list[list[mpq]]


@dataclass(frozen=True)
class Block:
    """`border` is the size of the reference if the block is bordered, and otherwise 0."""

    name: str
    reference: int
    labels: list[Row]
    border: int
    matrix: Matrix
    coefficients: Coefficients


@dataclass(frozen=True)
class Subject:
    """`document` is the file's, `rebuilt` is the producer's full form, and the rest is derived."""

    document: Document
    rebuilt: Document
    placements: Placements
    margin: mpq
    blocks: list[Block]
    equations: list[dict[int, mpq]]


def derive(document: Document, rebuilt: Document) -> Subject:
    claim, proof = document["claim"], document["proof"]
    equations = proof.get("equations", [])
    placed = {each["type"] for each in (*proof["references"], *equations)}
    placements = Placements(proof["types"], placed)
    margin = mpq(proof["margins"]["block"])
    spaces = spaces_of(document)
    blocks = []
    for number, block in enumerate(proof["blocks"]):
        reference = proof["references"][block["reference"]]
        labels = [tuple(label) for label in reference["labels"]]
        border = 0 if block["degree"] else len(proof["types"][reference["type"]])
        matrix = _matrix(block, margin, margin_weights(border, len(labels)))
        space = spaces.get(block.get("eigenspace"))
        coefficients = placements.block(reference["type"], labels, block["degree"], space)
        name = f"block {number}"
        blocks.append(Block(name, reference["type"], labels, border, matrix, coefficients))
    rows = [
        placements.equation(each["type"], each["adjacent_to"], claim["excludes"])
        for each in equations
    ]
    return Subject(document, rebuilt, placements, margin, blocks, rows)


def spaces_of(document: Document) -> dict[str | None, Space]:
    """The space that each value of a block's `eigenspace` stands for."""
    claim = document["claim"]
    if document["proof"]["kind"] == "spherical":
        return {None: Space(claim["dimension"], tuple(map(mpq, claim["inner_products"])))}
    return {
        each.eigenspace: Space(each.dimension, (mpq(each.nonadjacent), mpq(each.adjacent)))
        for each in embeddings(Parameters(*claim["excludes"]))
    }


def margin_weights(border: int, labels: int) -> list[int]:
    """The diagonal of W."""
    return [border] * (border > 0) + [1] * labels


def shifted(matrix: Matrix, amount: mpq, weights: Sequence[int]) -> Matrix:
    """The matrix plus amount * diag(weights)."""
    return [[*row[:i], row[i] + amount * weights[i], *row[i + 1 :]] for i, row in enumerate(matrix)]


def _matrix(block: dict[str, Any], margin: mpq, weights: list[int]) -> Matrix:
    """H as the file states it, or else from its factors."""
    if "matrix" in block:
        return [list(map(mpq, row)) for row in block["matrix"]]
    matrix = [[mpq(0)] * len(weights) for _ in weights]
    for pivot, words in zip(map(mpq, block["pivots"]), block["columns"], strict=True):
        column = list(map(mpq, words))
        for i, entry in enumerate(column):
            if factor := pivot * entry:
                matrix[i] = [a + factor * b for a, b in zip(matrix[i], column, strict=True)]
    return shifted(matrix, margin, weights)
