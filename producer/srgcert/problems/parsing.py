"""Parameters and exact numbers, as people type them or paste them from a paper."""

import operator
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from numbers import Rational
from typing import Any

from srgcert.problems.parameters import Parameters
from srgcert.support.errors import InputError

MAX_LENGTH = 1000
"""The most characters in one number, and the largest exponent of ten."""

MAX_PARAMETER_DIGITS = 18

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d", "-")
    | dict.fromkeys("\u2044\u2215", "/")
    | {"\u2213": "±", "\uff0c": ",", "\ufeff": "", "\u200b": ""}
)
_CLOSING = {"(": ")", "[": "]", "{": "}", '"': '"', "'": "'", "$": "$", "\u201c": "\u201d"}
_SEPARATOR = re.compile(r"\s*[,;]\s*|\s+")
_RATIONAL = re.compile(
    r"[+-]?(?:[0-9]+/[0-9]+|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE](?P<exponent>[+-]?[0-9]+))?)"
)


def quoted(value: object) -> str:
    """A value as an error message shows it: in quotes, and cut short if it is long."""
    text = str(value)
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


def _bare(text: str) -> str:
    """The text in plain typography, without the brackets or quotes around it."""
    text = text.translate(_TYPOGRAPHY).strip()
    for _ in _CLOSING:
        if len(text) >= 2 and _CLOSING.get(text[0]) == text[-1]:
            text = text[1:-1].strip()
    return text


def _words(text: str) -> list[str]:
    """Split a list, keeping a sign and a fraction bar with their number."""
    text = " ".join(text.split()).removesuffix(",").strip()
    text = re.sub(r" ?/ ?", "/", text)
    return _SEPARATOR.split(re.sub(r"(?<=[-+±]) ", "", text)) if text else []


def _items(value: Any, expected: str) -> list[Any]:
    if isinstance(value, str):
        return [value]
    if not isinstance(value, bytes | bytearray):
        try:
            return list(value)
        except TypeError:
            pass
    raise InputError(f"expected {expected}, not {quoted(value)}")


def _parameter_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(
            f"a parameter must be an integer, not the {type(value).__name__} {quoted(value)}"
        )
    number = parse_rational(value)
    if abs(number) >= 10**MAX_PARAMETER_DIGITS:
        raise InputError(f"a parameter may have at most {MAX_PARAMETER_DIGITS} digits")
    return str(number)


def _parameter(name: str, word: str) -> int:
    if not re.fullmatch(r"[+-]?[0-9]+", word):
        raise InputError(f"{name} must be a whole number, not {quoted(word)}")
    if len(word.lstrip("+-")) > MAX_PARAMETER_DIGITS:
        raise InputError(f"{name} may have at most {MAX_PARAMETER_DIGITS} digits")
    return int(word)


def parse_parameters(value: str | Sequence[int] | Sequence[str]) -> Parameters:
    """Read (v, k, lambda, mu) from four integers, four words, or text such as `srg(10,3,0,1)`.

    Only the spelling is tested here, not whether such a graph could exist.
    """
    expected = "four integers V K LAMBDA MU"
    if isinstance(value, set | frozenset | dict):
        raise InputError(f"expected {expected} in that order, not a {type(value).__name__}")
    text = " ".join(map(_parameter_text, _items(value, expected)))
    words = _words(_bare(re.sub(r"(?i)^srg", "", _bare(text))))
    if len(words) != 4:
        raise InputError(f"expected {expected}, but {quoted(text)} has {len(words)} entries")
    return Parameters(*map(_parameter, ("v", "k", "lambda", "mu"), words))


def _rational_of_text(text: str) -> Fraction:
    if len(text) > MAX_LENGTH:
        raise InputError(f"the number {quoted(text)} is longer than {MAX_LENGTH} characters")
    words = _words(_bare(text))
    match = _RATIONAL.fullmatch(words[0]) if len(words) == 1 else None
    if match is None:
        raise InputError(f"{quoted(text)} is not a rational number such as -1/9, 0.25 or 1e-30")
    if abs(int(match["exponent"] or 0)) > MAX_LENGTH:
        raise InputError(f"the exponent of {quoted(text)} is beyond {MAX_LENGTH}")
    try:
        return Fraction(match[0])
    except ZeroDivisionError:
        raise InputError(f"{quoted(text)} has the denominator 0") from None


def parse_rational(value: object) -> Fraction:
    """Read an exact number: an integer, a fraction, or text such as `-1/9`, `0.2` or `1e-30`."""
    if isinstance(value, str):
        return _rational_of_text(value)
    if isinstance(value, Rational) and not isinstance(value, bool):
        # Sage's numbers have methods where Python's have attributes.
        parts: tuple[Any, Any] = value.numerator, value.denominator
        top, bottom = (int(part() if callable(part) else part) for part in parts)
        return Fraction(top, bottom)
    if not isinstance(value, bool):
        try:
            return Fraction(operator.index(value))  # type: ignore[arg-type]
        except TypeError:
            pass
    raise InputError(
        f"the {type(value).__name__} {quoted(value)} is not an exact rational number: "
        'give a string such as "1/5" or "0.2", or a Fraction'
    )


def _signed(word: str) -> list[Fraction]:
    """One number, or two for `±1/5`."""
    match = re.fullmatch(r"(?:±|\+/?-|-/?\+)([0-9.].*)", word)
    if match is None:
        return [parse_rational(word)]
    number = parse_rational(match[1])
    return sorted({-number, number})


def parse_inner_products(value: str | Iterable[str | int | Fraction]) -> tuple[Fraction, ...]:
    """Read a list such as `-1/9,7/27`, `{±1/5}` or `[Fraction(1, 5), "-0.2"]`, in its own order."""
    items = _items(value, "a list of inner products")
    if all(isinstance(item, str) for item in items):
        # The shell may have split one list, brackets and all, into several words.
        items = [" ".join(items)]
    numbers: list[Fraction] = []
    for item in items:
        if isinstance(item, str):
            numbers += [number for word in _words(_bare(item)) for number in _signed(word)]
        else:
            numbers.append(parse_rational(item))
    if not numbers:
        raise InputError("at least one inner product is needed")
    return tuple(numbers)
