"""Results as the plain values that `--json` prints."""

from dataclasses import fields, is_dataclass
from fractions import Fraction
from typing import Any

from srgcert.support.numerals import exact


def plain(value: Any) -> Any:
    """Dataclasses as objects, tuples as arrays and rationals as exact strings."""
    if is_dataclass(value):
        return {field.name: plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, tuple):
        return [plain(item) for item in value]
    return exact(value) if isinstance(value, Fraction) else value
