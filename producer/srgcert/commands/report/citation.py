"""One paragraph that ties each statement to the hash of its certificate."""

from collections.abc import Callable, Sequence

from srgcert.commands.report.latex import prose, typewriter
from srgcert.commands.report.summary import Failure
from srgcert.commands.report.verifying import Verified
from srgcert.commands.report.wording import method, outcome, overview, statement_in_brief
from srgcert.support.escaping import visible

Markup = Callable[[str], str]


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
        verb = "is" if summary.excludes or summary.bound == 1 else "are"
        claim = statement_in_brief(summary).replace("; ", ", and that there are ")
        sentences.append(
            f"The file {literal(summary.file)} ({method(summary)}; "
            f"SHA-256 {literal(summary.sha256)}) proves that there {verb} {worded(claim)}."
        )
    sentences += [
        f"The file {literal(each.file)} was {outcome(each)}, and proves nothing."
        for each in failures
    ]
    return "\n".join(sentences) + "\n"
