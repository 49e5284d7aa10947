"""Keeping text from a file as text, on a terminal, in a spreadsheet, in Markdown and in LaTeX."""

import re

_MARKUP = re.compile(r"[\\`*_\[\]<>|&~$#!@{}^]|:(?=\S)|(?<=www)\.", re.IGNORECASE)


def visible(text: str) -> str:
    """Spell out what would break a line, move the cursor, reorder text or not show at all."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def spreadsheet_text(text: str) -> str:
    """A leading apostrophe stops a spreadsheet from running text as a formula.

    Some split a CSV file at semicolons, so one of those can start a cell too.
    """
    return ";".join(
        f"'{part}" if part.lstrip(' "').startswith(("=", "+", "-", "@")) else part
        for part in visible(text).split(";")
    )


def markdown_text(text: str) -> str:
    """Character references are literal in every dialect, inside a table or a link too."""
    return _MARKUP.sub(lambda match: f"&#{ord(match[0])};", visible(text))


def typewriter(text: str) -> str:
    """Any text, as itself, in LaTeX. What is not printable ASCII is spelled out."""
    spelled = "".join(c if " " <= c <= "~" else ascii(c)[1:-1] for c in text)
    characters = [c if c.isalnum() or c in "./" else rf"\symbol{{{ord(c)}}}" for c in spelled]
    characters = [{r"\symbol{32}": "~", r"\symbol{45}": "-{}"}.get(c, c) for c in characters]
    pieces = ("".join(characters[start : start + 8]) for start in range(0, len(characters), 8))
    return r"\texttt{" + r"\allowbreak{}".join(pieces) + "}"
