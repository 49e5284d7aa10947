"""Small graphs are read as people name them."""

import networkx as nx
import pytest

from srgcert.model.subgraphs import subgraph_name
from srgcert.problems.subgraphs import NICKNAMES, graph6, parse_subgraph
from srgcert.support.errors import InputError

NAMED = {
    "K4": nx.complete_graph(4),
    "c6": nx.cycle_graph(6),
    "P4": nx.path_graph(4),
    "E3": nx.empty_graph(3),
    "K2,3": nx.complete_bipartite_graph(2, 3),
    "K_{2, 3}": nx.complete_bipartite_graph(2, 3),
    "2K2": nx.Graph([(0, 1), (2, 3)]),
    "K3+K1": nx.complement(nx.star_graph(3)),
    ">>graph6<<Dhc\n": nx.cycle_graph(5),
    "vertex": nx.empty_graph(1),
    "edge": nx.path_graph(2),
    "triangle": nx.cycle_graph(3),
    "quadrangle": nx.cycle_graph(4),
    "pentagon": nx.cycle_graph(5),
    "hexagon": nx.cycle_graph(6),
    "claw": nx.star_graph(3),
    "diamond": nx.diamond_graph(),
    "octahedron": nx.octahedral_graph(),
    "paw": nx.lollipop_graph(3, 1),
    "bull": nx.bull_graph(),
    "house": nx.house_graph(),
    "prism": nx.circular_ladder_graph(3),
}


def read(text):
    return nx.from_graph6_bytes(graph6(parse_subgraph(text, 7, "too many")).encode())


@pytest.mark.parametrize("name", sorted(NAMED.keys() | NICKNAMES.keys()))
def test_a_name_means_its_graph(name):
    assert nx.is_isomorphic(read(name), NAMED[name])


def test_the_name_given_to_each_graph_reads_back():
    for graph in nx.graph_atlas_g()[1:209]:
        pattern = parse_subgraph(nx.to_graph6_bytes(graph, header=False).decode(), 7, "")
        assert nx.is_isomorphic(read(subgraph_name(pattern)), graph)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not a known name"),
        ("C2", "at least 3 vertices"),
        ("K0", "no vertices"),
        ("?", "no vertices"),
        ("C3,3", "not a known name"),
        ("A@", "padding"),
        ("~", "not valid graph6"),
        ("999999999K999999999", "too many"),
        (4, "must be a name"),
    ],
)
def test_what_is_no_small_graph_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
