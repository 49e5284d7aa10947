"""`srgcert export`."""

import argparse
import shlex

from srgcert.cli.options import add_problem, problem_of
from srgcert.cli.output import print_json, print_line, print_warnings
from srgcert.commands.export_sdpa import export_sdpa
from srgcert.solvers.settings import DEFAULT_SDPA, SdpaSettings


def configure(parser: argparse.ArgumentParser) -> None:
    add_problem(parser)
    parser.add_argument(
        "--headroom",
        type=float,
        metavar="H",
        help="slack for the solver's errors (default: 1e-13, or ten times the tolerance if more)",
    )
    parser.add_argument(
        "-o", "--output", required=True, metavar="NAME.dat-s", help="NAME.param is written too"
    )
    group = parser.add_argument_group("the parameter file")
    for name, metavar in (("precision", "BITS"), ("tolerance", "EPS"), ("iterations", "N")):
        default = getattr(DEFAULT_SDPA, name)
        text = f"default: {default}"
        group.add_argument(
            f"--{name}", type=type(default), default=default, metavar=metavar, help=text
        )


def run(arguments: argparse.Namespace) -> int:
    sdpa = SdpaSettings(arguments.precision, arguments.tolerance, arguments.iterations)
    export = export_sdpa(
        arguments.output, **problem_of(arguments), headroom=arguments.headroom, sdpa=sdpa
    )
    print_warnings(export.warnings)
    if arguments.json:
        print_json(export.as_json())
        return 0
    size = f"{export.variables} variables, {export.blocks} blocks"
    print_line(f"Wrote {export.file} ({size}) and {export.parameter_file}. Next, run:")
    for command in (export.solver_command, export.import_command):
        print_line(f"  {shlex.join(command)}")
    return 0
