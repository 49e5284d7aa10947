"""One HTML page that needs no other file, no network and no script."""

import re
from collections.abc import Iterable
from html import escape
from importlib.resources import files

from srgcert.commands.explain.paper import (
    Addition,
    Figure,
    Formulas,
    Gallery,
    Grid,
    Paper,
    Part,
    corners,
    label_place,
    typeset,
)
from srgcert.support.escaping import visible

_RADIUS = 26
_UNBROKEN = 24


def render(paper: Paper) -> str:
    lines = [
        "<!DOCTYPE html>",
        '<html lang="en">',
        '<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        '<meta http-equiv="Content-Security-Policy" '
        "content=\"default-src 'none'; style-src 'unsafe-inline'\">",
        f"<title>{typeset(paper.title, escape, escape, escape)}</title>",
        f"<style>\n{(files('srgcert.commands.explain') / 'style.css').read_text('ascii')}</style>",
        "<main>",
        f"<h1>{_text(paper.title)}</h1>",
        f'<p class="theorem"><strong>Theorem.</strong> {_text(paper.theorem)}</p>',
    ]
    for section in paper.sections:
        lines += [f"<h2>{section.title}</h2>", *map(_part, section.parts)]
    lines += [
        "</main>",
        f"<footer>Written by <code>srgcert explain</code> from <code>"
        f"{escape(visible(paper.source))}</code>, which <code>srgcheck</code> verified. "
        f"Its SHA-256 is <code>{paper.sha256}</code>.</footer>",
        "</html>\n",
    ]
    # In ASCII, the page is the same through a pipe in any locale.
    return "\n".join(lines).encode("ascii", "xmlcharrefreplace").decode()


def _text(text: str) -> str:
    return typeset(text, escape, _mathematics, lambda words: f"<code>{escape(words)}</code>")


def _mathematics(text: str) -> str:
    """A short formula stays on one line, and any sign on the line of the term after it."""
    if len(text) <= _UNBROKEN:
        text = text.replace(" ", "\u00a0")
    text = re.sub("[A-Za-zα-ω]+", r"<i>\g<0></i>", re.sub("([+−=≥≤Σ]) ", "\\1\u00a0", text))
    text = re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", text)
    return re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", text)


def _part(part: Part) -> str:
    match part:
        case Gallery(figures):
            drawn = "\n".join(map(_figure, figures))
            return f'<div class="gallery{" large" * part.labelled}">\n{drawn}\n</div>'
        case Formulas(items):
            return "\n".join(["<ul>", *(f"<li>{_text(item)}</li>" for item in items), "</ul>"])
        case Addition(lines, total):
            heading = "Row", "Reason", "Relation", "Multiplier"
            return _table("addition", heading, [*lines, ("Sum", "", total, "")])
        case Grid(heading, rows):
            return f'<div class="scroll">{_table("sizes", heading, rows)}</div>'
    return f"<p>{_text(part)}</p>"


def _table(kind: str, heading: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    head = "".join(f'<th scope="col">{cell}</th>' for cell in heading)
    body = ("".join(f"<td>{_text(cell)}</td>" for cell in row) for row in rows)
    lines = [f'<table class="{kind}">', f"<thead><tr>{head}</tr></thead>", "<tbody>"]
    return "\n".join([*lines, *(f"<tr>{row}</tr>" for row in body), "</tbody>", "</table>"])


def _figure(figure: Figure) -> str:
    places = [(_RADIUS * x, -_RADIUS * y) for x, y in corners(figure.vertices)]
    lines, marks = [], []
    for first, second, label in figure.lines:
        (x, y), (far_x, far_y) = places[first], places[second]
        lines.append(f'<line x1="{x:.1f}" y1="{y:.1f}" x2="{far_x:.1f}" y2="{far_y:.1f}"/>')
        if label:
            along = label_place(figure.vertices, first, second)
            marks.append(_mark("colour", x + along * (far_x - x), y + along * (far_y - y), label))
    for i, (x, y) in enumerate(places, 1):
        dot = f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.5"/>'
        marks.append(_mark("numbered", x, y, str(i)) if figure.numbered else dot)
    edges = (f"{x + 1}-{y + 1}{label and f' labelled {label}'}" for x, y, label in figure.lines)
    spoken = f"Vertices: {figure.vertices}. Edges: {', '.join(edges) or 'none'}."
    caption = _text(figure.symbol + (figure.name and f" = {figure.name}"))
    return (
        f'<figure><svg viewBox="-36 -34 72 68" role="img" aria-label="{spoken}">'
        f"{''.join(lines + marks)}</svg><figcaption>{caption}</figcaption></figure>"
    )


def _mark(kind: str, x: float, y: float, text: str) -> str:
    disc = f'<circle r="{7 if kind == "numbered" else 5}"/>'
    return f'<g class="{kind}" transform="translate({x:.1f} {y:.1f})">{disc}<text>{text}</text></g>'
