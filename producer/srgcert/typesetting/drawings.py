"""Pictures, and the geometry that every format shares."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from srgcert.typesetting.text import Text

STROKES = 5
"""The number of ways to draw a line that differ in print as well as in colour."""


class Edge(NamedTuple):
    """Between two vertices, counted from 0. Colours count from 1."""

    first: int
    second: int
    colour: int = 1


class Figure(NamedTuple):
    """A small graph. Its name may be empty."""

    symbol: str
    name: str
    vertices: int
    edges: tuple[Edge, ...]
    numbered: bool


@dataclass(frozen=True)
class Gallery:
    """`key` has the meaning of each colour, from 1 on. Without one, all edges look alike."""

    figures: Sequence[Figure]
    key: Sequence[str] = ()

    @property
    def labelled(self) -> bool:
        """Whether the strokes repeat, so that each edge must also bear its colour's number."""
        return len(self.key) > STROKES


class Mark(NamedTuple):
    x: int
    y: int
    label: str
    stressed: bool


class Level(NamedTuple):
    """A horizontal line, with the region below it shaded."""

    y: int
    label: str


@dataclass(frozen=True)
class Plot:
    """Marks joined by a line. `axis` names the horizontal one."""

    caption: Text
    remark: Text
    axis: str
    marks: Sequence[Mark]
    level: Level | None = None


@dataclass(frozen=True)
class Plots:
    """Only HTML shows these."""

    plots: Sequence[Plot]


class Shape(NamedTuple):
    """A graph of an album. `strokes` has a colour, or 0 for no line, for 01, 02, 12, 03, ..."""

    number: int
    points: int
    strokes: tuple[int, ...]


@dataclass(frozen=True)
class Shapes:
    """`legend` has the meaning of each stroke, and first that of no line, which may be empty.

    `counts` has the number of graphs of each size, with any that `drawn` leaves out. `tags` gives,
    for each of up to three words, the numbers of the shapes that bear it.
    """

    legend: tuple[str, ...]
    counts: tuple[int, ...]
    drawn: tuple[Shape, ...]
    tags: Mapping[str, tuple[int, ...]]


class Sheet(NamedTuple):
    """One page of an album. Its strings are shown as they are."""

    title: str
    statement: str
    remark: str
    shapes: Shapes | None


@dataclass(frozen=True)
class Album:
    """Thousands of graphs, which a script draws a sheet at a time. Only HTML shows it.

    `label` says what a sheet is, and `noun` what a graph is. The sheet `first` is open at first.
    """

    label: str
    noun: str
    note: Text
    sheets: Sequence[Sheet]
    first: int = 0


def stroke(colour: int) -> int:
    return (colour - 1) % STROKES + 1


def corners(vertices: int) -> list[tuple[float, float]]:
    """A regular polygon that stands on a side, anticlockwise, centred in the unit disc."""
    if vertices == 1:
        return [(0.0, 0.0)]
    angles = [math.pi * ((2 * i - 1) / vertices - 1 / 2) for i in range(vertices)]
    heights = [math.sin(angle) for angle in angles]
    middle = (max(heights) + min(heights)) / 2
    return [(math.cos(angle), y - middle) for angle, y in zip(angles, heights, strict=True)]


def label_place(vertices: int, edge: Edge) -> float:
    """How far along an edge its label stands: off centre on a diagonal, where others cross it."""
    return 0.5 if abs(edge.first - edge.second) in (1, vertices - 1) else 0.33
