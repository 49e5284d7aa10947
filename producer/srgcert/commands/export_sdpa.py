"""`export_sdpa` and `import_sdpa`: solving a spherical model somewhere else."""

import os
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import srgcert
from srgcert.bounding import InnerProductsLike, ParametersLike, resolve_level, resolve_problem
from srgcert.errors import InputError, SolverError
from srgcert.files import PathLike, require_writable, write_atomically
from srgcert.issuing import Destination
from srgcert.model_record import (
    ModelRecord,
    checked_headroom,
    comments_of,
    read_solver_file,
    recorded_fields,
)
from srgcert.problem import NO_MARGINS, PAPER_MARGINS, Margins
from srgcert.proposals import DEFAULT_HEADROOM
from srgcert.results import Result
from srgcert.scaling import ScaledProgram
from srgcert.solvers.sdpa_gmp import solver_arguments
from srgcert.solvers.sdpa_input import block_sizes, decimal_digits, parameter_text, sparse_text
from srgcert.solvers.sdpa_solution import read_solution
from srgcert.solvers.settings import DEFAULT_SDPA, SdpaSettings
from srgcert.spherical_search import certify, no_bound, scaled_program


@dataclass(frozen=True)
class Export:
    """The two files written, the program's size, and the two commands to run next."""

    file: str
    parameter_file: str
    variables: int
    blocks: int
    solver_command: tuple[str, ...]
    import_command: tuple[str, ...]

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        commands = {name: list(vars(self)[name]) for name in ("solver_command", "import_command")}
        return {"status": "exported", **vars(self), **commands}


def export_sdpa(
    output: PathLike,
    *,
    srg: ParametersLike | None = None,
    dimension: int | None = None,
    inner_products: InnerProductsLike | None = None,
    eigenspace: str | None = None,
    points: int | None = None,
    degree: int | None = None,
    margins: Margins = NO_MARGINS,
    headroom: float | None = None,
    sdpa: SdpaSettings = DEFAULT_SDPA,
) -> Export:
    """Write the model to `output`, NAME.dat-s, and SDPA-GMP's parameters to NAME.param.

    `headroom` is the slack asked of each scaled inequality, to pay for the solver's errors. By
    default it is 1e-13, or ten times the tolerance if that is more.
    """
    file = os.fspath(output)
    stem = file.removesuffix(".dat-s")
    parameter_file = f"{stem}.param"
    require_writable(file)
    require_writable(parameter_file)
    problem = resolve_problem(srg, dimension, inner_products, eigenspace)
    level = resolve_level(points, degree, len(problem.inner_products))
    if headroom is None:
        headroom = max(DEFAULT_HEADROOM, float(f"{10 * sdpa.tolerance:.3g}"))
    record = ModelRecord(problem, *level, margins, checked_headroom(headroom))
    program = _scaled(record).program
    digits = decimal_digits(sdpa.precision)
    fields = record.fields() | {"digits": str(digits), "version": srgcert.__version__}
    write_atomically(file, sparse_text(program, digits, comments_of(fields)).encode())
    write_atomically(parameter_file, parameter_text(sdpa).encode())
    solver = os.fspath(sdpa.executable or "sdpa_gmp")
    options = _options(record, eigenspace)
    return Export(
        file,
        parameter_file,
        len(program.objective) - 1,
        len(block_sizes(program)),
        (solver, *solver_arguments(file, f"{stem}.out", parameter_file)),
        ("srgcert", "import", f"{stem}.out", *options, "-o", f"{stem}.json"),
    )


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
        scaled = _scaled(record)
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


def _scaled(record: ModelRecord) -> ScaledProgram:
    scaled = scaled_program(
        record.problem, record.points, record.degree, record.margins, record.headroom
    )
    if len(scaled.program.objective) == 1:
        raise InputError(f"no two points fit in {record.problem}, so there is nothing to solve")
    return scaled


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


def _options(record: ModelRecord, eigenspace: str | None) -> list[str]:
    """The options that name this model."""
    fields = record.fields()
    names = ["srg"] if record.problem.graph else ["dim", "inner-products"]
    chosen = {name: fields[name] for name in (*names, "points", "degree")}
    if record.problem.graph:
        chosen["srg"] = ",".join(map(str, record.problem.graph))
    if eigenspace:
        chosen["eigenspace"] = eigenspace
    if record.margins == PAPER_MARGINS:
        chosen["margins"] = "paper"
    else:
        chosen |= {name: fields[name] for name in ("eps", "eta") if fields[name] != "0"}
    if record.headroom != DEFAULT_HEADROOM:
        chosen["headroom"] = fields["headroom"]
    return [word for name, value in chosen.items() for word in (f"--{name}", value)]
