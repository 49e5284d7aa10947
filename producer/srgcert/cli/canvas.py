"""What progress bars look like. Rich draws them."""

import os
import time
from collections.abc import Sequence
from datetime import timedelta
from typing import TextIO

from rich.console import Console
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table
from rich.text import Text

from srgcert.support.escaping import encodable, visible
from srgcert.support.progress import Activity

_MARGIN = 5
"""Columns kept free, so that the terminal's echo of Ctrl-C does not wrap onto a new line."""
_BRIEF_SECONDS = 0.3
"""An inner activity younger than this would only flicker."""
_SPINNER = "|/-\\"


def _clock(seconds: float) -> str:
    return str(timedelta(seconds=int(seconds))).removeprefix("0:")


def _text(text: str, encoding: str) -> Text:
    """Escapes come before the layout: a line that grew afterwards would wrap, and not be erased."""
    shown = encodable(visible(text.replace("\n", " ")), encoding)
    return Text(shown, no_wrap=True, overflow="crop")


def _figures(activity: Activity, now: float) -> str:
    count = f"{activity.done}/{activity.total}" if activity.total else str(activity.done or "")
    left = activity.seconds_left(now)
    parts = (count, _clock(now - activity.started), left and f"about {_clock(left)} left")
    return "  ".join(part for part in (*parts, activity.note) if part)


def _table(activities: Sequence[Activity], width: int, encoding: str) -> Table:
    now = time.monotonic()
    outer, *inner = activities
    rows = [outer, *(each for each in inner if now - each.started >= _BRIEF_SECONDS)]
    name_width = min(max(len(each.doing) for each in rows) + 2, width * 2 // 5)
    bar_width = min(width // 5, 30)
    table = Table.grid(padding=(0, 1))
    for column in (name_width, bar_width, width - name_width - bar_width - 2):
        table.add_column(width=max(column, 1), overflow="crop")
    for each in rows:
        mark = _SPINNER[int(now * 8) % len(_SPINNER)] if each is outer else " "
        bar = ProgressBar(each.total or None, each.done)
        name, figures = f"{mark} {each.doing}", _figures(each, now)
        table.add_row(_text(name, encoding), bar, _text(figures, encoding))
    return table


class Canvas:
    """The last lines of a terminal."""

    def __init__(self, terminal: TextIO) -> None:
        self._console = Console(file=terminal, force_terminal=True)
        self._live: Live | None = None

    def draw(self, activities: Sequence[Activity]) -> None:
        columns = os.get_terminal_size(self._console.file.fileno()).columns or 80
        self._console.width = max(columns - _MARGIN, 10)
        if self._live is None:
            self._live = Live(
                console=self._console,
                auto_refresh=False,
                transient=True,
                redirect_stdout=False,
                redirect_stderr=False,
            )
            self._live.start()
            # Rich hides the cursor, which Ctrl-Z or a kill would leave hidden.
            self._console.show_cursor(True)
        table = _table(activities, self._console.width, self._console.encoding)
        self._live.update(table, refresh=True)

    def clear(self) -> None:
        live, self._live = self._live, None
        if live is not None:
            live.stop()
