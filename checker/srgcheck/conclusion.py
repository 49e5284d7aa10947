"""Spec section 7: the inequalities, the conclusion, and the statement that they prove."""

from itertools import chain, combinations

from gmpy2 import mpq

from . import catalogue, equations
from .blocks import block_terms
from .claim import Setting, complement
from .patterns import ADJACENT, canonical
from .refusals import require
from .structure import Blocks, Claim, CountClaim, Parameters, Proof, Vector


def constant_terms(claim: Claim, proof: Proof) -> list[mpq]:
    """The c_S of each type. By rule D2, a proof is spherical exactly if it has alpha."""
    if claim.count is not None:
        sign = -1 if claim.count.at_least is not None else 1
        form = canonical(claim.count.subgraph)[0]
        return [mpq(sign if canonical(pattern)[0] == form else 0) for pattern in proof.types]
    by_size = {} if proof.alpha is None else {1: 1 - proof.alpha, 2: mpq(2)}
    return [by_size.get(len(pattern), mpq(0)) for pattern in proof.types]


def find_residuals(claim: Claim, proof: Proof, blocks: Blocks, setting: Setting) -> Vector:
    """The residual r_S of each type."""
    cut_blocks = [equations.cut_block(cut, proof.types[cut.type]) for cut in proof.cuts]
    placements, covers = catalogue.locate(proof, blocks + cut_blocks)
    residuals, terms = constant_terms(claim, proof), block_terms(proof, blocks, setting, covers)
    if setting.graph is not None:
        terms = chain(terms, equations.equation_terms(proof, setting.graph, placements))
    for term in chain(terms, equations.cut_terms(proof, setting, covers)):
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


def excluded(claim: Claim) -> tuple[Parameters, ...]:
    """The claim's parameters, then their complement if it differs."""
    both = [] if claim.excludes is None else [claim.excludes, complement(claim.excludes)]
    return tuple(dict.fromkeys(both))


def count_statement(count: CountClaim) -> str:
    """What a verified count says. The subgraph's vertices are numbered as in the claim."""
    (v, k, lam, mu), subgraph, at_least, at_most = count
    bound = f"at most {at_most}" if at_least is None else f"at least {at_least}"
    copies = f"{bound} induced copies, counted as vertex sets,"
    pairs = combinations(range(len(subgraph)), 2)
    edges = ", ".join(f"{x}-{y}" for x, y in pairs if subgraph[y][x] == ADJACENT)
    graph = f"the graph with vertices {set(range(len(subgraph)))} and edges {{{edges}}}"
    return f"Every srg({v},{k},{lam},{mu}), if one exists, has {copies} of {graph}."


def statement(claim: Claim) -> str:
    """What a verified claim says, worded from its checked numbers."""
    if claim.count is not None:
        return count_statement(claim.count)
    names = [f"srg({v},{k},{lam},{mu})" for v, k, lam, mu in excluded(claim)]
    no_graph = "is no " + " and no complement ".join(names)
    if claim.inner_products is None:
        return f"There {no_graph}."
    products = ", ".join(str(t) for t in claim.inner_products)
    code = f"Every set of unit vectors in R^{claim.dimension} with inner products in {{{products}}}"
    ending = f", so there {no_graph}" if names else ""
    return f"{code} has at most {claim.bound} points{ending}."
