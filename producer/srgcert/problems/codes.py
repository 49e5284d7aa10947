"""What is to be bounded, and how strictly."""

from dataclasses import dataclass
from fractions import Fraction

from srgcert.errors import InputError
from srgcert.parameters import Embedding, Parameters

METHODS = ("auto", "spherical", "counting")


@dataclass(frozen=True)
class Margins:
    """A certificate has H - block * W positive semidefinite, and residuals at most -residual."""

    block: Fraction = Fraction(0)
    residual: Fraction = Fraction(0)

    def __post_init__(self) -> None:
        for margin in (self.block, self.residual):
            if not isinstance(margin, Fraction | int) or not 0 <= margin <= 10**50:
                raise InputError("a margin must be an exact number from 0 to 1e50")


NO_MARGINS = Margins()
PAPER_MARGINS = Margins(Fraction(1, 10**30), Fraction(1, 10**26))


@dataclass(frozen=True)
class CodeProblem:
    """Bound the unit vectors in one dimension whose inner products lie in a finite set.

    `graph` is set when the problem is an embedding of those parameters.
    """

    dimension: int
    inner_products: tuple[Fraction, ...]
    graph: Parameters | None = None

    def __post_init__(self) -> None:
        if self.dimension < 1:
            raise InputError(f"the dimension must be at least 1, not {self.dimension}")
        if not self.inner_products:
            raise InputError("at least one inner product is needed")
        for value in self.inner_products:
            if not -1 <= value < 1:
                raise InputError(f"the inner product {value} is not in the range -1 <= t < 1")
            if self.inner_products.count(value) > 1:
                raise InputError(f"the inner product {value} is given twice")

    @classmethod
    def of_graph(cls, graph: Parameters, embedding: Embedding) -> "CodeProblem":
        products = tuple(sorted((embedding.nonadjacent, embedding.adjacent)))
        return cls(embedding.dimension, products, graph)

    def __str__(self) -> str:
        products = ", ".join(map(str, self.inner_products))
        return f"dimension {self.dimension} with inner products {{{products}}}"
