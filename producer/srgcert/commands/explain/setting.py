"""What a certificate speaks of: its graph or code, its spaces, and its types as small graphs."""

import re
from functools import cache, cached_property

from srgcert.certificate.encoding import Document
from srgcert.certificate.forms import graph_of
from srgcert.certificate.spaces import Space, spaces_of
from srgcert.commands.explain.notation import indexed
from srgcert.model.patterns import Pattern, TypeList, keys
from srgcert.model.subgraphs import subgraph_name
from srgcert.problems.subgraphs import NICKNAMES
from srgcert.typesetting.drawings import Edge, Figure


def as_pattern(rows: list[list[int]]) -> Pattern:
    return tuple(map(tuple, rows))


class Setting:
    """Of a verified document. `count` is the claim's, if it bounds a number of subgraphs."""

    def __init__(self, document: Document) -> None:
        self.document, self.claim, self.proof = document, document["claim"], document["proof"]
        self.count = self.claim.get("count")
        self.spherical: bool = self.proof["kind"] == "spherical"
        self.graph, self.spaces = graph_of(document), spaces_of(document)
        self.colours = len(self.spaces[0].inner_products)
        self.type_of = cache(self._type_of)

    @cached_property
    def types(self) -> TypeList:
        return TypeList.given(self.colours, list(map(as_pattern, self.proof["types"])))

    @property
    def labelled(self) -> bool:
        """Whether there are too many colours to draw as edges and non-edges."""
        return self.colours > 2

    @cached_property
    def edge(self) -> int:
        """The colour that is drawn as an edge. A code with one inner product has no edges."""
        space = self.spaces[0]
        if space.adjacent is not None:
            return space.adjacent
        products = space.inner_products
        return products.index(max(products)) if self.colours > 1 else 1

    def space(self, eigenspace: str | None) -> Space:
        return self.spaces[-1 if eigenspace == self.spaces[-1].eigenspace else 0]

    def _type_of(self, pattern: Pattern) -> int | None:
        """None if the pattern is not admissible."""
        return self.types.index.get(keys([pattern], self.colours)[0])

    def lines(self, pattern: Pattern) -> tuple[Edge, ...]:
        """The edges, in order."""
        pairs = sorted((x, y, c) for y, row in enumerate(pattern) for x, c in enumerate(row))
        if self.labelled:
            return tuple(Edge(x, y, c + 1) for x, y, c in pairs)
        return tuple(Edge(x, y) for x, y, c in pairs if c == self.edge)

    @property
    def key(self) -> list[str]:
        """The meaning of each colour that is drawn, if there are several."""
        products = self.spaces[0].inner_products if self.labelled else ()
        return [f"inner product ${indexed('t', i)}$" for i, _ in enumerate(products, 1)]

    def name(self, pattern: Pattern) -> str:
        """The graph's usual name, or nothing if it has none."""
        if self.labelled:
            return ""
        name = subgraph_name(tuple(tuple(int(c == self.edge) for c in row) for row in pattern))
        if name in NICKNAMES:
            return name
        spelled, parts = re.subn(r"([KCP])([0-9][0-9,]*)", r"\1_{\2}", name)
        return f"${spelled}$" if parts else ""

    def figure(self, symbol: str, pattern: Pattern, numbered: bool) -> Figure:
        return Figure(
            f"${symbol}$", self.name(pattern), len(pattern), self.lines(pattern), numbered
        )
