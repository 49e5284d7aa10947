"""The options that every search shares."""

from dataclasses import dataclass

from srgcert.errors import InputError
from srgcert.issuing import Destination
from srgcert.problem import Margins
from srgcert.progress import Progress
from srgcert.solvers.settings import SOLVERS, SdpaSettings


def require_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"the {name} must be one of {', '.join(choices)}, not {value!r}")


@dataclass(frozen=True)
class Search:
    solver: str
    margins: Margins
    sdpa: SdpaSettings
    destination: Destination
    threads: int | None
    progress: Progress

    def __post_init__(self) -> None:
        require_choice("solver", self.solver, SOLVERS)
        if self.threads is not None and self.threads < 1:
            raise InputError(f"the number of threads must be at least 1, not {self.threads}")
