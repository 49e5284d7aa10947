"""`srgcert bound`."""

from argparse import ArgumentParser, Namespace

from srgcert.cli.options import add_problem, add_search, problem_of, search_of
from srgcert.cli.output import print_result
from srgcert.commands.bound import bound


def configure(parser: ArgumentParser) -> None:
    add_problem(parser)
    add_search(parser)


def run(arguments: Namespace) -> int:
    return print_result(bound(**problem_of(arguments), **search_of(arguments)), arguments.json)
