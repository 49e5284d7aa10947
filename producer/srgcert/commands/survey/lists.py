"""The parameter sets in a list or a saved table, with the status that it gives each."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from srgcert.commands.survey.cases import CERTIFIED, CLASSICAL
from srgcert.commands.survey.records import Record, read_records
from srgcert.problems.parameters import Parameters
from srgcert.problems.parsing import parse_parameters, parse_rational, quoted
from srgcert.support.errors import InputError

EXISTS, NONEXISTENT, OPEN = "exists", "nonexistent", "open"

_MARKS = {"+": EXISTS, "!": EXISTS, "?": OPEN} | dict.fromkeys("-\u2212\u2013", NONEXISTENT)
_WORDS = {
    EXISTS: "exists exist existing existent unique",
    NONEXISTENT: f"nonexistent nonexisting doesnotexist excluded {CLASSICAL} {CERTIFIED}",
    OPEN: "open unknown unresolved inconclusive",
}
_STATUSES = {w.replace("-", ""): status for status, words in _WORDS.items() for w in words.split()}
_ANSWERS = {"yes": EXISTS, "true": EXISTS, "no": NONEXISTENT, "false": NONEXISTENT}
_TITLES = (
    "v n vertices order",
    "k valency degree",
    "lambda λ l lam lmbda lamda a",
    "mu μ m u c",
    "status exists existence",
)
_TUPLE = re.compile(r"(?i)(?:srg ?)?[(\[{][^()\[\]{}]*[)\]}]")
_BULLET = re.compile(r"^(?:[*\u2022]|[0-9]+[.)])\s+(?=\D)|^[\s\"$]+|^\[\s*(?=[(\[])")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:[,.'\u2019\s][0-9]{3})+")
_SCIENTIFIC = re.compile(r"[0-9](?:\.[0-9]+)?[eE]\+?[0-9]{1,2}")
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/A|#+[\t,;])|%|```|\\(?:[a-z]+rule|hline|end)|[-=|:+ ]+$")
"""Also the rules of a Markdown or LaTeX table, but not a spreadsheet's `#REF!`."""
_NUMBER = re.compile(r"[-+\u2212]?[0-9][0-9.,]*")


@dataclass(frozen=True)
class Entry:
    """A parameter set of the input. A `status` that is not recognised stays as it was written."""

    parameters: Parameters
    status: str | None = None
    source: str | None = None
    line: int | None = None


@dataclass(frozen=True)
class BadRow:
    """A row of the input that could not be read."""

    source: str | None
    line: int
    reason: str

    def __str__(self) -> str:
        return f"{self.source or 'the list'}, line {self.line}: {self.reason}"


@dataclass(frozen=True)
class _Header:
    """The number of cells, and the columns of v, k, lambda, mu and the status."""

    width: int
    columns: tuple[int, ...]
    status: int | None


def _letters(cell: str) -> str:
    return "".join(filter(str.isalpha, unicodedata.normalize("NFKC", cell).lower()))


def _status(cell: str) -> str | None:
    mark = re.sub(r"^'|^[0-9]+(?=!$)", "", cell)
    return _MARKS.get(mark) or _STATUSES.get(re.sub(r"[\s_.-]", "", cell.lower()))


def _header(record: Record) -> _Header | None:
    for cells in record.splits:
        if cells[0] == "#" and record.text.startswith("# "):
            cells = cells[1:]
        titles = ["" if re.search("[0-9]", cell) else _letters(cell) for cell in cells]
        v, k, lam, mu, status = (
            next((titles.index(name) for name in names.split() if name in titles), None)
            for names in _TITLES
        )
        if v is None or k is None or "(" in cells[v]:
            continue
        if lam is None and k == v + 1 and len(cells) > k + 2 and mu in (None, k + 2):
            # A code page without Greek has turned the letters into something else.
            lam, mu = k + 1, k + 2
        if lam is not None and mu is not None:
            return _Header(len(cells), (v, k, lam, mu), status)
    return None


def _counts_agree(parameters: Parameters) -> bool:
    v, k, lam, mu = parameters
    return k * (k - lam - 1) == (v - k - 1) * mu


def _digits(name: str, cell: str) -> str:
    if _GROUPED.fullmatch(cell):
        word = re.sub(r"\D", "", cell)
    elif _SCIENTIFIC.fullmatch(cell):
        word = str(parse_rational(cell))
    else:
        word = re.sub(r"(?<=[0-9])[.,]0{1,30}$|^'|\$", "", cell)
    if not re.fullmatch(r"\+?[0-9]+", word):
        raise InputError(f"{name} must be a whole number, 0 or more, not {quoted(cell)}")
    return word


def _parameters(cells: list[str]) -> Parameters:
    """Spreadsheets write `10.0`, `1,344` and `1.3E+03`. The last two count if the row adds up."""
    parameters = parse_parameters(list(map(_digits, ("v", "k", "lambda", "mu"), cells)))
    for cell in [] if _counts_agree(parameters) else cells:
        if _GROUPED.fullmatch(cell) or _SCIENTIFIC.fullmatch(cell):
            raise InputError(f"{quoted(cell)} is ambiguous; write it in plain digits")
    return parameters


def _under_header(cells: list[str], header: _Header, above: Entry | None) -> list[Entry]:
    """In Brouwer's table, a mark comes before v, and a complement has neither a mark nor v."""
    if max(header.columns) >= len(cells):
        raise InputError(f"the row has {len(cells)} cells, and the header has {header.width}")
    numbers = [cells[column] for column in header.columns]
    if above and not numbers[0]:
        parameters = _parameters([str(above.parameters.v), *numbers[1:]])
        if parameters != above.parameters.complement():
            raise InputError("v is missing, and the row is not the complement of the one above")
        return [Entry(parameters, above.status)]
    parameters = _parameters(numbers)
    if any(cells[header.width :]) and not _counts_agree(parameters):
        raise InputError(f"the row has {len(cells)} cells, and the header has {header.width}")
    if header.status is None:
        before = cells[: header.columns[0]]
        return [Entry(parameters, _status(before[-1]) if before else None)]
    text = cells[header.status] if header.status < len(cells) else ""
    return [Entry(parameters, _status(text) or _ANSWERS.get(text.lower()) or text or None)]


def _tuples(text: str) -> list[Entry]:
    """The tuples at the start of a line, with a status if that is all that follows."""
    text = _BULLET.sub("", text)
    found = []
    while match := _TUPLE.match(text):
        try:
            found.append(_parameters([*map(str, parse_parameters(match[0]))]))
        except InputError:
            if not found or match[0].count(",") >= 2:
                raise
            break
        text = text[match.end() :].lstrip(' \t,;:"$|&')
    status = _status(re.split(r'[\t,;"|&]', text)[0].strip(" ()"))
    return [Entry(parameters, status) for parameters in found]


def _without_header(cells: list[str]) -> list[Entry]:
    """Four numbers, with perhaps a status before or after them."""
    while cells and not cells[0]:
        cells = cells[1:]
    mark = _status(cells[0]) if cells else None
    cells = cells[1:] if mark else cells
    if len(cells) < 4:
        raise InputError(f"expected v, k, lambda and mu, not {quoted(' '.join(cells))}")
    parameters, rest = _parameters(cells[:4]), cells[4:]
    if rest and _NUMBER.fullmatch(rest[0]) and not _counts_agree(parameters):
        raise InputError("the row has over four numbers; add a header that names v, k, lambda, mu")
    status = next(filter(None, map(_status, [" ".join(rest).strip(), *rest[:1]])), None)
    return [Entry(parameters, mark or status)]


def _readings(
    record: Record, header: _Header | None, above: Entry | None
) -> Iterator[Callable[[], list[Entry]]]:
    """Ways to read a row, the likeliest first. What looked like a header may have been prose."""
    for cells in record.splits:
        if header:
            yield partial(_under_header, cells, header, above)
        yield partial(_without_header, cells)
        yield partial(_without_header, list(filter(None, cells)))
    cells = record.splits[0]
    for start, cell in enumerate([] if header else cells):
        if _TUPLE.match(cell.strip("$")):
            yield partial(_tuples, "\t".join(cells[start:]))
            break


def _entries(record: Record, header: _Header | None, above: Entry | None) -> list[Entry]:
    """If the likeliest reading fails, another counts only if the counting identity holds."""
    if found := _tuples(record.text):
        return found
    likeliest, *others = _readings(record, header, above)
    try:
        return likeliest()
    except InputError:
        for reading in others:
            with suppress(InputError):
                found = reading()
                if found and all(_counts_agree(entry.parameters) for entry in found):
                    return found
        raise


def _is_title(record: Record) -> bool:
    """Whether a line above the first row is prose, and not a row with a slip in it."""
    words = max(record.splits, key=len)
    numbers = sum(bool(re.fullmatch(r"\W*[0-9]+\W*", word)) for word in words)
    return 2 * numbers < len(list(filter(None, words)))


def read_list(data: bytes, source: str) -> tuple[list[Entry], list[BadRow]]:
    """Read every row that can be read. A file with no such row is an InputError."""
    entries: list[Entry] = []
    bad: list[BadRow] = []
    header = None
    for record in read_records(data, source):
        if found_header := _header(record):
            header, bad = found_header, bad if entries else []
        elif not _COMMENT.match(record.text):
            try:
                found = _entries(record, header, entries[-1] if entries else None)
                entries += [Entry(e.parameters, e.status, source, record.line) for e in found]
            except InputError as error:
                if entries or header or not _is_title(record):
                    bad.append(BadRow(source, record.line, str(error)))
    if not entries:
        first = f" (line {bad[0].line}: {bad[0].reason})" if bad else ""
        raise InputError(f"{source} holds no parameter sets{first}")
    return entries, bad
