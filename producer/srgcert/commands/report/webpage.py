"""One HTML page that needs no other file and no network."""

import base64
import hashlib
from collections.abc import Hashable, Sequence
from importlib.resources import files
from typing import Any

from jinja2 import Environment, StrictUndefined

from srgcert.commands.report import wording
from srgcert.commands.report.drawing import Drawing
from srgcert.commands.report.plots import plots_of
from srgcert.commands.report.summary import Failure
from srgcert.commands.report.tables import tables_of
from srgcert.commands.report.verifying import Verified
from srgcert.support.escaping import visible
from srgcert.support.numerals import exact


def render(certificates: Sequence[Verified], failures: Sequence[Failure]) -> str:
    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(exact=exact, link=wording.link, visible=visible)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    style, script = _asset("style.css"), _asset("table.js") + _asset("graphs.js")
    tables = tables_of(certificates)
    page = environment.from_string(_asset("page.html")).render(
        wording=wording,
        summaries=[each.summary for each in certificates],
        failures=failures,
        tables=tables,
        plots=plots_of(tables),
        drawings=_pooled([each.drawing for each in certificates if each.drawing]),
        style=style,
        script=script,
        policy=f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}",
    )
    # In ASCII, the page is the same through a pipe in any locale.
    return page.encode("ascii", "xmlcharrefreplace").decode()


def _asset(name: str) -> str:
    return (files("srgcert.commands.report") / "page" / name).read_text("ascii")


def _digest(source: str) -> str:
    """How a content security policy names the one style or script that may run."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"


def _pooled(drawings: Sequence[Drawing]) -> dict[str, Any]:
    """Proofs share most of their graphs, so each graph and each list of them is stored once."""
    shapes: dict[Hashable, int] = {}
    lists: dict[Hashable, int] = {}
    proofs = []
    for drawing in drawings:
        members = tuple(
            (graph.type, shapes.setdefault((graph.points, *graph.strokes), len(shapes)))
            for graph in drawing.graphs
        )
        rest = {name: value for name, value in vars(drawing).items() if name != "graphs"}
        proofs.append({"list": lists.setdefault(members, len(lists)), **rest})
    return {"shapes": list(shapes), "lists": list(lists), "proofs": proofs}
