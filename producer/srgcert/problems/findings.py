"""What the test of one condition finds."""

from collections.abc import Callable

from srgcert.problems.parameters import Parameters

Finding = tuple[bool | None, str]
"""Whether a test is passed, or None if it does not apply, and why."""


def jointly(findings: dict[str, Finding]) -> Finding:
    """One finding from those for both eigenspaces, or from the parts of one condition."""
    passed = [holds for holds, _ in findings.values() if holds is not None]
    detail = "; ".join(f"{name}: {detail}" for name, (_, detail) in findings.items())
    return all(passed) if passed else None, detail


def with_complement(test: Callable[[Parameters], Finding], graph: Parameters) -> Finding:
    return jointly({"graph": test(graph), "complement": test(graph.complement())})


def at_most(left: str, value: int, right: str, limit: int) -> Finding:
    return value <= limit, f"{left} = {value} {'<=' if value <= limit else '>'} {right} = {limit}"


def divides(left: str, divisor: int, right: str, number: int) -> Finding:
    holds = number % divisor == 0
    verb = "divides" if holds else "does not divide"
    return holds, f"{left} = {divisor} {verb} {right} = {number}"
