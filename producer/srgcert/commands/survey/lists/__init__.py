"""The parameter sets in a list or a saved table, with the status that it gives each."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from srgcert.commands.survey.lists.arrays import first_kind, heading_kind, is_array, says_krein
from srgcert.commands.survey.lists.cells import (
    Header,
    complement_in,
    header_of,
    under_header,
    without_header,
)
from srgcert.commands.survey.lists.entries import BadRow, Entry, Found, Listing, PassedOver
from srgcert.commands.survey.lists.matrices import without_matrices
from srgcert.commands.survey.lists.mentions import array_mentions, mentions
from srgcert.commands.survey.lists.nested import NestedReader
from srgcert.commands.survey.lists.records import (
    Record,
    decode,
    read_records,
    splits_around_arrays,
    visible_text,
)
from srgcert.commands.survey.lists.tuples import entry_of, read_tuples, starts_with_tuple
from srgcert.commands.survey.subjects import SRG, adds_up, kind_of
from srgcert.problems.arrays import find_array
from srgcert.problems.notations import plain_spelling
from srgcert.problems.parsing import quoted
from srgcert.support.errors import InputError

_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/A|#+[\t,;])|%|```|\\(?:[a-z]+rule|hline|end)|[-=|:+ ]+$")
"""Also the rules of a Markdown or LaTeX table, but not a spreadsheet's `#REF!`."""
_CODE = re.compile(r"gap>|sage:|>>>|.*:=$|\w+ ?:= ?\w+;+$|[\])};, ]+$")
"""What surrounds a list in a program or a transcript."""
_TWO_WORDS = re.compile(r"(?i)\b(krein|intersection) (arrays?)\b")
_LEADER = re.compile(r"([-+?!]) +(?=\D)")


def _header(record: Record) -> Header | None:
    text = _TWO_WORDS.sub(r"\1_\2", record.text)
    for cells in record.splits if text == record.text else _joined_splits(record, text):
        commented = cells[0] == "#" and record.text.startswith("# ")
        header = header_of(cells[commented:])
        if header and (header.columns or not _is_heading(header)):
            return header
    return None


def _joined_splits(record: Record, text: str) -> list[list[str]]:
    """Where only spaces part the titles, `Krein array` must stay one of them."""
    return record.splits if len(record.splits) > 1 or "\t" in text else [text.split()]


def _is_heading(header: Header) -> bool:
    """A line such as `Open Krein arrays` has a column's title in it, but no second one."""
    arrays = header.arrays
    if arrays is None or len(arrays.places) > 1 or arrays.places[0].c:
        return False
    known = (header.status, arrays.kind, arrays.name, arrays.v, arrays.classes)
    return all(column is None for column in known)


def _is_one_set(spelling: str, text: str) -> bool:
    """Whether a row such as `v=10 k=3 lambda=0 mu=1` or `10-3-0-1` has been made a tuple."""
    return spelling.startswith("srg(") and not starts_with_tuple(text)


def _splits_to_fit(record: Record, width: int) -> Iterator[list[str]]:
    """An array holds separators of its own, so the number of cells tells the likeliest split."""
    splits = record.splits[:-1] or record.splits
    yield from (cells for cells in splits if len(cells) == width and any(map(is_array, cells)))
    splits = [*splits_around_arrays(record.text), *splits]
    yield from sorted(splits, key=lambda cells: abs(len(cells) - width))


def _readings(
    record: Record, header: Header | None, above: Entry | None, krein: bool
) -> Iterator[Callable[[], list[Entry]]]:
    """Ways to read a row, the likeliest first. What looked like a header may have been prose."""
    spelling = plain_spelling(record.text)
    if not header and (find_array(spelling) or _is_one_set(spelling, record.text)):
        yield lambda: [entry_of(record.text, krein)]
    if header and header.arrays:
        for cells in _splits_to_fit(record, header.width):
            yield partial(under_header, cells, header, above, krein)
    if header and not header.columns:
        return
    for cells in record.splits:
        if header:
            yield partial(under_header, cells, header, above, krein)
        if above and not header and (found := complement_in(cells, above)):
            yield found.copy
        yield partial(without_header, cells, krein)
        yield partial(without_header, list(filter(None, cells)), krein)


def _from_cells(
    record: Record, header: Header | None, above: Entry | None, krein: bool
) -> list[Entry]:
    """If the likeliest reading fails, another counts only if its numbers add up."""
    readings = _readings(record, header, above, krein)
    try:
        return next(readings)()
    except InputError:
        for reading in readings:
            with suppress(InputError):
                found = reading()
                if found and all(adds_up(entry.parameters) for entry in found):
                    return found
        raise


def _row(record: Record, header: Header | None, above: Entry | None, krein: bool) -> list[Found]:
    arrays = header.arrays if header else None
    leads = starts_with_tuple(record.text)
    if leads and not arrays:
        return read_tuples(record.text, record.line, krein)
    try:
        entries = _from_cells(record, header, above, krein)
    except InputError as error:
        # Under a header, a tuple further on is a comment on the row, and cannot stand for it.
        kind = first_kind(arrays.places[0].krein if arrays else None, krein)
        found = read_tuples(record.text, record.line, kind) if leads or not header else []
        return found or [BadRow(None, record.line, str(error))]
    if not header and not adds_up(entries[0].parameters) and any(array_mentions(record.text)):
        return read_tuples(record.text, record.line, krein) or [*entries]
    return [entry.coloured(record.colour) for entry in entries] if arrays else [*entries]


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


def _heading(record: Record) -> bool | None:
    """The kind of array that a title or a comment announces, if it holds none itself."""
    return None if record.tree or any(array_mentions(record.text)) else heading_kind(record.text)


def _found_in(records: list[Record], krein: bool) -> Iterator[tuple[Found, Record]]:
    """Above the first row, prose is a title. Above the first header, so is all that is no row."""
    headers = [None if record.tree else _header(record) for record in records]
    preamble = next((number for number, found in enumerate(headers) if found), 0)
    nested, header, above = NestedReader(), None, None
    for number, record in enumerate(records):
        header = headers[number] or header
        if record.tree:
            found = nested.read(record.tree, first_kind(says_krein(record.label), krein))
        elif headers[number]:
            continue
        elif _is_prose(record) and (kind := _heading(record)) is not None:
            krein = kind
            continue
        elif _COMMENT.match(record.text):
            continue
        else:
            row = _row(record, header, above, krein)
            is_bad = not any(isinstance(each, Entry) for each in row)
            is_title = not (above or header) and (
                (is_bad or (_is_prose(record) and not starts_with_tuple(record.text)))
                if number < preamble
                else is_bad and _is_prose(record) and not any(array_mentions(record.text))
            )
            if is_title or (is_bad and _CODE.match(record.text)):
                yield PassedOver(None, record.line, f"not a row: {quoted(record.text)}"), record
                continue
            found = [replace(each, line=record.line) for each in row]
        above = next((each for each in reversed(found) if isinstance(each, Entry)), above)
        yield from ((each, record) for each in found)


def _unread(text: str, found: list[tuple[Found, Record]]) -> Iterator[tuple[int, str]]:
    """What looks like a row and is none. The rest of a scheme's row describes that scheme."""
    read = {str(each.parameters) for each, _ in found if isinstance(each, Entry)}
    lines = text.split("\n")
    for each, record in found:
        if isinstance(each, BadRow):
            read |= {x for _, x in array_mentions(each.reason if record.tree else record.text)}
        elif isinstance(each, Entry) and kind_of(each.parameters) != SRG and not record.tree:
            lines[record.line - 1 : record.line + record.more] = [""] * (1 + record.more)
    text = "\n".join(lines)
    for line, subject in (*mentions(text), *array_mentions(text)):
        if str(subject) not in read:
            read.add(str(subject))
            yield line, f"{subject} looks like a parameter set, but is in no row's place for one"


def read_list(data: bytes, source: str, krein: bool = False) -> Listing:
    """Read every row that can be read, and account for all else that looks like one."""
    text, listing = decode(data, source), Listing()
    found = list(_found_in(_with_marks(read_records(text)), krein))
    listing.add(*(replace(each, source=source) for each, _ in found))
    listing.add(*(PassedOver(source, *unread) for unread in _unread(visible_text(text), found)))
    return without_matrices(listing, data, source)
