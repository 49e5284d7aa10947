"""LaTeX, in ASCII: an article as a whole document, and a report as a part of someone's paper."""

from collections.abc import Callable, Iterator

from srgcert.typesetting.document import (
    Addition,
    Bullets,
    Document,
    Formulas,
    Printed,
    Section,
    Statement,
    Table,
    unfolded,
)
from srgcert.typesetting.drawings import Gallery
from srgcert.typesetting.latex import tables, tikz
from srgcert.typesetting.latex.lines import LONGEST_PARAGRAPH, batches, flowing

_PREAMBLE = rf"""\documentclass[10pt,a4paper]{{article}}
\usepackage[margin=2cm]{{geometry}}
\usepackage{{amssymb,array,booktabs,longtable,tikz}}
\setlength{{\parindent}}{{0pt}}
\setlength{{\parskip}}{{3pt}}
\setlength{{\LTpre}}{{3pt}}
\setlength{{\LTpost}}{{2pt}}
\setlength{{\emergencystretch}}{{3em}}
{tikz.PREAMBLE}"""
_MACROS = r"""\newcommand{\gap}{\nobreak\hfill\penalty100\quad}
\newcommand{\tombstone}{\nobreak\hfill\penalty50\hbox{}\nobreak\hfill$\square$}
% A line that is all one list of numbers has no other space to stretch.
\thinmuskip=3mu plus 3mu
% A new line that is a new paragraph only to TeX, whose memory limits a paragraph's length.
\newcommand{\runon}{\par\vspace{-\parskip}}
\newenvironment{formulas}{\par\nopagebreak\vspace{-\parskip}\raggedright\leftskip=1.5em}{\par}
\newenvironment{summands}{\par\small\raggedright\leftskip=3.6em}{\par}
\newcommand{\summand}[1]{\leavevmode\llap{\makebox[3.6em][l]{\bfseries #1}}\ignorespaces}
\begin{document}"""


def write(document: Document) -> str:
    return "\n\n".join(_part(document) if document.report else _whole(document)) + "\n"


def _whole(document: Document) -> Iterator[str]:
    yield f"{_PREAMBLE}\n{_MACROS}"
    yield rf"{{\centering\large\bfseries\boldmath {flowing(document.title)}\par}}"
    yield from map(_block, unfolded(document.lead))
    for section in document.sections:
        yield _section(section, _block) + r"\tombstone" * section.concludes
    if document.footer:
        yield rf"{{\scriptsize\raggedright {flowing(document.footer)}\par}}"
    yield r"\end{document}"


def _part(document: Document) -> Iterator[str]:
    """It needs no package but booktabs, and leaves titles and footers to the paper."""
    lead = "\n".join(map(_block, unfolded(document.lead))).splitlines()
    if lead:
        yield "\n".join(f"% {line}" for line in [*lead, r"Needs \usepackage{booktabs}."])
    for section in document.sections:
        blocks = list(unfolded(section.blocks))
        floats = [tables.floating(block) for block in blocks if isinstance(block, Table)]
        if len(floats) < len(blocks):
            text = _section(section, lambda b: "" if isinstance(b, Table) else _block(b))
            yield f"\\begin{{sloppypar}}\n{text}\n\\end{{sloppypar}}"
        yield from floats


def _section(section: Section, setter: Callable[[Printed], str]) -> str:
    """The title runs into the first paragraph."""
    blocks = list(unfolded(section.blocks))
    title = section.title and rf"\textbf{{{flowing(section.title)}.}}"
    runs_in = bool(blocks) and isinstance(blocks[0], str | tuple)
    body = "\n\n".join(filter(None, map(setter, blocks)))
    return (" " if runs_in else "\n\n").join(filter(None, (title, body)))


def _block(block: Printed) -> str:
    match block:
        case Statement(label, text):
            return rf"\textbf{{{flowing(label)}.}} \textit{{{flowing(text)}}}"
        case Formulas(items):
            runs = map(",\\quad\n".join, batches(map(flowing, items), LONGEST_PARAGRAPH))
            return "\\begin{formulas}\n" + ",\\runon\n".join(runs) + ".\n\\end{formulas}"
        case Bullets(items):
            lines = (rf"\item\relax {flowing(item)}" for item in items)
            return "\n".join([r"\begin{itemize}\raggedright", *lines, r"\end{itemize}"])
        case Table():
            return tables.running(block)
        case Addition():
            return tables.addition(block)
        case Gallery():
            return tikz.gallery(block)
    return flowing(block)
