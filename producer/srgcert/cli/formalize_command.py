"""`srgcert formalize`."""

import argparse
import shlex

from srgcert.cli.options import add_limits, limits_of
from srgcert.cli.output import print_json, print_line
from srgcert.commands.formalize import formalize


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="FILE", help="a certificate, which is verified first")
    parser.add_argument(
        "-o", "--output", required=True, metavar="FOLDER", help="a new or empty folder"
    )
    add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    done = formalize(arguments.source, arguments.output, limits=limits_of(arguments))
    if arguments.json:
        print_json(done.as_json())
        return 0
    print_line(done.summary)
    for name, statement in done.theorems.items():
        print_line(f"  {name} : {statement}")
    print_line(f"Written, but not yet checked by Coq. Run: make -C {shlex.quote(done.folder)}")
    return 0
