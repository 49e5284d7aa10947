"""Spec section 2: the tables of a flag proof, and the value that every version is read into."""

from typing import Any, Literal, NamedTuple

from gmpy2 import mpq

from ..refusals import require
from ..structure import Integer, Pattern, Vector, check_presence, read
from .work import Budget

# (S, i, j, A_S[i][j]) for a block, and (S, coefficient) for an equation or a cut.
MatrixCoefficients = tuple[tuple[int, int, int, mpq], ...]
Coefficients = tuple[tuple[int, mpq], ...]


class Flag(NamedTuple):
    pattern: Pattern
    weights: tuple[Integer, ...]


class Block(NamedTuple):
    type: int
    flags: tuple[Flag, ...]
    degree: int
    pivots: Vector
    columns: tuple[Vector, ...]
    space: int | None = None
    matrix: tuple[Vector, ...] | None = None
    coefficients: MatrixCoefficients | None = None

    def rows(self) -> list[list[mpq]]:
        """The rows of L, less the zeros at their ends. L is often triangular."""
        rows: list[list[mpq]] = [[] for _ in self.flags]
        for column in self.columns:
            for row, entry in zip(rows, column, strict=False):
                row.append(entry)
        for row in rows:
            while row and row[-1] == 0:
                row.pop()
        return rows


class CutFlag(NamedTuple):
    pattern: Pattern
    factor: mpq


class Cut(NamedTuple):
    type: int
    constant: mpq
    flags: tuple[CutFlag, ...]
    multiplier: mpq
    coefficients: Coefficients | None = None


class Equation(NamedTuple):
    """An anchor is (point, colour) in an equation, and (point, space) in a Krein equation."""

    type: int
    anchors: tuple[tuple[int, int], ...]
    multiplier: mpq
    coefficients: Coefficients | None = None


class ProofV3(NamedTuple):
    kind: Literal["flags"]
    points: int
    degree: int
    spaces: tuple[Vector, ...]
    types: tuple[Pattern, ...]
    blocks: tuple[Block, ...]
    cuts: tuple[Cut, ...]
    equations: tuple[Equation, ...]
    krein_equations: tuple[Equation, ...]


class Margins(NamedTuple):
    block: mpq
    residual: mpq


class Proof(NamedTuple):
    """A proof of any version, in version 3's terms. Only version 1 has the last two fields."""

    points: int
    degree: int
    types: tuple[Pattern, ...]
    blocks: tuple[Block, ...]
    equations: tuple[Equation, ...]
    cuts: tuple[Cut, ...] = ()
    krein_equations: tuple[Equation, ...] = ()
    margins: Margins = Margins(mpq(0), mpq(0))
    alpha: mpq | None = None


def read_proof(table: Any, plain: dict[str, Any], budget: Budget) -> Any:
    """Rule D2, as far as the proofs of all versions are alike."""
    budget.for_entries(sum(len(member) for member in plain.values() if type(member) is list))
    proof = read(table, plain, "$.proof", budget.limits)
    require(proof.points >= 2, "D2", "$.proof.points is less than 2")
    budget.limits.allow("max_points", proof.points)
    budget.limits.allow("max_degree", proof.degree)
    return proof


def read_version_3(plain: dict[str, Any], budget: Budget) -> tuple[Proof, tuple[Vector, ...]]:
    """Rule D2, with the conditions that an annotation cannot state. Also gives the cosines."""
    stated: ProofV3 = read_proof(ProofV3, plain, budget)
    for index, block in enumerate(stated.blocks):
        check_presence(block.space, block.degree > 0, f"$.proof.blocks[{index}].space")
    for index, equation in enumerate(stated.equations):
        require(len(equation.anchors) <= 2, "D2", f"equation {index} has over two anchors")
    for index, equation in enumerate(stated.krein_equations):
        require(len(equation.anchors) == 3, "D2", f"Krein equation {index} needs three anchors")
    proof = Proof(
        points=stated.points,
        degree=stated.degree,
        types=stated.types,
        blocks=stated.blocks,
        equations=stated.equations,
        cuts=stated.cuts,
        krein_equations=stated.krein_equations,
    )
    return proof, stated.spaces
