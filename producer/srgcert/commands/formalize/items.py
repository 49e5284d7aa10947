"""A certificate's blocks, cuts and equations as the library's items, in integers.

The library sums over numbered placements, with no division. So each item takes a rational weight
that undoes |Aut R| and the scale of its kernel, and is written once a common unit is known.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import lcm, prod
from typing import Any

from gmpy2 import mpq

from srgcert.commands.formalize import terms
from srgcert.commands.formalize.gram import Embedding, content, primitive
from srgcert.model.patterns import Pattern, symmetry

Member = dict[str, Any]


@dataclass(frozen=True)
class Item:
    """`write` takes the integers that stand for `weights`."""

    weights: list[mpq]
    write: Callable[[list[int]], str]


@dataclass(frozen=True)
class Flag:
    rows: Pattern
    weights: Sequence[int]
    margin: mpq


def pattern_of(rows: Sequence[Sequence[int]]) -> Pattern:
    return tuple(map(tuple, rows))


def block_item(
    block: Member, flags: Sequence[Flag], reference: Pattern, spaces: Sequence[Embedding]
) -> Item:
    kernel, weight, degree = "Constant", mpq(1), block["degree"]
    if degree:
        number = int(block.get("eigenspace") == "s")
        space = spaces[number]
        denominator, inverse = space.inverse(reference)
        room = space.dimension - len(reference)
        weight /= (denominator * space.norm) ** degree * prod(range(room - 1, room + degree - 2))
        hint = f"{terms.integer(denominator)} {terms.matrix(inverse)}"
        kernel = f"(Harmonic {number} {degree} {hint})"
    pivots, columns = [], []
    for text, texts in zip(block["pivots"], block["columns"], strict=True):
        column = list(map(mpq, texts))
        if mpq(text) and any(column):
            pivots.append(mpq(text) * content(column) ** 2)
            columns.append(primitive(column))

    def write(scaled: list[int]) -> str:
        scale, *margins = map(terms.integer, scaled)
        lines = []
        for i, (flag, margin) in enumerate(zip(flags, margins, strict=True)):
            factors = [column[i] for column in columns]
            while factors and not factors[-1]:
                factors.pop()
            shape = f"{terms.rows(flag.rows)} {terms.integers(reversed(flag.weights))}"
            lines.append(f"Flag {shape} {terms.integers(factors)} {margin}")
        head = f"Square (Block {kernel} {scale}\n    {terms.integers(primitive(pivots))} "
        return head + terms.listed(lines, "\n    ") + ")"

    return Item([weight * content(pivots), *(weight * flag.margin for flag in flags)], write)


def cut_item(cut: Member, reference: Pattern) -> Item:
    size = len(reference)
    patterns = [pattern_of(flag["pattern"]) for flag in cut["flags"]]
    symmetries = [symmetry(pattern, size) for pattern in patterns]
    divisor = lcm(*symmetries)
    form = [f"([::], {terms.integer(int(mpq(cut['constant'])) * divisor)})"]
    for flag, pattern, count in zip(cut["flags"], patterns, symmetries, strict=True):
        coefficient = int(mpq(flag["factor"])) * divisor // count
        form.append(f"({terms.rows(pattern[size:])}, {terms.integer(coefficient)})")
    return Item(
        [mpq(cut["multiplier"]) / divisor**2],
        lambda scaled: f"Integral (Cut {terms.integer(scaled[0])} {divisor} {terms.listed(form)})",
    )


def equation_item(equation: Member, reference: Pattern) -> Item:
    points = terms.positions(equation["adjacent_to"], len(reference))
    return Item(
        [mpq(equation["multiplier"])],
        lambda scaled: f"Counting (Equation {points} {terms.integer(scaled[0])})",
    )
