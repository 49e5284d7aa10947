"""Spec section 3: the claim, and the spaces in which its points lie."""

from typing import NamedTuple

from gmpy2 import isqrt, mpq

from .refusals import require, require_distinct
from .structure import Claim, CountClaim, Parameters, Pattern, Vector


class Space(NamedTuple):
    """A dimension, and an inner product for each colour."""

    dimension: int
    inner_products: Vector


class Setting(NamedTuple):
    """What is known about the points that a proof speaks of."""

    # By a block's `eigenspace`: None in a spherical proof, and "r" and "s" in any other.
    spaces: dict[str | None, Space]
    colours: int
    # The graph, or None in a spherical proof.
    graph: Parameters | None


def check_claim(claim: Claim) -> Setting:
    """Rules C1 and C4. By rule D2, a proof is spherical exactly if the claim has a dimension."""
    graph = claim.excludes if claim.count is None else claim.count.parameters
    spaces = {} if graph is None else embeddings(graph)
    if claim.dimension is None or claim.inner_products is None:
        return Setting(spaces, 2, graph)
    products = claim.inner_products
    require_distinct(map(str, products), "C1", "inner product")
    require(all(-1 <= t < 1 for t in products), "C1", "an inner product is outside [-1, 1)")
    if claim.excludes is not None:
        # An embedding with the claim's inner products is injective, as they are below 1. Its a and
        # b differ, as an integer eigenvalue cannot be -k/(v-1).
        matches = any(
            space.dimension == claim.dimension and sorted(space.inner_products) == sorted(products)
            for space in spaces.values()
        )
        require(matches, "C4", "no embedding of the graph has this dimension and inner products")
    return Setting({None: Space(claim.dimension, products)}, len(products), None)


def complement(graph: Parameters) -> Parameters:
    """The parameters of the complementary graph."""
    v, k, lam, mu = graph
    return v, v - k - 1, v - 2 * k + mu - 2, v - 2 * k + lam


def embeddings(graph: Parameters) -> dict[str | None, Space]:
    """Rules C2 and C3, and the embeddings for the eigenvalues r and s, in the spec's letters."""
    v, k, lam, mu = graph
    require(0 < k < v - 1, "C2", "the valency k is not between 1 and v - 2")
    require(k * (k - lam - 1) == (v - k - 1) * mu, "C2", "k(k-lambda-1) is not (v-k-1)mu")
    require(min(complement(graph)) >= 0, "C2", "the complement has a negative parameter")

    # C2 gives lambda < k and mu <= k, so the discriminant is positive.
    discriminant = (lam - mu) ** 2 + 4 * (k - mu)
    root = isqrt(discriminant)
    require(root**2 == discriminant, "C3", "the eigenvalues are irrational")
    r, s = mpq(lam - mu + root, 2), mpq(lam - mu - root, 2)
    f = (-k - s * (v - 1)) / (r - s)
    require(f.denominator == 1 and 0 < f < v - 1, "C3", "a multiplicity is not a positive integer")
    return {
        "r": Space(int(f), (-(r + 1) / (v - k - 1), r / k)),
        "s": Space(v - 1 - int(f), (-(s + 1) / (v - k - 1), s / k)),
    }


def check_count(count: CountClaim, points: int) -> None:
    """Rule C5: a graph on 1 to P points, and a number of copies."""
    require(1 <= len(count.subgraph) <= points, "C5", f"the subgraph needs 1 to {points} points")
    check_shape(count.subgraph, 2, "C5", "the subgraph")
    copies: mpq = count.at_most if count.at_least is None else count.at_least
    require(copies.denominator == 1 and copies >= 0, "C5", "the count is not a natural number")


def check_shape(pattern: Pattern, colours: int, rule: str, name: str) -> None:
    """What rules C5, T1 and G1 each ask of a pattern: row i is i colours."""
    for i, row in enumerate(pattern):
        require(len(row) == i, rule, f"row {i} of {name} does not have {i} entries")
        require(all(c < colours for c in row), rule, f"{name} has an unknown colour")
