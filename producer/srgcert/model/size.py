"""Estimating a model's size before it is built, so that one too large is refused at once."""

import math
import os
import random
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from pathlib import Path

from srgcert.model.counting import is_admissible, spaces_of
from srgcert.model.geometry import Space
from srgcert.model.patterns import MAX_POINTS, Pattern
from srgcert.problems.schemes import Scheme
from srgcert.support.errors import InputError

FLAG_POINTS = 7
FLAG_DEGREE = 8


@dataclass(frozen=True)
class Estimate:
    types: float
    order: float
    memory: float

    def __str__(self) -> str:
        return (
            f"about {self.types:,.0f} types, blocks of order {self.order:,.0f} "
            f"and {self.memory / 1e9:,.1f} GB of memory"
        )


def _partitions(total: int, largest: int) -> Iterator[tuple[int, ...]]:
    if not total:
        yield ()
    for part in range(1, min(total, largest) + 1):
        yield from ((part, *rest) for rest in _partitions(total - part, part))


@cache
def class_count(size: int, colours: int) -> int:
    """The number of patterns up to isomorphism, by Burnside's lemma over cycle types."""
    fixed = 0
    for cycles in _partitions(size, size):
        centralizer = math.prod(
            c ** cycles.count(c) * math.factorial(cycles.count(c)) for c in set(cycles)
        )
        orbits = sum(c // 2 for c in cycles) + sum(math.gcd(*p) for p in combinations(cycles, 2))
        fixed += math.factorial(size) // centralizer * colours**orbits
    return fixed // math.factorial(size)


def _shares(colours: int, points: int, admissible: Callable[[Pattern], bool]) -> list[float]:
    """For each size, the share of patterns that are admissible, from a fixed random sample."""
    generator = random.Random(0)
    shares, samples = [1.0], 400
    population: list[Pattern] = [()]
    for size in range(points):
        parents = generator.choices(population, k=samples)
        children = [
            (*parent, tuple(generator.choices(range(colours), k=size))) for parent in parents
        ]
        population = [child for child in children if admissible(child)]
        shares.append(shares[-1] * max(len(population), 1) / samples)
        population = population or children
    return shares


def estimate(
    colours: int, points: int, degree: int, counting: bool, shares: list[float]
) -> Estimate:
    counts = [class_count(size, colours) * shares[size] for size in range(points + 1)]
    types, references = sum(counts), max(counts[points - 2], 1)
    order = colours ** (points - 2) * shares[points - 1] / shares[points - 2]
    blocks = references * (1 + degree * (2 if counting else 1))
    # A type meets a reference once for each orbit of its pairs of points.
    support = min(types, 0.75 * counts[points] * math.comb(points, 2) / references)
    exact = blocks * order**2 * colours * (60 + 4 * degree)
    if counting:
        # About one count in seven is left free by the equations.
        numeric = 8 * (3 * blocks * order**2 * types / 7 + 12 * types**2)
    else:
        numeric = 8 * (3 * blocks * support**2 / colours + 6 * types**2)
    return Estimate(types, order + 1, 1e8 + exact + numeric + 8 * 8 * order**2 * support)


_BUDGET = ContextVar("memory budget", default=math.inf)


@contextmanager
def memory_budget(size: float) -> Iterator[None]:
    """Within this, no model may need more than so many bytes."""
    token = _BUDGET.set(size)
    try:
        yield
    finally:
        _BUDGET.reset(token)


def available_memory() -> float:
    return min(_machine_memory(), _BUDGET.get())


@cache
def _machine_memory() -> float:
    """The machine's memory or the container's limit, in bytes; 16 GB where neither is known."""
    limits = []
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    with suppress(ValueError, OSError):
        limits.append(int(Path("/sys/fs/cgroup/memory.max").read_text()))
    return min(limits, default=16e9)


def require_fit(points: int, degree: int, space: Space | None = None) -> None:
    """Refuse a model that cannot fit: a spherical one in `space`, or else a counting model."""
    colours = 2 if space is None else len(space.inner_products)
    pairs = math.comb(points, 2)
    if points > MAX_POINTS or pairs * math.log2(colours) > 53:
        digits = pairs * round(100 * math.log10(colours)) // 100
        raise InputError(
            f"{points} points are too many: the model would sort about 10^{digits} patterns "
            f"under {points}! orderings each; use fewer points"
        )
    if degree > 10**6:
        raise InputError(f"degree {degree} is too large: it needs over a million blocks")
    size = estimate(colours, points, degree, space is None, [1.0] * (points + 1))
    if size.memory > available_memory() and space is not None:
        size = estimate(colours, points, degree, False, _shares(colours, points, space.realizes))
    if size.memory > available_memory():
        raise InputError(
            f"the model for {points} points and degree {degree} is too large: it needs {size}, "
            f"and this machine has {available_memory() / 1e9:.1f} GB; "
            "use fewer points or a lower degree"
        )


def require_flag_fit(scheme: Scheme, points: int, degree: int) -> None:
    """Refuse a flag model that cannot fit."""
    if points > FLAG_POINTS:
        raise InputError(f"flags go up to {FLAG_POINTS} points, not {points}")
    if degree > FLAG_DEGREE:
        raise InputError(f"flags go up to degree {FLAG_DEGREE}, not {degree}")
    classes = scheme.classes
    level = f"{points} points and degree {degree}" + (f", with {classes} classes," * (classes > 2))
    if math.comb(points, 2) * math.log2(classes) > 53:
        raise InputError(f"flags at {level} have too many patterns to enumerate; use fewer points")
    memory = _flag_memory(scheme, points) * max(degree / 4, 1) ** 3
    if memory > available_memory():
        raise InputError(
            f"flags at {level} need about {memory / 1e9:,.1f} GB, and "
            f"this machine has {available_memory() / 1e9:.1f} GB; "
            "use fewer points or a lower degree"
        )


def _flag_memory(scheme: Scheme, points: int) -> float:
    """The constants are fitted to measured peaks, at degree 4."""
    colours, spaces = scheme.classes, spaces_of(scheme)
    if colours == 2:
        return float(3e9 / 25 ** (FLAG_POINTS - points))

    def memory(shares: list[float]) -> float:
        types = class_count(points, colours) * shares[points]
        references = class_count(points - 2, colours) * shares[points - 2]
        labels = colours ** (points - 2) * shares[points - 1] / shares[points - 2]
        entries = references * (1 + len(spaces)) * labels**2
        terms = 0.0
        if points >= 4:
            pairs = colours ** (2 * points - 7) * shares[points - 2] / shares[points - 4]
            paired = class_count(points - 4, colours) * 11 * pairs**2
            entries, terms = entries + paired, paired * colours**4 / 2
        # About one count in ten is left free by the equations.
        return float(1.5e8 + 4 * types * entries + 40 * types**2 + 100 * terms)

    if (most := memory([1.0] * (points + 1))) < available_memory():
        return most
    return memory(_shares(colours, points, lambda pattern: is_admissible(pattern, scheme, spaces)))
