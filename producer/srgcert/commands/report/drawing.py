"""The types of a proof, ready to be drawn as small graphs."""

from collections import Counter
from collections.abc import Sequence

from srgcert.certificate.encoding import Document
from srgcert.certificate.residuals import counted_type, reference_type
from srgcert.certificate.spaces import Space, singular_types
from srgcert.support.numerals import exact
from srgcert.typesetting.drawings import Shape, Shapes

MOST_GRAPHS = 2000


def drawing_of(document: Document, spaces: Sequence[Space]) -> Shapes:
    """The types with the fewest points, up to `MOST_GRAPHS` of them."""
    proof = document["proof"]
    patterns = proof["types"]
    legend = _legend(spaces)
    stroke = {colour: position for position, colour in enumerate(legend)}
    drawn = sorted(enumerate(patterns), key=lambda item: len(item[1]))[:MOST_GRAPHS]
    by_size = Counter(map(len, patterns))
    used = {reference_type(proof, each) for each in (*proof["blocks"], *proof.get("cuts", ()))}
    counted = counted_type(document)
    return Shapes(
        legend=tuple(legend.values()),
        counts=tuple(by_size[size] for size in range(max(by_size) + 1)),
        drawn=tuple(
            Shape(index, len(pattern), tuple(stroke[colour] for row in pattern for colour in row))
            for index, pattern in drawn
        ),
        tags={
            "reference": tuple(sorted(used)),
            "singular": singular_types(patterns, spaces),
            "counted": () if counted is None else (counted,),
        },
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
