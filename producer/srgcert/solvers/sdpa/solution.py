"""What a result of SDPA or CSDP means for a program."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from srgcert.solvers.program import Floats, Program, Solution
from srgcert.solvers.sdpa.csdp_file import is_csdp_solution, parse_solution
from srgcert.solvers.sdpa.input_file import block_sizes
from srgcert.solvers.sdpa.result_file import Misfit, Rows, SdpaResult, parse_result
from srgcert.support.errors import SolverError

_USABLE = 1e-6
"""The largest error in the dual equations with which X is still worth rounding."""

_LARGE = 100
"""Programs are scaled for an optimum of about 1."""


class Infeasible(SolverError):
    """The result is whole, but the solver stopped after `iterations` with no feasible X."""

    iterations = 0


@dataclass(frozen=True)
class _Dual:
    """X, with the errors of the dual equations and the size of their terms.

    Entry 0 is the dual objective, which has no equation to meet.
    """

    matrices: list[NDArray[Any]]
    errors: Floats
    sizes: Floats

    @classmethod
    def of_blocks(cls, blocks: list[Rows], program: Program) -> "_Dual":
        arrays = [np.array(rows, dtype=object) for rows in blocks]
        errors, sizes = program.objective.copy(), 1 + abs(program.objective)
        if len(program.inequalities):
            weights = arrays.pop(0)[0].astype(float)
            errors += weights @ program.inequalities
            sizes += abs(weights) @ abs(program.inequalities)
        matrices = [(array + array.T) / 2 for array in arrays]
        for block, matrix in zip(program.blocks, matrices, strict=True):
            dense, rounded = block.dense(), matrix.astype(float)
            errors[dense.variables] += np.tensordot(rounded, dense.matrices)
            sizes[dense.variables] += np.tensordot(abs(rounded), abs(dense.matrices))
        return cls(matrices, errors, sizes)

    def require_fit(self, value: float, allowance: float) -> None:
        """X must give the dual equations and the objective `value`, up to rounding."""
        errors = np.concatenate(([self.errors[0] - value], self.errors[1:]))
        if np.any(abs(errors) > _USABLE * self.sizes + allowance):
            raise Misfit("the result does not satisfy this model's equations")


def read_solution(text: str, program: Program) -> Solution:
    """The solution in a result file of either solver, with X in exact rationals."""
    if is_csdp_solution(text):
        return _csdp_solution(text, program)
    result = parse_result(text, len(program.objective) - 1, block_sizes(program))
    value = float(program.objective[0]) - float(result.dual_objective)
    variables = np.array([1.0, *map(float, result.vector)])
    status = _status(result, float(program.objective @ variables))
    dual = _Dual.of_blocks(result.blocks, program)
    if status != "unbounded":
        dual.require_fit(value, 2 * float(result.dual_error))
    return Solution(status, value, variables, dual.matrices, result.iterations)


def added_cost(text: str, program: Program) -> float:
    """The amount by which all costs were raised in the program that this result solves."""
    shape = len(program.objective) - 1, block_sizes(program)
    csdp = is_csdp_solution(text)
    blocks = parse_solution(text, *shape)[1] if csdp else parse_result(text, *shape).blocks
    return -float(np.median(_Dual.of_blocks(blocks, program).errors[1:]))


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
    error = Infeasible(
        f"SDPA stopped after {result.iterations} iterations with no feasible solution (phase "
        f"{result.phase}); raise the iteration limit or the precision"
    )
    error.iterations = result.iterations
    raise error


def _csdp_solution(text: str, program: Program) -> Solution:
    """CSDP records no status, so it is read off the numbers."""
    vector, blocks = parse_solution(text, len(program.objective) - 1, block_sizes(program))
    variables = np.array([1.0, *map(float, vector)])
    dual = _Dual.of_blocks(blocks, program)
    value, objective = float(dual.errors[0]), float(program.objective @ variables)
    if abs(dual.errors[1:]).max() > _USABLE:
        # With no feasible X, CSDP either ends on a ray or stalls far out on a curve.
        ray = np.concatenate(([0.0], variables[1:]))
        on_ray = program.objective @ ray > 0 and _is_feasible(program, ray)
        if on_ray or (objective > _LARGE and _is_feasible(program, variables)):
            return Solution("unbounded", value, variables, dual.matrices, 0)
    dual.require_fit(value, 0)
    converged = abs(value - objective) <= _USABLE * (1 + abs(value))
    return Solution("optimal" if converged else "stalled", value, variables, dual.matrices, 0)


def _is_feasible(program: Program, variables: Floats) -> bool:
    """Whether y satisfies every constraint, to within a small share of the size of its terms."""
    if np.any(program.inequalities @ variables < -_USABLE):
        return False
    for block in program.blocks:
        dense = block.dense()
        terms = dense.matrices * variables[dense.variables]
        if np.linalg.eigvalsh(terms.sum(axis=2))[0] < -_USABLE * (1 + abs(terms).max(initial=0)):
            return False
    return True
