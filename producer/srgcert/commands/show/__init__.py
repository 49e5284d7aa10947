"""Explaining one verified certificate."""

import os
from collections import Counter
from collections.abc import Sequence

from srgcert.certificate.forms import form_of, to_full
from srgcert.certificate.reading import DEFAULT_LIMITS, read_verified
from srgcert.certificate.residuals import Proof, inequalities, tightest_first
from srgcert.certificate.spaces import Space, singular_types, spaces_of
from srgcert.commands.show import details
from srgcert.commands.show.explanation import Explanation, Sizes
from srgcert.problems.margins import Margins
from srgcert.problems.parameters import Parameters
from srgcert.support.arithmetic import fraction
from srgcert.support.errors import InputError
from srgcert.support.files import PathLike
from srgcheck import Limits

__all__ = ["Explanation", "show"]


def show(
    path: PathLike,
    *,
    tightest: int = 5,
    types: Sequence[int] = (),
    blocks: Sequence[int] = (),
    equations: Sequence[int] = (),
    coefficients: Sequence[tuple[int, int]] = (),
    limits: Limits = DEFAULT_LIMITS,
) -> Explanation:
    """Verify a certificate and explain it. Raise InputError unless srgcheck verifies it.

    `tightest` is how many inequalities to list. `types`, `blocks` and `equations` are indices into
    the file's arrays, to be given in detail, and `coefficients` holds pairs (block, type).
    """
    if tightest < 0:
        raise InputError(f"the number of tightest inequalities must be at least 0, not {tightest}")
    document, verdict = read_verified(path, limits)
    _require_present(document["proof"], "type", [*types, *(pair[1] for pair in coefficients)])
    _require_present(document["proof"], "block", [*blocks, *(pair[0] for pair in coefficients)])
    _require_present(document["proof"], "equation", equations)
    form = form_of(document)
    document = document if form == "full" else to_full(document)
    proof = document["proof"]
    spaces = spaces_of(document)
    found = inequalities(document)
    empty = found[proof["types"].index([])]
    return Explanation(
        file=os.fspath(path),
        sha256=str(verdict.sha256),
        statement=verdict.reason,
        kind=proof["kind"],
        form=form,
        points=proof["points"],
        degree=proof["degree"],
        bound=verdict.bound,
        alpha=fraction(proof["alpha"]) if "alpha" in proof else None,
        excludes=tuple(Parameters(*each) for each in verdict.excludes),
        spaces=spaces,
        sizes=_sizes(proof, spaces),
        margins=Margins(*(fraction(proof["margins"][name]) for name in ("block", "residual"))),
        contradiction=empty if proof["kind"] == "counting" else None,
        tightest=tuple(tightest_first(found)[:tightest]),
        types=details.type_details(document, [found[index] for index in types], spaces),
        blocks=tuple(details.block_detail(proof, index) for index in blocks),
        equations=tuple(details.equation_detail(proof, index) for index in equations),
        coefficients=tuple(details.coefficient_detail(proof, *pair) for pair in coefficients),
    )


def _require_present(proof: Proof, noun: str, indices: Sequence[int]) -> None:
    count = len(proof.get(f"{noun}s", ()))
    for index in indices:
        if not 0 <= index < count:
            held = f"{noun}s 0 to {count - 1}" if count else f"no {noun}s"
            raise InputError(f"there is no {noun} {index}: this certificate has {held}")


def _sizes(proof: Proof, spaces: Sequence[Space]) -> Sizes:
    patterns, blocks = proof["types"], range(len(proof["blocks"]))
    by_size = Counter(map(len, patterns))
    return Sizes(
        types=tuple(by_size[size] for size in range(max(by_size) + 1)),
        singular=singular_types(patterns, spaces),
        references=len(proof["references"]),
        blocks=len(blocks),
        largest_block=max((len(details.block_rows(proof, index)) for index in blocks), default=0),
        inequalities=len(patterns) - 1,
        equations=len(proof.get("equations", ())),
    )
