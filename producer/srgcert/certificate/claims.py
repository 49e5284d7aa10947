"""A subject as a certificate's claim spells it, and back."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from srgcert.certificate.encoding import Document
from srgcert.problems.claims import IntersectionArray, IntersectionNumbers, KreinArray, Subject
from srgcert.problems.intersections import dual_eigenvalues
from srgcert.problems.parameters import Parameters
from srgcert.support.arithmetic import fraction


def exclusion_claim(subject: Subject) -> dict[str, Any]:
    """The claim that the subject does not exist."""
    if isinstance(subject, Parameters):
        return {"excludes": list(subject)}
    if isinstance(subject, IntersectionNumbers):
        return {"intersection_numbers": [list(map(_texts, block)) for block in subject.numbers]}
    halves = {"b": _texts(subject.b), "c": _texts(subject.c)}
    if isinstance(subject, IntersectionArray):
        return {"intersection_array": halves}
    return {"krein_array": halves | {"dual_eigenvalues": _texts(dual_eigenvalues(subject))}}


def graph_of(document: Document) -> Parameters | None:
    """The parameters that the claim excludes, or in whose graphs it counts."""
    claim = document["claim"]
    numbers = claim["count"]["parameters"] if "count" in claim else claim.get("excludes")
    return None if numbers is None else Parameters(*numbers)


def subject_of(document: Document) -> Subject | None:
    """What a verified claim is about. None for a bound that excludes nothing."""
    claim = document["claim"]
    if array := claim.get("intersection_array"):
        return IntersectionArray(_integers(array["b"]), _integers(array["c"]))
    if array := claim.get("krein_array"):
        return KreinArray(tuple(map(fraction, array["b"])), tuple(map(fraction, array["c"])))
    if blocks := claim.get("intersection_numbers"):
        return IntersectionNumbers(tuple(tuple(map(_integers, block)) for block in blocks))
    return graph_of(document)


def _texts(numbers: Iterable[int | Fraction]) -> list[str]:
    return [str(mpq(number)) for number in numbers]


def _integers(texts: Iterable[str]) -> tuple[int, ...]:
    return tuple(int(mpq(text)) for text in texts)
