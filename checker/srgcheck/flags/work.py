"""What each step of a flag proof costs. A step is paid for before it is taken.

Like every limit, this can only decline a file, so an audit of soundness may pass over it, and over
every call to a `Budget`. Prices count operations on short rationals, with the Python around them.
They were fitted to timings. What a step stores is priced too, which bounds its memory.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, combinations_with_replacement
from math import comb, factorial, perm
from typing import TYPE_CHECKING

from gmpy2 import lcm, mpq, mpz

from ..limits import Limits
from ..structure import Pattern, Vector

if TYPE_CHECKING:
    from .placements import Covers, Placements
    from .scheme import Numbers
    from .spaces import Setting
    from .tables import Block, Cut, Equation, Proof

# How many operations make a unit of the limit `max_work`.
OPERATIONS_A_UNIT = 3


def price(bits: int) -> int:
    """One operation on rationals of this length. A greatest common divisor takes quadratic time."""
    return 1 + bits // 128 + (bits // 1024) ** 2


def bits_of(number: mpq) -> int:
    """The length of a rational."""
    return int(number.numerator.bit_length() + number.denominator.bit_length())


class Budget:
    """The work done so far on one file."""

    def __init__(self, limits: Limits) -> None:
        self.limits, self.spent = limits, 0
        # The number of spaces, and how long the cosines, dimensions and intersection numbers are.
        self.spaces = self.cosine_bits = self.dimension_bits = self.number_bits = 0

    def spend(self, operations: int, bits: int = 0) -> None:
        """Pay for operations on rationals of this length, or decline the file."""
        self.spent += operations * price(bits)
        self.allow(self.spent)

    def allow(self, operations: int) -> None:
        """Decline the file if so many operations on short rationals are over the limit."""
        self.limits.allow("max_work", operations // OPERATIONS_A_UNIT)

    def length(self, numbers: Sequence[mpq]) -> int:
        """How long a sum of these numbers can be: it needs their common denominator."""
        common = mpz(1)
        for number in numbers:
            if common % number.denominator:
                common = lcm(common, number.denominator)
                self.allow(len(numbers) * price(common.bit_length()))
        largest = max(map(abs, numbers), default=mpq(0)) // 1
        bits = int(2 * common.bit_length() + largest.bit_length())
        self.spend(len(numbers), bits // 2)
        return bits

    # The document, the claim and the spaces.

    def for_entries(self, entries: int) -> None:
        """Even an empty type, block, cut, equation or space takes this much to read and to try."""
        self.spend(500 * entries)

    def for_array(self, d: int, entries: Vector, terms: int) -> None:
        """Each intersection number is a sum of so many terms, of products of about d entries."""
        self.spend(10 * terms * (d + 1) ** 3, sum(map(bits_of, entries)))

    def for_spaces(self, stated: Sequence[Vector], numbers: Numbers) -> None:
        """Rule S2 has a product for each space and each intersection number."""
        flat = [p for matrix in numbers for row in matrix for p in row]
        self.number_bits = self.length(flat)
        for cosines in stated:
            self.spend(50 + 3 * len(flat), 2 * self.length(cosines) + self.number_bits)

    def learn(self, setting: Setting, points: int) -> None:
        """Note what the prices of the later steps depend on."""
        self.spaces = len(setting.spaces)
        for dimension, cosines in setting.spaces:
            # A Gram matrix on P points holds few of the cosines, if there are many.
            few = comb(points, 2) * max(map(bits_of, cosines))
            bits = few if len(cosines) > 30 else self.length(cosines)
            self.cosine_bits = max(self.cosine_bits, bits)
            self.dimension_bits = max(self.dimension_bits, dimension.bit_length())

    # Types and placements.

    def for_types(self, proof: Proof) -> None:
        """Every type is tabled and renumbered several times. Too many are declined at once."""
        self.spend(sum(4 * min(len(pattern), proof.points) ** 3 for pattern in proof.types))

    def for_admissibility(self, patterns: int, size: int) -> None:
        """The counts in a pattern of this size, and an elimination in each space."""
        self.spend(patterns * (20 + size**3))
        self.for_elimination(patterns * self.spaces, size)

    def for_elimination(self, matrices: int, size: int) -> None:
        """The rank of Gram matrices, whose entries get longer with each step."""
        self.spend(matrices * (5 + 8 * size))
        self.spend(matrices * size**3 // 3, size * self.cosine_bits // 2)

    def for_orderings(self, tried: int) -> None:
        """One round of `canonical`."""
        self.spend(15 + 3 * tried)

    def for_subsets(self, hosts: int, size: int, outside: int) -> None:
        """Each subset of a host is renumbered and looked up."""
        self.spend(hosts * (20 + comb(size + outside, size) * (4 + 3 * size)))

    def for_placements(self, placements: int, size: int, outside: int) -> None:
        """The placements on one subset."""
        self.spend(10 + 2 * outside + placements * (4 + size // 2 + 2 * outside))

    def for_splits(self, points: int, j: int, k: int) -> None:
        """The ways to cover the points by tuples of sizes j and k."""
        self.spend(10 * perm(points, j) * comb(j, j + k - points) * factorial(k))

    def for_outside(self, tuples: int, points: int) -> None:
        """The colours within or between so many tuples of the points outside a placement."""
        self.spend(tuples * (4 + 2 * points))

    def for_covers(self, placements: int, tuples: int, splits: int) -> None:
        """At each placement, the flag of each tuple, and a cover for each split."""
        self.spend(placements * (6 + 4 * tuples + 5 * splits))

    # Blocks, cuts and equations.

    def for_flags(self, orders: Iterable[int], points: int) -> None:
        """The shapes of blocks or cuts with these orders, and the pairs of their flags."""
        for order in orders:
            self.limits.allow("max_flags", order)
            self.spend(order * (20 + 6 * points) + 3 * order**2)

    def for_terms(
        self, proof: Proof, cut_blocks: list[Block], covers: dict[int, Covers], found: Placements
    ) -> None:
        """Every term of the residuals, before any is derived."""
        for block in proof.blocks:
            self.for_block(block, proof.types[block.type], covers[block.type], proof.margins.block)
        for cut, block in zip(proof.cuts, cut_blocks, strict=True):
            self.for_cut(cut, block, proof.types[cut.type], covers[cut.type])
        for equation in proof.equations:
            self.for_equation(equation, len(found[equation.type]), proof.points, krein=False)
        for equation in proof.krein_equations:
            self.for_equation(equation, len(found[equation.type]), proof.points, krein=True)
        # Rule I1 compares each residual with the margin.
        self.spend(len(proof.types), bits_of(proof.margins.residual))

    def for_block(self, block: Block, reference: Pattern, covers: Covers, margin: mpq) -> None:
        """A block's coefficients, its matrix H, and their products."""
        m, order, degree = len(reference), len(block.flags), block.degree
        pairs, terms, products = self.count_covers(block, m, covers)
        coefficient_bits = 0
        if degree > 0:
            weights = [abs(weight) for flag in block.flags for weight in flag.weights]
            # The length of x. Each step of Gegenbauer's recurrence makes Q_l longer by that.
            step = (m + 1) * self.cosine_bits + 2 * max(weights, default=0).bit_length()
            coefficient_bits = degree * (step + self.dimension_bits + degree.bit_length())
            self.spend(4 * m**3 + order * (30 + 2 * m * m), step)
            self.spend(pairs * (10 + m) + 4 * terms + products, step)
            self.spend(5 * terms * (degree - 1), coefficient_bits // 4)

        entries = list(chain(*block.columns))
        matrix_bits = self.length((*block.pivots, margin)) + 2 * self.length(entries)
        # An entry of H is a sum as long as the shorter of two rows of L.
        lengths = sorted(map(len, block.rows()), reverse=True)
        whole = sum(length * (i + 1) for i, length in enumerate(lengths))
        summands = min(whole, pairs * len(block.pivots))
        if block.matrix is not None:
            summands += whole + 4 * order**2
        self.spend(len(entries) + 2 * pairs + summands, matrix_bits // 2)
        self.spend(len(entries) + 25 * pairs + summands + 4 * terms)
        self.spend(terms, coefficient_bits + matrix_bits)

    def for_cut(self, cut: Cut, block: Block, reference: Pattern, covers: Covers) -> None:
        """A cut's symmetries, its coefficients, and their products with the multiplier."""
        pairs, terms, _ = self.count_covers(block, len(reference), covers)
        sizes = [len(flag.pattern) - len(reference) for flag in cut.flags]
        self.spend(sum(30 * (1 + factorial(size)) for size in sizes))
        factor_bits = self.length([cut.constant, *(flag.factor for flag in cut.flags)])
        self.spend(6 * pairs + 2 * terms, 2 * factor_bits + bits_of(cut.multiplier))

    def count_covers(self, block: Block, m: int, covers: Covers) -> tuple[int, int, int]:
        """How many pairs of a block's flags cover, in how many ways, and with how many colours."""
        pairs = terms = colours = 0
        for a, b in combinations_with_replacement([flag.pattern[m:] for flag in block.flags], 2):
            if ways := len(covers.counts[a, b]):
                pairs, terms, colours = pairs + 1, terms + ways, colours + ways * len(a) * len(b)
        return pairs, terms, colours

    def for_krein_parameters(self, equations: int, numbers: Numbers) -> None:
        """Rule E4, for so many Krein equations."""
        self.spend(equations * 6 * len(numbers), 3 * self.cosine_bits + self.number_bits)

    def for_equation(self, equation: Equation, labels: int, points: int, krein: bool) -> None:
        """The value of each label, and its product with the multiplier."""
        value_bits = 3 * self.cosine_bits if krein else 0
        self.spend((10 if krein else 4) * (labels + points), value_bits)
        self.spend(labels + 1, value_bits + bits_of(equation.multiplier))
        self.spend(1, self.number_bits)

    def for_additions(self, sums: Iterable[mpq], terms: Iterable[mpq]) -> None:
        """Adding a term to each sum. That takes time in the product of their lengths."""
        pairs = zip(map(bits_of, sums), map(bits_of, terms), strict=True)
        self.spend(sum(3 + (a + b) // 512 + a * b // 2**20 for a, b in pairs))
