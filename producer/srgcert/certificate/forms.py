"""The full and compact forms of a certificate that srgcheck has verified."""

from collections.abc import Callable
from functools import cache
from typing import Any, Literal

import numpy as np
from gmpy2 import mpq

from srgcert.certificate.encoding import Document
from srgcert.model.counting import eigenspaces, equation
from srgcert.model.geometry import Space
from srgcert.model.moments import MomentBlock, Reference
from srgcert.model.patterns import TypeList
from srgcert.problems.parameters import Parameters

Member = dict[str, Any]


def form_of(document: Document) -> Literal["full", "compact", "mixed"]:
    proof = document["proof"]
    present = [name in block for block in proof["blocks"] for name in ("matrix", "coefficients")]
    present += ["coefficients" in equation for equation in proof.get("equations", ())]
    return "compact" if not any(present) else "full" if all(present) else "mixed"


def _replace(document: Document, **changes: Callable[[Member], Member]) -> Document:
    """A copy in which each function has been applied to the members of the list that it names."""
    proof = document["proof"]
    lists = {
        name: list(map(change, proof[name])) for name, change in changes.items() if name in proof
    }
    return document | {"proof": proof | lists}


def to_compact(document: Document) -> Document:
    def bare(member: Member) -> Member:
        return {key: member[key] for key in member if key not in ("matrix", "coefficients")}

    return _replace(document, blocks=bare, equations=bare)


def to_full(document: Document) -> Document:
    """Derive what is missing, keeping the writer's order of types, points and labels."""
    derivation = _Derivation(document)
    return _replace(document, blocks=derivation.full_block, equations=derivation.full_equation)


class _Derivation:
    def __init__(self, document: Document) -> None:
        self.claim, self.proof = document["claim"], document["proof"]
        self.spaces: dict[Any, Space]
        if self.proof["kind"] == "counting":
            colours, self.spaces = 2, eigenspaces(Parameters(*self.claim["excludes"]))
        else:
            colours = len(self.claim["inner_products"])
            self.spaces = {None: Space(self.claim["dimension"], self.claim["inner_products"])}
        patterns = [tuple(map(tuple, pattern)) for pattern in self.proof["types"]]
        self.types = TypeList.given(colours, patterns)
        self.top_degree = max((block["degree"] for block in self.proof["blocks"]), default=0)
        self.moments = cache(self._moments)

    def _moments(self, number: int, eigenspace: str | None) -> dict[int, MomentBlock]:
        listed = self.proof["references"][number]
        reference = Reference(self.types, listed["type"], tuple(map(tuple, listed["labels"])))
        blocks = [reference.degree_zero()]
        if eigenspace in self.spaces:
            blocks += reference.positive_degrees(self.spaces[eigenspace], self.top_degree)
        return {block.degree: block for block in blocks}

    def full_block(self, block: Member) -> Member:
        source = self.moments(block["reference"], block.get("eigenspace"))[block["degree"]]
        symmetry = self.types.symmetry
        places = (source.types.tolist(), source.rows.tolist(), source.columns.tolist())
        coefficients = sorted(
            [number, row, column, str(value * symmetry[number] / symmetry[source.reference])]
            for number, row, column, value in zip(*places, source.values, strict=True)
        )
        return block | {
            "matrix": self._matrix(block, source),
            "coefficients": block.get("coefficients", coefficients),
        }

    def _matrix(self, block: Member, source: MomentBlock) -> list[list[str]]:
        matrix = np.full((source.order, source.order), mpq(0), dtype=object)
        np.fill_diagonal(matrix, mpq(self.proof["margins"]["block"]))
        if source.bordered:
            matrix[0, 0] *= len(self.types.patterns[source.reference])
        for pivot, texts in zip(block["pivots"], block["columns"], strict=True):
            column = np.array([mpq(text) for text in texts], dtype=object)
            used = np.flatnonzero(column)
            matrix[used[:, None], used] += np.outer(column[used] * mpq(pivot), column[used])
        return [[str(entry) for entry in row] for row in matrix]

    def full_equation(self, listed: Member) -> Member:
        parameters, symmetry = Parameters(*self.claim["excludes"]), self.types.symmetry
        derived = equation(parameters, self.types, listed["type"], tuple(listed["adjacent_to"]))
        coefficients = sorted(
            [number, str(mpq(count * symmetry[number], symmetry[derived.base]))]
            for number, count in derived.terms.items()
        )
        return listed | {"coefficients": listed.get("coefficients", coefficients)}
