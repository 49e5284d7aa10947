from fractions import Fraction

import gmpy2
import numpy as np
import pytest

from srgcert.problems.parsing import parse_inner_products, parse_parameters, parse_rational
from srgcert.support.errors import InputError


@pytest.mark.parametrize(
    "value",
    [
        "550 162 75 36",
        "550,162,75,36",
        "(550, 162, 75, 36)",
        " SRG (550;162;75;36)\n",
        "$srg(550,\u00a0162,75,36)$",
        "[550\t162\t75\t36]",
        ["550", "162", "75", "36"],
        ["550,", "162,", "75,", "36"],
        ["srg(550,162,75,36)"],
        (550, 162, 75, 36),
        np.array([550, 162, 75, 36]),
        [gmpy2.mpz(550), 162, "75", np.uint8(36)],
    ],
)
def test_parameters_are_read_as_plain_integers(value):
    parameters = parse_parameters(value)
    assert parameters == (550, 162, 75, 36)
    assert {type(entry) for entry in parameters} == {int}


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("10 3 0", "3 entries"),
        ("1,344 221 88 26", "5 entries"),
        ("", "0 entries"),
        ("10,3,,1", "lambda must be a whole number"),
        ("10 3 0 1.5", "mu must be a whole number"),
        ("1_0 3 0 1", "v must be a whole number"),
        ("(10 3 0 1", "v must be a whole number"),
        ("9" * 5000 + " 3 0 1", "at most 18 digits"),
        pytest.param((10**5000, 3, 0, 1), "at most 18 digits", id="huge"),
        ((10.0, 3, 0, 1), "not the float"),
        ((10, 3, False, True), "not the bool"),
        ({10, 3, 0, 1}, "in that order"),
        (b"abcd", "four integers"),
        (None, "four integers"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_parameters_are_explained(value, message):
    with pytest.raises(InputError, match=message):
        parse_parameters(value)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("\u22121 / 9", Fraction(-1, 9)),
        ("0.1", Fraction(1, 10)),
        ("-.25", Fraction(-1, 4)),
        ("1e-30", Fraction(1, 10**30)),
        (gmpy2.mpq(2, 6), Fraction(1, 3)),
        (np.int64(-1), Fraction(-1)),
    ],
)
def test_rationals_are_exact(value, expected):
    number = parse_rational(value)
    assert number == expected
    assert type(number.numerator) is int


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (0.2, "give a string"),
        (np.float32(0.5), "give a string"),
        (True, "not an exact"),
        ("1/0", "denominator 0"),
        ("1e999999999", "exponent"),
        pytest.param("1" * 5000, "longer than", id="long"),
        ("1/sqrt(5)", "not a rational"),
        ("1 2", "not a rational"),
        ("nan", "not a rational"),
    ],
)
def test_bad_rationals_are_explained(value, message):
    with pytest.raises(InputError, match=message):
        parse_rational(value)


@pytest.mark.parametrize(
    "value",
    [
        "-1/5,1/5",
        "{\u22121/5, 0.2}",
        "±1/5",
        "+-1/5",
        "{+/- 0.2}",
        ["{-1/5,", "1/5}"],
        [Fraction(-1, 5), "1/5"],
    ],
)
def test_inner_products(value):
    assert parse_inner_products(value) == (Fraction(-1, 5), Fraction(1, 5))


@pytest.mark.parametrize("value", ["", "{}", "1/5,,1/3", "±-1/5", [0.2], 0.2])
def test_bad_inner_products(value):
    with pytest.raises(InputError):
        parse_inner_products(value)
