"""The least graphs that cannot occur, which is why some terms are missing from a proof."""

from collections.abc import Iterator
from itertools import combinations, permutations

from gmpy2 import mpq

from srgcert.certificate.spaces import Space
from srgcert.commands.explain.notation import number, power
from srgcert.commands.explain.setting import Setting
from srgcert.model.patterns import Pattern, colour, extensions, renumbered
from srgcert.problems.parameters import Parameters


def least_impossible(setting: Setting, most_points: int) -> Iterator[Pattern]:
    """One from each class that is not admissible, though all its proper parts are."""
    types, seen = setting.types, set(setting.types.index)
    for parent in sorted((each for each in types.patterns if len(each) < most_points), key=len):
        for row, key in extensions(parent, setting.colours).items():
            if key not in seen:
                seen.add(key)
                pattern = (*parent, row)
                parts = combinations(range(len(pattern)), len(parent))
                if all(setting.type_of(renumbered(pattern, part)) is not None for part in parts):
                    yield pattern


def obstacle(setting: Setting, pattern: Pattern) -> tuple[str, Space | None]:
    """Why a least impossible pattern is so, and the space that says it, if one does."""
    graph = None if setting.spherical else setting.graph
    if graph is not None and (crowded := _crowded_pair(graph, pattern)):
        return crowded, None
    for space in setting.spaces:
        determinant = _determinant(pattern, space)
        if determinant < 0 or (determinant and len(pattern) > space.dimension):
            fault = (
                "is negative" if determinant < 0 else "is not 0, though so many must be dependent"
            )
            vectors = f"its vectors in ${power('ℝ', space.dimension)}$"
            return f"the Gram determinant of {vectors}, ${number(determinant)}$, {fault}", space
    raise AssertionError("a pattern that is not a type is not admissible")


def _crowded_pair(graph: Parameters, pattern: Pattern) -> str | None:
    v, k, lam, mu = graph
    for x, y in permutations(range(len(pattern)), 2):
        joined = colour(pattern, x, y)
        both = lam if joined else mu
        only = k - joined - both
        classes = {
            (1, 1): (both, f"both {x + 1} and {y + 1}"),
            (1, 0): (only, f"{x + 1} but not to {y + 1}"),
            (0, 0): (v - 2 - both - 2 * only, f"neither {x + 1} nor {y + 1}"),
        }
        others = (z for z in range(len(pattern)) if z not in (x, y))
        found = [(colour(pattern, z, x), colour(pattern, z, y)) for z in others]
        for colours, (most, which) in classes.items():
            if found.count(colours) > most:
                many = f"only {most} other {'vertex' if most == 1 else 'vertices'}"
                allowed = many if most else "no other vertex"
                return f"the parameters let {allowed} be adjacent to {which}"
    return None


def _determinant(pattern: Pattern, space: Space) -> mpq:
    points = range(len(pattern))
    rows = [
        [mpq(1 if x == y else space.inner_products[colour(pattern, x, y)]) for y in points]
        for x in points
    ]
    found = mpq(1)
    while rows:
        place = next((i for i, row in enumerate(rows) if row[0]), None)
        if place is None:
            return mpq(0)
        pivot, *rest = rows.pop(place)
        found *= pivot * (-1) ** place
        rows = [
            [b - row[0] * a / pivot for a, b in zip(rest, row[1:], strict=True)] for row in rows
        ]
    return found
