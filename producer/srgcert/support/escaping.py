"""Keeping text from a file as text, on a terminal and in a spreadsheet."""


def visible(text: str) -> str:
    """Spell out what would break a line, move the cursor, reorder text or not show at all."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def encodable(text: str, encoding: str | None) -> str:
    """Spell out what a terminal with this encoding could not show."""
    encoding = encoding or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)


def spreadsheet_text(text: str) -> str:
    """A leading apostrophe stops a spreadsheet from running text as a formula.

    Some split a CSV file at semicolons, so one of those can start a cell too.
    """
    return ";".join(
        f"'{part}" if part.lstrip(' "').startswith(("=", "+", "-", "@")) else part
        for part in visible(text).split(";")
    )
