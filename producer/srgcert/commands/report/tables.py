"""Arranging verified certificates into tables, whatever the markup.

Only like is put beside like: a table holds one section, and one of these: the bounds of one degree,
for graphs or for other codes; the exclusions of one method; the subgraph counts.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, TypeVar

from srgcert.commands.report.counts import CROSSED, Range, ranges_of
from srgcert.commands.report.summary import Summary
from srgcert.commands.report.verifying import Verified
from srgcert.commands.report.wording import FLAG_CREDIT, braced
from srgcert.problems.parameters import Parameters, representative
from srgcert.support.numerals import exact

Key = TypeVar("Key", bound=Hashable)
Item = TypeVar("Item")


class Cell(NamedTuple):
    """Numbers and brackets, unless it is `worded`: then any characters, which need escaping."""

    text: str
    bold: bool = False
    worded: bool = False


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
    """`kind` is a key of `_NOTES`. The first `labels` columns are aligned as text."""

    kind: str
    section: str
    degree: int | None
    heading: tuple[str, ...]
    labels: int
    rows: tuple[tuple[Cell, ...], ...]
    series: tuple[Series, ...] = ()

    @property
    def title(self) -> str:
        if self.kind in _TITLES:
            return _TITLES[self.kind]
        subject = "the embeddings of graphs" if self.kind == "graphs" else "spherical codes"
        return f"Bounds for {subject}, degree {self.degree}"

    @property
    def note(self) -> str:
        crossed = any(row[-1].text == CROSSED for row in self.rows)
        return _NOTES[self.kind] + " Where the bounds cross, no graph can meet both." * crossed


_TITLES = {
    "counting": "Parameter sets excluded by counting",
    "flags": "Parameter sets excluded by flags and cuts",
    "counts": "Numbers of induced subgraphs",
}
_PLACES = {kind: place for place, kind in enumerate(_TITLES, 1)}

_NOTES = {
    "graphs": "Each entry bounds the number of points with the embedding's inner products in "
    "dimension n. Bold entries are below v, the number of vertices that the graph requires.",
    "codes": "Each entry bounds the number of unit vectors with these inner products in "
    "dimension n.",
    "counting": "No strongly regular graph has these parameters.",
    "flags": f"No strongly regular graph has these parameters. {FLAG_CREDIT}",
    "counts": "In any strongly regular graph with these parameters, the number of vertex sets that "
    "induce the subgraph lies within these bounds. A count does not say whether such a graph "
    f"exists. A subgraph with no usual name is given in graph6. {FLAG_CREDIT}",
}


def tables_of(certificates: Sequence[Verified]) -> list[Table]:
    """Tables of bounds come first, then exclusions, then counts; of each, the fuller first."""
    several = len({each.section for each in certificates}) > 1

    def place(certificate: Verified) -> tuple[str, str, int | None]:
        summary, section = certificate.summary, certificate.section if several else ""
        if summary.kind != "spherical":
            return "counts" if summary.count else summary.kind, section, None
        return "graphs" if summary.parameters else "codes", section, summary.degree

    groups = _grouped(certificates, place)
    order = sorted(groups, key=lambda key: (_PLACES.get(key[0], 0), -len(groups[key]), key))
    return [_table(*key, [each.summary for each in groups[key]]) for key in order]


def _grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def _table(kind: str, section: str, degree: int | None, summaries: list[Summary]) -> Table:
    heading: tuple[str, ...]
    if kind == "counts":
        heading = ("Parameters", "Subgraph", "At least", "At most", "Remark")
        return Table(
            kind, section, degree, heading, 2, tuple(map(_count_row, ranges_of(summaries)))
        )
    if kind in ("counting", "flags"):
        heading = ("Parameters", "Complement", "Points", "Degree")
        return Table(kind, section, degree, heading, 2, _exclusion_rows(summaries))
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


def _count_row(found: Range) -> tuple[Cell, ...]:
    bounds = (Cell("" if x is None else exact(x)) for x in (found.at_least, found.at_most))
    subgraph, finding = Cell(found.subgraph, worded=True), Cell(found.finding, worded=True)
    return Cell(str(found.parameters)), subgraph, *bounds, finding


def _exclusion_rows(summaries: list[Summary]) -> tuple[tuple[Cell, ...], ...]:
    proofs = sorted({(min(each.excludes), each.points, each.degree) for each in summaries})
    return tuple(
        tuple(Cell(str(value)) for value in (graph, graph.complement(), points, degree))
        for graph, points, degree in proofs
    )
