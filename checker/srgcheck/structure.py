"""Spec section 2, rules D2 to D4: from a plain document to a typed certificate.

The classes are the spec's tables, and `read` follows their annotations: `int` is a natural,
`mpq` a rational, a tuple an array, and a field that defaults to None a member that may be absent.
A name with no annotation is no member: it gives the value of one that only the other version has.
"""

import re
from dataclasses import dataclass
from types import NoneType
from typing import Any, Literal, NamedTuple, NewType, get_args, get_origin

from gmpy2 import mpq

from .limits import Limits
from .refusals import quote, require

RATIONAL = re.compile(r"0|-?[1-9][0-9]*(/[1-9][0-9]*)?")

# An integer of either sign.
Integer = NewType("Integer", int)
Row = tuple[int, ...]
Pattern = tuple[Row, ...]
Vector = tuple[mpq, ...]
Parameters = tuple[int, int, int, int]


class Certificate(NamedTuple):
    format: Literal["srgcert"]
    version: int
    claim: dict[str, Any]
    proof: dict[str, Any]
    provenance: dict[str, Any] | None = None


# The tables of version 1.


@dataclass(frozen=True)
class ClaimV1:
    dimension: int | None = None
    inner_products: Vector | None = None
    bound: mpq | None = None
    excludes: Parameters | None = None
    count = None


class Margins(NamedTuple):
    block: mpq
    residual: mpq


class Reference(NamedTuple):
    type: int
    labels: tuple[Row, ...]


class BlockV1(NamedTuple):
    reference: int
    degree: int
    pivots: Vector
    columns: tuple[Vector, ...]
    eigenspace: Literal["r", "s"] | None = None
    matrix: tuple[Vector, ...] | None = None
    coefficients: tuple[tuple[int, int, int, mpq], ...] | None = None


class Equation(NamedTuple):
    type: int
    adjacent_to: tuple[int, ...]
    multiplier: mpq
    coefficients: tuple[tuple[int, mpq], ...] | None = None


@dataclass(frozen=True)
class ProofV1:
    kind: Literal["spherical", "counting"]
    points: int
    degree: int
    margins: Margins
    types: tuple[Pattern, ...]
    references: tuple[Reference, ...]
    blocks: tuple[BlockV1, ...]
    alpha: mpq | None = None
    equations: tuple[Equation, ...] | None = None
    cuts = ()


# The tables of version 2.


class CountClaim(NamedTuple):
    parameters: Parameters
    subgraph: Pattern
    at_least: mpq | None = None
    at_most: mpq | None = None


@dataclass(frozen=True)
class ClaimV2:
    excludes: Parameters | None = None
    count: CountClaim | None = None
    dimension = inner_products = bound = None


class Flag(NamedTuple):
    pattern: Pattern
    weights: tuple[Integer, ...]


class Block(NamedTuple):
    type: int
    flags: tuple[Flag, ...]
    degree: int
    pivots: Vector
    columns: tuple[Vector, ...]
    eigenspace: Literal["r", "s"] | None = None
    matrix: tuple[Vector, ...] | None = None
    coefficients: tuple[tuple[int, int, int, mpq], ...] | None = None


class CutFlag(NamedTuple):
    pattern: Pattern
    factor: mpq


class Cut(NamedTuple):
    type: int
    constant: mpq
    flags: tuple[CutFlag, ...]
    multiplier: mpq
    coefficients: tuple[tuple[int, mpq], ...] | None = None


@dataclass(frozen=True)
class ProofV2:
    kind: Literal["flags"]
    points: int
    degree: int
    types: tuple[Pattern, ...]
    blocks: tuple[Block, ...]
    cuts: tuple[Cut, ...]
    equations: tuple[Equation, ...]
    margins = Margins(mpq(0), mpq(0))
    alpha = None


Blocks = list[Block]
Claim = ClaimV1 | ClaimV2
Proof = ProofV1 | ProofV2


def read_certificate(document: dict[str, Any], limits: Limits) -> tuple[Claim, Proof]:
    """Rule D2: the tables, then the conditions that an annotation cannot state."""
    top: Certificate = read(Certificate, document, "$", limits)
    claim: Claim = read(ClaimV1 if top.version == 1 else ClaimV2, top.claim, "$.claim", limits)
    proof: Proof = read(ProofV1 if top.version == 1 else ProofV2, top.proof, "$.proof", limits)
    spherical = proof.kind == "spherical"
    for name in ("dimension", "inner_products", "bound"):
        check_presence(getattr(claim, name), spherical, f"$.claim.{name}")
    if top.version == 1:
        require(spherical or claim.excludes is not None, "D2", "$.claim.excludes is missing")
    else:
        require(len(top.claim) == 1, "D2", "$.claim needs exactly one of excludes and count")
    if claim.count is not None:
        one_bound = (claim.count.at_least is None) != (claim.count.at_most is None)
        require(one_bound, "D2", "$.claim.count needs exactly one of at_least and at_most")
    check_presence(proof.alpha, spherical, "$.proof.alpha")
    check_presence(proof.equations, not spherical, "$.proof.equations")
    require(claim.dimension != 0, "D2", "$.claim.dimension is 0")
    require(claim.inner_products != (), "D2", "$.claim.inner_products is empty")
    require(proof.points >= 2, "D2", "$.proof.points is less than 2")
    blocks: tuple[BlockV1 | Block, ...] = proof.blocks
    for index, block in enumerate(blocks):
        wanted = not spherical and block.degree > 0
        check_presence(block.eigenspace, wanted, f"$.proof.blocks[{index}].eigenspace")
    for i, equation in enumerate(proof.equations or ()):
        require(len(equation.adjacent_to) <= 2, "D2", f"equation {i} names over two points")
    return claim, proof


def check_presence(member: object, wanted: bool, place: str) -> None:
    """Rule D2, for a member that is required in some proofs and absent from the others."""
    state = "present" if wanted else "absent"
    require((member is not None) == wanted, "D2", f"{place} must be {state} in this proof")


def read(sort: Any, value: Any, place: str, limits: Limits) -> Any:
    """Rule D2: read a value of the sort that an annotation names."""
    if sort is int:
        require(type(value) is int and value >= 0, "D2", f"{place} is not a natural number")
        return value
    if sort is Integer:
        require(type(value) is int, "D2", f"{place} is not an integer")
        return value
    if sort is bool:
        require(type(value) is bool, "D2", f"{place} is not true or false")
        return value
    if sort is mpq:
        return read_rational(value, place, limits)
    origin = get_origin(sort)
    if origin is tuple:
        return read_array(get_args(sort), value, place, limits)
    if origin is Literal:
        require(value in get_args(sort), "D2", f"{place} is not one of {get_args(sort)}")
        return value
    require(type(value) is dict, "D2", f"{place} is not an object")
    return value if origin is dict else read_object(sort, value, place, limits)


def read_array(sorts: tuple[Any, ...], value: Any, place: str, limits: Limits) -> Any:
    """Rule D2: an array of any length if `sorts` is (X, ...), and otherwise one entry a sort."""
    require(type(value) is list, "D2", f"{place} is not an array")
    if sorts[-1] is Ellipsis:
        sorts = (sorts[0],) * len(value)
    require(len(value) == len(sorts), "D2", f"{place} does not have {len(sorts)} entries")
    return tuple([read(sort, value[i], f"{place}[{i}]", limits) for i, sort in enumerate(sorts)])


def read_object(table: Any, value: dict[str, Any], place: str, limits: Limits) -> Any:
    """Rule D2: an object has the members of its table, and no others."""
    members = {}
    for name, annotation in table.__annotations__.items():
        optional = NoneType in get_args(annotation)
        require(optional or name in value, "D2", f"{place}.{name} is missing")
        if name in value:
            sort = get_args(annotation)[0] if optional else annotation
            members[name] = read(sort, value[name], f"{place}.{name}", limits)
    for name in value:
        require(name in members, "D2", f"{place} has the unknown member {quote(name)}")
    return table(**members)


def read_rational(text: Any, place: str, limits: Limits) -> mpq:
    """Rules D2 to D4: a rational is a string, and has one spelling."""
    require(type(text) is str, "D2", f"{place} is not a string")
    limits.allow("max_digits", len(text))
    require(bool(RATIONAL.fullmatch(text)), "D3", f"{place} does not spell a rational")
    number = mpq(text)
    require(str(number) == text, "D4", f"{place} is not in lowest terms")
    return number
