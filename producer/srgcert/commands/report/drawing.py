"""The types of a proof, ready to be drawn as small graphs."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from srgcert.certificate.encoding import Document
from srgcert.certificate.residuals import counted_type, reference_type
from srgcert.certificate.spaces import Space, singular_types
from srgcert.support.numerals import exact

MOST_GRAPHS = 2000


class Graph(NamedTuple):
    """A type. `strokes` has an index into the legend for each pair, in the pattern's order."""

    type: int
    points: int
    strokes: tuple[int, ...]


@dataclass(frozen=True)
class Drawing:
    """`legend[0]` is drawn as no line. `counts` also counts any types left out of `graphs`."""

    legend: tuple[str, ...]
    counts: tuple[int, ...]
    graphs: tuple[Graph, ...]
    references: tuple[int, ...]
    singular: tuple[int, ...]
    counted: int | None


def drawing_of(document: Document, spaces: Sequence[Space]) -> Drawing:
    """The types with the fewest points, up to `MOST_GRAPHS` of them."""
    proof = document["proof"]
    patterns = proof["types"]
    legend = _legend(spaces)
    stroke = {colour: position for position, colour in enumerate(legend)}
    drawn = sorted(enumerate(patterns), key=lambda item: len(item[1]))[:MOST_GRAPHS]
    by_size = Counter(map(len, patterns))
    used = {reference_type(proof, each) for each in (*proof["blocks"], *proof.get("cuts", ()))}
    return Drawing(
        legend=tuple(legend.values()),
        counts=tuple(by_size[size] for size in range(max(by_size) + 1)),
        graphs=tuple(
            Graph(index, len(pattern), tuple(stroke[colour] for row in pattern for colour in row))
            for index, pattern in drawn
        ),
        references=tuple(sorted(used)),
        singular=singular_types(patterns, spaces),
        counted=counted_type(document),
    )


def _legend(spaces: Sequence[Space]) -> dict[int, str]:
    """The meaning of each colour. Nonadjacent pairs, or the least inner product, come first."""
    space = spaces[0]
    if len(spaces) == 2:
        return {0: "nonadjacent", 1: "adjacent"}
    names = [f"inner product {exact(value)}" for value in space.inner_products]
    if space.adjacent is None:
        order = sorted(range(len(names)), key=space.inner_products.__getitem__)
        return {colour: names[colour] for colour in order}
    meanings = ((1 - space.adjacent, "nonadjacent"), (space.adjacent, "adjacent"))
    return {colour: f"{meaning}, {names[colour]}" for colour, meaning in meanings}
