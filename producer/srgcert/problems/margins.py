"""How strictly a certificate must hold."""

from dataclasses import dataclass
from fractions import Fraction

from srgcert.support.errors import InputError


@dataclass(frozen=True)
class Margins:
    """A certificate has H - block * W positive semidefinite, and residuals at most -residual."""

    block: Fraction = Fraction(0)
    residual: Fraction = Fraction(0)

    def __post_init__(self) -> None:
        for margin in (self.block, self.residual):
            if not isinstance(margin, Fraction | int) or not 0 <= margin <= 10**50:
                raise InputError("a margin must be an exact number from 0 to 1e50")


NO_MARGINS = Margins()
PAPER_MARGINS = Margins(Fraction(1, 10**30), Fraction(1, 10**26))
