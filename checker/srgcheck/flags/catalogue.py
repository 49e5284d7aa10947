"""Spec section 4: the list of types is complete. Also version 1's labels, from its section 5."""

from collections.abc import Callable
from functools import cache

from ..refusals import require
from ..structure import Pattern, Row
from .patterns import admissible, check_shape
from .placements import Placements, Types
from .spaces import Setting
from .tables import Proof
from .work import Budget


def check_types(proof: Proof, setting: Setting, budget: Budget) -> Types:
    """Rules T1 to T3: the types are admissible patterns, and no two are isomorphic."""
    types, listed = Types(proof.types, budget), dict[Pattern, int]()
    for index, pattern in enumerate(proof.types):
        name = f"type {index}"
        require(len(pattern) <= proof.points, "T1", f"{name} has more than {proof.points} points")
        check_shape(pattern, setting.colours, "T1", name)
        budget.for_admissibility(1, len(pattern))
        require(admissible(setting, pattern), "T2", f"{name} is not admissible")
        first = listed.setdefault(types.canonical(pattern)[0], index)
        require(first == index, "T3", f"{name} repeats type {first}")
    return types


def check_complete(proof: Proof, setting: Setting, types: Types) -> Placements:
    """Rules T4 and R2. Gives the placements with one point outside, which equations are sums over.

    T4 follows by induction on size. An admissible pattern less its last point is isomorphic to a
    type, so the pattern itself is isomorphic to a type with a label appended. And a type with a
    label appended is isomorphic to a type S exactly if a placement in S leaves out one point, which
    has that label.
    """
    require(() in proof.types, "T4", "the types lack the empty pattern")
    smaller = [index for index, pattern in enumerate(proof.types) if len(pattern) < proof.points]
    extensions, next_rows = types.placements(smaller, outside=1), row_finder(setting, types.budget)
    labels = {index: {label for _, (label,), _ in extensions[index]} for index in smaller}
    for index in smaller:
        pattern = proof.types[index]
        absent = [(*pattern, row) for row in next_rows(pattern) if row not in labels[index]]
        types.budget.for_admissibility(len(absent), len(pattern) + 1)
        for larger in absent:
            if admissible(setting, larger):
                require(False, "T4", f"the types lack the pattern {as_written(larger, setting)}")

    # By T2 and T4, those are all the labels.
    for index, reference in enumerate(proof.references):
        wanted = sorted(labels.get(reference.type, ()))
        message = f"reference {index} does not list exactly its {len(wanted)} labels"
        require(sorted(reference.labels) == wanted, "R2", message)
    return extensions


def row_finder(setting: Setting, budget: Budget) -> Callable[[Pattern], list[Row]]:
    """A function that gives a pattern some rows, among which are all of its labels.

    Deleting a point leaves a pattern admissible. So a label less its last colour is a label of the
    pattern less its last point, and those are found once for all the patterns that start alike.
    """

    def next_rows(pattern: Pattern) -> list[Row]:
        if not pattern:
            return [()]
        starts = labels(pattern[:-1])
        budget.spend(8 * len(starts) * len(setting.colours))
        return [(*start, colour) for start in starts for colour in setting.colours]

    @cache
    def labels(pattern: Pattern) -> list[Row]:
        rows = next_rows(pattern)
        budget.for_admissibility(len(rows), len(pattern) + 1)
        return [row for row in rows if admissible(setting, (*pattern, row))]

    return next_rows


def as_written(pattern: Pattern, setting: Setting) -> list[list[int]]:
    """A pattern in the colours of its file's version, for a message."""
    return [[setting.spelling[colour - 1] for colour in row] for row in pattern]
