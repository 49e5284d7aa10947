"""`prove`: climb from the cheapest test to the strongest, and stop at the first verified proof."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from srgcert.bounding import (
    SPHERICAL_DEGREE,
    NoEmbedding,
    ParametersLike,
    feasible_parameters,
    graph_problem,
    require_rational,
    resolve_level,
)
from srgcert.classical import failed_conditions
from srgcert.counting_search import counting_proof
from srgcert.errors import SolverError
from srgcert.files import PathLike
from srgcert.issuing import Destination
from srgcert.model.geometry import Space
from srgcert.model.size import require_fit
from srgcert.parameters import Parameters
from srgcert.problem import METHODS, NO_MARGINS, CodeProblem, Margins
from srgcert.progress import Progress, silent
from srgcert.results import Attempt, Result
from srgcert.search import Search, require_choice
from srgcert.solvers.settings import DEFAULT_SDPA, SdpaSettings
from srgcert.spherical_search import spherical_bound

COUNTING_DEGREE = 2


@dataclass(frozen=True)
class _Rung:
    """A spherical bound for `problem`, or a counting proof if there is none."""

    points: int
    degree: int
    problem: CodeProblem | None = None


def prove(
    parameters: ParametersLike,
    *,
    method: str = "auto",
    points: int | None = None,
    degree: int | None = None,
    solver: str = "auto",
    eigenspace: str | None = None,
    margins: Margins = NO_MARGINS,
    sdpa: SdpaSettings = DEFAULT_SDPA,
    output: PathLike | None = None,
    full: bool = False,
    threads: int | None = None,
    progress: Progress = silent,
) -> Result:
    """Try to prove that no strongly regular graph has these parameters.

    `spherical` solves one program, at `points`. `counting` climbs from four points to `points`.
    `auto` puts the two-point bound before that climb, and the spherical bound after it. The
    status is `excluded`, `inconclusive` or `unsupported`, and only the first writes `output`.
    """
    graph = feasible_parameters(parameters)
    require_choice("method", method, METHODS)
    points, _ = resolve_level(points, degree)
    search = Search(solver, margins, sdpa, Destination(output, full), threads, progress)
    if method == "auto" and solver == "auto":
        # On this ladder SDPA-GMP would be a long run that nobody asked for.
        search = replace(search, solver="native")
    try:
        rungs = list(_ladder(graph, method, points, degree, eigenspace))
    except NoEmbedding as reason:
        return Result("unsupported", f"Inconclusive: {reason}.{_classical_remark(graph)}")
    attempts: list[Attempt] = []
    bounds: list[Result] = []
    for rung in rungs:
        try:
            result = _try(graph, rung, search)
        except SolverError as error:
            if method != "auto" or solver == "sdpa-gmp":
                raise
            result = Result("inconclusive", str(error))
        kind = "spherical" if rung.problem else "counting"
        attempts.append(Attempt(kind, rung.points, rung.degree, _outcome(result)))
        progress(str(attempts[-1]))
        if result.status == "excluded":
            return search.destination.deliver(replace(result, attempts=tuple(attempts)))
        if result.status == "bounded":
            bounds.append(result)
    return _inconclusive(graph, tuple(attempts), bounds)


def _ladder(
    graph: Parameters, method: str, points: int, degree: int | None, eigenspace: str | None
) -> Iterator[_Rung]:
    require_rational(graph)
    spherical = SPHERICAL_DEGREE if degree is None else degree
    counting = COUNTING_DEGREE if degree is None else degree
    problem = None
    if method == "spherical" or eigenspace is not None:
        problem = graph_problem(graph, eigenspace)
    elif method == "auto":
        with suppress(NoEmbedding):
            problem = graph_problem(graph, None)
    if method == "spherical":
        yield _Rung(points, spherical, problem)
        return
    require_fit(points, counting)
    if method == "auto" and problem:
        require_fit(min(points, 6), spherical, Space(problem.dimension, problem.inner_products))
        yield _Rung(2, spherical, problem)
    yield from (_Rung(level, counting) for level in range(min(points, 4), points + 1))
    if method == "auto" and problem and points > 2:
        # Counting implies the spherical bound of the same degree, so this last rung mostly serves
        # the report, and is not worth the cost of seven points.
        yield _Rung(min(points, 6), spherical, problem)


def _try(graph: Parameters, rung: _Rung, search: Search) -> Result:
    if rung.problem is None:
        return counting_proof(graph, rung.points, rung.degree, search)
    return spherical_bound(rung.problem, rung.points, rung.degree, search)


def _outcome(result: Result) -> str:
    if result.bound is not None:
        return f"bound {result.bound}"
    return {"excluded": "contradiction", "unbounded": "no bound"}.get(result.status, result.summary)


def _classical_remark(graph: Parameters) -> str:
    failed = failed_conditions(graph)
    if not failed:
        return ""
    return f" It does fail a classical condition ({', '.join(failed)}); see `srgcert inspect`."


def _inconclusive(graph: Parameters, attempts: tuple[Attempt, ...], bounds: list[Result]) -> Result:
    summary = (
        f"Inconclusive: no proof was found for srg{graph}, which leaves the question as it was."
    )
    result = Result("inconclusive", summary, attempts=attempts)
    if bounds:
        best = min(bounds, key=lambda found: found.alpha or 0)
        summary += (
            f" The best spherical bound is {best.bound}, and a proof needs less than {graph.v}."
        )
        result = replace(
            best, status="inconclusive", attempts=attempts, certificate=None, sha256=None
        )
    return replace(result, summary=summary + _classical_remark(graph))
