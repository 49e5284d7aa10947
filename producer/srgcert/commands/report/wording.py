"""Phrases that several formats share. They are plain text, which each format then escapes."""

import os
from collections.abc import Iterable, Sequence
from fractions import Fraction
from urllib.parse import quote

from srgcert.commands.report.summary import Failure, Summary
from srgcert.support.numerals import counted, exact


def link(name: str) -> str:
    """A relative URL. Colons are quoted too, so a name cannot pick a scheme."""
    return quote(os.fsencode(name))


def braced(values: Iterable[Fraction]) -> str:
    return f"{{{', '.join(map(exact, values))}}}"


def statement_in_brief(summary: Summary) -> str:
    """Only what srgcheck verified: a graph is named only if it is excluded."""
    parts = []
    if summary.excludes:
        parts.append("no " + " or ".join(f"srg{graph}" for graph in summary.excludes))
    if summary.bound is not None and summary.dimension is not None:
        parts.append(
            f"at most {exact(summary.bound)} unit vector{'s' * (summary.bound != 1)} in dimension "
            f"{exact(summary.dimension)} with inner products in {braced(summary.inner_products)}"
        )
    return "; ".join(parts)


def method(summary: Summary) -> str:
    return f"{summary.kind}, {summary.points} points, degree {summary.degree}"


def outcome(failure: Failure) -> str:
    return f"{failure.verdict} by rule {failure.rule}" if failure.rule else failure.verdict


def excluded_count(summaries: Iterable[Summary]) -> int:
    """A graph and its complement count once."""
    return len({min(summary.excludes) for summary in summaries if summary.excludes})


def overview(summaries: Sequence[Summary]) -> str:
    if not summaries:
        return "srgcheck verified no certificate."
    sentence = f"srgcheck verified {counted(len(summaries), 'certificate')} in exact arithmetic"
    if excluded := excluded_count(summaries):
        sentence += f", excluding {counted(excluded, 'parameter set')} up to complements"
    return f"{sentence}."
