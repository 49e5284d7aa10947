"""Phrases that several formats share. They are plain text, which each format then escapes."""

import os
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from urllib.parse import quote

from srgcert.commands.report.counts import ranges_of
from srgcert.commands.report.summary import Failure, Summary
from srgcert.support.numerals import counted, exact
from srgcheck import Count

Markup = Callable[[str], str]

FLAG_CREDIT = (
    "Flag blocks extend the bound on 4-cliques of Bondarenko, Prymak and Radchenko "
    "(arXiv:1410.6748)."
)


def link(name: str) -> str:
    """A relative URL. Colons are quoted too, so a name cannot pick a scheme."""
    return quote(os.fsencode(name))


def braced(values: Iterable[Fraction]) -> str:
    return f"{{{', '.join(map(exact, values))}}}"


def statement_in_brief(summary: Summary, worded: Markup = str, literal: Markup = str) -> str:
    """Only what srgcheck verified: a bound names a graph only if it excludes it.

    `literal` marks up a subgraph's name, which may be graph6, and `worded` marks up the rest.
    """
    if count := summary.count:
        side, number = count_bound(count)
        graph = worded(f"srg{summary.parameters}")
        return f"{side} {copies(number, literal(summary.subgraph or ''))} in any {graph}"
    parts = []
    if summary.excludes:
        parts.append("no " + " or ".join(f"srg{graph}" for graph in summary.excludes))
    if summary.bound is not None and summary.dimension is not None:
        parts.append(
            f"at most {exact(summary.bound)} unit vector{'s' * (summary.bound != 1)} in dimension "
            f"{exact(summary.dimension)} with inner products in {braced(summary.inner_products)}"
        )
    return worded("; ".join(parts))


def copies(number: int, name: str) -> str:
    return f"{exact(number)} induced {'copy' if number == 1 else 'copies'} of {name}"


def count_bound(count: Count) -> tuple[str, int]:
    """The words "at least" or "at most", and the number."""
    if count.at_most is not None:
        return "at most", count.at_most
    return "at least", count.at_least or 0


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
    if counts := len(ranges_of(summaries)):
        sentence += f"{' and' if excluded else ','} bounding {counted(counts, 'subgraph count')}"
    return f"{sentence}."
