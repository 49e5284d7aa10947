"""What a survey asks of `prove` in each case, and the time and the processes that it allows."""

import math
from dataclasses import dataclass
from numbers import Real

from srgcert.methods.ladder import LADDER, METHODS
from srgcert.methods.method import Request
from srgcert.model.size import available_memory
from srgcert.problems.checks import checked_integer, require_choice
from srgcert.problems.parameters import Parameters
from srgcert.solvers.settings import SOLVERS
from srgcert.support.cores import available_cores
from srgcert.support.errors import InputError

DEFAULT_POINTS = 6
TIME_LIMIT = 600.0
LARGE_TIME_LIMIT = 3600.0
LARGE_MEMORY = 8e9
"""The seconds and the bytes that a flag search at seven points is allowed."""

_FLAG_POINTS = range(4, 8)
_ANY_GRAPH = Parameters(10, 3, 0, 1)


@dataclass(frozen=True)
class Settings:
    """What is asked of `prove` in each case, and the seconds that it may take."""

    method: str
    points: int
    degree: int | None
    solver: str
    time_limit: float

    def request(self) -> dict[str, object]:
        """The arguments of `prove`."""
        return {name: value for name, value in vars(self).items() if name != "time_limit"}

    def search(self) -> dict[str, object]:
        """All that decides what a finished search finds, with the methods that `auto` tries."""
        ladder = {"methods": [method.name for method in LADDER]} if self.method == "auto" else {}
        return self.request() | ladder

    def require_fit(self) -> None:
        """Refuse at once what this machine would refuse in every case.

        The size of a spherical model depends on the graph, so that one is left to each case.
        """
        request = Request(_ANY_GRAPH, None, self.points, self.degree, self.method != "auto")
        for method in LADDER:
            if self.method in ("auto", method.name):
                list(method.rungs(request))

    def default_jobs(self) -> int:
        """One for each core, as far as memory goes."""
        if _is_large(self.method, self.points):
            return max(1, min(available_cores(), int(available_memory() // LARGE_MEMORY)))
        return available_cores()


def _is_large(method: str, points: int) -> bool:
    return method == "flags" and points > DEFAULT_POINTS


def checked_settings(
    method: str, points: int, degree: int | None, solver: str, time_limit: float | None
) -> Settings:
    require_choice("method", method, METHODS)
    require_choice("solver", solver, SOLVERS)
    points = checked_integer("the number of points", points, 2)
    if method == "flags" and points not in _FLAG_POINTS:
        raise InputError(f"the flag method takes 4 to 7 points, not {points}")
    degree = None if degree is None else checked_integer("the degree", degree, 0)
    if time_limit is None:
        time_limit = LARGE_TIME_LIMIT if _is_large(method, points) else TIME_LIMIT
    if not isinstance(time_limit, Real) or not 0 < float(time_limit) < math.inf:
        raise InputError(f"the time limit must be a positive number, not {time_limit!r}")
    return Settings(method, points, degree, solver, float(time_limit))
