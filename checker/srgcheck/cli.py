"""Check srgcert certificates in exact arithmetic.

The exit status is 0 if all are verified, 1 if one is rejected or an expectation is not met, and 2
otherwise.
"""

import argparse
import json
import os
import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial
from typing import NoReturn, TextIO

from gmpy2 import mpz

from . import __version__
from .decoding import SURVEY
from .expectations import expect_drg, expect_krein, expect_srg
from .limits import DEFAULT_LIMITS, Limits
from .verdict import Verdict, check_file, check_stream

CERTIFICATE_NAME = re.compile(r"\.(json|msgpack)(\.gz)?\Z", re.IGNORECASE)


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """The message may repeat a file's name, so it is escaped too."""
        super().error(printable(message))


def make_parser() -> Parser:
    """The options, with one flag for each field of `Limits`."""
    parser = Parser(prog="srgcheck", description=__doc__, allow_abbrev=False)
    add = parser.add_argument
    add("paths", nargs="+", metavar="FILE_OR_FOLDER", help="or - for standard input")
    add("--version", action="version", version=f"srgcheck {__version__}")
    add("--json", action="store_true", help="print one JSON object a file")
    wanted = "some file must exclude this; may be repeated"
    expect = partial(add, action="append", dest="expected", default=[])
    expect("--expect-srg", type=expect_srg, metavar="V,K,LAMBDA,MU", help=wanted)
    expect("--expect-drg", type=expect_drg, metavar="ARRAY", help="likewise, an intersection array")
    expect("--expect-krein", type=expect_krein, metavar="ARRAY", help="likewise, a Krein array")
    for name, default in vars(DEFAULT_LIMITS).items():
        flag = "--" + name.replace("_", "-")
        add(flag, type=int, default=default, metavar="N", help=f"limit (default {default})")
    return parser


def printable(text: str) -> str:
    """Escape each character that could move the cursor, start a line or reorder one."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def say(line: str, stream: TextIO) -> None:
    """Print exactly one line, whatever the text and the terminal's encoding."""
    encoding = stream.encoding or "utf-8"
    line = printable(line).encode(encoding, "backslashreplace").decode(encoding)
    print(line, file=stream, flush=True)


def json_text(value: object) -> str:
    """As `json.dumps`, which refuses to print an integer of over 4,300 digits. gmpy2 does not."""
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}": {json_text(x)}' for key, x in value.items()) + "}"
    return str(mpz(value)) if type(value) is int else json.dumps(value)


def describe(path: str, verdict: Verdict, as_json: bool) -> str:
    """A verdict's line. The verdict comes first, where no text from outside can reach."""
    if as_json:
        return json_text({"file": path, **asdict(verdict)})
    rule = f"rule {verdict.rule}: " if verdict.rule else ""
    return f"{verdict.verdict}: {path}: {rule}{verdict.reason}"


def check_folder(folder: str, limits: Limits, seen: set[str]) -> Iterator[tuple[str, Verdict]]:
    """Judge the certificates under a folder. `seen` keeps links from leading in circles."""
    seen.add(os.path.realpath(folder))
    try:
        for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
            if entry.is_dir() and os.path.realpath(entry.path) not in seen:
                yield from check_folder(entry.path, limits, seen)
            elif CERTIFICATE_NAME.search(entry.name):
                # Opening a named pipe could wait for ever.
                special = Verdict("declined", None, "not a regular file", None)
                verdict = check_file(entry.path, limits) if entry.is_file() else special
                if verdict.reason == SURVEY:
                    say(f"note: passed over {entry.path}: {SURVEY}", sys.stderr)
                else:
                    yield entry.path, verdict
    except OSError as error:
        yield folder, Verdict("declined", None, f"cannot be read: {error}", None)


def check_path(path: str, limits: Limits) -> Iterator[tuple[str, Verdict]]:
    """Judge one argument. It always gives at least one verdict."""
    if path == "-":
        yield path, check_stream(sys.stdin.buffer, limits)
    elif os.path.isdir(path):
        results = check_folder(path, limits, set())
        yield next(results, (path, Verdict("declined", None, "holds no certificate", None)))
        yield from results
    else:
        yield path, check_file(path, limits)


def run(options: argparse.Namespace) -> int:
    """Print every verdict, and return the exit status."""
    limits = Limits(**{name: getattr(options, name) for name in vars(DEFAULT_LIMITS)})
    outcomes, unmet = set(), options.expected
    for argument in options.paths:
        for path, verdict in check_path(argument, limits):
            say(describe(path, verdict, options.json), sys.stdout)
            outcomes.add(verdict.verdict)
            unmet = [expected for expected in unmet if not expected.is_met_by(verdict)]
    for expected in unmet:
        say(f"srgcheck: no verified certificate excludes {expected.name}", sys.stderr)
    if unmet or "rejected" in outcomes:
        return 1
    return 0 if outcomes == {"verified"} else 2


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. A failure of its own has status 2, so it is never taken for a verdict."""
    options = make_parser().parse_intermixed_args(argv)
    try:
        return run(options)
    except (Exception, KeyboardInterrupt) as error:
        say(f"srgcheck: stopped: {str(error) or type(error).__name__}", sys.stderr)
        return 2
