"""Reading CSDP's solution file.

Its first line is the vector. Each other line is `matrix block row column value`, in the upper
triangle, where matrix 1 is the slack and matrix 2 is X. It has no status and no end mark, but X
comes last and is positive definite, so a file that was cut short lacks a diagonal entry.
"""

import re
from collections.abc import Sequence

from gmpy2 import mpq

from srgcert.solvers.sdpa.result_file import Misfit, Rows, read_decimal
from srgcert.support.errors import SolverError

_ENTRY = re.compile(r"\s*([12])" + r"\s+([0-9]{1,9})" * 3 + r"\s+(\S+)\s*")
_NUMBERS = re.compile(r"(?:[-+.,0-9eE\s]|nan|inf)+")


def _lines(text: str) -> list[tuple[int, str]]:
    return [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]


def is_csdp_solution(text: str) -> bool:
    """Whether the text starts with nothing but numbers, which SDPA's result never does."""
    lines = [line for _, line in _lines(text)[:2]]
    return bool(lines) and all(map(_NUMBERS.fullmatch, lines))


def parse_solution(text: str, variables: int, sizes: Sequence[int]) -> tuple[list[mpq], list[Rows]]:
    """The vector and X, for a program of this shape. A diagonal block of X is one row."""
    (first, words), *lines = _lines(text)
    vector = [_number(word, first) for word in words.split()]
    if not lines:
        raise SolverError("the solution is cut short after its first line")
    if len(vector) != variables:
        raise Misfit(f"the solution has {len(vector)} variables, and this model has {variables}")
    entries: dict[tuple[int, int, int], mpq] = {}
    for number, line in lines:
        if (match := _ENTRY.fullmatch(line)) is None:
            cause = "is cut short in" if number == lines[-1][0] else "has no matrix entry on"
            raise SolverError(f"the solution {cause} line {number}: {line[:40]!r}")
        block, (row, column) = int(match[2]), sorted((int(match[3]), int(match[4])))
        size = sizes[block - 1] if 1 <= block <= len(sizes) else 0
        if row < 1 or column > abs(size) or (size < 0 and row != column):
            raise Misfit(f"line {number} lies outside this model's blocks")
        if match[1] == "2":
            if (block, row, column) in entries:
                raise SolverError(f"line {number} repeats an entry of the solution")
            entries[block, row, column] = _number(match[5], number)
    return vector, [_block(entries, block, size) for block, size in enumerate(sizes, 1)]


def _number(word: str, line: int) -> mpq:
    value = read_decimal(word)
    if value is None:
        raise SolverError(f"line {line} has {word[:40]!r}, which is no usable number")
    return value


def _block(entries: dict[tuple[int, int, int], mpq], block: int, size: int) -> Rows:
    places = range(1, abs(size) + 1)
    if any((block, i, i) not in entries for i in places):
        raise SolverError(
            f"the solution lacks a diagonal entry of block {block}: "
            "it is cut short, or belongs to a different model"
        )
    if size < 0:
        return [[entries[block, i, i] for i in places]]
    return [[entries.get((block, min(i, j), max(i, j)), mpq(0)) for j in places] for i in places]
