"""Tables in HTML. Each scrolls sideways if it must."""

import re
from collections.abc import Iterable, Sequence

from srgcert.support.numerals import counted
from srgcert.typesetting.document import Addition, Column, Register, Table
from srgcert.typesetting.text import Text, plain
from srgcert.typesetting.webpage.lines import element, flowing, literal, stacked, start, unbroken

_DIGITS_SIDE_BY_SIDE = 60
"""With more, a relation goes below its multiplier, which it would push out of sight."""


def table(table: Table, sortable: bool) -> str:
    rows = (element("tr", *_cells(table.columns, row)) for row in table.rows)
    heading = _heading(table.columns, sortable)
    grid = _grid(heading, rows, plain(table.caption), kind="sortable" if sortable else None)
    note = table.note and element("p", flowing(table.note), kind="muted")
    if not table.caption:
        return f"{note}\n{grid}" if note else grid
    size = element("span", f"({counted(len(table.rows), 'row')})", kind="muted")
    summary = element("summary", flowing(table.caption), " ", size)
    return stacked("details", summary, str(note), grid, open="")


def addition(table: Addition) -> str:
    heading = [element("th", name, scope="col") for name in table.HEADING]
    rows = (
        element("tr", *(element("td", flowing(cell)) for cell in row))
        for row in (*table.rows, ("Sum", "", table.total, ""))
    )
    grid = _grid(heading, rows, "The sum", kind="addition")
    relations = [table.total, *(row.relation for row in table.rows)]
    digits = _most_digits(relations) + _most_digits(row.multiplier for row in table.rows)
    return stacked("div", grid, kind="stacked") if digits > _DIGITS_SIDE_BY_SIDE else grid


def _most_digits(texts: Iterable[str]) -> int:
    return max((max(map(len, re.findall("[0-9]*", text))) for text in texts), default=0)


def register(register: Register) -> str:
    """The links to the album's sheets stand before its last column."""
    columns, rows = register.table.columns, []
    for place, (row, facts) in enumerate(zip(register.table.rows, register.facts, strict=True)):
        *cells, last = _cells(columns, row)
        draw = element("a", "draw", href="#album", data_sheet=place)
        data = {f"data_{name}": value for name, value in facts.items()}
        rows.append(element("tr", *cells, element("td", draw), last, **data))
    *heading, last = _heading(columns, sortable=True)
    heading += [element("th", "Graphs", scope="col"), last]
    search = start("input", id="filter", type="search", placeholder=register.hint)
    menus = (_menu(register, name, label) for name, label in register.filters.items())
    return "\n".join(
        [
            element("p", flowing(register.table.note), kind="muted"),
            stacked(
                "div", element("label", "Filter ", search, kind="wide"), *menus, kind="controls"
            ),
            element("p", id="shown", kind="muted", role="status"),
            _grid(heading, rows, "The register", kind="sortable", id="register"),
        ]
    )


def _menu(register: Register, name: str, label: str) -> str:
    values = sorted({facts[name] for facts in register.facts} - {""})
    options = (element("option", literal(value)) for value in values)
    menu = element("select", '<option value="">any</option>', *options, data_fact=name)
    return element("label", f"{flowing(label)} ", menu)


def _kind(column: Column) -> str | None:
    return " ".join(["number"] * column.numeric + ["wraps"] * column.wraps) or None


def _heading(columns: Sequence[Column], sortable: bool) -> list[str]:
    cells = []
    for column in columns:
        name = unbroken(column.heading)
        content = element("button", name, type="button") if sortable else name
        cells.append(element("th", content, scope="col", kind="number" if column.numeric else None))
    return cells


def _cells(columns: Sequence[Column], row: Sequence[Text]) -> list[str]:
    cells: list[str] = []
    for column, cell in zip(columns, row, strict=True):
        content = flowing(cell) if column.wraps else unbroken(cell)
        tag, scope = ("td", None) if cells else ("th", "row")
        cells.append(element(tag, content, scope=scope, kind=_kind(column)))
    return cells


def _grid(heading: Iterable[str], rows: Iterable[str], label: str, **attributes: object) -> str:
    head = element("thead", element("tr", *heading))
    grid = stacked("table", head, stacked("tbody", *rows), **attributes)
    return stacked("div", grid, kind="scroll", tabindex=0, role="group", aria_label=label or None)
