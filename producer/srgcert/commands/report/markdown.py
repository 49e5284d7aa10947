"""Markdown: the tables, then every file with its statement and a link."""

from collections.abc import Iterable, Iterator, Sequence

from srgcert.commands.report.summary import Failure, Summary
from srgcert.commands.report.tables import Cell, Table, tables_of
from srgcert.commands.report.verifying import Verified
from srgcert.commands.report.wording import (
    link,
    method,
    outcome,
    overview,
    statement_in_brief,
)
from srgcert.support.escaping import markdown_text


def render(certificates: Sequence[Verified], failures: Sequence[Failure]) -> str:
    summaries = [each.summary for each in certificates]
    lines = ["# Certificates", "", f"Written by `srgcert report`. {overview(summaries)}"]
    if failures:
        lines += ["", "## Not verified", "", "These files prove nothing, and are in no table.", ""]
        rows = (
            (markdown_text(each.file), outcome(each), markdown_text(each.reason))
            for each in failures
        )
        lines += _grid(("File", "Verdict", "Reason"), 3, rows)
    for table in tables_of(certificates):
        lines += ["", *_table(table)]
    if summaries:
        lines += ["", "## Files", ""]
        lines += _grid(("File", "Statement", "Proof", "SHA-256 begins"), 4, map(_file, summaries))
    return "\n".join(lines) + "\n"


def _grid(heading: Sequence[str], labels: int, rows: Iterable[Sequence[str]]) -> Iterator[str]:
    rule = ["---"] * labels + ["---:"] * (len(heading) - labels)
    for row in (heading, rule, *rows):
        yield f"| {' | '.join(row)} |"


def _table(table: Table) -> Iterator[str]:
    section = f", in {markdown_text(table.section)}/" if table.section else ""
    yield from [f"## {table.title}{section}", "", table.note, ""]
    yield from _grid(table.heading, table.labels, (list(map(_cell, row)) for row in table.rows))


def _cell(cell: Cell) -> str:
    text = markdown_text(cell.text) if cell.worded else cell.text
    return f"**{text}**" if cell.bold else text


def _file(summary: Summary) -> tuple[str, ...]:
    name = f"[{markdown_text(summary.file)}]({link(summary.file)})"
    statement = statement_in_brief(summary, literal=markdown_text)
    return name, statement, method(summary), f"`{summary.sha256[:12]}`"
