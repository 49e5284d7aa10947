"""The theorems of a spherical, counting or flag proof, from the numbers that srgcheck verified."""

from gmpy2 import mpz

from srgcert.commands.formalize import terms
from srgcert.commands.formalize.data import Data
from srgcert.commands.formalize.theorems import (
    COMPUTE,
    GRAPH,
    Claim,
    Theorem,
    by_computing,
    exclusions,
    srg,
)
from srgcert.problems.parameters import Parameters
from srgcert.support.numerals import exact

_DATA = "(spaces := Certificate.spaces) (c := Certificate.proof)"


def _code(data: Data) -> Claim:
    dimension, bound = exact(data.claim["dimension"]), mpz(data.claim["bound"])
    products = terms.listed(exact(t).replace("/", " / ") for t in data.inner_products)
    lemma = (
        "Lemma checked : Codes.check_bound Certificate.space Certificate.proof\n"
        f"  Certificate.linear Certificate.quadratic {bound} = true.\n"
        f"Proof. {COMPUTE} Qed.\n"
    )
    statement = (
        "forall (F : realFieldType) (T : finType)\n"
        f"    (point : T -> 'rV[F]_(N.to_nat {dimension})),\n"
        f"  code {dimension} {products}%Q point -> order T <= {bound}"
    )
    theorems = [Theorem("code_bound", statement, by_computing("Codes.code_bound_sound checked"))]
    if data.graph is not None:
        theorems += exclusions(data.graph, by_computing("Codes.code_exclusion_sound checked"))
    return Claim("Exclusions Codes", theorems, [lemma])


def _count(data: Data, graph: Parameters) -> Claim:
    count = data.claim["count"]
    rows = count["subgraph"]
    edges = (f"({j}, {i})" for i, row in enumerate(rows) for j, c in enumerate(row) if c == 1)
    copies = f"copies {len(rows)} {terms.listed(edges)}%nat adj"
    side = "at_least" if "at_least" in count else "at_most"
    bound = mpz(count[side])
    inequality = f"{bound} <= {copies}" if side == "at_least" else f"{copies} <= {bound}"
    theorem = Theorem(
        f"copies_{side}",
        f"{GRAPH}{srg(graph)} ->\n  {inequality}",
        by_computing(
            f"Counts.{side}_sound {_DATA}\n"
            "    (weight := Certificate.weight) (b := Certificate.offset)"
        ),
    )
    return Claim("Counts", [theorem])


def claim_of(data: Data) -> Claim:
    if data.graph is None or data.proof["kind"] == "spherical":
        return _code(data)
    if "count" in data.claim:
        return _count(data, data.graph)
    proof = by_computing(f"Exclusions.exclusion_sound {_DATA}")
    return Claim("Exclusions", exclusions(data.graph, proof))
