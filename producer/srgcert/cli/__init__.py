"""The `srgcert` command. It only parses and prints.

Each command is a module here with `configure(parser)` and `run(arguments) -> exit code`. Only the
module of the chosen command is imported, which keeps start-up short.
"""

import argparse
import importlib
import os
import re
import signal
import sys
from collections.abc import Sequence
from types import FrameType

from srgcert.cli import bars
from srgcert.cli.output import print_error
from srgcert.support.errors import SrgcertError
from srgcert.support.version import VERSION

_DESCRIPTION = (
    "Prove that a strongly regular graph, a distance-regular graph or an association scheme does "
    "not exist, with a certificate anyone can check."
)

COMMANDS = {
    "prove": "prove that no graph or scheme has these parameters",
    "count": "bound the number of induced copies of a small graph",
    "bound": "bound the size of a spherical code with given inner products",
    "inspect": "show the eigenvalues and classical conditions of parameters, or of a graph",
    "export": "write a model as SDPA input, for a solver elsewhere",
    "import": "turn that solver's result into a certificate",
    "validate": "test files against the JSON Schema",
    "convert": "change a certificate's encoding or form",
    "show": "show the parts of one certificate",
    "explain": "write a certificate out as a proof to read, in Markdown, LaTeX or HTML",
    "audit": "make the paper's cross-checks on a certificate",
    "formalize": "write a folder in which Coq proves a certificate's claim",
    "survey": "run many parameter sets into a folder",
    "report": "verify a folder and write a table or a page",
}


class _Parser(argparse.ArgumentParser):
    """Reads `-1/9,7/27` as a value rather than as an option."""

    def __init__(self, **options: object) -> None:
        super().__init__(allow_abbrev=False, **options)  # type: ignore[arg-type]
        self._negative_number_matcher = re.compile(r"-(\.?\d|[(√]|[sS]qrt|cos)")


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    parser = _Parser(prog="srgcert", description=_DESCRIPTION)
    parser.add_argument("--version", action="version", version=f"srgcert {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if name == chosen:
            module = importlib.import_module(f"srgcert.cli.{name}_command")
            module.configure(command)
            command.add_argument("--json", action="store_true", help="print the result as JSON")
            command.set_defaults(run=module.run)
    return parser


def _interrupt(number: int, frame: FrameType | None) -> None:
    """Treat a request to terminate like Ctrl-C, so that the same clean-up runs."""
    raise KeyboardInterrupt


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    # The solver has its own threads, so BLAS need not spend start-up time on making any.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    previous = signal.signal(signal.SIGTERM, _interrupt)
    try:
        arguments = _parser(words[0] if words else None).parse_args(words)
        with bars.shown(arguments):
            code: int = arguments.run(arguments)
        sys.stdout.flush()
        return code
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (SrgcertError, OSError) as error:
        print_error(str(error), "--json" in words)
    except ModuleNotFoundError as error:
        package = "python-flint" if error.name == "flint" else error.name
        print_error(f"this needs {package}, which is not installed", "--json" in words)
    except MemoryError:
        print_error("out of memory; use fewer points or a lower degree", "--json" in words)
    except KeyboardInterrupt:
        print_error("interrupted", "--json" in words)
    except Exception as error:
        # Python's own exit code for a crash is 1, which here would mean "inconclusive".
        if os.environ.get("SRGCERT_TRACEBACK"):
            raise
        message = f"internal error: {error!r} (set SRGCERT_TRACEBACK=1 for details)"
        print_error(message, "--json" in words)
    finally:
        signal.signal(signal.SIGTERM, previous)
    return 2
