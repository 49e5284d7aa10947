"""What a search for a proof or a bound returns."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from srgcert.problems.parameters import Parameters


@dataclass(frozen=True)
class Attempt:
    """One try, and what came of it. Only a semidefinite program has points and a degree."""

    method: str
    points: int | None
    degree: int | None
    outcome: str

    def __str__(self) -> str:
        if self.points is None:
            return f"{self.method}: {self.outcome}"
        return f"{self.method}, {self.points} points, degree {self.degree}: {self.outcome}"


@dataclass(frozen=True)
class Result:
    """The outcome of `prove`, `bound` or `import_sdpa`.

    `status` is `excluded` (a graph or scheme cannot exist), `bounded` (a bound is proved),
    `inconclusive` (no exclusion was found), `unsupported` (the methods do not apply to the
    parameters) or `unbounded` (no bound was found at this level and degree).

    For the first two, `certificate` holds the bytes that srgcheck verified and `summary` is its
    statement. For `inconclusive`, `bound` and `alpha` are the best verified spherical bound, if
    there is one. `warnings` names any input that could have been meant in another way.
    `remarks` say what else bears on a bound, and are not verified. `excludes` holds only strongly
    regular graphs, and `excludes_scheme` is any other exclusion, as srgcheck gives it.
    """

    status: str
    summary: str
    method: str | None = None
    points: int | None = None
    degree: int | None = None
    solver: str | None = None
    bound: int | None = None
    alpha: Fraction | None = None
    excludes: tuple[Parameters, ...] = ()
    attempts: tuple[Attempt, ...] = ()
    certificate: bytes | None = field(default=None, repr=False)
    sha256: str | None = None
    file: str | None = None
    warnings: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    excludes_scheme: dict[str, Any] | None = field(default=None, hash=False)

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        fields = {name: value for name, value in vars(self).items() if name != "certificate"}
        return fields | {
            "alpha": None if self.alpha is None else str(self.alpha),
            "excludes": [list(parameters) for parameters in self.excludes],
            "attempts": [dict(vars(attempt)) for attempt in self.attempts],
            "warnings": list(self.warnings),
            "remarks": list(self.remarks),
        }
