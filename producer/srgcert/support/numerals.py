"""Printing rationals of any length, which `str` and `float` cannot do."""

from fractions import Fraction

from gmpy2 import mpfr, mpq

LONGEST_EXACT = 14


def exact(value: Fraction | int) -> str:
    return str(mpq(value))


def rounded(value: Fraction, digits: int = 6) -> str:
    return format(mpfr(mpq(value), 4 * digits + 16), f".{digits}g").removesuffix(".0")


def brief(value: Fraction, digits: int = 6) -> str:
    """The fraction if it is short, and otherwise a decimal, with `~` if that is not exact."""
    text = exact(value)
    if len(text) <= LONGEST_EXACT:
        return text
    decimal = rounded(value, digits)
    return decimal if Fraction(decimal) == value else f"~{decimal}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
