"""An explanation as a sequence of parts that each of the three writers can set.

All its text is worded by srgcert. In it, `$...$` is mathematics, in Unicode with `_{...}` and
`^{...}` for scripts, and backticks enclose a command. The one text from outside is `Paper.source`.
"""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple


class Figure(NamedTuple):
    """A small graph. Each line joins two vertices, counted from 0, and may have a label."""

    symbol: str
    name: str
    vertices: int
    lines: tuple[tuple[int, int, str], ...]
    numbered: bool


@dataclass(frozen=True)
class Gallery:
    figures: list[Figure]

    @property
    def labelled(self) -> bool:
        return any(label for figure in self.figures for _, _, label in figure.lines)


@dataclass(frozen=True)
class Formulas:
    items: list[str]


class Line(NamedTuple):
    label: str
    reason: str
    relation: str
    multiplier: str


@dataclass(frozen=True)
class Addition:
    """The table of a proof. `total` is the sum of its relations, each times its multiplier."""

    lines: list[Line]
    total: str


@dataclass(frozen=True)
class Grid:
    heading: tuple[str, ...]
    rows: list[tuple[str, ...]]


Part = str | Gallery | Formulas | Addition | Grid
"""A string is a paragraph."""


class Section(NamedTuple):
    """Its first part is a paragraph."""

    title: str
    parts: list[Part]


class Written(NamedTuple):
    """The body of a paper, and the names of what it leaves out."""

    sections: list[Section]
    omitted: list[str]


@dataclass(frozen=True)
class Paper:
    title: str
    theorem: str
    sections: list[Section]
    source: str
    sha256: str


Setter = Callable[[str], str]


def typeset(text: str, words: Setter, mathematics: Setter, command: Setter) -> str:
    setters = {"$": mathematics, "`": command}
    pieces = re.split(r"(\$.*?\$|`.*?`)", text)
    return "".join(
        setters[piece[0]](piece[1:-1]) if i % 2 else words(piece) for i, piece in enumerate(pieces)
    )


def corners(vertices: int) -> list[tuple[float, float]]:
    """A regular polygon that stands on a side, anticlockwise, centred in the unit disc."""
    if vertices == 1:
        return [(0.0, 0.0)]
    angles = [math.pi * ((2 * i - 1) / vertices - 1 / 2) for i in range(vertices)]
    heights = [math.sin(angle) for angle in angles]
    middle = (max(heights) + min(heights)) / 2
    return [(math.cos(angle), y - middle) for angle, y in zip(angles, heights, strict=True)]


def label_place(vertices: int, first: int, second: int) -> float:
    """How far along a line its label stands: off centre on a diagonal, where others cross it."""
    return 0.5 if abs(first - second) in (1, vertices - 1) else 0.33
