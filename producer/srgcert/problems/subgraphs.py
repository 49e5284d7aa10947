"""Small graphs as people type them: a name, or a graph6 string."""

import re
from itertools import combinations

import networkx as nx

from srgcert.support.errors import InputError

Adjacency = tuple[tuple[int, ...], ...]
"""Row i says which of the vertices before i are adjacent to it, as in a certificate's patterns."""

NICKNAMES = {
    "vertex": "K1",
    "edge": "K2",
    "triangle": "K3",
    "quadrangle": "C4",
    "pentagon": "C5",
    "hexagon": "C6",
    "claw": "K1,3",
    "diamond": "K1,1,2",
    "octahedron": "K2,2,2",
    "paw": "Cx",
    "bull": "DyG",
    "house": "Dlo",
    "prism": "E{Sw",
}

_PART = re.compile(r"([0-9]{0,9})([KCPE])([0-9]{1,9}(?:,[0-9]{1,9})*)", re.IGNORECASE)
_GRAPH6 = re.compile(r"(?:>>graph6<<)?([?-~]+)")
_EXAMPLES = "a name such as K4, C6, P4, K2,3, 2K2 or K3+K1, or a graph6 string"


def parse_subgraph(text: str, most: int, advice: str) -> Adjacency:
    """The graph, if it has 1 to `most` vertices. `advice` ends the message for a larger one.

    Every name has a digit or is a nickname, and no graph6 string has a digit.
    """
    if not isinstance(text, str):
        raise InputError(f"the subgraph must be {_EXAMPLES}, not {text!r}")
    spelled = NICKNAMES.get(text.strip().lower(), text.strip())

    def require_size(vertices: int) -> None:
        if not vertices:
            raise InputError(f"the subgraph {text} has no vertices")
        if vertices > most:
            raise InputError(f"the subgraph {text} has {vertices} vertices, {advice}")

    if match := _GRAPH6.fullmatch(spelled):
        graph = _from_graph6(match[1], text)
        require_size(len(graph))
    else:
        parts = [_part(part, text) for part in re.sub(r"[\s_{}]", "", spelled).split("+")]
        require_size(sum(copies * sum(sizes) for copies, _, sizes in parts))
        graph = nx.disjoint_union_all(
            _family(letter, sizes) for copies, letter, sizes in parts for _ in range(copies)
        )
    return tuple(tuple(int(graph.has_edge(x, y)) for y in range(x)) for x in range(len(graph)))


def graph6(rows: Adjacency) -> str:
    graph = nx.empty_graph(len(rows))
    graph.add_edges_from((x, y) for y, x in combinations(range(len(rows)), 2) if rows[x][y])
    return str(nx.to_graph6_bytes(graph, header=False).decode().strip())


def _from_graph6(code: str, text: str) -> "nx.Graph[int]":
    try:
        graph: nx.Graph[int] = nx.from_graph6_bytes(code.encode())
        if nx.to_graph6_bytes(graph, header=False).strip() != code.encode():
            raise ValueError("its padding bits are not zero")
    except (nx.NetworkXError, ValueError, IndexError) as error:
        raise InputError(
            f"the subgraph {text!r} is not a known name, and is not valid graph6 ({error}); "
            f"give {_EXAMPLES}"
        ) from None
    return graph


def _part(part: str, text: str) -> tuple[int, str, list[int]]:
    """The number of copies, the family and the sizes, as in 2K1,3."""
    if match := _PART.fullmatch(part):
        copies, letter = int(match[1] or 1), match[2].upper()
        sizes = [int(size) for size in match[3].split(",")]
        if letter == "C" and len(sizes) == 1 and sizes[0] < 3:
            raise InputError(f"the subgraph {text} is no graph: a cycle has at least 3 vertices")
        if not copies or not all(sizes):
            raise InputError(f"the subgraph {text} has a part with no vertices")
        if letter == "K" or len(sizes) == 1:
            return copies, letter, sizes
    raise InputError(
        f"the subgraph {text!r} is not a known name, and is not valid graph6; give {_EXAMPLES}"
    )


def _family(letter: str, sizes: list[int]) -> "nx.Graph[int]":
    if len(sizes) > 1:
        return nx.complete_multipartite_graph(*sizes)
    makers = {"K": nx.complete_graph, "C": nx.cycle_graph, "P": nx.path_graph, "E": nx.empty_graph}
    return makers[letter](sizes[0])  # type: ignore[operator,no-any-return]
