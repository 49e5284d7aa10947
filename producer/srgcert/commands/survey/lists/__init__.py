"""The parameter sets in a list or a saved table, with the status that it gives each."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from srgcert.commands.survey.lists.cells import (
    Header,
    complement_in,
    header_of,
    under_header,
    without_header,
)
from srgcert.commands.survey.lists.entries import BadRow, Entry, Found, Listing, PassedOver
from srgcert.commands.survey.lists.mentions import mentions
from srgcert.commands.survey.lists.nested import NestedReader
from srgcert.commands.survey.lists.records import Record, decode, read_records, visible_text
from srgcert.commands.survey.lists.tuples import entry_of, read_tuples, starts_with_tuple
from srgcert.problems.arrays import find_array
from srgcert.problems.notations import plain_spelling
from srgcert.problems.parameters import counts_agree
from srgcert.problems.parsing import quoted
from srgcert.support.errors import InputError

_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/A|#+[\t,;])|%|```|\\(?:[a-z]+rule|hline|end)|[-=|:+ ]+$")
"""Also the rules of a Markdown or LaTeX table, but not a spreadsheet's `#REF!`."""
_CODE = re.compile(r"gap>|sage:|>>>|.*:=$|\w+ ?:= ?\w+;+$|[\])};, ]+$")
"""What surrounds a list in a program or a transcript."""
_LEADER = re.compile(r"([-+?!]) +(?=\D)")


def _header(record: Record) -> Header | None:
    for cells in record.splits:
        commented = cells[0] == "#" and record.text.startswith("# ")
        if header := header_of(cells[commented:]):
            return header
    return None


def _is_one_set(spelling: str, text: str) -> bool:
    """Whether a row such as `v=10 k=3 lambda=0 mu=1` or `10-3-0-1` has been made a tuple."""
    return spelling.startswith("srg(") and not starts_with_tuple(text)


def _readings(
    record: Record, header: Header | None, above: Entry | None
) -> Iterator[Callable[[], list[Entry]]]:
    """Ways to read a row, the likeliest first. What looked like a header may have been prose."""
    spelling = plain_spelling(record.text)
    if not header and (find_array(spelling) or _is_one_set(spelling, record.text)):
        yield lambda: [entry_of(record.text)]
    for cells in record.splits:
        if header:
            yield partial(under_header, cells, header, above)
        if above and not header and (found := complement_in(cells, above)):
            yield found.copy
        yield partial(without_header, cells)
        yield partial(without_header, list(filter(None, cells)))


def _from_cells(record: Record, header: Header | None, above: Entry | None) -> list[Entry]:
    """If the likeliest reading fails, another counts only if the counting identity holds."""
    likeliest, *others = _readings(record, header, above)
    try:
        return likeliest()
    except InputError:
        for reading in others:
            with suppress(InputError):
                found = reading()
                if found and all(counts_agree(entry.parameters) for entry in found):
                    return found
        raise


def _row(record: Record, header: Header | None, above: Entry | None) -> list[Found]:
    if starts_with_tuple(record.text):
        return read_tuples(record.text, record.line)
    try:
        return [*_from_cells(record, header, above)]
    except InputError as error:
        # Under a header, a tuple further on is a comment on the row, and cannot stand for it.
        found = [] if header else read_tuples(record.text, record.line)
        return found or [BadRow(None, record.line, str(error))]


def _is_prose(record: Record) -> bool:
    """Whether a line is a title or the like, and not a row with a slip in it."""
    words = max(record.splits, key=len)
    numbers = sum(bool(re.fullmatch(r"\W*[0-9]+\W*", word)) for word in words)
    return 2 * numbers < len(list(filter(None, words)))


def _with_marks(records: list[Record]) -> list[Record]:
    """A `-` or `+` before a tuple is a bullet, unless the rows differ in it. Then it is a mark."""
    leaders = [_LEADER.match(record.text) for record in records]
    if len({leader[1] for leader in leaders if leader}) < 2:
        return records
    return [
        record._replace(text=f"{leader[1]},{record.text[leader.end() :]}") if leader else record
        for record, leader in zip(records, leaders, strict=True)
    ]


def _found_in(records: list[Record]) -> Iterator[Found]:
    """Above the first row, prose is a title. Above the first header, so is all that is no row."""
    headers = [None if record.tree else _header(record) for record in records]
    preamble = next((number for number, found in enumerate(headers) if found), 0)
    nested, header, above = NestedReader(), None, None
    for number, record in enumerate(records):
        header = headers[number] or header
        if record.tree:
            found = nested.read(record.tree)
        elif headers[number] or _COMMENT.match(record.text):
            continue
        else:
            row = _row(record, header, above)
            is_bad = not any(isinstance(each, Entry) for each in row)
            is_title = not (above or header) and (
                (is_bad or (_is_prose(record) and not starts_with_tuple(record.text)))
                if number < preamble
                else is_bad and _is_prose(record)
            )
            if is_title or (is_bad and _CODE.match(record.text)):
                yield PassedOver(None, record.line, f"not a row: {quoted(record.text)}")
                continue
            found = [replace(each, line=record.line) for each in row]
        above = next((each for each in reversed(found) if isinstance(each, Entry)), above)
        yield from found


def read_list(data: bytes, source: str) -> Listing:
    """Read every row that can be read, and account for all else that looks like one."""
    text, listing = decode(data, source), Listing()
    records = _with_marks(read_records(text))
    listing.add(*(replace(found, source=source) for found in _found_in(records)))
    read = {entry.parameters for entry in listing.entries}
    for line, parameters in mentions(visible_text(text)):
        if parameters not in read:
            read.add(parameters)
            reason = f"{parameters} looks like a parameter set, but is in no row's place for one"
            listing.add(PassedOver(source, line, reason))
    return listing
