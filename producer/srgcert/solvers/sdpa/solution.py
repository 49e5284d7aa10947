"""What SDPA's result means for a program."""

from typing import Literal

import numpy as np

from srgcert.solvers.program import Floats, Program, Solution
from srgcert.solvers.sdpa.input_file import block_sizes
from srgcert.solvers.sdpa.result_file import SdpaResult, parse_result
from srgcert.support.errors import SolverError

_USABLE = 1e-6
"""The largest error in the dual equations with which X is still worth rounding."""

_LARGE = 100
"""Programs are scaled for an optimum of about 1."""


def read_solution(text: str, program: Program) -> Solution:
    """The solution in a result file, with X in exact rationals."""
    result = parse_result(text, len(program.objective) - 1, block_sizes(program))
    value = float(program.objective[0]) - float(result.dual_objective)
    variables = np.array([1.0, *map(float, result.vector)])
    status = _status(result, float(program.objective @ variables))
    blocks = [np.array(rows, dtype=object) for rows in result.blocks]
    weights = blocks.pop(0)[0].astype(float) if len(program.inequalities) else np.zeros(0)
    matrices = [(block + block.T) / 2 for block in blocks]
    if status != "unbounded":
        _require_fit(program, [matrix.astype(float) for matrix in matrices], weights, result)
    return Solution(status, value, variables, matrices, result.iterations)


def _status(result: SdpaResult, objective: float) -> Literal["optimal", "stalled", "unbounded"]:
    if result.phase == "pdOPT":
        return "optimal"
    if result.dual_error <= _USABLE and result.phase != "pUNBD":
        return "stalled"
    if result.phase in ("pUNBD", "pFEAS_dINF", "pdINF"):
        return "unbounded"
    # Where y grows along a curve and not a ray, SDPA just stalls, with y feasible and X not.
    if result.phase == "pFEAS" and objective > _LARGE:
        return "unbounded"
    raise SolverError(
        f"SDPA stopped after {result.iterations} iterations with no feasible solution (phase "
        f"{result.phase}); raise the iteration limit or the precision"
    )


def _require_fit(
    program: Program, matrices: list[Floats], weights: Floats, result: SdpaResult
) -> None:
    """X must give the dual equations and the objective that SDPA reports, up to rounding."""
    errors = np.concatenate(([float(result.dual_objective)], program.objective[1:]))
    sizes = 1 + abs(errors)
    if len(weights):
        errors += weights @ program.inequalities
        sizes += abs(weights) @ abs(program.inequalities)
    for block, matrix in zip(program.blocks, matrices, strict=True):
        dense = block.dense()
        errors[dense.variables] += np.tensordot(matrix, dense.matrices)
        sizes[dense.variables] += np.tensordot(abs(matrix), abs(dense.matrices))
    if np.any(abs(errors) > _USABLE * sizes + 2 * float(result.dual_error)):
        raise SolverError(
            "the result does not satisfy this model's equations: it belongs to a different "
            "model, is damaged, or was printed with too few digits"
        )
