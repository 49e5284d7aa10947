"""`srgcert count`."""

from argparse import SUPPRESS, ArgumentParser, Namespace

from srgcert.cli.options import add_simplest, add_solving, solving_of
from srgcert.cli.output import print_json, print_line, print_text, print_warnings
from srgcert.commands.count import count
from srgcert.support.errors import InputError


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("parameters", nargs="+", metavar="N", help="the parameters V K LAMBDA MU")
    parser.add_argument(
        "--subgraph",
        required=True,
        metavar="G",
        help="a name such as K4, C6, K2,3, 2K2, K4-e or co-P5, edges as 0-1,1-2, or graph6",
    )
    parser.add_argument("--points", type=int, metavar="P", help="2 to 7 (default: 6)")
    parser.add_argument(
        "--degree", type=int, metavar="D", help="the largest Gegenbauer degree (default: 4)"
    )
    for side in ("lower", "upper"):
        parser.add_argument(
            f"--{side}",
            metavar="FILE",
            help=f"write the {side} bound's certificate: .json or .msgpack, with or without .gz",
        )
    # Only so that it can be refused with advice.
    parser.add_argument("-o", "--output", nargs="?", const="", help=SUPPRESS)
    add_simplest(parser)
    add_solving(parser)


def run(arguments: Namespace) -> int:
    if arguments.output is not None:
        raise InputError(
            "count has a certificate for each bound: in place of -o, give --lower FILE, "
            "--upper FILE, or both"
        )
    names = ("points", "degree", "lower", "upper", "simplest")
    chosen = {name: getattr(arguments, name) for name in names}
    result = count(arguments.parameters, arguments.subgraph, **chosen, **solving_of(arguments))
    print_warnings(result.warnings)
    if arguments.json:
        print_json(result.as_json())
    else:
        print_text(result.summary)
        print_text(f"Verified by srgcheck: {result.points} points, solver {result.solver}.")
        files = {"lower": result.lower_file, "upper": result.upper_file}
        for side, file in files.items() if result.lower is not None else ():
            kept = f"is written to {file}" if file else f"is not kept; add --{side} FILE"
            print_line(f"The {side} bound's certificate {kept}.")
    return 1 if result.lower is None else 0
