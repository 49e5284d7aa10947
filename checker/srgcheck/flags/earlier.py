"""Versions 1 and 2: their tables and claims, and their proofs in version 3's terms.

An auditor of a certificate in version 3 needs only `recolour` from here, and only for a count.
"""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, cast

from gmpy2 import mpq

from ..claim import Claim
from ..parameters import Parameters, check_parameters, integer_spectrum
from ..refusals import require, require_distinct
from ..structure import Integer, Pattern, Row, Vector, check_presence
from .catalogue import Labels
from .scheme import ADJACENT, NONADJACENT, from_graph
from .spaces import Setting, Space
from .tables import (
    Block,
    Coefficients,
    Cut,
    CutFlag,
    Equation,
    Flag,
    Margins,
    MatrixCoefficients,
    Proof,
    read_proof,
)
from .work import Budget

# What the colours 0 and 1 of a graph stand for.
GRAPH_COLOURS = (NONADJACENT, ADJACENT)
# The index of each eigenspace among a graph's spaces.
EIGENSPACES = {"r": 0, "s": 1, None: None}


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
    coefficients: MatrixCoefficients | None = None


class EquationV1(NamedTuple):
    type: int
    adjacent_to: tuple[int, ...]
    multiplier: mpq
    coefficients: Coefficients | None = None


class ProofV1(NamedTuple):
    kind: Literal["spherical", "counting"]
    points: int
    degree: int
    margins: Margins
    types: tuple[Pattern, ...]
    references: tuple[Reference, ...]
    blocks: tuple[BlockV1, ...]
    alpha: mpq | None = None
    equations: tuple[EquationV1, ...] | None = None


class BlockV2(NamedTuple):
    type: int
    flags: tuple[Flag, ...]
    degree: int
    pivots: Vector
    columns: tuple[Vector, ...]
    eigenspace: Literal["r", "s"] | None = None
    matrix: tuple[Vector, ...] | None = None
    coefficients: MatrixCoefficients | None = None


class ProofV2(NamedTuple):
    kind: Literal["flags"]
    points: int
    degree: int
    types: tuple[Pattern, ...]
    blocks: tuple[BlockV2, ...]
    cuts: tuple[Cut, ...]
    equations: tuple[EquationV1, ...]


def read_version_1(
    claim: Claim, plain: dict[str, Any], budget: Budget
) -> tuple[Proof, Setting, ProofV1]:
    """Rule D2, with the conditions that an annotation cannot state, and then the claim's rules.

    The blocks are left to `labels_as_flags`, as they have no meaning until the types are checked.
    """
    stated: ProofV1 = read_proof(ProofV1, plain, budget)
    spherical = stated.kind != "counting"
    for name in ("dimension", "inner_products", "bound"):
        check_presence(getattr(claim, name), spherical, f"$.claim.{name}")
    require(spherical or claim.excludes is not None, "D2", "$.claim.excludes is missing")
    check_presence(stated.alpha, spherical, "$.proof.alpha")
    check_presence(stated.equations, not spherical, "$.proof.equations")
    require(claim.dimension != 0, "D2", "$.claim.dimension is 0")
    require(claim.inner_products != (), "D2", "$.claim.inner_products is empty")
    check_eigenspaces(stated.blocks, spherical)
    equations = as_equations(stated.equations or ())

    setting = code_setting(claim) if spherical else graph_setting(claim)
    proof = Proof(
        points=stated.points,
        degree=stated.degree,
        types=tuple(recolour(pattern, colours_of(stated, setting)) for pattern in stated.types),
        blocks=(),
        equations=() if spherical else equations,
        margins=stated.margins,
        alpha=stated.alpha,
    )
    return proof, setting, stated


def colours_of(stated: ProofV1, setting: Setting) -> Sequence[int]:
    """What the colours 0, 1, ... of a proof in version 1 stand for."""
    return GRAPH_COLOURS if stated.kind == "counting" else setting.colours


def read_version_2(claim: Claim, plain: dict[str, Any], budget: Budget) -> tuple[Proof, Setting]:
    """As for version 1. The blocks have their flags already, so little but the colours changes."""
    stated: ProofV2 = read_proof(ProofV2, plain, budget)
    check_eigenspaces(stated.blocks, spherical=False)
    blocks, cuts = [], []
    for block in stated.blocks:
        flags = [Flag(recolour(f.pattern, GRAPH_COLOURS), f.weights) for f in block.flags]
        blocks.append(as_block(block, block.type, tuple(flags), EIGENSPACES[block.eigenspace]))
    for cut in stated.cuts:
        factors = [CutFlag(recolour(f.pattern, GRAPH_COLOURS), f.factor) for f in cut.flags]
        cuts.append(cut._replace(flags=tuple(factors)))
    proof = Proof(
        points=stated.points,
        degree=stated.degree,
        types=tuple(recolour(pattern, GRAPH_COLOURS) for pattern in stated.types),
        blocks=tuple(blocks),
        equations=as_equations(stated.equations),
        cuts=tuple(cuts),
    )
    return proof, graph_setting(claim)


def check_eigenspaces(blocks: Sequence[BlockV1 | BlockV2], spherical: bool) -> None:
    """Rule D2: a block names an eigenspace exactly if it has a choice of spaces, and needs one."""
    for index, block in enumerate(blocks):
        wanted = not spherical and block.degree > 0
        check_presence(block.eigenspace, wanted, f"$.proof.blocks[{index}].eigenspace")


def recolour(rows: Pattern, colours: Sequence[int]) -> Pattern:
    """Replace each c by colours[c]. An unknown colour stays unknown, for its rule to reject."""
    known = len(colours)
    return tuple([tuple([colours[c] if c < known else c + 1 for c in row]) for row in rows])


def as_equations(stated: Sequence[EquationV1]) -> tuple[Equation, ...]:
    """Rule D2. To be adjacent to a point is to meet an anchor with the colour ADJACENT."""
    equations = []
    for index, (type_index, points, multiplier, coefficients) in enumerate(stated):
        require(len(points) <= 2, "D2", f"equation {index} names over two points")
        anchors = tuple((x, ADJACENT) for x in points)
        equations.append(Equation(type_index, anchors, multiplier, coefficients))
    return tuple(equations)


def as_block(
    block: BlockV1 | BlockV2, type_index: int, flags: tuple[Flag, ...], space: int | None
) -> Block:
    """A block with its degree, its factors and its stated values as they are."""
    factors, stated = (block.pivots, block.columns), (block.matrix, block.coefficients)
    return Block(type_index, flags, block.degree, *factors, space, *stated)


def embeddings(graph: Parameters) -> list[Space]:
    """Rules C2 and C3, and the embeddings for the eigenvalues r and s, in the spec's letters."""
    check_parameters(graph)
    (v, k, _, _), (r, s, f, g) = graph, integer_spectrum(graph)
    return [
        Space(dimension, (mpq(1), mpq(theta, k), mpq(-(theta + 1), v - k - 1)))
        for theta, dimension in ((r, f), (s, g))
    ]


def graph_setting(claim: Claim) -> Setting:
    """The setting of a counting or flag proof. By rule D2, its claim has a graph."""
    graph = cast(Parameters, claim.excludes if claim.count is None else claim.count.parameters)
    return Setting(range(1, 3), embeddings(graph), from_graph(graph), spelling=(1, 0))


def code_setting(claim: Claim) -> Setting:
    """Rules C1 and C4, and the setting of a spherical proof. By rule D2, its claim has a code."""
    dimension, products = cast(int, claim.dimension), cast(Vector, claim.inner_products)
    require_distinct(map(str, products), "C1", "inner product")
    require(all(-1 <= t < 1 for t in products), "C1", "an inner product is outside [-1, 1)")
    if claim.excludes is not None:
        # An embedding with the claim's inner products is injective, as they are below 1. Its a and
        # b differ, as an integer eigenvalue cannot be -k/(v-1).
        matches = any(
            space.dimension == dimension and sorted(space.cosines[1:]) == sorted(products)
            for space in embeddings(claim.excludes)
        )
        require(matches, "C4", "no embedding of the graph has this dimension and inner products")
    space, d = Space(dimension, (mpq(1), *products)), len(products)
    return Setting(range(1, d + 1), [space], numbers=(), spelling=range(d))


def check_references(
    stated: ProofV1, types: Sequence[Pattern], setting: Setting, budget: Budget
) -> list[tuple[Flag, ...]]:
    """Rules R1 and R2. Gives each reference's labels as flags, of size 1 and weight 1."""
    require_distinct([reference.type for reference in stated.references], "R1", "reference")
    flags, labels = [], Labels(setting, budget)
    for index, reference in enumerate(stated.references):
        name = f"reference {index}"
        require(reference.type < len(types), "R1", f"{name} names no type")
        pattern = types[reference.type]
        require(len(pattern) <= stated.points - 2, "R1", f"{name} has too many points")
        listed, wanted = recolour(reference.labels, colours_of(stated, setting)), labels.of(pattern)
        complete = sorted(listed) == sorted(wanted)
        require(complete, "R2", f"{name} does not list exactly its {len(wanted)} labels")
        flags.append(tuple(Flag((*pattern, label), (Integer(1),)) for label in listed))
    return flags


def labels_as_flags(stated: ProofV1, proof: Proof, setting: Setting, budget: Budget) -> Proof:
    """Version 1's rule B1, and the proof with its blocks. The border is the flag of size 0."""
    flags, blocks = check_references(stated, proof.types, setting, budget), []
    keys = [f"{block.reference} {block.degree} {block.eigenspace}" for block in stated.blocks]
    require_distinct(keys, "B1", "block")
    for index, block in enumerate(stated.blocks):
        require(block.reference < len(flags), "B1", f"block {index} names no reference")
        type_index = stated.references[block.reference].type
        pattern, labels = proof.types[type_index], flags[block.reference]
        budget.spend(len(labels))
        border = [Flag(pattern, ())] if block.degree == 0 and len(pattern) >= 1 else []
        space = EIGENSPACES[block.eigenspace] if stated.kind == "counting" else 0
        blocks.append(as_block(block, type_index, (*border, *labels), space))
    return proof._replace(blocks=tuple(blocks))
