"""A script that makes the SDPA-GMP in the sdpa-multiprecision wheel act like `sdpa_gmp`.

It takes `-ds INPUT -o RESULT -p PARAMETERS`, for files as `input_file` writes them. The wheel takes
its input in double precision, and computes and prints in the precision asked for.
"""

import ctypes
import sys
from pathlib import Path
from typing import Any

import numpy as np
from scipy.sparse import csc_matrix

_RENAMED = {"precision": "mpfPrecision", "xPrint": "yPrint", "XPrint": "sPrint", "YPrint": "xPrint"}
"""The wheel follows SeDuMi, whose primal is SDPA's dual."""

_BUILT_IN_PRECISION = 200


class _RestorePrecision:
    """Stands for the iteration limit, and sets GMP's precision when the wheel reads it.

    The wheel (0.2.3) sets the precision and then constructs the solver, which silently resets it
    to 200 bits. The iteration limit is the next thing read, before any matrix is allocated.
    """

    def __init__(self, setter: Any, precision: int, iterations: int) -> None:
        self._setter, self._precision, self._iterations = setter, precision, iterations

    def __index__(self) -> int:
        self._setter(ctypes.c_ulong(self._precision))
        return self._iterations


def _keep_precision(options: dict[str, Any], extension: str) -> None:
    precision = options["mpfPrecision"]
    setter = getattr(ctypes.CDLL(extension), "__gmpf_set_default_prec", None)
    if setter is not None:
        options["maxIteration"] = _RestorePrecision(setter, precision, options["maxIteration"])
    elif precision > _BUILT_IN_PRECISION:
        sys.exit(
            f"this wheel is fixed at {_BUILT_IN_PRECISION} bits; use --sdpa-executable for more"
        )


def _options(path: str) -> dict[str, Any]:
    options: dict[str, Any] = {}
    for line in Path(path).read_text().splitlines():
        value, name = line.split()
        sort = str if "Print" in name else int if name in ("maxIteration", "precision") else float
        options[_RENAMED.get(name, name)] = sort(value)
    return options


def _program(path: str) -> tuple[Any, Any, list[int]]:
    """The costs, a matrix whose row i is F_i flattened, and the block sizes."""
    lines = [line for line in Path(path).read_text().splitlines() if not line.startswith("*")]
    sizes = np.array(lines[2].split(), dtype=int)
    costs = np.array(lines[3].split(), dtype=float)
    entries = np.loadtxt(lines[4:], ndmin=2)
    mirrored = entries[entries[:, 2] != entries[:, 3]][:, [0, 1, 3, 2, 4]]
    entries = np.vstack((entries, mirrored))
    variable, block, row, column = (entries[:, :4].astype(int) - [0, 1, 1, 1]).T
    starts = np.concatenate(([0], np.cumsum(np.where(sizes < 0, -sizes, sizes**2))))
    place = starts[block] + row + column * np.maximum(sizes, 0)[block]
    matrices = csc_matrix((entries[:, 4], (variable, place)), shape=(len(costs) + 1, starts[-1]))
    return costs, matrices, sizes.tolist()


def main() -> None:
    try:
        import sdpap
    except ImportError as error:
        sys.exit(f"use --sdpa-executable, as sdpa-multiprecision cannot be loaded: {error}")
    if not sdpap.sdpacall.sdpacall.get_backend_info()["gmp"]:
        sys.exit("sdpa-python hides SDPA-GMP: uninstall it, and reinstall sdpa-multiprecision")
    files = dict(zip(sys.argv[1::2], sys.argv[2::2], strict=True))
    costs, matrices, sizes = _program(files["-ds"])
    cone = sdpap.SymCone(l=max(-sizes[0], 0), s=tuple(size for size in sizes if size > 0))
    options = sdpap.param(_options(files["-p"]) | {"sdpaResult": files["-o"]}, True)
    _keep_precision(options, sdpap.sdpacall.sdpa.__file__)
    sdpap.sdpacall.solve_sdpa(
        -matrices[1:], csc_matrix(-costs[:, None]), -matrices[:1].T, cone, options
    )


if __name__ == "__main__":
    main()
