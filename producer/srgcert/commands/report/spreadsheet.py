"""CSV, with a row for each verified certificate."""

import csv
import io
from collections.abc import Sequence

from srgcert.commands.report.summary import Failure, Summary
from srgcert.commands.report.verifying import Verified
from srgcert.commands.report.wording import braced
from srgcert.support.escaping import spreadsheet_text
from srgcert.support.numerals import exact

COLUMNS = (
    *("file", "kind", "v", "k", "lambda", "mu", "excluded", "dimension", "inner_products"),
    *("points", "degree", "bound", "alpha", "solver", "sha256"),
)
COUNT_COLUMNS = ("subgraph", "at_least", "at_most")


def render(certificates: Sequence[Verified], failures: Sequence[Failure]) -> str:
    """Every row is a result, so the failures have none. Counts bring their own columns."""
    columns = COLUMNS + COUNT_COLUMNS * any(each.summary.count for each in certificates)
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerows([columns, *(_row(each.summary)[: len(columns)] for each in certificates)])
    return stream.getvalue()


def _row(summary: Summary) -> list[str | int]:
    sides = (summary.count.at_least, summary.count.at_most) if summary.count else (None, None)
    dimension, bound, alpha, at_least, at_most = (
        "" if value is None else exact(value)
        for value in (summary.dimension, summary.bound, summary.alpha, *sides)
    )
    return [
        spreadsheet_text(summary.file),
        summary.kind,
        *(map(exact, summary.parameters) if summary.parameters else [""] * 4),
        "yes" if summary.excludes else "no",
        dimension,
        braced(summary.inner_products) if summary.inner_products else "",
        summary.points,
        summary.degree,
        bound,
        alpha,
        spreadsheet_text(summary.solver or ""),
        summary.sha256,
        spreadsheet_text(summary.subgraph or ""),
        at_least,
        at_most,
    ]
