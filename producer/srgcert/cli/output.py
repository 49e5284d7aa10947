"""Printing: results go to standard output, progress and errors to standard error."""

import io
import json
import sys
from collections.abc import Iterable
from typing import Any, TextIO

from srgcert.certificate.results import Result
from srgcert.cli import bars
from srgcert.support.escaping import encodable, visible
from srgcert.support.progress import Tick


def _write(text: str, stream: TextIO) -> None:
    """Escape what could move the cursor or hide text, and what the terminal cannot encode."""
    shown = encodable("\n".join(map(visible, text.split("\n"))), stream.encoding)
    with bars.cleared():
        print(shown, file=stream, flush=True)


def print_text(text: str) -> None:
    """Into a file or a pipe it goes in UTF-8, since a code page there would only lose letters."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    _write(text, sys.stdout)


def print_document(text: str) -> None:
    """A file or a pipe gets the very bytes that `-o` would write, with the same line endings."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.flush()
        rest = memoryview(text.encode())
        with bars.cleared():
            # Without buffering, as under `python -u`, one call may write only a part.
            while rest:
                rest = rest[sys.stdout.buffer.write(rest) :]
    else:
        print_text(text.removesuffix("\n"))


def print_line(text: str) -> None:
    """Print one line that may hold text from a file, which thus cannot start a line of its own."""
    print_text(text.replace("\n", "\\n"))


def print_json(value: Any) -> None:
    """A verified bound may have more digits than Python converts to text by default."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        print(json.dumps(value), flush=True)
    finally:
        sys.set_int_max_str_digits(limit)


def print_progress(message: str) -> None:
    if not (isinstance(message, Tick) and bars.are_shown()):
        _write(message.replace("\n", "\\n"), sys.stderr)


def print_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print_progress(f"srgcert: warning: {warning}")


def print_error(message: str, as_json: bool) -> None:
    print_progress(f"srgcert: error: {message}")
    if as_json:
        print_json({"status": "error", "summary": message})


def print_result(result: Result, as_json: bool) -> int:
    """Print the outcome of a search, and return its exit code."""
    print_warnings(result.warnings)
    if as_json:
        print_json(result.as_json())
    elif result.certificate is None:
        print_text(result.summary)
        for attempt in result.attempts:
            print_text(f"  tried {attempt}")
    else:
        print_text(result.summary)
        details = [f"{result.method} proof"]
        if result.points is not None:
            details += [f"{result.points} points", f"degree {result.degree}"]
        details += [f"solver {result.solver}"] if result.solver else []
        print_text(f"Verified by srgcheck: {', '.join(details)}.")
        print_line(f"Written to {result.file}." if result.file else "Add -o FILE to keep it.")
    for remark in () if as_json else result.remarks:
        print_text(f"Remark: {remark}")
    return 1 if result.certificate is None else 0
