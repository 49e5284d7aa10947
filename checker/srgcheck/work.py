"""An estimate of the work that a certificate asks for, made before that work is done.

Like every limit, it can only decline a file. The unit is one operation on short rationals.
"""

from collections import Counter
from math import comb, factorial

from gmpy2 import lcm, mpq, mpz

from .claim import Setting
from .equations import cut_block
from .limits import Limits
from .structure import Blocks, Claim, Proof


def cost(operations: int, digits: int) -> int:
    """Long rationals need greatest common divisors, which take about quadratic time."""
    return operations * (1 + digits**2 // 500**2)


def gram_digits(points: int, setting: Setting) -> int:
    """How long the numbers can get while a Gram matrix on this many points is eliminated."""
    products = [t for space in setting.spaces.values() for t in space.inner_products]
    return comb(points, 2) * max(len(str(t)) for t in products)


def limit_types(claim: Claim, proof: Proof, setting: Setting, limits: Limits) -> int:
    """Decline a proof whose types and references cost too much to check, or else give the cost."""
    limits.allow("max_points", proof.points)
    limits.allow("max_degree", proof.degree)
    # The cap keeps the estimate itself cheap. P! >= 2^(P-1), so a pattern that large is declined.
    points = min(proof.points, limits.max_work.bit_length() + 1)
    # Trying even a small pattern takes as long as 100 operations.
    attempt = cost(100 + points**3, gram_digits(points, setting))

    # If every pattern is admissible, rule T4 tries about c^pairs / (P-1)! of them. A pattern of one
    # colour has P! orderings.
    tried = setting.colours ** comb(points, 2) // factorial(points - 1)
    work: int = tried * attempt + factorial(points) * points**2
    # It tries only the rows of the listed types, which may be far fewer. Any of them, and a count's
    # subgraph, might have one colour. A list too short to hold the pairs is no guide.
    if len(proof.types) > setting.colours:
        sizes = [min(len(pattern), points) for pattern in proof.types]
        tried = len(sizes) + sum(setting.colours**size for size in sizes if size < points)
        sizes += [] if claim.count is None else [len(claim.count.subgraph)]
        work = min(work, tried * attempt + sum(factorial(size + 1) for size in sizes))
    # Rule B2 tries a block's reference. Even an empty block or cut costs about that much.
    work += (len(proof.blocks) + len(proof.cuts)) * attempt
    limits.allow("max_work", work)
    return work


def limit_sums(proof: Proof, blocks: Blocks, setting: Setting, work: int, limits: Limits) -> None:
    """Decline a well-shaped proof whose residuals would cost too much, on top of `work`."""
    # Each step of the Gegenbauer recurrence also divides by about the dimension.
    dimension_digits = max(len(str(space.dimension)) for space in setting.spaces.values())
    operations, numbers, shapes = 0, [proof.margins.block], set()
    for block in blocks + [cut_block(cut, proof.types[cut.type]) for cut in proof.cuts]:
        limits.allow("max_flags", len(block.flags))
        m, steps = len(proof.types[block.type]), block.degree + 1
        sizes = Counter(len(flag.pattern) - m for flag in block.flags)
        shapes |= {(m, size) for size in sizes if size >= 2}
        # Flags of sizes j and k cover in about c^(jk) ways, one for each choice of colours between.
        terms = sum(sizes[j] * sizes[k] * setting.colours ** (j * k) for j in sizes for k in sizes)
        weight = max([len(str(w)) for flag in block.flags for w in flag.weights], default=0)
        step_digits = gram_digits(m + 2, setting) + dimension_digits + 2 * weight
        # `products_along` eliminates m times in a matrix with a row for each point and each flag.
        work += cost(terms * steps + m * (m + len(block.flags)) ** 2, step_digits * steps)
        operations += terms + len(block.flags) ** 2 * len(block.pivots)
        numbers += [*block.pivots, *(entry for column in block.columns for entry in column)]
    for cut in proof.cuts:
        numbers += [cut.multiplier, cut.constant, *(flag.factor for flag in cut.flags)]

    # A type of s points has s! orderings, and each leads to C(2j, j) pairs of occurrences to try.
    # Flags of size 0 and 1 cost no more to find than the types did to check.
    for m, j in shapes:
        hosts = [len(pattern) for pattern in proof.types if len(pattern) <= m + 2 * j]
        work += sum(map(factorial, hosts)) * comb(2 * j, j)
    work = limit_numbers(operations, numbers, work, limits)
    multipliers = [equation.multiplier for equation in proof.equations or ()]
    limit_numbers(len(multipliers) * proof.points**2, [mpq(0), *multipliers], work, limits)


def limit_numbers(operations: int, numbers: list[mpq], work: int, limits: Limits) -> int:
    """Add the cost of sums of products of three numbers, and decline once it is too much.

    Such a sum can need the cube of the numbers' common denominator.
    """
    longest, common = max(number.numerator.num_digits() for number in numbers), mpz(1)
    # The set holds strings, since a file could choose numbers whose hashes all collide.
    for denominator in {str(number.denominator) for number in numbers}:
        common = lcm(common, mpz(denominator))
        total = work + cost(operations + len(numbers), 3 * (longest + common.num_digits()))
        limits.allow("max_work", total)
    return total
