"""The work that a lattice proof asks for. Like every limit, it can only decline a file."""

from dataclasses import dataclass

from gmpy2 import mpq

from ..limits import Limits


@dataclass(eq=False)
class Budget:
    """A running total for one file, to which each costly step adds its price before it starts.

    Prices are about three units a microsecond, and more for a step that keeps much in memory.
    A cache that has the budget in its key serves that file alone, so no verdict depends on which
    files came before.
    """

    limits: Limits
    spent: int = 0

    def spend(self, units: int, bits: int = 0) -> None:
        """Pay for work on numbers of this length. Long ones take about quadratic time."""
        self.spent += units * (1 + bits**2 // 1500**2)
        self.limits.allow("max_work", self.spent)


def length(*numbers: mpq) -> int:
    """The bits that these rationals take together."""
    return sum(x.numerator.bit_length() + x.denominator.bit_length() for x in numbers)
