"""Finding and reading certificates, with srgcheck as the reader and the judge."""

import gzip
import re
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO, cast

import srgcheck
from srgcert.certificate.encoding import Document
from srgcert.support.errors import InputError
from srgcert.support.files import PathLike, read_start, read_up_to

_ENDING = re.compile(r"\.(json|msgpack)(\.gz)?$", re.IGNORECASE)
_SURVEY_FORMAT = b"srgcert-survey"
_SURVEY_START = re.compile(rb'\s*\{\s*"format"\s*:\s*"%b"' % _SURVEY_FORMAT)

DEFAULT_LIMITS = srgcheck.Limits()


def read_certificate(path: PathLike, limits: srgcheck.Limits) -> bytes:
    """A file's bytes, or just enough of them for srgcheck to decline it as too large."""
    return read_start(path, limits.max_file_bytes + 1)


def read_verified(
    path: PathLike, limits: srgcheck.Limits = DEFAULT_LIMITS
) -> tuple[Document, srgcheck.Verdict]:
    """The document and its verdict, both from one reading of the file."""
    data = read_certificate(path, limits)
    verdict = srgcheck.check_bytes(data, limits)
    if verdict.verdict != "verified":
        rule = f" by rule {verdict.rule}" if verdict.rule else ""
        raise InputError(f"{path} is {verdict.verdict}{rule}: {verdict.reason}")
    return srgcheck.load(data, limits), verdict


def certificate_files(paths: Iterable[PathLike]) -> list[Path]:
    """The files named, with each folder replaced by the certificates anywhere below it."""
    return [
        file for path in map(Path, paths) for file in (_below(path) if path.is_dir() else [path])
    ]


def _below(folder: Path) -> list[Path]:
    found = [path for path in _walk(folder, set()) if not _is_survey_table(path)]
    if not found:
        raise InputError(f"{folder} holds no certificate (.json or .msgpack, with or without .gz)")
    return found


def _walk(folder: Path, seen: set[Path]) -> Iterator[Path]:
    """The files that srgcheck would judge, in its order. `seen` stops links that circle."""
    seen.add(folder.resolve())
    try:
        entries = sorted(folder.iterdir(), key=lambda entry: entry.name)
    except OSError as error:
        raise InputError(f"cannot read {folder}: {error.strerror}") from error
    for entry in entries:
        if entry.is_dir() and entry.resolve() not in seen:
            yield from _walk(entry, seen)
        elif _ENDING.search(entry.name):
            if not entry.is_file():
                raise InputError(f"cannot read {entry}: it is not a regular file")
            yield entry


def _is_survey_table(path: Path) -> bool:
    """Whether srgcheck declines the file for the reason that it gives for a survey's table.

    It need not be asked about a file that never names that format. Nor is it asked about one that
    starts as a survey writes it, since the table of a large survey is beyond its limits.
    """
    try:
        with path.open("rb") as stream:
            packed = stream.peek(2).startswith(b"\x1f\x8b")
        with gzip.open(path) if packed else path.open("rb") as content:
            data = read_up_to(cast(BinaryIO, content), DEFAULT_LIMITS.max_file_bytes)
    except (OSError, EOFError, zlib.error):
        return False
    if _SURVEY_FORMAT not in data:
        return False
    if _SURVEY_START.match(data):
        return True
    table = srgcheck.check_bytes(b'{"format": "%b"}' % _SURVEY_FORMAT)
    return srgcheck.check_bytes(data).reason == table.reason
