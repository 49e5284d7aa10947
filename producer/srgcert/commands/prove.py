"""`prove`: climb from the cheapest test to the strongest, and stop at the first verified proof."""

from dataclasses import replace

from srgcert.certificate.issuing import Destination
from srgcert.certificate.results import Attempt, Result
from srgcert.methods.ladder import LADDER, METHODS
from srgcert.methods.method import Request, Rung
from srgcert.methods.search import Search
from srgcert.methods.simplest import simplest_exclusion
from srgcert.problems.checks import (
    NoEmbedding,
    ParametersLike,
    checked_level,
    feasible_reading,
    graph_problem,
    require_choice,
    require_rational,
)
from srgcert.problems.classical import conditions_remark
from srgcert.problems.margins import NO_MARGINS, Margins
from srgcert.problems.parameters import Parameters
from srgcert.solvers.settings import DEFAULT_SDPA, SdpaSettings
from srgcert.support.errors import InputError, SolverError, Unsupported
from srgcert.support.files import PathLike
from srgcert.support.progress import Progress, activity, silent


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
    simplest: bool = False,
    threads: int | None = None,
    progress: Progress = silent,
) -> Result:
    """Try to prove that no strongly regular graph has these parameters.

    `spherical` solves one program, at `points`. `counting` climbs from four points to `points`.
    So does `flags`. `auto` tries the two-point bound, counting, flags at up to six points, and
    then the spherical bound. The status is `excluded`, `inconclusive` or `unsupported`, and
    only the first writes `output`. `simplest` goes on to seek a proof that a person can read.
    """
    graph, warnings = feasible_reading(parameters)
    require_choice("method", method, METHODS)
    points, degree = checked_level(points, degree)
    if simplest and margins != NO_MARGINS:
        raise InputError("the simplest proof has no margins: leave out --margins, --eps and --eta")
    search = Search(solver, margins, sdpa, Destination(output, full), threads, progress)
    if method == "auto" and solver == "auto":
        # On this ladder SDPA-GMP would be a long run that nobody asked for.
        search = replace(search, solver="native")
    try:
        rungs = _rungs(graph, method, points, degree, eigenspace, margins)
    except (NoEmbedding, Unsupported) as reason:
        summary = f"Inconclusive: {reason}.{conditions_remark(graph)}"
        return Result("unsupported", summary, warnings=warnings)
    if simplest:
        rungs.sort(key=lambda rung: (rung.points is None, rung.points))
    attempts: list[Attempt] = []
    bounds: list[Result] = []
    for rung in rungs:
        try:
            with activity(rung.method + (f", {rung.points} points" if rung.points else "")):
                result = rung.run(search)
        except SolverError as error:
            if method != "auto" or solver == "sdpa-gmp":
                raise
            result = Result("inconclusive", str(error))
        attempts.append(Attempt(rung.method, rung.points, rung.degree, _outcome(result)))
        progress(str(attempts[-1]))
        if result.status == "excluded":
            if simplest and rung.points:
                result = simplest_exclusion(result, graph, method, degree, eigenspace, search)
            result = replace(result, attempts=tuple(attempts), warnings=warnings)
            return search.destination.deliver(result)
        if result.status == "bounded":
            bounds.append(result)
    return replace(_inconclusive(graph, tuple(attempts), bounds), warnings=warnings)


def _rungs(
    graph: Parameters,
    method: str,
    points: int | None,
    degree: int | None,
    eigenspace: str | None,
    margins: Margins,
) -> list[Rung]:
    """Every program to try, listed first so that one too large is refused before any is solved."""
    chosen = [each for each in LADDER if method in ("auto", each.name)]
    try:
        embedding = graph_problem(graph, eigenspace)
    except NoEmbedding:
        if eigenspace is not None or all(each.needs_embedding for each in chosen):
            raise
        embedding = None
    request = Request(graph, embedding, points, degree, method != "auto", margins)
    rungs = [rung for each in chosen for rung in each.rungs(request)]
    if not rungs:
        require_rational(graph)
        raise Unsupported(f"the method {method} does not apply to srg{graph}")
    return sorted(rungs, key=lambda rung: rung.last)


def _outcome(result: Result) -> str:
    if result.bound is not None:
        return f"bound {result.bound}"
    return {"excluded": "contradiction", "unbounded": "no bound"}.get(result.status, result.summary)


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
    summary += " `srgcert count` can still bound the numbers of small subgraphs."
    return replace(result, summary=summary + conditions_remark(graph))
