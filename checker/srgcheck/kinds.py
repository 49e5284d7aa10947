"""The kernels for the kinds of proof that speak of a strongly regular graph's exclusion alone."""

from collections.abc import Callable
from typing import Any

from .arithmetic import check_congruence, check_two_squares
from .lattice import check_lattice
from .limits import Limits
from .parameters import Parameters

# A kernel takes the claim's `excludes` and the plain `proof`, and raises at the first rule that
# fails. If none does, it gives a sentence on what the proof rests on, to follow the statement.
Kernel = Callable[[Parameters, dict[str, Any], Limits], str]

KERNELS: dict[str, Kernel] = {
    "congruence": check_congruence,
    "two-squares": check_two_squares,
    "lattice": check_lattice,
}
