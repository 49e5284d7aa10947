"""Dropping the blocks, rows and cuts that a contradiction does not need."""

from dataclasses import replace

import gmpy2
import numpy as np

from srgcert.methods.flags.chart import Chart, Panel
from srgcert.methods.flags.program import margin
from srgcert.methods.search import Search
from srgcert.support.matrices import bits
from srgcert.support.progress import steps

_LEAST_DEPTH = 1e-4
"""A contradiction shallower than this would cost more in digits than it saves in rows."""

_MOST_VARIABLES = 60
"""Beyond this, one solve for each try would take longer than the whole search."""


def thinned(chart: Chart, search: Search) -> Chart:
    """Each piece with pairs of points, dearest first, keeps only as many rows as it must."""
    if chart.width > _MOST_VARIABLES:
        return chart

    def holds(panels: list[Panel], cuts: int = len(chart.cuts)) -> Chart | None:
        rows = len(chart.rows) - len(chart.cuts) + cuts
        smaller = replace(
            chart,
            panels=[panel for panel in panels if panel.piece.order],
            forms=chart.forms[:cuts],
            rows=chart.rows[:rows],
            cuts=chart.cuts[:cuts],
        )
        return smaller if margin(smaller, _LEAST_DEPTH, search).value < -_LEAST_DEPTH else None

    best, panels = chart, list(chart.panels)
    paired = [i for i, panel in enumerate(panels) if panel.piece.single_rows < panel.piece.order]
    paired.sort(key=lambda i: -panels[i].piece.block.matrix.degree)
    for i in steps("thinning the proof", paired):
        whole = _triangular(panels[i])
        too_few, enough = -1, whole.piece.order
        while enough - too_few > 1 + whole.piece.order // 8:
            rows = 0 if too_few < 0 else (too_few + enough) // 2
            if found := holds([*panels[:i], _first_rows(whole, rows), *panels[i + 1 :]]):
                best, enough, panels[i] = found, rows, _first_rows(whole, rows)
            else:
                too_few = rows
    return (holds(panels, cuts=0) if chart.cuts else None) or best


def _triangular(panel: Panel) -> Panel:
    """Rotated so that, for every k, its first k coordinates involve only the first k rows."""
    congruence = panel.exact_congruence()
    with gmpy2.context(precision=2 * bits(congruence) + 64):
        axes = np.frompyfunc(gmpy2.mpfr, 1, 1)(congruence)
        for i in reversed(range(len(axes))):
            axes[i] -= (axes[i + 1 :] @ axes[i]) @ axes[i + 1 :]
            length = gmpy2.sqrt(axes[i] @ axes[i])
            axes[i] = [entry / length for entry in axes[i]]
        upper = np.triu(np.frompyfunc(gmpy2.mpz, 1, 1)(congruence @ axes.T))
    return Panel(panel.piece, upper, np.eye(len(axes)), panel.turned(axes.T.astype(float)).tensor)


def _first_rows(panel: Panel, rows: int) -> Panel:
    assert panel.congruence is not None
    piece, congruence = panel.piece.keeping(list(range(rows))), panel.congruence[:rows, :rows]
    return Panel(piece, congruence, np.eye(rows), panel.tensor[:, :rows, :rows])
