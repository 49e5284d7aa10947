"""`srgcert prove`."""

from argparse import ArgumentParser, Namespace

from srgcert.cli.options import (
    add_model,
    add_search,
    add_simplest,
    add_subject,
    model_of,
    search_of,
    subject_of,
)
from srgcert.cli.output import print_result
from srgcert.commands.prove import prove
from srgcert.methods.ladder import METHODS


def configure(parser: ArgumentParser) -> None:
    add_subject(parser)
    parser.add_argument("--method", choices=METHODS, default="auto", help="default: auto")
    add_model(
        parser,
        "the most points to use (default: 6, or 5 for a scheme)",
        "the largest Gegenbauer degree (default: 5 for spherical, 2 for counting, 4 for flags)",
    )
    add_simplest(parser)
    add_search(parser)


def run(arguments: Namespace) -> int:
    result = prove(
        **subject_of(arguments),
        method=arguments.method,
        simplest=arguments.simplest,
        **model_of(arguments),
        **search_of(arguments),
    )
    return print_result(result, arguments.json)
