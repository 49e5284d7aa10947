"""`srgcert convert`."""

import argparse

from srgcert.cli.options import add_limits, limits_of
from srgcert.cli.output import print_json, print_line
from srgcert.commands.convert import convert


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="IN", help="a certificate, which is verified first")
    parser.add_argument("output", metavar="OUT", help=".json or .msgpack, with or without .gz")
    forms = parser.add_mutually_exclusive_group()
    for form, verb in (("compact", "leave out"), ("full", "add")):
        text = f"{verb} the coefficients and matrices (default: keep the form)"
        forms.add_argument(f"--{form}", dest="form", action="store_const", const=form, help=text)
    add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    done = convert(
        arguments.source, arguments.output, form=arguments.form, limits=limits_of(arguments)
    )
    if arguments.json:
        print_json(done.as_json())
    else:
        print_line(done.summary)
        print_line(
            f"Verified by srgcheck and written to {done.file}: {done.form}, {done.size} bytes."
        )
    return 0
