"""Reading SDPA's result file. Only a complete one is believed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gmpy2 import mpq, mpz

from srgcert.support.errors import SolverError

_NUMBER = re.compile(r"([+-]?[0-9]+)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]{1,5}))?")
_TOKEN = re.compile(r"[{}]|[^\s{},]+")
_LARGEST = mpz(10) ** 150
_PHASES = "noINFO pFEAS dFEAS pdFEAS pdINF pFEAS_dINF pINF_dFEAS pdOPT pUNBD dUNBD"

Rows = list[list[mpq]]


class Misfit(SolverError):
    """The result does not fit the program. Only the caller knows if it can be another's."""


@dataclass(frozen=True)
class SdpaResult:
    """What SDPA printed, in its own terms. A diagonal block of yMat is one row."""

    phase: str
    iterations: int
    dual_objective: mpq
    dual_error: mpq
    vector: list[mpq]
    blocks: list[Rows]


def read_decimal(word: str) -> mpq | None:
    """The exact value of a decimal, or None if this is none or is too large to compute with."""
    match = _NUMBER.fullmatch(word)
    if match is None:
        return None
    whole, fraction, exponent = match.groups("")
    value = mpz(whole.lstrip("+") + fraction, 10) * mpq(10) ** (int(exponent or 0) - len(fraction))
    return value if abs(value) < _LARGEST else None


def parse_result(text: str, variables: int, sizes: Sequence[int]) -> SdpaResult:
    """Read the result for a program with this many variables and this block structure."""
    phase = _word(text, "phase.value")
    if phase not in _PHASES.split():
        raise SolverError(f"the result has the unknown phase {phase[:40]!r}")
    iterations = _word(text, "Iteration")
    if not re.fullmatch("[0-9]{1,10}", iterations):
        raise SolverError(f"the result has {iterations[:40]!r} for its number of iterations")
    return SdpaResult(
        phase,
        int(iterations),
        _number(_word(text, "objValDual"), "objValDual"),
        _number(_word(text, "d.feas.error"), "d.feas.error"),
        _Section(text, "xVec").row(variables),
        _Section(text, "yMat").blocks(sizes),
    )


def _after(text: str, name: str) -> Iterator[str]:
    """The tokens that follow `name =`, which must start exactly one line."""
    found = list(re.finditer(rf"^[ \t]*{re.escape(name)}[ \t]*=", text, re.MULTILINE))
    if not found:
        raise SolverError(
            f"the result has no {name}: it is empty, cut short, or neither SDPA's nor CSDP's"
        )
    if len(found) > 1:
        raise SolverError(f"the result has {name} {len(found)} times: it holds several runs")
    return (match[0] for match in _TOKEN.finditer(text, found[0].end()))


def _word(text: str, name: str) -> str:
    return next(_after(text, name), "")


def _number(word: str, place: str) -> mpq:
    value = read_decimal(word)
    # The C library reads GMP's format %Fe as %F and the letter e.
    if re.fullmatch(r"[+-][0-9]+\.[0-9]+e", word):
        raise SolverError(
            "the result comes from a double-precision SDPA with SDPA-GMP's parameter file: "
            "for that solver, delete the precision line and write each print format as %+.16e"
        )
    if value is None:
        raise SolverError(f"the result has {word[:40]!r} in {place}, which is no usable number")
    return value


class _Section:
    """Reads nested braces of a known shape."""

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self.tokens = _after(text, name)

    def _next(self) -> str:
        token = next(self.tokens, None)
        if token is None:
            raise SolverError(f"the result is cut short in {self.name}")
        if token == "NOPRINT":
            raise SolverError(f"the result lacks {self.name}, as its print format was NOPRINT")
        return token

    def _require(self, fits: bool) -> None:
        if not fits:
            raise Misfit(f"the result's {self.name} has the wrong shape for this model")

    def row(self, length: int) -> list[mpq]:
        self._require(self._next() == "{")
        words = []
        while (word := self._next()) != "}":
            self._require(word != "{")
            words.append(word)
        self._require(len(words) == length)
        return [_number(word, self.name) for word in words]

    def _block(self, size: int) -> Rows:
        if size <= 1:
            return [self.row(abs(size))]
        self._require(self._next() == "{")
        rows = [self.row(size) for _ in range(size)]
        self._require(self._next() == "}")
        return rows

    def blocks(self, sizes: Sequence[int]) -> list[Rows]:
        self._require(self._next() == "{")
        blocks = [self._block(size) for size in sizes]
        self._require(self._next() == "}")
        return blocks
