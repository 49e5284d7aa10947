"""Small graphs and plots in SVG."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from srgcert.typesetting.drawings import Figure, Gallery, Plot, corners, label_place, stroke
from srgcert.typesetting.text import plain
from srgcert.typesetting.webpage.lines import element, flowing, literal, stacked

_RADIUS = 26
_LEFT, _RIGHT, _TOP, _BOTTOM, _AXIS = 34, 286, 26, 146, 168
"""The range of a plot's marks, and the height of its axis, in a picture 320 wide and 200 high."""


def gallery(gallery: Gallery) -> str:
    figures = (_figure(figure, gallery) for figure in gallery.figures)
    drawn = stacked("div", *figures, kind="gallery large" if gallery.key else "gallery")
    return f"{_key(gallery)}\n{drawn}" if gallery.key else drawn


def _key(gallery: Gallery) -> str:
    items = []
    for colour, meaning in enumerate(gallery.key, 1):
        line = element("path", d="M2 7H38", kind=f"stroke-{stroke(colour)}")
        label = _mark("colour", 20, 7, colour) * gallery.labelled
        sample = element("svg", line, label, viewBox="0 0 40 14", aria_hidden="true")
        items.append(element("li", sample, flowing(meaning)))
    return stacked("ul", "<li>Key:</li>", *items, kind="key")


def _figure(figure: Figure, gallery: Gallery) -> str:
    places = [(round(_RADIUS * x, 1), round(-_RADIUS * y, 1)) for x, y in corners(figure.vertices)]
    lines, marks, spoken = [], [], []
    for edge in figure.edges:
        (x1, y1), (x2, y2) = places[edge.first], places[edge.second]
        kind = f"stroke-{stroke(edge.colour)}" if gallery.key else None
        lines.append(element("line", x1=x1, y1=y1, x2=x2, y2=y2, kind=kind))
        meaning = f" ({plain(gallery.key[edge.colour - 1])})" if gallery.key else ""
        spoken.append(f"{edge.first + 1}-{edge.second + 1}{meaning}")
        if gallery.labelled:
            along = label_place(figure.vertices, edge)
            marks.append(
                _mark("colour", x1 + along * (x2 - x1), y1 + along * (y2 - y1), edge.colour)
            )
    for i, (x, y) in enumerate(places, 1):
        dot = element("circle", cx=x, cy=y, r=3.5)
        marks.append(_mark("numbered", x, y, i) if figure.numbered else dot)
    words = f"Vertices: {figure.vertices}. Edges: {', '.join(spoken) or 'none'}."
    picture = element("svg", *lines, *marks, viewBox="-36 -34 72 68", role="img", aria_label=words)
    caption = flowing(figure.symbol + (figure.name and f" = {figure.name}"))
    return element("figure", picture, element("figcaption", caption))


def _mark(kind: str, x: float, y: float, number: int) -> str:
    disc = element("circle", r=7 if kind == "numbered" else 5)
    place = f"translate({x:.1f} {y:.1f})"
    return element("g", disc, element("text", str(number)), kind=kind, transform=place)


def plot(plot: Plot) -> str:
    remark = element("span", flowing(plot.remark), kind="muted")
    caption = element("figcaption", element("strong", flowing(plot.caption)), " ", remark)
    words = ", ".join(f"{mark.label} at {mark.x} {plot.axis}" for mark in plot.marks)
    words += f"; {plot.level.label}" if plot.level else ""
    picture = stacked("svg", *_plotted(plot), viewBox="0 0 320 200", role="img", aria_label=words)
    return stacked("figure", caption, picture)


def _position(value: int, values: Sequence[int], start: int, end: int) -> float:
    low, high = min(values), max(values)
    share = Fraction(value - low, high - low) if high > low else Fraction(1, 2)
    return round(float(start + share * (end - start)), 1)


def _plotted(plot: Plot) -> Iterator[str]:
    across = [mark.x for mark in plot.marks]
    heights = [mark.y for mark in plot.marks] + ([plot.level.y] if plot.level else [])
    places = [
        (_position(mark.x, across, _LEFT, _RIGHT), _position(mark.y, heights, _BOTTOM, _TOP))
        for mark in plot.marks
    ]
    if plot.level:
        y = _position(plot.level.y, heights, _BOTTOM, _TOP)
        yield element("rect", kind="below", x=8, y=y, width=304, height=round(_AXIS - y, 1))
        yield element("path", kind="level", d=f"M8 {y}H312")
        y += 16 if places[0][1] <= y else -8
        yield element("text", literal(plot.level.label), kind="level", x=12, y=round(y, 1))
    yield element("path", kind="axis", d=f"M8 {_AXIS}H312")
    yield element("text", literal(plot.axis), kind="axis", x=160, y=197)
    yield element("polyline", points=" ".join(f"{x},{y}" for x, y in places))
    for mark, (x, y) in zip(plot.marks, places, strict=True):
        right, down = (0, 17) if mark.stressed else (6, -10)
        yield element(
            "g",
            element("circle", cx=x, cy=y, r=4),
            element("text", literal(mark.label), x=round(x + right, 1), y=round(y + down, 1)),
            element("text", str(mark.x), kind="axis", x=x, y=183),
            kind="stressed" if mark.stressed else None,
        )
