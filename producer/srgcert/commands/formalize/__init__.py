"""`formalize`: a certificate as a folder in which Coq proves its claim."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import srgcheck
from srgcert.certificate.reading import DEFAULT_LIMITS, read_verified
from srgcert.commands.formalize.claim import claim_of
from srgcert.commands.formalize.data import Data
from srgcert.commands.formalize.folder import MAKEFILE, library_files, write_folder
from srgcert.support.errors import InputError
from srgcert.support.files import PathLike


@dataclass(frozen=True)
class Formalization:
    """The folder written, each theorem's statement by its name, and srgcheck's own statement."""

    folder: str
    theorems: dict[str, str]
    summary: str

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return {"status": "written", **vars(self)}


def formalize(
    source: PathLike, output: PathLike, *, limits: srgcheck.Limits = DEFAULT_LIMITS
) -> Formalization:
    """Verify `source`, and write the folder `output`, in which `make` has Coq prove the claim.

    This runs no Coq. The folder must be new or empty, or hold only what this call would write.
    """
    if not os.fspath(output):
        raise InputError("the name of the folder is empty")
    document, verdict = read_verified(source, limits)
    data = Data(document)
    claim, theorems = claim_of(data)
    texts = {"Certificate.v": data.text(), "Claim.v": claim, "Makefile": MAKEFILE}
    write_folder(Path(output), library_files() | {name: t.encode() for name, t in texts.items()})
    statements = {theorem.name: " ".join(theorem.statement.split()) for theorem in theorems}
    return Formalization(os.fspath(output), statements, verdict.reason)
