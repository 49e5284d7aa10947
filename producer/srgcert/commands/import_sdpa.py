"""`import_sdpa`: a certificate from a solution found somewhere else."""

from contextlib import suppress
from dataclasses import replace

from srgcert.certificate.issuing import Destination
from srgcert.certificate.results import Result
from srgcert.methods.spherical.program import DEFAULT_HEADROOM
from srgcert.methods.spherical.record import (
    ModelRecord,
    checked_headroom,
    program_of,
    read_solver_file,
    recorded_fields,
)
from srgcert.methods.spherical.search import certify, no_bound
from srgcert.problems.checks import (
    InnerProductsLike,
    ParametersLike,
    resolve_level,
    resolve_problem,
)
from srgcert.problems.margins import NO_MARGINS, Margins
from srgcert.solvers.sdpa.solution import read_solution
from srgcert.support.errors import SolverError
from srgcert.support.files import PathLike


def import_sdpa(
    result: PathLike,
    *,
    srg: ParametersLike | None = None,
    dimension: int | None = None,
    inner_products: InnerProductsLike | None = None,
    eigenspace: str | None = None,
    points: int | None = None,
    degree: int | None = None,
    margins: Margins = NO_MARGINS,
    headroom: float | None = None,
    output: PathLike | None = None,
    full: bool = False,
) -> Result:
    """Make a verified certificate from SDPA's `result` for the model that these options export.

    The status is `bounded`, `excluded` or `unbounded`, as for `bound`. By default `headroom` is
    the one that the result records.
    """
    destination = Destination(output, full)
    problem = resolve_problem(srg, dimension, inner_products, eigenspace)
    level = resolve_level(points, degree, len(problem.inner_products))
    record = ModelRecord(problem, *level, margins, DEFAULT_HEADROOM)
    text = read_solver_file(result)
    try:
        record = _matched(record, headroom, recorded_fields(text))
        scaled = program_of(record)
        solution = read_solution(text, scaled.program)
    except SolverError as error:
        raise SolverError(f"{result}: {error}") from None
    if solution.status == "unbounded":
        return no_bound(problem, *level)
    try:
        return certify(scaled, solution, "imported", destination)
    except SolverError as error:
        advice = f"export again with more headroom than {record.headroom:g}, or more precision"
        raise SolverError(f"{result}: {error}; {advice}") from None


def _matched(record: ModelRecord, headroom: float | None, found: dict[str, str]) -> ModelRecord:
    """The record with its headroom, unless the result's own record is of another model."""
    if headroom is not None:
        record = replace(record, headroom=checked_headroom(headroom))
    elif "headroom" in found:
        with suppress(ValueError):
            record = replace(record, headroom=checked_headroom(float(found["headroom"])))
    asked = record.fields()
    names = [name for name in asked if found.get(name, asked[name]) != asked[name]]
    if any(found[name] == asked[name] * 2 for name in names):
        raise SolverError("the result holds several runs")
    if names:
        differences = "; ".join(f"--{n} {found[n][:80]}, not {asked[n][:80]}" for n in names)
        raise SolverError(f"the result belongs to a different model, which has {differences}")
    return record
