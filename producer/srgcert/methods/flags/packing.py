"""Many integers in one, so that a linear map takes them all in a single exact operation.

The vector (a_0, a_1, ...) is held as the sum of a_i * 2**(i * width). Sums and integer multiples
act on each a_i, as long as none outgrows the width.
"""

import numpy as np
from gmpy2 import mpz

from srgcert.model.flags import Exact
from srgcert.solvers.program import Floats

_DIGIT = 32


def width_for(size: int) -> int:
    """A width that holds integers of this many bits, with their signs."""
    return (size + 2) // _DIGIT * _DIGIT + _DIGIT


def unpack(packed: Exact, count: int, width: int) -> Floats:
    """[i, n]: a_i of the nth integer, as a double. All are divided by one power of two."""
    digits, half = count * width // _DIGIT, 2 ** (_DIGIT - 1)
    # Adding half the base to every digit, and taking it off again, gives digits of either sign.
    bias = ((mpz(1) << (digits * _DIGIT)) - 1) // (2 * half - 1) * half
    data = b"".join([(number + bias).to_bytes(digits * _DIGIT // 8, "little") for number in packed])
    signed = (np.frombuffer(data, "<u4") ^ np.uint32(half)).view(np.int32)
    signed = signed.reshape(len(packed) * count, -1)
    top = int(np.flatnonzero(signed.any(axis=0)).max(initial=0))
    values: Floats = signed[:, : top + 1] @ np.ldexp(1.0, _DIGIT * (np.arange(top + 1) - top))
    return values.reshape(len(packed), count).T
