"""Spec section 7: the residuals, their inequalities, and the conclusion."""

from collections.abc import Iterator

from gmpy2 import mpq

from ..claim import Claim, CountClaim
from ..refusals import require
from ..structure import Vector
from .blocks import ByType, block_term
from .cuts import cut_block, cut_term
from .earlier import GRAPH_COLOURS, recolour
from .equations import equation_terms
from .patterns import check_shape
from .placements import Placements, Types, locate
from .spaces import Setting
from .tables import Proof


def check_count(count: CountClaim, points: int) -> None:
    """Rule C5: a graph on 1 to P points, and a number of copies."""
    require(1 <= len(count.subgraph) <= points, "C5", f"the subgraph needs 1 to {points} points")
    check_shape(count.subgraph, range(2), "C5", "the subgraph")
    copies: mpq = count.at_most if count.at_least is None else count.at_least
    require(copies.denominator == 1 and copies >= 0, "C5", "the count is not a natural number")


def constant_terms(claim: Claim, proof: Proof, types: Types) -> list[mpq]:
    """The c_S of each type. By rule D2, a proof is spherical exactly if it has alpha."""
    if claim.count is not None:
        sign = -1 if claim.count.at_least is not None else 1
        form = types.canonical(recolour(claim.count.subgraph, GRAPH_COLOURS))[0]
        return [mpq(sign if types.canonical(each)[0] == form else 0) for each in proof.types]
    by_size = {} if proof.alpha is None else {1: 1 - proof.alpha, 2: mpq(2)}
    return [by_size.get(len(pattern), mpq(0)) for pattern in proof.types]


def terms(proof: Proof, setting: Setting, types: Types, extensions: Placements) -> Iterator[ByType]:
    """What each block, equation and cut adds to the residuals."""
    cut_blocks = [cut_block(cut, proof.types[cut.type]) for cut in proof.cuts]
    covers = locate(types, [*proof.blocks, *cut_blocks])
    types.budget.for_terms(proof, cut_blocks, covers, extensions)
    for index, block in enumerate(proof.blocks):
        yield block_term(index, proof, setting, covers[block.type])
    yield from equation_terms(proof, setting, types, extensions)
    for index, cut in enumerate(proof.cuts):
        yield cut_term(index, proof, covers[cut.type])


def find_residuals(
    claim: Claim, proof: Proof, setting: Setting, types: Types, extensions: Placements
) -> Vector:
    """The residual r_S of each type."""
    residuals = constant_terms(claim, proof, types)
    for term in terms(proof, setting, types, extensions):
        types.budget.for_additions([residuals[host] for host in term], term.values())
        for host, value in term.items():
            residuals[host] += value
    return tuple(residuals)


def check_conclusion(claim: Claim, proof: Proof, residuals: Vector) -> None:
    """Rules I1 and V1 to V4."""
    for index, pattern in enumerate(proof.types):
        holds = residuals[index] <= -proof.margins.residual or pattern == ()
        require(holds, "I1", f"the inequality of type {index} does not hold")
    if proof.alpha is not None:
        bound = proof.alpha // 1
        require(claim.bound == bound, "V1", "the bound is not alpha rounded down")
        if claim.excludes is not None:
            require(bound < claim.excludes[0], "V2", "the bound is at least v")
        return
    empty = residuals[proof.types.index(())]
    if claim.count is None:
        require(empty < 0, "V3", "the empty type has residual >= 0")
    elif claim.count.at_least is None:
        require(claim.count.at_most >= empty // 1, "V4", "at_most is below what is proved")
    else:
        # The ceiling of -r is minus the floor of r.
        require(claim.count.at_least <= -(empty // 1), "V4", "at_least is above what is proved")
