"""Spec section 1: the two ways not to verify a file."""

from collections.abc import Hashable, Iterable


class Refusal(Exception):
    """The file is not verified. `str()` gives the reason."""


class Declined(Refusal):
    """The file was not judged."""


class Rejected(Refusal):
    """The file breaks `rule` of the spec."""

    def __init__(self, rule: str, reason: str) -> None:
        super().__init__(rule, reason)
        self.rule = rule

    def __str__(self) -> str:
        return str(self.args[1])


def reject(rule: str, reason: str) -> None:
    """Reject the file."""
    raise Rejected(rule, reason)


def require(holds: bool, rule: str, reason: str) -> None:
    """Reject the file unless the rule holds."""
    if not holds:
        reject(rule, reason)


def require_distinct(keys: Iterable[Hashable], rule: str, noun: str) -> None:
    """Reject the file if two items of a list have the same key."""
    first: dict[Hashable, int] = {}
    for i, key in enumerate(keys):
        require(first.setdefault(key, i) == i, rule, f"{noun} {i} repeats {noun} {first[key]}")


def quote(text: str) -> str:
    """Make text from a file fit for a message: short, quoted and in printable ASCII."""
    return ascii(text[:40]) + ("..." if len(text) > 40 else "")
