"""Spec sections 1 and 2: the claim, and what it says in words."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

from gmpy2 import mpq

from .limits import Limits
from .parameters import Parameters, complement
from .refusals import quote, require
from .structure import Certificate, Pattern, Vector, read

# The members that a claim may have in each version. From version 2 on, it has exactly one.
MEMBERS = {
    1: ("dimension", "inner_products", "bound", "excludes"),
    2: ("excludes", "count"),
    3: ("excludes", "count", "intersection_array", "krein_array", "intersection_numbers"),
}


class CountClaim(NamedTuple):
    parameters: Parameters
    subgraph: Pattern
    at_least: mpq | None = None
    at_most: mpq | None = None


class IntersectionArray(NamedTuple):
    b: Vector
    c: Vector


class KreinArray(NamedTuple):
    b: Vector
    c: Vector
    dual_eigenvalues: Vector


@dataclass(frozen=True)
class Claim:
    dimension: int | None = None
    inner_products: Vector | None = None
    bound: mpq | None = None
    excludes: Parameters | None = None
    count: CountClaim | None = None
    intersection_array: IntersectionArray | None = None
    krein_array: KreinArray | None = None
    intersection_numbers: tuple[tuple[Vector, ...], ...] | None = None


def read_claim(certificate: Certificate, limits: Limits) -> Claim:
    """Rule D2, for the claim. Which members go with version 1's kinds is in flags/earlier.py."""
    members = MEMBERS[certificate.version]
    for name in certificate.claim:
        require(name in members, "D2", f"$.claim has the unknown member {quote(name)}")
    claim: Claim = read(Claim, certificate.claim, "$.claim", limits)
    if certificate.version >= 2:
        choices = f"{', '.join(members[:-1])} and {members[-1]}"
        require(len(certificate.claim) == 1, "D2", f"$.claim needs exactly one of {choices}")
    if claim.count is not None:
        one_bound = (claim.count.at_least is None) != (claim.count.at_most is None)
        require(one_bound, "D2", "$.claim.count needs exactly one of at_least and at_most")
    return claim


def excluded(claim: Claim) -> tuple[Parameters, ...]:
    """The parameters of the claim's `excludes`, then their complement if it differs."""
    both = [] if claim.excludes is None else [claim.excludes, complement(claim.excludes)]
    return tuple(dict.fromkeys(both))


def excluded_scheme(claim: Claim) -> dict[str, Any] | None:
    """The claim's array or intersection numbers, spelt again from the numbers that were checked."""
    arrays = {"intersection_array": claim.intersection_array, "krein_array": claim.krein_array}
    for name, array in arrays.items():
        if array is not None:
            return {name: {"b": spelt(array.b), "c": spelt(array.c)}}
    if claim.intersection_numbers is None:
        return None
    numbers = [[spelt(row) for row in matrix] for matrix in claim.intersection_numbers]
    return {"intersection_numbers": numbers}


def spelt(numbers: Iterable[mpq]) -> list[str]:
    """Rationals, as a certificate spells them."""
    return [str(number) for number in numbers]


def in_braces(b: Iterable[mpq], c: Iterable[mpq]) -> str:
    """An array as it is usually written, such as {3,2,1;1,2,3}."""
    return "{" + ",".join(spelt(b)) + ";" + ",".join(spelt(c)) + "}"


def statement(claim: Claim) -> str:
    """What a verified claim says, worded from its checked numbers."""
    if claim.count is not None:
        return count_statement(claim.count)
    if claim.intersection_array is not None:
        array = in_braces(claim.intersection_array.b, claim.intersection_array.c)
        return f"There is no distance-regular graph with intersection array {array}."
    if claim.krein_array is not None:
        array = in_braces(claim.krein_array.b, claim.krein_array.c)
        return f"There is no Q-polynomial association scheme with Krein array {array}."
    if claim.intersection_numbers is not None:
        return numbers_statement(claim.intersection_numbers)

    names = [f"srg({v},{k},{lam},{mu})" for v, k, lam, mu in excluded(claim)]
    no_graph = "is no " + " and no complement ".join(names)
    if claim.inner_products is None:
        return f"There {no_graph}."
    products = ", ".join(spelt(claim.inner_products))
    code = f"Every set of unit vectors in R^{claim.dimension} with inner products in {{{products}}}"
    ending = f", so there {no_graph}" if names else ""
    return f"{code} has at most {claim.bound} points{ending}."


def count_statement(count: CountClaim) -> str:
    """What a verified count says. The subgraph's vertices are numbered as in the claim."""
    (v, k, lam, mu), subgraph, at_least, at_most = count
    bound = f"at most {at_most}" if at_least is None else f"at least {at_least}"
    copies = f"{bound} induced copies, counted as vertex sets,"
    pairs = combinations(range(len(subgraph)), 2)
    edges = ", ".join(f"{x}-{y}" for x, y in pairs if subgraph[y][x] == 1)
    graph = f"the graph with vertices {set(range(len(subgraph)))} and edges {{{edges}}}"
    return f"Every srg({v},{k},{lam},{mu}), if one exists, has {copies} of {graph}."


def numbers_statement(numbers: tuple[tuple[Vector, ...], ...]) -> str:
    """What verified intersection numbers say. Nothing shorter names a scheme, so all are listed."""
    matrices = ["; ".join(",".join(spelt(row)) for row in matrix) for matrix in numbers]
    listed = ", ".join(f"p^{h} = [{matrix}]" for h, matrix in enumerate(matrices))
    scheme = f"symmetric association scheme with {len(numbers) - 1} classes"
    return f"There is no {scheme} and intersection numbers {listed}."
