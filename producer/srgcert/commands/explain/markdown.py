"""Markdown that needs no extension but tables, and reads well as plain text."""

import re
from collections.abc import Iterable, Sequence

from srgcert.commands.explain.paper import (
    Addition,
    Figure,
    Formulas,
    Gallery,
    Grid,
    Paper,
    Part,
    typeset,
)
from srgcert.support.escaping import markdown_text

_SCRIPTS = {
    "_": str.maketrans("0123456789ij", "₀₁₂₃₄₅₆₇₈₉ᵢⱼ"),
    "^": str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"),
}


def render(paper: Paper) -> str:
    blocks = [f"# {_text(paper.title)}", f"**Theorem.** {_text(paper.theorem)}"]
    for section in paper.sections:
        blocks += [f"## {section.title}", *map(_part, section.parts)]
    blocks += [
        "---",
        f"Written by `srgcert explain` from {markdown_text(paper.source)}, which `srgcheck` "
        f"verified. Its SHA-256 is `{paper.sha256}`.",
    ]
    return "\n\n".join(blocks) + "\n"


def _text(text: str) -> str:
    return typeset(text, str, _mathematics, "`{}`".format)


def _mathematics(text: str) -> str:
    return re.sub(r"([_^])\{(.*?)\}", lambda found: found[2].translate(_SCRIPTS[found[1]]), text)


def _part(part: Part) -> str:
    match part:
        case Gallery(figures):
            edges = "Edges, with their labels" if part.labelled else "Edges"
            return _grid(("Graph", "Name", "Vertices", edges), "llll", map(_figure, figures))
        case Formulas(items):
            return "\n".join(f"- {_text(item)}" for item in items)
        case Addition(lines, total):
            heading = "Row", "Reason", "Relation", "Multiplier"
            return _grid(heading, "lllr", [*lines, ("**Sum**", "", total, "")])
        case Grid(heading, rows):
            return _grid(heading, "r" * len(heading), rows)
    return _text(part)


def _figure(figure: Figure) -> tuple[str, ...]:
    edges = [f"{x + 1}{y + 1}{label and f' ({label})'}" for x, y, label in figure.lines]
    vertices = " ".join(str(i + 1) for i in range(figure.vertices))
    return figure.symbol, figure.name, vertices, ", ".join(edges) or "none"


def _grid(heading: Sequence[str], sides: str, rows: Iterable[Sequence[str]]) -> str:
    rule = ["---:" if side == "r" else "---" for side in sides]
    return "\n".join(f"| {' | '.join(map(_text, row))} |" for row in (heading, rule, *rows))
