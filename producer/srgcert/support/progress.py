"""How long-running work tells its caller what it is doing."""

from collections.abc import Callable

Progress = Callable[[str], None]
"""Receives one line of text at a time."""


def silent(message: str) -> None:
    """Discard a progress message."""
