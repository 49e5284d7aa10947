"""How long-running work tells its caller, and whoever watches, what it is doing.

The caller gets lines of text through a `Progress` callback. Apart from that, any layer may open
an `activity`, which the command line draws as a bar. Without a watcher, an activity does nothing.
"""

import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TypeVar

Progress = Callable[[str], None]
"""Receives one line of text at a time."""

_Item = TypeVar("_Item")


def silent(message: str) -> None:
    """Discard a progress message."""


class Tick(str):
    """A progress message that says no more than a bar does, and so gives way to one."""


@dataclass(eq=False)
class Activity:
    """Work under way, of which `done` steps out of `total` are finished.

    `even` says that the steps cost about the same, so that the time left can be estimated.
    """

    doing: str
    total: int | None = None
    even: bool = False
    done: int = 0
    skipped: int = 0
    note: str = ""
    started: float = field(default_factory=time.monotonic)
    advanced: float = field(default_factory=time.monotonic)

    def advance(self, steps: int = 1, note: str = "") -> None:
        self.done, self.note, self.advanced = self.done + steps, note, time.monotonic()

    def skip(self, steps: int) -> None:
        """Count steps that took no work, and so say nothing of the time left."""
        self.done, self.skipped = self.done + steps, self.skipped + steps

    def seconds_left(self, now: float) -> float | None:
        """None where there is no fair estimate."""
        if not (self.even and self.total and self.done > self.skipped):
            return None
        pace = (self.advanced - self.started) / (self.done - self.skipped)
        end = self.advanced + pace * (self.total - self.done)
        return end - now if end > now else None


_OPEN: ContextVar[list[Activity] | None] = ContextVar("open_activities", default=None)


@contextmanager
def watching(board: list[Activity]) -> Iterator[None]:
    """Keep in `board` the activities that this thread has open, outermost first."""
    token = _OPEN.set(board)
    try:
        yield
    finally:
        _OPEN.reset(token)


@contextmanager
def activity(doing: str, total: int | None = None, *, even: bool = False) -> Iterator[Activity]:
    """Say what is being done for as long as the block runs. Activities may nest."""
    current, board = Activity(doing, total, even), _OPEN.get()
    if board is None:
        yield current
        return
    board.append(current)
    try:
        yield current
    finally:
        board.remove(current)


def steps(doing: str, items: Collection[_Item], *, even: bool = False) -> Iterator[_Item]:
    """The items, as an activity with one step for each."""
    with activity(doing, len(items), even=even) as current:
        for item in items:
            yield item
            current.advance()
