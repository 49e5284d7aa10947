"""A whole LaTeX document, in ASCII, with its drawings in TikZ."""

import re

from srgcert.commands.explain.paper import (
    Addition,
    Figure,
    Formulas,
    Gallery,
    Grid,
    Paper,
    Part,
    Setter,
    corners,
    label_place,
    typeset,
)
from srgcert.support.escaping import typewriter

_PREAMBLE = r"""\documentclass[10pt,a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amssymb,array,booktabs,longtable,tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\setlength{\LTpre}{3pt}
\setlength{\LTpost}{2pt}
\setlength{\emergencystretch}{3em}
\tikzset{
  dot/.style={circle, fill, inner sep=1.2pt},
  numbered/.style={circle, draw, fill=white, inner sep=0.4pt, font=\scriptsize},
  colour/.style={fill=white, inner sep=0.6pt, font=\scriptsize\itshape}}
% Radius, symbol, name, drawing.
\newcommand{\smallgraph}[4]{%
  \begin{tabular}[t]{@{}c@{}}
    \tikz[x=#1, y=#1]{%
      \fill[black!7, rounded corners] (-1.35,-1.25) rectangle (1.35,1.25); #4}\\[-2pt]
    {\footnotesize #2\scriptsize\medmuskip=0mu #3}
  \end{tabular}\hskip 6pt minus 2pt\relax}
\newcommand{\gap}{\nobreak\hfill\penalty100\quad}
\newenvironment{formulas}{\par\nopagebreak\vspace{-\parskip}\raggedright\leftskip=1.5em}{\par}
\begin{document}"""

_SYMBOLS = {
    "−": "-",
    "≥": r"\ge ",
    "≤": r"\le ",
    "·": r"\cdot ",
    "′": "'",
    "…": r"\dots ",
    "⊗": r"\otimes ",
    "Σ": r"\sum ",
    "ℝ": r"\mathbb{R}",
    "Γ": r"\Gamma ",
    "α": r"\alpha ",
    "θ": r"\theta ",
    "λ": r"\lambda ",
    "μ": r"\mu ",
}
_UNBROKEN_DIGITS = 24
_WIDEST_MULTIPLIER = 28


def render(paper: Paper) -> str:
    blocks = [
        _PREAMBLE,
        rf"{{\centering\large\bfseries\boldmath {_text(paper.title)}\par}}",
        rf"\textbf{{Theorem.}} \textit{{{_text(paper.theorem)}}}",
    ]
    for section in paper.sections:
        first, *others = map(_part, section.parts)
        blocks += [rf"\textbf{{{section.title}.}} {first}", *others]
    blocks[-1] += r"\hfill$\square$" * (paper.sections[-1].title == "The sum")
    blocks += [
        rf"{{\scriptsize\raggedright Written by \texttt{{srgcert explain}} from "
        rf"{typewriter(paper.source)}, which \texttt{{srgcheck}} verified. "
        rf"Its SHA-256 is {typewriter(paper.sha256)}.\par}}",
        r"\end{document}",
    ]
    return "\n\n".join(blocks) + "\n"


def _text(text: str, words: Setter = str) -> str:
    return typeset(text, words, _mathematics, typewriter)


def _tied(words: str) -> str:
    return words.replace(" ", "~")


def _mathematics(text: str) -> str:
    """A line may break within a list, or a very long number, but not before the 0 of a row."""
    text = re.sub(f"[0-9/]{{{_UNBROKEN_DIGITS + 1},}}", _breakable, text)
    text = re.sub(" 0$", r" \\nobreak 0", text.replace(", ", r",\allowbreak "))
    return f"${text.translate(str.maketrans(_SYMBOLS))}$"


def _breakable(digits: re.Match[str]) -> str:
    return "\\penalty900\\relax\n".join(re.findall(".{1,8}", digits[0]))


def _part(part: Part) -> str:
    match part:
        case Gallery(figures):
            drawn = "\n".join(_figure(figure, part.labelled) + "%" for figure in figures)
            return f"{{\\centering\n{drawn}\n\\par}}"
        case Formulas(items):
            lines = ",\\quad\n".join(map(_text, items))
            return f"\\begin{{formulas}}\n{lines}.\n\\end{{formulas}}"
        case Addition():
            return _addition(part)
        case Grid(heading, rows):
            body = [" & ".join(map(_text, row)) for row in rows]
            return _table("r" * len(heading), " & ".join(heading), body)
    return _text(part)


def _figure(figure: Figure, large: bool) -> str:
    places = [f"({x:.2f},{y:.2f})" for x, y in corners(figure.vertices)]
    lines = " ".join(f"{places[x]}--{places[y]}" for x, y, _ in figure.lines)
    marks = [rf"\draw {lines};"] if lines else []
    marks += [
        rf"\path {places[x]}--node[colour, pos={label_place(figure.vertices, x, y)}] "
        rf"{{{label}}} {places[y]};"
        for x, y, label in figure.lines
        if label
    ]
    for i, place in enumerate(places, 1):
        style, label = ("numbered", str(i)) if figure.numbered else ("dot", "")
        marks.append(rf"\node[{style}] at {place} {{{label}}};")
    radius = "7mm" if large else "3.8mm"
    name = _text(figure.name) and f": {_text(figure.name)}"
    return rf"\smallgraph{{{radius}}}{{{_text(figure.symbol)}}}{{{name}}}{{{' '.join(marks)}}}"


def _addition(table: Addition) -> str:
    """A reason and its relation share one column, so that either can use the other's room."""
    digits = max(len(line.multiplier) for line in table.lines)
    last = min(max(digits, 10), _WIDEST_MULTIPLIER) / 2
    ragged = r">{\raggedleft\arraybackslash}p"
    columns = (
        rf"@{{}}p{{2.6em}}@{{}}{ragged}{{\dimexpr\linewidth-{last + 3.6:g}em\relax}}"
        rf"@{{\quad}}{ragged}{{{last:g}em}}@{{}}"
    )
    rows = [
        rf"{line.label} & {_text(line.reason, _tied)}:\gap {_text(line.relation)} & "
        + _text(line.multiplier)
        for line in table.lines
    ]
    total = rf"\midrule Sum & {_text(table.total)} &"
    return _table(columns, r"Row & Reason\hfill Relation & Multiplier", [*rows, total])


def _table(columns: str, heading: str, rows: list[str]) -> str:
    return "\n".join(
        [
            rf"\begin{{longtable}}{{{columns}}}",
            rf"\toprule {heading}\\ \midrule\endhead",
            *(rf"{row}\\" for row in rows),
            r"\bottomrule",
            r"\end{longtable}",
        ]
    )
