"""What `show` returns. Every index counts from 0, as in the file."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from srgcert.certificate.residuals import Inequality, Pattern
from srgcert.certificate.spaces import Space
from srgcert.problems.margins import Margins
from srgcert.problems.parameters import Parameters
from srgcert.support.plain import plain

Matrix = tuple[tuple[Fraction, ...], ...]


@dataclass(frozen=True)
class Sizes:
    """`types[m]` counts the types on m points. `singular` lists those singular in some space."""

    types: tuple[int, ...]
    singular: tuple[int, ...]
    references: int
    blocks: int
    largest_block: int
    inequalities: int
    equations: int


@dataclass(frozen=True)
class Contribution:
    """What one `block` or `equation`, or the `constant` (with no index), adds to a residual."""

    source: str
    index: int | None
    value: Fraction


@dataclass(frozen=True)
class TypeDetail:
    """One type, with the rank of its Gram matrix in each space."""

    inequality: Inequality
    ranks: tuple[int, ...]
    contributions: tuple[Contribution, ...]


@dataclass(frozen=True)
class BlockDetail:
    """One block. `type` is its reference's type, and `rows` has each row's label, or None for the
    border. `types` lists the types for which its coefficient matrix is not zero.
    """

    block: int
    reference: int
    type: int
    pattern: Pattern
    degree: int
    eigenspace: str | None
    rows: tuple[tuple[int, ...] | None, ...]
    pivots: tuple[Fraction, ...]
    columns: Matrix
    matrix: Matrix
    types: tuple[int, ...]


@dataclass(frozen=True)
class EquationDetail:
    """One counting equation, with its nonzero coefficients as (type, value)."""

    equation: int
    type: int
    pattern: Pattern
    adjacent_to: tuple[int, ...]
    multiplier: Fraction
    coefficients: tuple[tuple[int, Fraction], ...]


@dataclass(frozen=True)
class CoefficientDetail:
    """A block's coefficient matrix for a type, as its nonzero (i, j, value) with i <= j."""

    block: int
    type: int
    entries: tuple[tuple[int, int, Fraction], ...]
    contribution: Fraction


@dataclass(frozen=True)
class Explanation:
    """A verified certificate, explained. `statement` is srgcheck's.

    `contradiction` is the empty type of a counting proof. The last four fields hold what was asked
    for, in the order asked.
    """

    file: str
    sha256: str
    statement: str
    kind: str
    form: str
    points: int
    degree: int
    bound: int | None
    alpha: Fraction | None
    excludes: tuple[Parameters, ...]
    spaces: tuple[Space, ...]
    sizes: Sizes
    margins: Margins
    contradiction: Inequality | None
    tightest: tuple[Inequality, ...]
    types: tuple[TypeDetail, ...]
    blocks: tuple[BlockDetail, ...]
    equations: tuple[EquationDetail, ...]
    coefficients: tuple[CoefficientDetail, ...]

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return dict(plain(self))
