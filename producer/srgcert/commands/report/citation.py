"""One paragraph that ties each statement to its certificate's hash, and credits the methods."""

from collections.abc import Sequence

from srgcert.commands.report.counts import EXACT, ranges_of
from srgcert.commands.report.latex import prose
from srgcert.commands.report.summary import Failure
from srgcert.commands.report.verifying import Verified
from srgcert.commands.report.wording import (
    FLAG_CREDIT,
    Markup,
    copies,
    count_bound,
    method,
    outcome,
    overview,
    statement_in_brief,
)
from srgcert.problems.subgraphs import graph6
from srgcert.support.escaping import typewriter, visible

_COUNTING = "Liao, Wang, Yu and Cai (arXiv:2610.20259)"
_CREDITS = {
    "spherical": "Spherical proofs use the multipoint bound of Liao and Yu (arXiv:2609.37901).",
    "counting": f"Counting proofs use the method of {_COUNTING}.",
    "flags": f"Flag proofs add flag blocks and integer cuts to the counting method of {_COUNTING}. "
    + FLAG_CREDIT,
}


def render(certificates: Sequence[Verified], failures: Sequence[Failure]) -> str:
    return _paragraph(certificates, failures, str, visible)


def render_latex(certificates: Sequence[Verified], failures: Sequence[Failure]) -> str:
    paragraph = _paragraph(certificates, failures, prose, typewriter)
    return f"\\begin{{sloppypar}}\n{paragraph}\\end{{sloppypar}}\n"


def _paragraph(
    certificates: Sequence[Verified], failures: Sequence[Failure], worded: Markup, literal: Markup
) -> str:
    summaries = [each.summary for each in certificates]
    sentences = [f"The checker {overview(summaries)}"]
    for summary in summaries:
        number = count_bound(summary.count)[1] if summary.count else summary.bound
        verb = "is" if summary.excludes or number == 1 else "are"
        claim = statement_in_brief(summary, worded, literal).replace("; ", ", and that there are ")
        condition = ", if one exists" if summary.count else ""
        sentences.append(
            f"The file {literal(summary.file)} ({method(summary)}; "
            f"SHA-256 {literal(summary.sha256)}) proves that there {verb} {claim}{condition}."
        )
    sentences += [
        f"Together, the files show that any {worded(f'srg{each.parameters}')} has exactly "
        f"{copies(each.at_most or 0, literal(each.subgraph))}."
        for each in ranges_of(summaries)
        if each.finding == EXACT and each.at_least is not None
    ]
    if any(each.count and each.subgraph == graph6(each.count.subgraph) for each in summaries):
        sentences.append("A subgraph with no usual name is given in graph6.")
    kinds = {summary.kind for summary in summaries}
    sentences += [sentence for kind, sentence in _CREDITS.items() if kind in kinds]
    sentences += [
        f"The file {literal(each.file)} was {outcome(each)}, and proves nothing."
        for each in failures
    ]
    return "\n".join(sentences) + "\n"
