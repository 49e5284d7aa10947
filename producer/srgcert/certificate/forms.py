"""The full and compact forms of a certificate that srgcheck has verified."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, Literal

import numpy as np
from gmpy2 import mpq

from srgcert.certificate.claims import graph_of as graph_of
from srgcert.certificate.documents import EIGENSPACES
from srgcert.certificate.encoding import Document
from srgcert.certificate.flag_reading import FlagReading
from srgcert.model.flags import Exact
from srgcert.model.geometry import Space
from srgcert.model.moments import MomentBlock, Reference
from srgcert.model.patterns import TypeList

Member = dict[str, Any]

_LINEAR = ("cuts", "equations", "krein_equations")


def form_of(document: Document) -> Literal["full", "compact", "mixed"]:
    proof = document["proof"]
    blocks = proof.get("blocks", ())
    present = [name in block for block in blocks for name in ("matrix", "coefficients")]
    present += ["coefficients" in each for name in _LINEAR for each in proof.get(name, ())]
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

    return _replace(document, blocks=bare, **dict.fromkeys(_LINEAR, bare))


def to_full(document: Document) -> Document:
    """Derive what is missing, keeping the writer's order of types, points and labels."""
    if "blocks" not in document["proof"]:
        return document
    derivation = _Derivation(document)
    full_block = derivation.label_block if document["version"] == 1 else derivation.flag_block
    return _replace(
        document,
        blocks=full_block,
        cuts=derivation.full_cut,
        equations=derivation.full_equation,
        krein_equations=derivation.full_equation,
    )


class _Derivation:
    def __init__(self, document: Document) -> None:
        claim, self.proof = document["claim"], document["proof"]
        self.spaces: dict[str | None, Space]
        if self.proof["kind"] == "spherical":
            self.spaces = {None: Space(claim["dimension"], claim["inner_products"])}
            patterns = [tuple(map(tuple, rows)) for rows in self.proof["types"]]
            self.types = TypeList.given(len(claim["inner_products"]), patterns)
        else:
            self.reading = FlagReading(document)
            self.spaces = dict(zip(EIGENSPACES, self.reading.spaces, strict=False))
            self.types = self.reading.types
        self.top_degree = max((block["degree"] for block in self.proof["blocks"]), default=0)
        self.moments = cache(self._moments)

    def _moments(self, number: int, eigenspace: str | None) -> dict[int, MomentBlock]:
        listed = self.proof["references"][number]
        reference = Reference(self.types, listed["type"], tuple(map(tuple, listed["labels"])))
        blocks = [reference.degree_zero()]
        if eigenspace in self.spaces:
            blocks += reference.positive_degrees(self.spaces[eigenspace], self.top_degree)
        return {block.degree: block for block in blocks}

    def label_block(self, block: Member) -> Member:
        source = self.moments(block["reference"], block.get("eigenspace"))[block["degree"]]
        matrix = _product(block, source.order)
        margins = np.full(source.order, mpq(self.proof["margins"]["block"]), dtype=object)
        if source.bordered:
            margins[0] *= len(self.types.patterns[source.reference])
        matrix[np.diag_indices(source.order)] += margins
        places = (source.types.tolist(), source.rows.tolist(), source.columns.tolist())
        terms = zip(*places, source.values, strict=True)
        return self._full(block | {"matrix": _texts(matrix)}, source.reference, terms)

    def flag_block(self, block: Member) -> Member:
        source = self.reading.matrix(self.reading.block(block))
        matrix = _texts(_product(block, len(source.flags)))
        return self._full(block | {"matrix": matrix}, block["type"], source.coefficients())

    def full_cut(self, listed: Member) -> Member:
        cut = self.reading.cut(listed)
        terms = [
            (i, mpq(value, cut.scale)) for i, value in enumerate(cut.form(self.types)) if value
        ]
        return self._full(listed, cut.reference, terms)

    def full_equation(self, listed: Member) -> Member:
        derived = self.reading.equation(listed)
        terms = [(i, mpq(value, derived.scale)) for i, value in derived.terms.items()]
        return self._full(listed, derived.base, terms)

    def _full(self, member: Member, reference: int, terms: Iterable[tuple[Any, ...]]) -> Member:
        """Each term is a type, any row and column, and the coefficient of that type's z."""
        symmetry = self.types.symmetry
        coefficients = sorted(
            [number, *place, str(mpq(value) * symmetry[number] / symmetry[reference])]
            for number, *place, value in terms
        )
        return member | {"coefficients": member.get("coefficients", coefficients)}


def _product(block: Member, order: int) -> Exact:
    """L D L^T."""
    matrix = np.full((order, order), mpq(0), dtype=object)
    for pivot, texts in zip(block["pivots"], block["columns"], strict=True):
        column = np.array([mpq(text) for text in texts], dtype=object)
        used = np.flatnonzero(column)
        matrix[used[:, None], used] += np.outer(column[used] * mpq(pivot), column[used])
    return matrix


def _texts(matrix: Exact) -> list[list[str]]:
    return [[str(entry) for entry in row] for row in matrix]
