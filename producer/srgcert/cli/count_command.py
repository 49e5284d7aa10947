"""`srgcert count`."""

from argparse import ArgumentParser, Namespace

from srgcert.cli.options import add_simplest, add_solving, solving_of
from srgcert.cli.output import print_json, print_line, print_text, print_warnings
from srgcert.commands.count import count


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("parameters", nargs="+", metavar="N", help="the parameters V K LAMBDA MU")
    parser.add_argument(
        "--subgraph",
        required=True,
        metavar="G",
        help="a name such as K4, C6, P4, K2,3, 2K2 or K3+K1, or a graph6 string",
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
    add_simplest(parser)
    add_solving(parser)


def run(arguments: Namespace) -> int:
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
