"""`bound`: a verified upper bound on the size of a spherical code."""

import operator
from collections.abc import Iterable, Sequence
from fractions import Fraction

from srgcert.errors import InputError
from srgcert.files import PathLike
from srgcert.issuing import Destination
from srgcert.parameters import Parameters, elementary_failure, embeddings
from srgcert.parsing import parse_inner_products, parse_parameters
from srgcert.problem import NO_MARGINS, CodeProblem, Margins
from srgcert.progress import Progress, silent
from srgcert.results import Result
from srgcert.search import Search, require_choice
from srgcert.solvers.settings import DEFAULT_SDPA, SdpaSettings
from srgcert.spherical_search import spherical_bound

ParametersLike = str | Sequence[int] | Sequence[str]
InnerProductsLike = str | Iterable[str | int | Fraction]

SPHERICAL_DEGREE = 5


class NoEmbedding(InputError):
    """The parameters are feasible, but they give no rational code with one point a vertex."""


def bound(
    *,
    srg: ParametersLike | None = None,
    dimension: int | None = None,
    inner_products: InnerProductsLike | None = None,
    eigenspace: str | None = None,
    points: int | None = None,
    degree: int | None = None,
    solver: str = "auto",
    margins: Margins = NO_MARGINS,
    sdpa: SdpaSettings = DEFAULT_SDPA,
    output: PathLike | None = None,
    full: bool = False,
    threads: int | None = None,
    progress: Progress = silent,
) -> Result:
    """Bound the codes with a `dimension` and `inner_products`, or the embedding of an `srg`.

    The status is `bounded`; `excluded` if the bound rules the graph out; `unbounded`; or
    `unsupported` if the graph has no such embedding. The first two write `output`.
    """
    search = Search(solver, margins, sdpa, Destination(output, full), threads, progress)
    try:
        problem = resolve_problem(srg, dimension, inner_products, eigenspace)
    except NoEmbedding as reason:
        return Result("unsupported", f"No bound: {reason}.")
    points, degree = resolve_level(points, degree, len(problem.inner_products))
    return search.destination.deliver(spherical_bound(problem, points, degree, search))


def _integer(name: str, value: int, least: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be an integer, not {value!r}") from None
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {number}")
    if number >= 2**63:
        raise InputError(f"{name} must be less than 2^63")
    return number


def resolve_level(points: int | None, degree: int | None, colours: int = 2) -> tuple[int, int]:
    """By default, degree 5 and as many points as take a few seconds at most."""
    if points is None:
        points = {1: 6, 2: 6, 3: 4, 4: 4}.get(colours, 3 if colours <= 12 else 2)
    degree = SPHERICAL_DEGREE if degree is None else degree
    return _integer("the number of points", points, 2), _integer("the degree", degree, 0)


def feasible_parameters(value: ParametersLike) -> Parameters:
    parameters = parse_parameters(value)
    if failure := elementary_failure(parameters):
        raise InputError(f"the parameters {parameters} fail {failure}")
    _integer("v", parameters.v, 0)
    return parameters


def resolve_problem(
    srg: ParametersLike | None,
    dimension: int | None,
    inner_products: InnerProductsLike | None,
    eigenspace: str | None,
) -> CodeProblem:
    if srg is not None and dimension is None and inner_products is None:
        return graph_problem(feasible_parameters(srg), eigenspace)
    if srg is not None or dimension is None or inner_products is None:
        raise InputError("give either graph parameters, or both a dimension and inner products")
    if eigenspace is not None:
        raise InputError("an eigenspace can be chosen only with graph parameters")
    products = tuple(sorted(set(parse_inner_products(inner_products))))
    return CodeProblem(_integer("the dimension", dimension, 1), products)


def require_rational(parameters: Parameters) -> None:
    if not embeddings(parameters):
        raise NoEmbedding(
            f"{parameters} has irrational eigenvalues (it would be a conference graph), "
            "and certificates hold exact rational numbers only"
        )


def graph_problem(parameters: Parameters, eigenspace: str | None) -> CodeProblem:
    """The named embedding, or else the injective one of smaller dimension."""
    require_rational(parameters)
    if eigenspace is not None:
        require_choice("eigenspace", eigenspace, ("r", "s"))
    problems = [
        CodeProblem.of_graph(parameters, embedding)
        for embedding in embeddings(parameters)
        if eigenspace in (None, embedding.eigenspace)
        and embedding.injective
        and min(embedding.nonadjacent, embedding.adjacent) >= -1
    ]
    if not problems:
        raise NoEmbedding(
            f"the eigenspace {eigenspace or 'r or s'} of {parameters} does not give a distinct "
            "unit vector for each vertex, as happens for an imprimitive graph"
        )
    return min(problems, key=lambda problem: problem.dimension)
