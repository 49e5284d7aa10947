"""Short dyadic rationals, and the way back from scaled rows to the model's."""

import math
from collections.abc import Iterable
from functools import cache
from typing import Any

from gmpy2 import mpq

from srgcert.methods.scaling import ScaledBlock


@cache
def power_of_two(exponent: int) -> mpq:
    return mpq(2) ** exponent


def step_below(tolerance: float) -> int:
    """The exponent of the greatest power of two that does not exceed the tolerance."""
    return math.frexp(tolerance)[1] - 1


def nearest(value: Any, exponent: int) -> mpq:
    """The multiple of 2**exponent nearest to a float or a gmpy2 number."""
    return round(mpq(value) * power_of_two(-exponent)) * power_of_two(exponent)


def unscale_column(
    block: ScaledBlock, digits: Iterable[Any], exponents: Iterable[int]
) -> list[mpq]:
    """The model's column for the scaled column with entries digits[i] * 2**exponents[i]."""
    column = [mpq(0)] * block.source.order
    scaled = zip(block.rows.tolist(), block.exponents.tolist(), digits, exponents, strict=True)
    for row, scale, digit, exponent in scaled:
        if digit:
            column[row] = int(digit) * power_of_two(scale + exponent)
    return column
