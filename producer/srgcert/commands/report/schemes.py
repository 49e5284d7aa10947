"""The scheme that a file excludes, as the checker's verdict gives it."""

from srgcert.commands.report.summary import Summary
from srgcert.problems.claims import (
    IntersectionArray,
    IntersectionNumbers,
    KreinArray,
    SchemeClaim,
    described,
)
from srgcert.problems.intersections import intersection_numbers
from srgcert.support.arithmetic import fraction


def notation_of(summary: Summary) -> str | None:
    """`intersection_array`, `krein_array` or `intersection_numbers`."""
    return next(iter(summary.excludes_scheme or ()), None)


def scheme_in(summary: Summary) -> SchemeClaim | None:
    match summary.excludes_scheme:
        case {"intersection_array": {"b": b, "c": c}}:
            return IntersectionArray(_integers(b), _integers(c))
        case {"krein_array": {"b": b, "c": c}}:
            return KreinArray(tuple(map(fraction, b)), tuple(map(fraction, c)))
        case {"intersection_numbers": blocks}:
            return IntersectionNumbers(tuple(tuple(map(_integers, block)) for block in blocks))
    return None


def _integers(texts: list[str]) -> tuple[int, ...]:
    return tuple(int(fraction(text)) for text in texts)


def valencies(scheme: SchemeClaim) -> tuple[int, ...]:
    return tuple(int(row[i]) for i, row in enumerate(intersection_numbers(scheme)[0]))


def in_words(scheme: SchemeClaim) -> str:
    """What it is, as well as its numbers: the same array may be either kind's."""
    return described(scheme).replace(str(scheme), f"${scheme}$")
