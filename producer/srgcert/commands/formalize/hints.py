"""The hints that lead Coq from a numbered pattern to its type, or to a witness against it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import permutations, product

from srgcert.commands.formalize import terms
from srgcert.commands.formalize.gram import Embedding
from srgcert.model.patterns import Pattern, colour, renumbered
from srgcert.problems.parameters import Parameters
from srgcert.support.errors import SrgcertError

Profile = tuple[int, ...]


def _profiles(pattern: Pattern) -> list[Profile]:
    """Each point's colours, sorted."""
    points = range(len(pattern))
    return [tuple(sorted(colour(pattern, x, y) for y in points if y != x)) for x in points]


class _Classes:
    """Patterns that are not isomorphic. Unlike `TypeList`, it also finds the renumbering."""

    def __init__(self, patterns: Iterable[Pattern] = ()) -> None:
        self.patterns: list[Pattern] = []
        self._alike: dict[tuple[Profile, ...], list[tuple[int, list[Profile]]]] = defaultdict(list)
        for pattern in patterns:
            self.add(pattern)

    def add(self, pattern: Pattern) -> tuple[int, tuple[int, ...]]:
        profiles = _profiles(pattern)
        self._alike[tuple(sorted(profiles))].append((len(self.patterns), profiles))
        self.patterns.append(pattern)
        return len(self.patterns) - 1, tuple(range(len(pattern)))

    def find(self, pattern: Pattern) -> tuple[int, tuple[int, ...]] | None:
        """The number of the pattern's class, and the order of its points that gives that class."""
        profiles = _profiles(pattern)

        def extend(order: tuple[int, ...]) -> tuple[int, ...] | None:
            if len(order) == len(pattern):
                return order
            for x, profile in enumerate(profiles):
                if (
                    profile == wanted[len(order)]
                    and x not in order
                    and tuple(colour(pattern, x, y) for y in order) == target[len(order)]
                    and (found := extend((*order, x))) is not None
                ):
                    return found
            return None

        for number, wanted in self._alike.get(tuple(sorted(profiles)), ()):  # noqa: B007
            target = self.patterns[number]
            if (order := extend(())) is not None:
                return number, order
        return None


class Hints:
    """`guide` has a list of steps for each type below the top size; `impossible` has witnesses."""

    def __init__(
        self,
        types: Iterable[Pattern],
        points: int,
        spaces: Sequence[Embedding],
        graph: Parameters | None,
    ) -> None:
        self._points, self._spaces, self._graph = points, spaces, graph
        self._types, self._dead = _Classes(sorted(types, key=len)), _Classes()
        colours = range(len(spaces[0].products))
        self.guide = [
            terms.listed(
                self._step((*parent, row[::-1])) for row in product(colours, repeat=len(parent))
            )
            for parent in self._types.patterns
            if len(parent) < points
        ]
        self.impossible = [
            f"({terms.rows(pattern)}, {self._witness(pattern)})" for pattern in self._dead.patterns
        ]

    def _step(self, pattern: Pattern) -> str:
        size = len(pattern)
        if found := self._types.find(pattern):
            # No step starts from a type of the top size, and Coq would hold its number in unary.
            number = found[0] if size < self._points else 0
            return f"Next {number} {terms.positions(found[1], size)}"
        kept = list(range(size))
        for point in range(size - 1):
            fewer = [other for other in kept if other != point]
            if self._types.find(renumbered(pattern, fewer)) is None:
                kept = fewer
        minimal = renumbered(pattern, kept)
        number, order = self._dead.find(minimal) or self._dead.add(minimal)
        return f"Dead {number} {terms.positions([kept[i] for i in order], size)}"

    def _witness(self, pattern: Pattern) -> str:
        """For a pattern that is not admissible, although each smaller part of it is."""
        if self._graph is not None and (crowded := _crowded(pattern, self._graph)):
            return crowded
        for number, space in enumerate(self._spaces):
            if weights := space.negative_vector(pattern):
                return f"Negative {number} {terms.integers(weights)}"
        number, space = min(enumerate(self._spaces), key=lambda each: each[1].dimension)
        if len(pattern) != space.dimension + 1:
            raise SrgcertError(f"internal error: nothing refutes the pattern {pattern}")
        denominator, inverse = space.inverse(pattern)
        return f"Independent {number} {terms.integer(denominator)} {terms.matrix(inverse)}"


def _crowded(pattern: Pattern, graph: Parameters) -> str | None:
    v, k, lam, mu = graph
    points = range(len(pattern))
    adjacent = [[x != y and colour(pattern, x, y) == 1 for y in points] for x in points]
    for x, y in permutations(points, 2):
        common = lam if adjacent[x][y] else mu
        room = {(True, True): common, (True, False): k - common, (False, False): v - 2 * k + common}
        for (first, second), most in room.items():
            if sum((row[x], row[y]) == (first, second) for row in adjacent) > most:
                one, other = terms.position(x, len(pattern)), terms.position(y, len(pattern))
                return f"Crowded {one} {str(first).lower()} {other} {str(second).lower()}"
    return None
