"""The geometry of a plot of bound against points, with v marked."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from srgcert.commands.report.tables import Series, Table
from srgcert.support.numerals import brief

LEFT, RIGHT, TOP, BOTTOM = 34, 286, 26, 146
"""The range of the marks, in a picture 320 wide and 200 high."""


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    points: int
    bound: str
    below_v: bool


@dataclass(frozen=True)
class Plot:
    """`v_height` is where the line for v lies, if the series belongs to a graph."""

    series: Series
    marks: tuple[Mark, ...]
    v_height: float | None


def plots_of(tables: Sequence[Table]) -> list[Plot]:
    """The rows with several bounds to compare, or every row if there is none such."""
    rows = [series for table in tables for series in table.series]
    return [_plot(series) for series in [row for row in rows if len(row.bounds) > 1] or rows]


def _position(value: int, values: Sequence[int], start: int, end: int) -> float:
    low, high = min(values), max(values)
    share = Fraction(value - low, high - low) if high > low else Fraction(1, 2)
    return round(float(start + share * (end - start)), 1)


def _plot(series: Series) -> Plot:
    graph = series.parameters
    heights = [*series.bounds.values(), *([graph.v] if graph else [])]
    marks = tuple(
        Mark(
            _position(points, list(series.bounds), LEFT, RIGHT),
            _position(bound, heights, BOTTOM, TOP),
            points,
            brief(Fraction(bound), 3),
            series.is_below_v(points),
        )
        for points, bound in series.bounds.items()
    )
    return Plot(series, marks, _position(graph.v, heights, BOTTOM, TOP) if graph else None)
