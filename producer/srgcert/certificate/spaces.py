"""The spaces in which a proof places its types."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from srgcert.certificate.claims import graph_of
from srgcert.certificate.encoding import Document
from srgcert.certificate.flag_reading import scheme_in
from srgcert.model import geometry
from srgcert.problems.parameters import Embedding, Parameters, embeddings
from srgcert.support.arithmetic import fraction


@dataclass(frozen=True)
class Space:
    """A dimension and an inner product for each colour.

    The other fields are set when the space is an embedding of the claim's graph. `adjacent` is the
    colour of adjacent vertices.
    """

    dimension: int
    inner_products: tuple[Fraction, ...]
    eigenspace: str | None = None
    eigenvalue: int | None = None
    adjacent: int | None = None


def spaces_of(document: Document) -> tuple[Space, ...]:
    """Those that a verified proof lists, or its one if it is spherical, or else the graph's two.

    The colours are the file's. So the inner products of a listed space are its cosines, from w_0.
    """
    claim, graph = document["claim"], graph_of(document)
    if "spaces" in document["proof"]:
        scheme = scheme_in(document)
        return tuple(_listed(Space(scheme.dimension(w), w), graph) for w in scheme.spaces)
    if graph is not None and document["proof"]["kind"] != "spherical":
        return tuple(
            _named(Space(each.dimension, (each.nonadjacent, each.adjacent)), each)
            for each in embeddings(graph)
        )
    space = Space(claim["dimension"], tuple(map(fraction, claim["inner_products"])))
    embedded = None if graph is None else as_embedding(space, graph)
    return (embedded or space,)


def _listed(space: Space, graph: Parameters | None) -> Space:
    for each in embeddings(graph) if graph else ():
        if space.inner_products == (Fraction(1), each.adjacent, each.nonadjacent):
            return replace(
                space, eigenspace=each.eigenspace, eigenvalue=each.eigenvalue, adjacent=1
            )
    return space


def as_embedding(space: Space, graph: Parameters) -> Space | None:
    """The space with its eigenspace named, if it is an embedding of the graph."""
    for embedding in embeddings(graph):
        products = {embedding.nonadjacent, embedding.adjacent}
        if embedding.dimension == space.dimension and products == set(space.inner_products):
            return _named(space, embedding)
    return None


def _named(space: Space, embedding: Embedding) -> Space:
    adjacent = space.inner_products.index(embedding.adjacent)
    return Space(
        space.dimension, space.inner_products, embedding.eigenspace, embedding.eigenvalue, adjacent
    )


def gram_ranks(patterns: Iterable[Sequence[Sequence[int]]], space: Space) -> list[int]:
    """The rank of each admissible pattern's Gram matrix."""
    vectors = geometry.Space(space.dimension, space.inner_products)
    frames = (vectors.frame(tuple(map(tuple, pattern))) for pattern in patterns)
    return [frame.rank if frame else 0 for frame in frames]


def singular_types(
    patterns: Sequence[Sequence[Sequence[int]]], spaces: Sequence[Space]
) -> tuple[int, ...]:
    """The indices of the patterns whose Gram matrix is singular in some space."""
    ranks = zip(*(gram_ranks(patterns, space) for space in spaces), strict=True)
    return tuple(index for index, each in enumerate(ranks) if min(each) < len(patterns[index]))
