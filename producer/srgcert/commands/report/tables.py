"""Arranging verified certificates into tables, whatever the markup.

Only like is put beside like: a table holds one section, and either the counting proofs or the
bounds of one degree, for graphs or for other codes.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, TypeVar

from srgcert.commands.report.summary import Summary
from srgcert.commands.report.verifying import Verified
from srgcert.commands.report.wording import braced
from srgcert.problems.parameters import Parameters, representative
from srgcert.support.numerals import exact

Key = TypeVar("Key", bound=Hashable)
Item = TypeVar("Item")


class Cell(NamedTuple):
    """Numbers and brackets only: never text from a file."""

    text: str
    bold: bool = False


@dataclass(frozen=True)
class Series:
    """The best bound at each number of points, for one problem at one degree."""

    parameters: Parameters | None
    dimension: int
    inner_products: tuple[Fraction, ...]
    degree: int
    bounds: dict[int, int]

    @property
    def label(self) -> str:
        return str(self.parameters) if self.parameters else braced(self.inner_products)

    def is_below_v(self, points: int) -> bool:
        return self.parameters is not None and self.bounds[points] < self.parameters.v


@dataclass(frozen=True)
class Table:
    """`kind` is `graphs`, `codes` or `counting`. The first `labels` columns are not numbers."""

    kind: str
    section: str
    degree: int | None
    heading: tuple[str, ...]
    labels: int
    rows: tuple[tuple[Cell, ...], ...]
    series: tuple[Series, ...] = ()

    @property
    def title(self) -> str:
        if self.kind == "counting":
            return "Parameter sets excluded by counting"
        subject = "the embeddings of graphs" if self.kind == "graphs" else "spherical codes"
        return f"Bounds for {subject}, degree {self.degree}"

    @property
    def note(self) -> str:
        return _NOTES[self.kind]


_NOTES = {
    "graphs": "Each entry bounds the number of points with the embedding's inner products in "
    "dimension n. Bold entries are below v, the number of vertices that the graph requires.",
    "codes": "Each entry bounds the number of unit vectors with these inner products in "
    "dimension n.",
    "counting": "No strongly regular graph has these parameters.",
}


def tables_of(certificates: Sequence[Verified]) -> list[Table]:
    """Tables of bounds come before counting, and fuller ones first."""
    several = len({each.section for each in certificates}) > 1

    def place(certificate: Verified) -> tuple[str, str, int | None]:
        summary, section = certificate.summary, certificate.section if several else ""
        if summary.kind == "counting":
            return "counting", section, None
        return "graphs" if summary.parameters else "codes", section, summary.degree

    groups = _grouped(certificates, place)
    order = sorted(groups, key=lambda key: (key[0] == "counting", -len(groups[key]), key))
    return [_table(*key, [each.summary for each in groups[key]]) for key in order]


def _grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def _table(kind: str, section: str, degree: int | None, summaries: list[Summary]) -> Table:
    if kind == "counting":
        heading = ("Parameters", "Complement", "Points", "Degree")
        return Table(kind, section, degree, heading, 2, _counting_rows(summaries))
    series = sorted(
        map(_series, _grouped(summaries, _problem).values()),
        key=lambda each: (each.parameters or (), each.dimension, each.inner_products),
    )
    levels = sorted({summary.points for summary in summaries})
    first = "Parameters" if kind == "graphs" else "Inner products"
    columns = ("LP (2 points)" if points == 2 else f"{points} points" for points in levels)
    rows = tuple(_bound_row(each, levels) for each in series)
    return Table(kind, section, degree, (first, "n", *columns), 1, rows, tuple(series))


def _problem(summary: Summary) -> Hashable:
    """A graph and its complement have the same embeddings, so they share a row."""
    graph = summary.parameters
    return graph and representative(graph), summary.dimension, summary.inner_products


def _series(summaries: list[Summary]) -> Series:
    first = min(summaries, key=lambda summary: summary.parameters or ())
    levels = _grouped(summaries, lambda summary: summary.points)
    bounds = {points: min(each.bound or 0 for each in levels[points]) for points in sorted(levels)}
    return Series(
        first.parameters, first.dimension or 0, first.inner_products, first.degree, bounds
    )


def _bound_row(series: Series, levels: list[int]) -> tuple[Cell, ...]:
    cells = (
        Cell(exact(series.bounds[points]), series.is_below_v(points))
        if points in series.bounds
        else Cell("")
        for points in levels
    )
    return Cell(series.label), Cell(exact(series.dimension)), *cells


def _counting_rows(summaries: list[Summary]) -> tuple[tuple[Cell, ...], ...]:
    proofs = sorted({(min(each.excludes), each.points, each.degree) for each in summaries})
    return tuple(
        tuple(Cell(str(value)) for value in (graph, graph.complement(), points, degree))
        for graph, points, degree in proofs
    )
