"""Prove that a graph or a scheme with given parameters does not exist, with a certificate."""

# The names below are the whole public API. They are imported on first use, so that a command
# loads only what it needs.

import importlib
from typing import TYPE_CHECKING

from srgcert.support.version import VERSION as _VERSION

if TYPE_CHECKING:
    from srgcert.certificate.results import Result
    from srgcert.commands.audit import Audit, audit
    from srgcert.commands.bound import bound
    from srgcert.commands.convert import Conversion, convert
    from srgcert.commands.count import Count, count
    from srgcert.commands.explain import Exposition, explain
    from srgcert.commands.export_sdpa import Export, export_sdpa
    from srgcert.commands.formalize import Formalization, formalize
    from srgcert.commands.import_sdpa import import_sdpa
    from srgcert.commands.inspect import Inspection, inspect
    from srgcert.commands.prove import prove
    from srgcert.commands.report import Report, report
    from srgcert.commands.show import Explanation, show
    from srgcert.commands.survey import Survey, survey
    from srgcert.commands.validate import Validation, validate
    from srgcert.problems.margins import PAPER_MARGINS, Margins
    from srgcert.problems.parameters import Parameters
    from srgcert.solvers.settings import SdpaSettings
    from srgcert.support.errors import InputError, SolverError, SrgcertError

__version__ = _VERSION

_HOMES = {
    "certificate.results": ("Result",),
    "commands.audit": ("Audit", "audit"),
    "commands.bound": ("bound",),
    "commands.convert": ("Conversion", "convert"),
    "commands.count": ("Count", "count"),
    "commands.explain": ("Exposition", "explain"),
    "commands.export_sdpa": ("Export", "export_sdpa"),
    "commands.formalize": ("Formalization", "formalize"),
    "commands.import_sdpa": ("import_sdpa",),
    "commands.inspect": ("Inspection", "inspect"),
    "commands.prove": ("prove",),
    "commands.report": ("Report", "report"),
    "commands.show": ("Explanation", "show"),
    "commands.survey": ("Survey", "survey"),
    "commands.validate": ("Validation", "validate"),
    "problems.margins": ("PAPER_MARGINS", "Margins"),
    "problems.parameters": ("Parameters",),
    "solvers.settings": ("SdpaSettings",),
    "support.errors": ("InputError", "SolverError", "SrgcertError"),
}

__all__ = [
    "PAPER_MARGINS",
    "Audit",
    "Conversion",
    "Count",
    "Explanation",
    "Export",
    "Exposition",
    "Formalization",
    "InputError",
    "Inspection",
    "Margins",
    "Parameters",
    "Report",
    "Result",
    "SdpaSettings",
    "SolverError",
    "SrgcertError",
    "Survey",
    "Validation",
    "audit",
    "bound",
    "convert",
    "count",
    "explain",
    "export_sdpa",
    "formalize",
    "import_sdpa",
    "inspect",
    "prove",
    "report",
    "show",
    "survey",
    "validate",
]


def __dir__() -> list[str]:
    return __all__


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(importlib.import_module(f"srgcert.{module}"), name)
        raise AttributeError(f"module 'srgcert' has no attribute {name!r}")
