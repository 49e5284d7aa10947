"""An album in HTML: its sheets as JSON, and the places that `album.js` fills."""

import json
from collections.abc import Hashable
from typing import Any

from srgcert.support.escaping import visible
from srgcert.typesetting.drawings import STROKES, Album, Shapes
from srgcert.typesetting.webpage.lines import element, flowing, stacked


def album(album: Album) -> str:
    menu = element("label", f"{flowing(album.label)} ", element("select", id="chosen"), kind="wide")
    # Within a script, only `<` could end the element.
    data = json.dumps(_pooled(album), separators=(",", ":")).replace("<", "\\u003c")
    return stacked(
        "div",
        "<noscript><p>Sorting, filtering and the drawings need JavaScript.</p></noscript>",
        element("div", menu, kind="controls"),
        element("blockquote", id="statement", aria_live="polite"),
        element("p", id="remark", kind="muted"),
        element("p", flowing(album.note)),
        element("ul", id="legend", kind="key"),
        element("div", id="graphs"),
        element("script", data, id="drawings", type="application/json"),
        id="album",
        tabindex=-1,
    )


def _pooled(album: Album) -> dict[str, Any]:
    """Sheets share most of their graphs, so each graph and each list of them is stored once."""
    shapes: dict[Hashable, int] = {}
    lists: dict[Hashable, int] = {}
    sheets = []
    for sheet in album.sheets:
        found = sheet.shapes or Shapes((), (), (), {})
        members = tuple(
            (shape.number, shapes.setdefault((shape.points, *shape.strokes), len(shapes)))
            for shape in found.drawn
        )
        words = {name: visible(getattr(sheet, name)) for name in ("title", "statement", "remark")}
        rest = {"legend": found.legend, "counts": found.counts, "tags": dict(found.tags)}
        sheets.append({"list": lists.setdefault(members, len(lists)), **words, **rest})
    pools = {"shapes": list(shapes), "lists": list(lists), "sheets": sheets}
    return pools | {"noun": album.noun, "first": album.first, "strokes": STROKES}
