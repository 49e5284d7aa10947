"""Between NumPy's arrays of gmpy2 numbers, FLINT's matrices and doubles."""

from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat, fmpz_mat, nmod_mat
from gmpy2 import bit_length, mpq, mpz, pack, unpack
from numpy.typing import NDArray

PRIME = 2**31 - 1
"""Its square fits a machine word. To miss an independent row only weakens a model."""


def to_flint(array: NDArray[Any]) -> fmpz_mat | fmpq_mat:
    """An integer matrix if every entry is an integer, and a rational one if not."""
    rows, columns = array.shape
    if all(entry.denominator == 1 for entry in array.flat):
        return fmpz_mat(rows, columns, [int(entry) for entry in array.flat])
    entries = [fmpq(int(entry.numerator), int(entry.denominator)) for entry in array.flat]
    return fmpq_mat(rows, columns, entries)


def to_array(matrix: fmpz_mat | fmpq_mat) -> NDArray[Any]:
    if isinstance(matrix, fmpz_mat):
        entries = [mpz(int(entry)) for entry in matrix.entries()]
    else:
        entries = [mpq(int(entry.p), int(entry.q)) for entry in matrix.entries()]
    return np.array(entries, dtype=object).reshape(matrix.nrows(), matrix.ncols())


def packed_rows(rows: NDArray[Any], width: int) -> NDArray[Any]:
    """For each row (a_0, a_1, ...), the sum of a_i * 2**(i * width). Each a_i must fit."""
    half = mpz(1) << (width - 1)
    bias = pack([half] * rows.shape[1], width)
    return np.array([pack(row, width) - bias for row in (rows + half).tolist()], dtype=object)


def product(left: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    """Of integers. Each row of `right` is packed into one, which beats converting for FLINT."""
    count = right.shape[1]
    if not (left.size and count):
        return np.zeros((len(left), count), dtype=object)
    width = bits(left) + bits(right) + len(right).bit_length() + 2
    half = mpz(1) << (width - 1)
    bias = pack([half] * count, width)
    rows = packed_rows(right, width)
    biased = np.array([unpack(row + bias, width) for row in left @ rows], dtype=object)
    found: NDArray[Any] = biased - half
    return found


def sparse_product(left: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    """The product, quickly if most entries of `left` are zero."""
    rows = [row[used] @ right[used] for row in left for used in [np.flatnonzero(row)]]
    return np.array(rows, dtype=object).reshape(len(left), right.shape[1])


def independent_columns(array: NDArray[Any]) -> list[int]:
    """Each column of integers that, modulo a large prime, is independent of those before it."""
    rows, columns = array.shape
    if array.dtype == object:
        array = (array % PRIME).astype(np.int64)
    echelon, rank = nmod_mat(fmpz_mat(rows, columns, array.ravel().tolist()), PRIME).rref()
    found, column = [], 0
    for row in range(rank):
        while not echelon[row, column]:
            column += 1
        found.append(column)
    return found


def bits(integers: NDArray[Any]) -> int:
    """The length of the longest."""
    return int(bit_length(max(integers.max(initial=0), -integers.min(initial=0))))


def to_doubles(integers: NDArray[Any]) -> NDArray[np.float64]:
    """Integers of any length, divided by 2**bits(integers)."""
    length = bits(integers)
    dropped = max(length - 900, 0)
    doubles = (integers >> dropped if dropped else integers).astype(np.float64)
    return np.ldexp(doubles, dropped - length)


def to_integers(doubles: NDArray[np.float64], exponent: int) -> NDArray[Any]:
    """The nearest integers to the doubles times 2**exponent."""
    integers: NDArray[Any] = np.frompyfunc(mpz, 1, 1)(np.round(np.ldexp(doubles, exponent)))
    return integers
