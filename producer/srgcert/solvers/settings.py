"""The choice of solver, and the settings of SDPA-GMP."""

import math
import os
from dataclasses import dataclass

from srgcert.support.errors import InputError

SOLVERS = ("auto", "native", "sdpa-gmp")


@dataclass(frozen=True)
class SdpaSettings:
    """How SDPA-GMP is run. The paper's settings are precision=1500 and the other defaults.

    `precision` is in bits, and `time_limit` in seconds for each run. `executable` names an
    `sdpa_gmp` program to use instead of the one in the sdpa-multiprecision wheel.
    """

    precision: int = 192
    tolerance: float = 1e-16
    iterations: int = 2000
    time_limit: float = 3600.0
    executable: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        if not 53 <= self.precision <= 100_000:
            raise InputError(f"the precision must be 53 to 100000 bits, not {self.precision}")
        if not 0 < self.tolerance < 1:
            raise InputError(f"the tolerance must lie between 0 and 1, not {self.tolerance}")
        if not 1 <= self.iterations < 2**31:
            raise InputError(f"the iteration limit must be 1 to 2^31-1, not {self.iterations}")
        if not 0 < self.time_limit < math.inf:
            raise InputError(f"the time limit must be a positive number, not {self.time_limit}")


DEFAULT_SDPA = SdpaSettings()
