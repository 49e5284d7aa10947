"""The rows of a survey: from files, from the caller's own tuples, or from a range."""

import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from srgcert.commands.survey.lists import BadRow, Entry, read_list
from srgcert.commands.survey.ranges import Range, enumerate_range
from srgcert.problems.parsing import parse_parameters
from srgcert.support.errors import InputError
from srgcert.support.files import PathLike, read_bytes

Inputs = PathLike | Iterable[PathLike | Sequence[int]]

_ENDINGS = (".csv", ".tsv", ".txt", ".html", ".htm")


def _files(path: PathLike) -> list[str]:
    if not os.path.isdir(path):
        return [os.fspath(path)]
    files = [
        str(file) for file in sorted(Path(path).glob("[!.]*")) if file.suffix.lower() in _ENDINGS
    ]
    if not files:
        raise InputError(f"{path} holds no file that ends in {', '.join(_ENDINGS)}")
    return files


def _read_file(file: str) -> tuple[list[Entry], list[BadRow]]:
    if file == "-":
        return read_list(sys.stdin.buffer.read(), "standard input")
    return read_list(read_bytes(file), file.encode(errors="backslashreplace").decode())


def gather(inputs: Inputs | None, wanted: Range) -> tuple[list[Entry], list[BadRow]]:
    """The rows of `inputs` that lie in the range, or without any, the whole range."""
    if inputs is None:
        return [Entry(parameters) for parameters in enumerate_range(wanted)], []
    entries: list[Entry] = []
    bad: list[BadRow] = []
    for place, item in enumerate([inputs] if isinstance(inputs, str | os.PathLike) else inputs, 1):
        if isinstance(item, str | os.PathLike):
            for more_entries, more_bad in map(_read_file, _files(item)):
                entries += more_entries
                bad += more_bad
        else:
            try:
                entries.append(Entry(parse_parameters(item), line=place))
            except InputError as error:
                bad.append(BadRow(None, place, str(error)))
    return [entry for entry in entries if entry.parameters in wanted], bad
