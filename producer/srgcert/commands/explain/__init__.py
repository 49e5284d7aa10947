"""`explain`: a verified certificate, written out as a mathematician would write the proof."""

import os
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from srgcert.certificate.reading import DEFAULT_LIMITS, read_verified
from srgcert.commands.explain import latex, markdown, webpage
from srgcert.commands.explain.argument import in_full
from srgcert.commands.explain.outline import in_outline
from srgcert.commands.explain.paper import Paper
from srgcert.commands.explain.setting import Setting
from srgcert.commands.explain.statement import theorem, title
from srgcert.support.errors import InputError
from srgcert.support.files import PathLike, chosen_format, require_writable, write_atomically
from srgcert.support.progress import activity
from srgcheck import Limits

__all__ = ["Exposition", "explain"]

FORMATS = {"markdown": markdown.render, "latex": latex.render, "html": webpage.render}
ENDINGS = {".md": "markdown", ".tex": "latex", ".html": "html"}


@dataclass(frozen=True)
class Exposition:
    """A proof in words. `summary` is srgcheck's statement, and `file` is where `text` was written.

    `status` is `explained`, or `outlined` for a proof too large to print. `omitted` names whatever
    the text leaves out.
    """

    status: str
    summary: str
    source: str
    sha256: str
    format: str
    file: str | None
    omitted: tuple[str, ...]
    text: str = field(repr=False)

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return vars(self) | {"omitted": list(self.omitted)}


def explain(
    source: PathLike,
    *,
    format: str | None = None,
    output: PathLike | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Exposition:
    """Verify a certificate and write out its proof. Raise InputError unless srgcheck verifies it.

    `format` is `markdown`, `latex` or `html`. By default it follows the ending of `output`, and is
    `markdown` without one.
    """
    format = chosen_format(format, output, ENDINGS)
    if output is not None:
        with suppress(OSError):
            if os.path.samefile(source, output):
                raise InputError(f"cannot write {output}: it is the certificate to be explained")
        require_writable(output)
    with activity("checking the proof"):
        document, verdict = read_verified(source, limits)
    with activity("writing the proof"):
        whole = in_full(document)
        sections, omitted = whole or in_outline(document)
        setting, sha256 = Setting(document), str(verdict.sha256)
        paper = Paper(title(setting), theorem(setting), sections, Path(source).name, sha256)
        text = FORMATS[format](paper)
    if output is not None:
        write_atomically(output, text.encode())
    return Exposition(
        status="explained" if whole else "outlined",
        summary=verdict.reason,
        source=os.fspath(source),
        sha256=sha256,
        format=format,
        file=None if output is None else os.fspath(output),
        omitted=tuple(omitted),
        text=text,
    )
