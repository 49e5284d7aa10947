"""The tuples and intersection arrays in a line of text, each with the status beside it."""

import re

from srgcert.commands.survey.lists.entries import BadRow, Entry, Found, PassedOver, status_of
from srgcert.problems.arrays import find_array
from srgcert.problems.parsing import read_parameters, unquoted
from srgcert.support.errors import InputError

_TUPLE = re.compile(
    r"""(?ix)
    (?P<name> srg\ ? | (?<![a-z])[a-z]+ | (?<=[0-9])- )?
    (?: [(\[{] \ * [(\[] [^()\[\]{}]* [)\]] ,\ *
        [(\[] (?:None,\ *)? 1 , [^()\[\]{}]* [)\]] \ * [)\]}]
      | [(\[{] [^()\[\]{}]* [)\]}] )
    """
)
_BULLET = re.compile(r"^(?:[-+*\u2022]|[0-9]+[.)])\s+(?=\D)")
_FILLER = ' \t,;:"$|&()[]{}=<>'
_NAMES = ("srg", "parameters", "drgparameters")


def starts_with_tuple(text: str) -> bool:
    match = next(iter(_matches(text := _plain(text))), None)
    return match is not None and not text[: match.start()].strip(_FILLER)


def entry_of(text: str) -> Entry:
    """One parameter set in any spelling."""
    parameters, warnings = read_parameters(text)
    if min(parameters) < 0:
        raise InputError(f"each parameter must be 0 or more, not {parameters}")
    return Entry(parameters, warnings=warnings)


def _plain(text: str) -> str:
    text = unquoted(text.replace('"', "\t").replace("$", " "))
    return _BULLET.sub("", re.split(r"\s#\s", text)[0])


def _matches(text: str) -> list[re.Match[str]]:
    """Brackets that hold about four numbers. Those of `pg(2,2,1)` or `2-(7,3,1)` are not ours."""
    found = []
    for match in _TUPLE.finditer(text):
        name = (match["name"] or "").strip()
        numbers = len(re.findall("[0-9]+", match[0]))
        listed = numbers >= 2 and match[0].count(",") + match[0].count(";") >= 2
        spaced = numbers >= 3 and not re.search("[A-Za-z]", match[0][len(name) :])
        if name.lower() in ("", *_NAMES) and (listed or spaced or find_array(match[0])):
            found.append(match)
    return found


def _first_cell(text: str) -> str:
    cell = re.split(r"[\t,;|&]", text.partition("#")[0].strip(_FILLER))[0].strip(_FILLER)
    return "" if cell in (".", "and", "or") else cell


def read_tuples(text: str, line: int) -> list[Found]:
    """Statuses come each before its tuples, or each after. One at the end stands for them all."""
    matches = _matches(text := _plain(text))
    edges = [0, *(edge for match in matches for edge in match.span()), len(text)]
    between = [text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
    marks = list(map(_first_cell, between))
    if status_of(marks[0]):
        for number in range(1, len(marks)):
            marks[number] = marks[number] or marks[number - 1]
    elif any(marks[1:-1]) or not status_of(marks[-1]):
        del marks[0]
    else:
        marks = marks[-1:] * len(matches)
    found: list[Found] = []
    for match, mark, before in zip(matches, marks, between, strict=False):
        try:
            found.append(entry_of(match[0]).marked(mark))
        except InputError as error:
            in_comment = found and (words := before.strip(_FILLER)) and not status_of(words)
            found.append((PassedOver if in_comment else BadRow)(None, line, str(error)))
    return found
