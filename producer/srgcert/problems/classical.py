"""The classical necessary conditions for a strongly regular graph, in exact arithmetic."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from srgcert.problems.parameters import Embedding, Parameters, elementary_failure, embeddings
from srgcert.support.arithmetic import is_sum_of_two_squares

_Finding = tuple[bool | None, str]
"""Whether a test is passed, or None if it does not apply, and why."""

_VERDICTS = {True: "holds", False: "fails", None: "inapplicable"}


@dataclass(frozen=True)
class Condition:
    """One condition. Its `verdict` is `holds`, `fails` or `inapplicable`."""

    name: str
    verdict: str
    detail: str
    source: str


def is_trivial(parameters: Parameters) -> bool:
    """Whether the graph would be complete or edgeless, so that lambda or mu says nothing."""
    return parameters.k in (0, parameters.v - 1)


def is_primitive(parameters: Parameters) -> bool:
    """Whether both the graph and its complement would be connected."""
    return 0 < parameters.mu < parameters.k


def _range(parameters: Parameters) -> _Finding:
    if min(parameters) < 0 or parameters.k >= parameters.v:
        return False, "it needs k < v, and no negative entry"
    if not is_trivial(parameters) and min(parameters.complement()) < 0:
        return False, f"the complement {parameters.complement()} has a negative entry"
    return True, "k < v, and no count of common neighbours is negative"


def _counting(parameters: Parameters) -> _Finding:
    v, k, lam, mu = parameters
    left, right = k * (k - lam - 1), (v - k - 1) * mu
    return left == right, f"k(k-lambda-1) = {left} and (v-k-1)mu = {right}"


def _integrality(parameters: Parameters) -> _Finding:
    if failure := elementary_failure(parameters):
        return False, failure.partition(": ")[2]
    first, second = [space.dimension for space in embeddings(parameters)] or [parameters.k] * 2
    return True, f"the multiplicities are {first} and {second}"


def _jointly(findings: dict[str, _Finding]) -> _Finding:
    """One finding from those for both eigenspaces, or for a graph and its complement."""
    passed = [holds for holds, _ in findings.values() if holds is not None]
    detail = "; ".join(f"{name}: {detail}" for name, (_, detail) in findings.items())
    return all(passed) if passed else None, detail


def _at_most(left: str, value: int, right: str, limit: int) -> _Finding:
    return value <= limit, f"{left} = {value} {'<=' if value <= limit else '>'} {right} = {limit}"


def _krein(parameters: Parameters) -> _Finding:
    """1 + k b^3 + (v-k-1) a^3 >= 0: the cubic Gegenbauer sum, up to a positive factor."""
    v, k, _, mu = parameters
    sums = {
        space.eigenspace: 1 + k * space.adjacent**3 + (v - k - 1) * space.nonadjacent**3
        for space in embeddings(parameters)
    }
    # Irrational eigenvalues have theta^2 + theta = mu and v-k-1 = k, so the sum is rational.
    sums = sums or dict.fromkeys("rs", 1 - Fraction(3 * mu + 1, k**2))
    return _jointly(
        {
            name: (total >= 0, f"cubic sum {total} {'>=' if total >= 0 else '<'} 0")
            for name, total in sums.items()
        }
    )


def _absolute(parameters: Parameters) -> _Finding:
    def test(dimension: int, injective: bool) -> _Finding:
        if not injective:
            return None, "not injective"
        return _at_most("v", parameters.v, "n(n+3)/2", dimension * (dimension + 3) // 2)

    findings = {e.eigenspace: test(e.dimension, e.injective) for e in embeddings(parameters)}
    return _jointly(findings or dict.fromkeys("rs", test(parameters.k, True)))


def _musin(parameters: Parameters) -> _Finding:
    def test(space: Embedding) -> _Finding:
        if not space.injective:
            return None, "not injective"
        if space.nonadjacent + space.adjacent < 0:
            return None, "a+b < 0"
        return _at_most("v", parameters.v, "n(n+1)/2", space.dimension * (space.dimension + 1) // 2)

    findings = {space.eigenspace: test(space) for space in embeddings(parameters)}
    return _jointly(findings) if findings else (None, "a+b = -1/k < 0 in both eigenspaces")


def _conference(parameters: Parameters) -> _Finding:
    v, k, lam, mu = parameters
    if (v, k, lam) != (4 * mu + 1, 2 * mu, mu - 1):
        return None, "the parameters are not (4mu+1, 2mu, mu-1, mu)"
    holds = is_sum_of_two_squares(v)
    return holds, f"{v} is {'' if holds else 'not '}a sum of two squares"


def _claw(parameters: Parameters) -> _Finding:
    """Steiner graphs (mu = s^2) and Latin square graphs (mu = s(s+1)) may exceed the bound."""

    def test(graph: Parameters) -> _Finding:
        r, s = (space.eigenvalue for space in embeddings(graph))
        if graph.mu in (s * s, s * (s + 1)):
            return None, f"mu = {'s^2' if graph.mu == s * s else 's(s+1)'} is exempt"
        return _at_most("2(r+1)", 2 * (r + 1), "s(s+1)(mu+1)", s * (s + 1) * (graph.mu + 1))

    if not is_primitive(parameters) or not embeddings(parameters):
        return None, "it needs a primitive graph with integer eigenvalues"
    return _jointly({"graph": test(parameters), "complement": test(parameters.complement())})


_COUNTS = ("range", "counting")
_ELEMENTARY = (*_COUNTS, "integrality")
_TESTS: dict[str, tuple[Callable[[Parameters], _Finding], str]] = {
    "range": (_range, "the definition"),
    "counting": (_counting, "counting paths of length two"),
    "integrality": (_integrality, "the trace of the adjacency matrix"),
    "krein": (_krein, "Scott 1973; Brouwer and Van Maldeghem 2022, section 1.3.4"),
    "absolute": (_absolute, "Delsarte, Goethals and Seidel 1977, Theorem 4.8"),
    "musin": (_musin, "Musin 2009, Theorem 1"),
    "conference": (_conference, "Belevitch 1950; van Lint and Seidel 1966"),
    "claw": (_claw, "Neumaier 1979; Brouwer and van Lint 1984"),
}


def conditions(parameters: Parameters) -> tuple[Condition, ...]:
    """Every condition, always in the same order. Any four integers may be given."""
    found = []
    obstacle = "the graph is complete or edgeless" if is_trivial(parameters) else None
    for name, (test, source) in _TESTS.items():
        holds, detail = (None, obstacle) if obstacle and name not in _COUNTS else test(parameters)
        if holds is False and name in _ELEMENTARY:
            obstacle = f"the {name} condition fails"
        found.append(Condition(name, _VERDICTS[holds], detail, source))
    return tuple(found)


def failed_conditions(parameters: Parameters) -> tuple[str, ...]:
    """The names of the conditions that fail. If there is one, no such graph exists."""
    return tuple(found.name for found in conditions(parameters) if found.verdict == "fails")
