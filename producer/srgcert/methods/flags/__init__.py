"""The flag method: counting, with blocks whose rows are pairs of points, and with integer cuts."""

from collections.abc import Iterator
from importlib.util import find_spec

from srgcert.certificate.results import Result
from srgcert.methods.method import Method, Request, Rung
from srgcert.methods.search import Search
from srgcert.model.size import require_flag_fit
from srgcert.problems.margins import NO_MARGINS
from srgcert.problems.parameters import Parameters, embeddings
from srgcert.support.errors import InputError

POINTS = 6
DEGREE = 4

_LEAST_POINTS = 4


def _rung(graph: Parameters, points: int, degree: int) -> Rung:
    def run(search: Search) -> Result:
        from srgcert.methods.flags.search import flag_proof

        return flag_proof(graph, points, degree, search)

    return Rung(METHOD.name, points, degree, run)


def _rungs(request: Request) -> Iterator[Rung]:
    """From four points up. Unless asked for by name, never beyond what takes a few seconds."""
    if request.graph is None or not embeddings(request.graph):
        return
    points = POINTS if request.points is None else request.points
    degree = DEGREE if request.degree is None else request.degree
    if request.margins != NO_MARGINS:
        if request.alone:
            raise InputError("a flag proof has no margins: leave out --margins, --eps and --eta")
        return
    if not request.alone and find_spec("flint") is None:
        return
    if not request.alone:
        points, degree = min(points, POINTS), min(degree, DEGREE)
    elif points < _LEAST_POINTS:
        raise InputError(f"a flag proof needs at least {_LEAST_POINTS} points, not {points}")
    require_flag_fit(points, degree)
    for level in range(_LEAST_POINTS, points + 1):
        yield _rung(request.graph, level, degree)


METHOD: Method = Method("flags", _rungs)
