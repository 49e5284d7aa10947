"""When progress bars appear, and how they share a terminal with what is printed.

A thread of its own draws them, so they move while the work is silent. It waits `DELAY` seconds
before it even imports the drawing library.
"""

import os
import sys
import threading
from argparse import Namespace
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from contextvars import ContextVar
from typing import TYPE_CHECKING, TextIO

from srgcert.support.progress import Activity, watching

if TYPE_CHECKING:
    from srgcert.cli.canvas import Canvas

DELAY = 2.0
_FRAME_SECONDS = 0.125


def _new_canvas() -> "Canvas":
    # An import gives up the interpreter at each of hundreds of file operations. While the work
    # is busy, each would wait out the usual switch interval, and the bars would be seconds late.
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        from srgcert.cli.canvas import Canvas

        return Canvas(sys.stderr)
    finally:
        sys.setswitchinterval(usual)


class _Painter(threading.Thread):
    def __init__(self, command: str) -> None:
        super().__init__(daemon=True)
        self.board: list[Activity] = []
        self.finished = threading.Event()
        self._whole = Activity(command)
        self._terminal = threading.RLock()
        self._canvas: Canvas | None = None

    def run(self) -> None:
        if self.finished.wait(DELAY):
            return
        # A terminal that has gone away must not stop the work.
        with suppress(OSError):
            self._canvas = _new_canvas()
            while True:
                with self._terminal:
                    if self.finished.is_set():
                        return
                    self._canvas.draw(self.board.copy() or [self._whole])
                self.finished.wait(_FRAME_SECONDS)

    @contextmanager
    def cleared(self) -> Iterator[None]:
        with self._terminal:
            if self._canvas is not None:
                with suppress(OSError):
                    self._canvas.clear()
            yield


_PAINTER: ContextVar[_Painter | None] = ContextVar("painter", default=None)


def shown(arguments: Namespace) -> AbstractContextManager[None]:
    """Bars for a command, unless it is to be quiet, a program reads it, or someone types to it."""
    quiet = arguments.json or getattr(arguments, "quiet", False)
    typing = "-" in getattr(arguments, "inputs", ()) and _is_terminal(sys.stdin)
    if quiet or typing or not _is_terminal(sys.stderr) or os.environ.get("TERM") == "dumb":
        return nullcontext()
    return _painting(arguments.command)


def _is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


@contextmanager
def _painting(command: str) -> Iterator[None]:
    """Draw the open activities, or else the command's name, and leave no trace of them."""
    painter = _Painter(command)
    token = _PAINTER.set(painter)
    painter.start()
    try:
        with watching(painter.board):
            yield
    finally:
        painter.finished.set()
        with painter.cleared():
            _PAINTER.reset(token)
        painter.join()


def are_shown() -> bool:
    return _PAINTER.get() is not None


def cleared() -> AbstractContextManager[None]:
    """Keep the bars off the terminal while something is printed."""
    painter = _PAINTER.get()
    return nullcontext() if painter is None else painter.cleared()
