"""Single types, blocks, equations and coefficient matrices of a full proof."""

from collections import defaultdict
from collections.abc import Sequence

from gmpy2 import mpq

from srgcert.certificate.encoding import Document
from srgcert.certificate.residuals import Inequality, Proof, pattern_of, terms
from srgcert.certificate.spaces import Space, gram_ranks
from srgcert.commands.show.explanation import (
    BlockDetail,
    CoefficientDetail,
    Contribution,
    EquationDetail,
    Matrix,
    TypeDetail,
)
from srgcert.support.arithmetic import fraction


def type_details(
    document: Document, chosen: Sequence[Inequality], spaces: Sequence[Space]
) -> tuple[TypeDetail, ...]:
    if not chosen:
        return ()
    sums: dict[int, dict[tuple[str, int | None], mpq]] = {
        each.type: defaultdict(mpq) for each in chosen
    }
    for term in terms(document):
        if term.type in sums:
            sums[term.type][term.source, term.number] += term.value
    return tuple(
        TypeDetail(
            each,
            tuple(gram_ranks([each.pattern], space)[0] for space in spaces),
            tuple(Contribution(*key, fraction(value)) for key, value in sums[each.type].items()),
        )
        for each in chosen
    )


def block_rows(proof: Proof, index: int) -> tuple[tuple[int, ...] | None, ...]:
    """The label of each row of a block, with None for the border."""
    block = proof["blocks"][index]
    reference = proof["references"][block["reference"]]
    labels = tuple(map(tuple, reference["labels"]))
    bordered = block["degree"] == 0 and proof["types"][reference["type"]]
    return (None, *labels) if bordered else labels


def _matrix(rows: list[list[str]]) -> Matrix:
    return tuple(tuple(map(fraction, row)) for row in rows)


def block_detail(proof: Proof, index: int) -> BlockDetail:
    block = proof["blocks"][index]
    type_index = proof["references"][block["reference"]]["type"]
    return BlockDetail(
        block=index,
        reference=block["reference"],
        type=type_index,
        pattern=pattern_of(proof, type_index),
        degree=block["degree"],
        eigenspace=block.get("eigenspace"),
        rows=block_rows(proof, index),
        pivots=tuple(map(fraction, block["pivots"])),
        columns=_matrix(block["columns"]),
        matrix=_matrix(block["matrix"]),
        types=tuple(sorted({entry[0] for entry in block["coefficients"]})),
    )


def equation_detail(proof: Proof, index: int) -> EquationDetail:
    equation = proof["equations"][index]
    return EquationDetail(
        equation=index,
        type=equation["type"],
        pattern=pattern_of(proof, equation["type"]),
        adjacent_to=tuple(equation["adjacent_to"]),
        multiplier=fraction(equation["multiplier"]),
        coefficients=tuple(
            sorted((each, fraction(value)) for each, value in equation["coefficients"])
        ),
    )


def coefficient_detail(proof: Proof, index: int, type_index: int) -> CoefficientDetail:
    block = proof["blocks"][index]
    entries = sorted(
        (i, j, fraction(value)) for each, i, j, value in block["coefficients"] if each == type_index
    )
    total = sum(
        mpq(value) * mpq(block["matrix"][i][j]) * (1 if i == j else 2) for i, j, value in entries
    )
    return CoefficientDetail(index, type_index, tuple(entries), fraction(total))
