"""What `prove` needs to know of a method of proof."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from srgcert.certificate.results import Result
from srgcert.methods.search import Search
from srgcert.problems.codes import CodeProblem
from srgcert.problems.margins import NO_MARGINS, Margins
from srgcert.problems.parameters import Parameters


@dataclass(frozen=True)
class Request:
    """Feasible parameters with rational eigenvalues, and how far to go.

    `embedding` is None if the graph has no injective one. Where `points` or `degree` is None, each
    method takes its own default. `alone` says that the method was asked for by name.
    """

    graph: Parameters
    embedding: CodeProblem | None
    points: int | None
    degree: int | None
    alone: bool
    margins: Margins = NO_MARGINS


@dataclass(frozen=True)
class Rung:
    """One program. `run` returns a verified result, not yet written, or the reason for none.

    A rung marked `last` waits until the other rungs of every method have been tried.
    """

    method: str
    points: int
    degree: int
    run: Callable[[Search], Result]
    last: bool = False


@dataclass(frozen=True)
class Method:
    """`rungs` lists the programs to try, cheapest first, and refuses any that cannot fit.

    It solves nothing, and leaves the import of the solvers to `Rung.run`: a survey lists the
    methods in a process that never solves.
    """

    name: str
    rungs: Callable[[Request], Iterable[Rung]]
    needs_embedding: bool = False
