"""The checks of coefficients, positivity and residuals (the paper's sections 5.1 and 5.4)."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from gmpy2 import mpq

from srgcert.commands.audit.findings import Failed, require
from srgcert.commands.audit.minors import Positivity, positivity
from srgcert.commands.audit.subject import Block, Matrix, Subject, margin_weights, shifted


def listed(entries: Iterable[list[Any]]) -> dict[Any, mpq]:
    """A `coefficients` member, keyed by its indices."""
    return {tuple(entry[:-1]) if entry[2:] else entry[0]: mpq(entry[-1]) for entry in entries}


def require_equal(left: Mapping[Any, mpq], right: Mapping[Any, mpq], reason: str) -> None:
    """Compare two sparse arrays, and name the first place where they differ."""
    if left != right:
        places = [at for at in {*left, *right} if left.get(at, 0) != right.get(at, 0)]
        require(not places, f"{reason} at {min(places, default=None)}")


def check_coefficients(subject: Subject) -> str:
    derived: dict[str, list[Any]] = {
        "block": [block.coefficients for block in subject.blocks],
        "equation": subject.equations,
    }
    compared = {"the moment form"}
    for source, document in (("the file", subject.document), ("the moment form", subject.rebuilt)):
        for kind, own in derived.items():
            for number, member in enumerate(document["proof"].get(f"{kind}s", ())):
                if "coefficients" in member:
                    reason = f"{kind} {number} differs from {source}"
                    require_equal(own[number], listed(member["coefficients"]), reason)
                    compared.add(source)
    count = sum(len(each) for own in derived.values() for each in own)
    sources = " and ".join(sorted(compared))
    return f"{count} nonzero coefficients by the finite Gegenbauer sum equal those of {sources}"


def require_semidefinite(matrix: Matrix, name: str) -> Positivity:
    require(matrix == [list(row) for row in zip(*matrix, strict=True)], f"{name} is not symmetric")
    found = positivity(matrix)
    require(found != "indefinite", f"{name} is not positive semidefinite")
    return found


def tally(found: Iterable[Positivity]) -> str:
    counts = Counter(found)
    return f"{counts['definite']} positive definite, {counts['semidefinite']} only semidefinite"


def check_positivity(subject: Subject) -> str:
    found = []
    for block in subject.blocks:
        weights = margin_weights(block.border, len(block.labels))
        matrix = shifted(block.matrix, -subject.margin, weights)
        found.append(require_semidefinite(matrix, f"H - eps W of {block.name}"))
    return f"H - eps W by principal minors: {tally(found)}"


def residuals(subject: Subject, blocks: Iterable[Block]) -> list[mpq]:
    """The residual of each type, from the constants, the equations and these blocks."""
    proof = subject.document["proof"]
    constants = {1: 1 - mpq(proof["alpha"]), 2: 2} if proof["kind"] == "spherical" else {}
    totals = [mpq(constants.get(len(pattern), 0)) for pattern in proof["types"]]
    for block in blocks:
        for (host, i, j), value in block.coefficients.items():
            totals[host] += value * block.matrix[i][j] * (1 if i == j else 2)
    for equation, row in zip(proof.get("equations", ()), subject.equations, strict=True):
        multiplier = mpq(equation["multiplier"])
        for host, value in row.items():
            totals[host] += multiplier * value
    return totals


def check_residuals(subject: Subject) -> str:
    claim, proof = subject.document["claim"], subject.document["proof"]
    margin = mpq(proof["margins"]["residual"])
    totals = residuals(subject, subject.blocks)
    for host, (pattern, residual) in enumerate(zip(proof["types"], totals, strict=True)):
        if pattern and residual > -margin:
            raise Failed(f"the residual of type {host} is above -eta")
    found = f"{len(totals) - 1} residuals are at most -eta"
    if proof["kind"] == "counting":
        require(totals[proof["types"].index([])] < 0, "the empty type's residual is not negative")
        return f"{found}, and the empty type's is negative"
    require(0 <= mpq(proof["alpha"]) - mpq(claim["bound"]) < 1, "the bound is not floor(alpha)")
    return f"{found}, and the bound is floor(alpha)"
