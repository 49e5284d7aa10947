"""LaTeX tables, to be included in a paper that loads booktabs."""

import re
from collections.abc import Iterator, Sequence

from srgcert.commands.report.summary import Failure
from srgcert.commands.report.tables import Cell, Table, tables_of
from srgcert.commands.report.verifying import Verified
from srgcert.commands.report.wording import outcome, overview
from srgcert.support.escaping import typewriter

ROWS_ON_A_PAGE = 36


def prose(text: str) -> str:
    """Text that srgcert worded itself, with its sets and symbols in mathematics."""
    text = re.sub(r"\{(.*?)\}", r"$\\{\1\\}$", text)
    return re.sub(r"\b[nv]\b|\([0-9,]+\)", r"$\g<0>$", text)


def render(certificates: Sequence[Verified], failures: Sequence[Failure]) -> str:
    lines = [
        f"% {overview([each.summary for each in certificates])}",
        r"% Written by srgcert report. Needs \usepackage{booktabs}.",
    ]
    for table in tables_of(certificates):
        for start in range(0, len(table.rows), ROWS_ON_A_PAGE):
            lines += ["", *_float(table, start)]
    if failures:
        lines += ["", r"\begin{flushleft}", r"\textbf{Not verified, and left out of the tables:}"]
        lines += [rf"\par {typewriter(each.file)} ({outcome(each)})" for each in failures]
        lines.append(r"\end{flushleft}")
    return "\n".join(lines) + "\n"


def _float(table: Table, start: int) -> Iterator[str]:
    """One page of a table, since a float cannot break."""
    alignment = "l" * table.labels + "r" * (len(table.heading) - table.labels)
    section = f", in {typewriter(table.section + '/')}" if table.section else ""
    ending = " (continued)." if start else f". {prose(table.note)}"
    yield r"\begin{table}[htbp]"
    yield r"\centering\small"
    yield r"\setlength{\tabcolsep}{3pt}"
    yield rf"\begin{{tabular}}{{@{{}}{alignment}@{{}}}}"
    yield r"\toprule"
    yield " & ".join(map(prose, table.heading)) + r"\\"
    yield r"\midrule"
    for row in table.rows[start : start + ROWS_ON_A_PAGE]:
        yield " & ".join(map(_cell, row)) + r"\\"
    yield r"\bottomrule"
    yield r"\end{tabular}"
    yield rf"\caption{{{table.title}{section}{ending}}}"
    if not start:
        label = f"{table.section} {table.kind} {'' if table.degree is None else table.degree}"
        yield rf"\label{{tab:srgcert-{'-'.join(re.findall('[A-Za-z0-9]+', label))}}}"
    yield r"\end{table}"


def words(text: str) -> str:
    """A subgraph's name, or a remark. Only graph6 has characters that TeX would not print."""
    return text if re.fullmatch("[A-Za-z0-9,+ ]*", text) else typewriter(text)


def _cell(cell: Cell) -> str:
    if cell.worded:
        return words(cell.text)
    if cell.bold:
        return rf"\textbf{{{cell.text}}}"
    return "$" + re.sub("[{}]", r"\\\g<0>", cell.text) + "$" if cell.text else "--"
