"""The spherical codes that are to be bounded."""

from dataclasses import dataclass, field
from fractions import Fraction

from srgcert.problems.parameters import Embedding, Parameters
from srgcert.support.errors import InputError


@dataclass(frozen=True)
class CodeProblem:
    """Bound the unit vectors in one dimension whose inner products lie in a finite set.

    `graph` is set when the problem is an embedding of those parameters. `warnings` are about the
    way in which it was typed.
    """

    dimension: int
    inner_products: tuple[Fraction, ...]
    graph: Parameters | None = None
    warnings: tuple[str, ...] = field(default=(), compare=False)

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
