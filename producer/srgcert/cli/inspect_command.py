"""`srgcert inspect`: the spectrum, the embeddings and the classical conditions."""

import argparse
from collections.abc import Iterator

from srgcert.cli.output import print_json, print_text, print_warnings
from srgcert.commands.inspect import Inspection, inspect


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "parameters",
        nargs="+",
        metavar="V K LAMBDA MU",
        help='four integers, "srg(V,K,L,M)", or an intersection array such as "{7,6;1,1}"',
    )


def _lines(inspection: Inspection) -> Iterator[str]:
    yield f"Parameters    {inspection.parameters}"
    if inspection.spectrum:
        yield f"Complement    {inspection.complement}"
        yield "Spectrum      " + ", ".join(f"[{x}]^{n}" for x, n in inspection.spectrum)
    for space in inspection.embeddings:
        yield (
            f"Embedding {space.eigenspace}   eigenvalue {space.eigenvalue}, "
            f"dimension n = {space.dimension}, nonadjacent a = {space.nonadjacent}, "
            f"adjacent b = {space.adjacent}{'' if space.injective else ' (not injective)'}"
        )
    yield ""
    for condition in inspection.conditions:
        verdict = "FAILS" if condition.verdict == "fails" else condition.verdict
        yield f"{condition.name:14}{verdict:14}{condition.detail}"
        yield f"{'':28}source: {condition.source}"
    yield ""
    yield inspection.summary


def run(arguments: argparse.Namespace) -> int:
    inspection = inspect(arguments.parameters)
    print_warnings(inspection.warnings)
    if arguments.json:
        print_json(inspection.as_json())
    else:
        print_text("\n".join(_lines(inspection)))
    return 0
