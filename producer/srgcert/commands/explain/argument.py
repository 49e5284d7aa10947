"""A proof in full: the graphs, the equations, the squares and cuts, and their sum."""

import re
from collections.abc import Iterator
from itertools import islice

from srgcert.certificate.encoding import Document
from srgcert.certificate.forms import to_full
from srgcert.certificate.spaces import Space
from srgcert.commands.explain import squares
from srgcert.commands.explain.impossible import least_impossible, obstacle
from srgcert.commands.explain.ledger import N_SQUARED, Ledger, N, Row
from srgcert.commands.explain.notation import indexed, listed, number
from srgcert.commands.explain.outline import LONGEST_NUMBER, longest_number, square_count
from srgcert.commands.explain.paper import Addition, Gallery, Line, Part, Section, Written
from srgcert.commands.explain.setting import Setting
from srgcert.commands.explain.statement import last_step, opening

MOST_ROWS = 200
MOST_GRAPHS = 250
MOST_CLASSES = 400
MOST_IMPOSSIBLE = 24
_LONGEST_ROW = 2_500
"""In characters. LaTeX cannot break a row of a table across pages."""

_LONGEST_TABLE = 30_000

_EQUATIONS = (
    "There are $v$ vertices, each has $k$ neighbours, and two have $λ$ common neighbours if "
    "adjacent and $μ$ if not. So when a row of the table fixes a placement of $G_{i}$, its count "
    "is known. Leave out the placement's own vertices, and $e$ remain. Each extends it to some "
    "$G_{j}$, according to its neighbours there. Summing over all placements gives $ez_{i}$ as a "
    "sum of terms $z_{j}$, one for each possible set of neighbours."
)


def in_full(document: Document) -> Written | None:
    """None if the proof is too large to print."""
    proof = document["proof"]
    linear = [*proof.get("equations", ()), *proof.get("cuts", ())]
    rows = square_count(proof, proof["blocks"]) + sum(e["multiplier"] != "0" for e in linear)
    if rows > MOST_ROWS or longest_number(proof) > LONGEST_NUMBER:
        return None
    ledger = Ledger(Setting(to_full(document)))
    table = _table(ledger)
    classes = sum(len(worked.family.flags) for worked in ledger.worked)
    if len(ledger.numbering) > MOST_GRAPHS or classes > MOST_CLASSES or not _fits(table):
        return None
    omitted = [
        "the terms from which the row of "
        + re.sub("[_{}]", "", listed(worked.names, "or"))
        + " is derived"
        for worked in ledger.worked
        if worked.entries is None
    ]
    used = {worked.family.space for worked in ledger.worked if worked.family.space}
    impossible = list(_impossible(ledger, used, omitted))
    sections = [opening(ledger.setting, used)]
    if ledger.numbering or impossible:
        sections.append(Section("The small graphs", [*_graphs(ledger), *impossible]))
    if any(row.source == "equation" for row in ledger.rows):
        sections.append(Section("The equations", [_EQUATIONS]))
    sections += squares.sections(ledger)
    adding = (
        "Multiply each row by its multiplier, which is positive for every inequality, and add."
        if ledger.worked
        else "Multiply each row by its multiplier, and add."
    )
    sections.append(Section("The sum", [adding, table, _conclusion(ledger)]))
    return Written(sections, omitted)


def _fits(table: Addition) -> bool:
    texts = [line.reason + line.relation + line.multiplier for line in table.lines] + [table.total]
    longest = max(len(found) for text in texts for found in re.findall("[0-9/]+", text))
    lengths = list(map(len, texts))
    return (
        longest <= 2 * LONGEST_NUMBER
        and max(lengths) <= _LONGEST_ROW
        and sum(lengths) <= _LONGEST_TABLE
    )


def _graphs(ledger: Ledger) -> Iterator[Part]:
    if not ledger.numbering:
        return
    yield (
        "Let $z_{i} ≥ 0$ be the number of placements of $G_{i}$: ordered tuples of distinct "
        "vertices that induce $G_{i}$, numbered as shown. Where no numbers are shown, fix any: "
        "$z_{i}$ is the same for all."
    )
    yield Gallery(
        [
            ledger.setting.figure(ledger.graph(i), ledger.patterns[i], i in ledger.bases)
            for i in ledger.numbering
        ]
    )


def _impossible(ledger: Ledger, used: set[Space], omitted: list[str]) -> Iterator[Part]:
    """Adds to `used` the spaces that its reasons need, and to `omitted` what it leaves out."""
    setting = ledger.setting
    found = list(islice(least_impossible(setting, _reach(ledger)), MOST_IMPOSSIBLE + 1))
    if len(found) > MOST_IMPOSSIBLE:
        used.update(setting.spaces)
        omitted.append("the list of the graphs that cannot occur")
        pairs = (
            ", or if two of its vertices have more common or private neighbours, or "
            "non-neighbours, than the parameters allow"
        ) * (not setting.spherical)
        yield (
            "A graph cannot occur, and has no term below, if no unit vectors in the given "
            f"dimension have its inner products{pairs}. Such graphs are too many to list."
        )
    elif found:
        symbols = [indexed("H", place) for place in range(1, len(found) + 1)]
        reasons = [obstacle(setting, pattern) for pattern in found]
        used.update(space for _, space in reasons if space)
        sentences = (f"In ${s}$, {why}." for s, (why, _) in zip(symbols, reasons, strict=True))
        yield (
            "A graph that contains one of the following as an induced subgraph cannot occur, and "
            f"has no term below. {' '.join(sentences)}"
        )
        yield Gallery([setting.figure(*pair, True) for pair in zip(symbols, found, strict=True)])


def _reach(ledger: Ledger) -> int:
    """The most points that any term could have."""
    setting, sizes = ledger.setting, [0]
    for row in ledger.rows:
        if row.source == "equation" and row.base is not None:
            sizes.append(len(ledger.patterns[row.base]) + 1)
    for worked in ledger.worked:
        sizes += [len(flag.pattern) + len(flag.weights) for flag in worked.family.flags]
    return max(*sizes, len(setting.count["subgraph"]) if setting.count else 2 * setting.spherical)


def _table(ledger: Ledger) -> Addition:
    lines = [
        Line(
            f"({place})",
            _reason(ledger, row),
            f"${ledger.written(row.form)} {'≥' if row.name else '='} 0$",
            f"${number(row.multiplier)}$",
        )
        for place, row in enumerate(ledger.rows, 1)
    ]
    return Addition(lines, f"${ledger.written(ledger.total)} {'≥' if ledger.worked else '='} 0$")


def _reason(ledger: Ledger, row: Row) -> str:
    if row.name:
        times = "" if row.factor == 1 else f", times ${number(row.factor)}$"
        return f"The {row.source} ${row.name}${times}"
    if row.source == "pairs":
        return "Count the ordered pairs of vertices"
    if row.source == "points" or row.base == ledger.empty:
        return "Count the vertices"
    if row.base is None:
        return "The subgraph cannot occur"
    graph = f"${ledger.graph(row.base)}$"
    if row.source == "copies":
        return f"Count the placements of the subgraph, {graph}"
    anchors = [str(point + 1) for point in row.anchors]
    if not anchors:
        return f"Fix {graph}; count the other vertices"
    return (
        f"Fix {graph}; count the {'common ' * (len(anchors) - 1)}neighbours of {', '.join(anchors)}"
    )


def _conclusion(ledger: Ledger) -> str:
    rest = {key: ledger.total[key] for key in (N, N_SQUARED, ledger.empty)}
    text = f"No $z_{{i}}$ has a positive coefficient in the sum, so ${ledger.written(rest)} ≥ 0$."
    if ledger.setting.spherical:
        limit = -rest[N] / rest[N_SQUARED]
    else:
        limit = -rest[ledger.empty] / rest[N] if rest[N] else None
    return f"{text} {last_step(ledger.setting, limit)}"
