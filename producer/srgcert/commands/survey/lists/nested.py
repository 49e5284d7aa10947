"""The parameter sets in nested lists and records, whatever their layout."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile, zip_longest

from srgcert.commands.survey.lists.brackets import Node
from srgcert.commands.survey.lists.cells import (
    Header,
    columns_of,
    header_of,
    title_of,
    under_header,
    without_header,
)
from srgcert.commands.survey.lists.entries import BadRow, Entry, Found, PassedOver, status_of
from srgcert.commands.survey.lists.tuples import entry_of, read_tuples, starts_with_tuple
from srgcert.problems.arrays import find_array
from srgcert.problems.parameters import counts_agree
from srgcert.problems.parsing import quoted
from srgcert.support.errors import InputError

_SET_TITLES = ("parameters", "params", "srg", "tuple", "vklm", "array", "intersectionarray")
_NUMBERS = re.compile(r"[0-9]+(?:[\s,;_-]+[0-9]+){3}")
_LONGEST_SET = 400


def _items(node: Node) -> list[Node]:
    return node.items or []


def _cells(node: Node) -> list[str]:
    return [item.text for item in _items(node)]


def _is_number(node: Node) -> bool:
    return node.items is None and re.match(r"[-+]?[0-9][^\s,;]*$", node.text) is not None


def _one_set(text: str, line: int) -> list[Found]:
    try:
        return [replace(entry_of(text), line=line)]
    except InputError as error:
        return [BadRow(None, line, str(error))]


def _spelt_out(text: str, line: int) -> list[Found]:
    """The sets that make up a string or a key, such as `srg(10,3,0,1)` or `10-3-0-1`."""
    if _NUMBERS.fullmatch(text):
        return _one_set(re.sub("[_-]", ",", text), line)
    if starts_with_tuple(text) and text.endswith(tuple(")]}$")):
        return [replace(found, line=line) for found in read_tuples(text, line)]
    return []


def _is_array(node: Node) -> bool:
    """Two lists are also two parameter sets, but then the second does not start with 1."""
    array = find_array(node.text) if len(node.text) <= _LONGEST_SET else None
    return array is not None and (";" in node.text or array[1][0] == 1)


def _marked(found: list[Found], text: str, *, declared: bool = False) -> list[Found]:
    """A status that is given further inside stands. `declared` says that the text is a status."""
    mark = Entry.with_status if declared else Entry.marked
    return [
        mark(each, text) if text and isinstance(each, Entry) and not each.status else each
        for each in found
    ]


def _after_a_name(cells: list[str]) -> list[Entry]:
    with suppress(InputError):
        if counts_agree((found := without_header(cells[1:]))[0].parameters):
            return found
    return []


def _row(node: Node, header: Header | None) -> list[Found]:
    cells = _cells(node)
    try:
        found = under_header(cells, header) if header else without_header(cells)
    except InputError as error:
        found = [] if header or _is_number(_items(node)[0]) else _after_a_name(cells)
        if not found:
            return [BadRow(None, node.line, str(error))]
    return [replace(entry, line=node.line) for entry in found]


def _is_row(node: Node, header: Header | None) -> bool:
    """Whether the numbers are the list's own. In `[[10,3,0,1],0,1,1]` they are extras."""
    items = _items(node)
    if header:
        return any(map(_is_number, items))
    leading = list(takewhile(lambda item: item.items is None, items))
    numbers = sum(map(_is_number, leading))
    if numbers >= 4 or leading != items:
        return numbers >= 4
    return numbers > 0 and not any(_spelt_out(item.text, item.line) for item in items)


def _sequence(node: Node, header: Header | None) -> Iterator[Found]:
    """Its items in turn. A word is the status of the set before it, or of those that it leads."""
    items = _items(node)
    leads = bool(items and items[0].items is None and status_of(items[0].text))
    leader = ""
    last: list[Found] = []
    for item in items:
        if item.items and (named := _header_in(item)):
            header = named
        elif found := _walk(item, header):
            yield from last
            last = _marked(found, leader)
        elif item.items is not None:
            yield PassedOver(None, item.line, f"no parameter set in {quoted(item.text)}")
        elif leads:
            leader = item.text if status_of(item.text) else leader
        elif not _is_number(item):
            yield from _marked(last, item.text)
            last = []
    yield from last


def _header_in(node: Node) -> Header | None:
    """A list of the names of columns, or of records that each have such a `name`."""
    names = []
    for item in _items(node):
        name = next((each for each in _items(item) if each.key == "name"), item)
        if name.items is not None or item.key is not None or _is_number(name):
            return None
        names.append(name.text)
    return header_of(names)


def _columns(node: Node, header: Header) -> Iterator[Found]:
    """A record that holds each column whole, as pandas writes it."""
    columns = [_items(item) for item in _items(node)]
    for row in zip_longest(*columns, fillvalue=Node(node.line, "")):
        yield from _row(Node(row[header.columns[0]].line, "", list(row)), header)


def _members(node: Node, header: Header | None) -> Iterator[Found]:
    """A record that is no row: its keys are sets or statuses, or its values hold the rows."""
    items = _items(node)
    lists = [each for item in items for each in (item, *_items(item)) if each.key and each.items]
    named = next((each for each in lists if _header_in(each)), None)
    header = _header_in(named) if named else header
    for item in items:
        key = item.key or ""
        if found := _spelt_out(key, item.line):
            text = item.text if item.items is None else _status_in(item)
            yield from _marked(found, text, declared=True)
        elif item.items is not None and item is not named:
            found = _walk(item, header)
            if not _is_row(item, header) or _looks_like_a_set(item, found):
                yield from _marked(found, key) if status_of(key) else found
            elif len(item.items) >= 3 and key != "index":
                yield PassedOver(None, item.line, f"not taken for a row: {quoted(item.text)}")


def _looks_like_a_set(node: Node, found: list[Found]) -> bool:
    """A list of numbers under some key may be anything, such as a range or an index."""
    entries = [each for each in found if isinstance(each, Entry)]
    return _is_array(node) or any(counts_agree(entry.parameters) for entry in entries)


def _status_in(node: Node) -> str:
    items = _items(node)
    if any(item.key for item in items):
        column = columns_of([title_of(item.key or "") for item in items])[4]
        return "" if column is None else items[column].text
    return items[0].text if items and not _is_number(items[0]) else ""


def _record(node: Node, header: Header | None) -> list[Found]:
    items = _items(node)
    keys = [item.key or "" for item in items]
    titles = list(map(title_of, keys))
    columns, status = columns_of(titles)[:4], _status_in(node)
    if None not in columns and (own := header_of(keys)):
        if items[own.columns[0]].items is not None:
            return list(_columns(node, own))
        return _row(node, own)
    given = next((items[titles.index(name)] for name in _SET_TITLES if name in titles), None)
    found = _walk(given, None) if given else []
    halves = {title: item.text for title, item in zip(titles, items, strict=True) if item.items}
    if not found and "b" in halves and "c" in halves:
        found = _one_set(f"{halves['b']},{halves['c']}", node.line)
    if not found and (columns.count(None) <= 1 or None not in columns[:2]):
        return [BadRow(None, node.line, f"{quoted(node.text)} lacks one of v, k, lambda and mu")]
    return _marked(found or list(_members(node, header)), status, declared=True)


def _walk(node: Node, header: Header | None) -> list[Found]:
    if node.items is None:
        return _spelt_out(node.text, node.line)
    if any(item.key is not None for item in node.items):
        found = _record(node, header)
    elif _is_array(node):
        found = _one_set(node.text, node.line)
    elif _is_row(node, header):
        found = _row(node, header)
    else:
        found = list(_sequence(node, header))
    if node.closed:
        return found
    # The last number of a row that was cut short may itself be cut.
    kept = found if any(item.items is not None for item in node.items) else []
    if all(item.closed for item in node.items):
        kept.append(BadRow(None, node.line, "a bracket opens here and never closes"))
    return kept


class NestedReader:
    """Reads the lists of a file in turn, since one may name the columns of those that follow."""

    def __init__(self) -> None:
        self._header: Header | None = None

    def read(self, line: Node) -> list[Found]:
        """`line` holds the outermost brackets, and what follows them on their last line."""
        if line.items and (named := _header_in(line.items[0])):
            self._header = named
            return []
        if _is_array(line):
            return _walk(line, None)
        return list(_sequence(line, self._header))
