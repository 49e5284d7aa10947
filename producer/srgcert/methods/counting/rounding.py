"""Rounding a counting solution to a small exact proof.

Each eigenvector of the solver's matrices, rounded to a few digits, gives a valid linear inequality
on the counts. A basic nonnegative solution of one linear system then picks at most one more of
these than there are free counts, which drops most blocks and ranks. The equations' multipliers
cancel the rest, and leave every type a small negative coefficient that pays for their rounding.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from gmpy2 import mpq

from srgcert.certificate.documents import FactoredBlock
from srgcert.methods.counting.program import EquationSystem, ReducedBlock, Reduction
from srgcert.methods.dyadic import nearest, power_of_two, step_below, unscale_column
from srgcert.methods.scaling import margin_costs
from srgcert.model.counting import CountingModel
from srgcert.model.equations import Equation
from srgcert.problems.margins import Margins
from srgcert.solvers.program import Floats, Integers, Solution


@dataclass(frozen=True)
class Square:
    """The term weight * v^T M v, for the scaled block M and the integer vector v."""

    block: ReducedBlock
    vector: Floats
    weight: mpq


@dataclass(frozen=True)
class Sketch:
    """The squares of a proof, and the scaled coefficients -`slack` that equations should leave.

    Each coefficient may miss its aim by `allowance`.
    """

    squares: list[Square]
    slack: Floats
    allowance: Floats


def equations_sketch(model: CountingModel, count_exponents: Integers) -> Sketch:
    """For contradictory equations. The patterns of each size add up to a multiple of z(empty)."""
    v = model.scheme.v
    shares = [
        math.factorial(len(pattern)) / symmetry / v ** len(pattern)
        for pattern, symmetry in zip(model.types.patterns, model.types.symmetry, strict=True)
    ]
    slack = np.ldexp(shares, count_exponents)
    return Sketch([], slack, slack)


def sketches(reduction: Reduction, solution: Solution) -> Iterator[Sketch]:
    """Candidate proofs from a solution with a negative value, those with fewest digits first."""
    directions = []
    for block, matrix in zip(reduction.blocks, solution.matrices, strict=True):
        _, vectors = np.linalg.eigh(matrix.astype(float))
        directions.append((block, block.axes @ vectors))
    counts = np.maximum(np.abs(reduction.basis @ solution.variables[:-1]), 1)
    for bits, share in (
        (7, 1 / 4),
        (11, 1 / 4),
        (16, 1 / 4),
        (24, 1 / 16),
        (36, 1 / 16),
        (48, 1e-3),
    ):
        allowance = share * -solution.value / (len(counts) * counts)
        if sketch := _select(reduction, directions, bits, allowance):
            yield sketch


def _select(
    reduction: Reduction,
    directions: list[tuple[ReducedBlock, Floats]],
    bits: int,
    allowance: Floats,
) -> Sketch | None:
    # Imported here because it is slow to load, and most searches end without a proof.
    from scipy.optimize import nnls

    candidates, forms = [], [reduction.basis]
    for block, vectors in directions:
        largest = np.abs(vectors).max(axis=0)
        rounded = np.round(vectors * (2**bits / largest)).T
        units = (largest / 2**bits) ** 2
        half = (rounded @ block.matrices.reshape(len(vectors), -1)).reshape(*rounded.shape, -1)
        forms.append((rounded[:, None, :] @ half)[:, 0] * units[:, None])
        candidates += [(block, vector, unit) for vector, unit in zip(rounded, units, strict=True)]
    matrix = np.concatenate(forms).T
    # The solver's weights add up to 1. A budget of twice that keeps ours from cancelling wildly.
    system = np.block([[matrix, np.zeros((len(matrix), 1))], [np.ones((1, matrix.shape[1] + 1))]])
    try:
        weights, miss = nnls(
            system, np.append(-allowance @ reduction.basis, 2), maxiter=50 * len(system)
        )
    except RuntimeError:
        return None
    if miss > max(allowance.min() / 4, 1e-14):
        return None
    types, squares = len(allowance), []
    for j in np.flatnonzero(weights[types:-1]):
        block, vector, unit = candidates[j]
        tolerance = allowance.min() / (8 * len(system) * np.linalg.norm(matrix[:, types + j]))
        if weight := nearest(weights[types + j] * unit, step_below(tolerance * unit)):
            squares.append(Square(block, vector, weight))
    return Sketch(squares, allowance + weights[:types], allowance)


@dataclass(frozen=True)
class CountingProof:
    blocks: list[FactoredBlock]
    multipliers: list[tuple[Equation, mpq]]


def complete(
    model: CountingModel,
    count_exponents: Integers,
    system: EquationSystem,
    sketch: Sketch,
    margins: Margins,
) -> CountingProof | None:
    """Find exact multipliers for the sketch, or None if a coefficient stays nonnegative."""
    blocks = _factored(sketch.squares)
    coefficients = _coefficients(len(count_exponents), blocks)
    sizes = np.abs(system.matrix)
    tolerances = np.where(
        sizes > 0, sketch.allowance / (2 * sizes.sum(axis=0) + 1e-300), np.inf
    ).min(axis=1)
    steps = [step_below(t) + e for t, e in zip(tolerances, system.exponents.tolist(), strict=True)]
    multipliers = [mpq(0)] * len(system.equations)
    for _ in range(3):
        excess = np.ldexp([float(c) for c in coefficients], count_exponents) + sketch.slack
        changes = np.ldexp(system.multipliers(-excess), system.exponents)
        for j, equation in enumerate(system.equations):
            change = nearest(changes[j], steps[j])
            multipliers[j] += change
            for number, count in equation.terms.items():
                coefficients[number] += change * count
        if max(coefficients) < 0:
            used = [pair for pair in zip(system.equations, multipliers, strict=True) if pair[1]]
            return _normalised(model, CountingProof(blocks, used), coefficients, margins)
    return None


def _factored(squares: list[Square]) -> list[FactoredBlock]:
    """The squares by block, each with a column of coprime integers."""
    grouped: dict[int, list[Square]] = defaultdict(list)
    for square in squares:
        grouped[id(square.block)].append(square)
    blocks = []
    for group in grouped.values():
        scaled = group[0].block.scaled
        lowest = int(scaled.exponents.min())
        block = FactoredBlock(scaled.source, [], [])
        for square in group:
            column = unscale_column(scaled, square.vector, [-lowest] * len(square.vector))
            divisor = math.gcd(*map(int, column))
            block.columns.append([entry / divisor for entry in column])
            block.pivots.append(square.weight * divisor**2 * power_of_two(2 * lowest))
        blocks.append(block)
    return blocks


def _coefficients(types: int, blocks: list[FactoredBlock]) -> list[mpq]:
    """The exact coefficient of each z(S) in the sum of the squares."""
    totals = np.full(types, mpq(0), dtype=object)
    for block in blocks:
        source, columns = block.source, np.array(block.columns, dtype=object)
        matrix = (columns.T * np.array(block.pivots, dtype=object)) @ columns
        both_sides = np.where(source.rows == source.columns, 1, 2).astype(object)
        np.add.at(
            totals, source.types, matrix[source.rows, source.columns] * source.values * both_sides
        )
    return list(totals)


def _normalised(
    model: CountingModel, proof: CountingProof, coefficients: list[mpq], margins: Margins
) -> CountingProof:
    """The proof in the format's units, multiplied up to integers and until the margins fit."""
    numbers = [m for _, m in proof.multipliers] + [p for b in proof.blocks for p in b.pivots]
    factor = mpq(max(number.denominator for number in numbers))
    costs = margin_costs(model.types, [block.source for block in proof.blocks], margins).tolist()
    while any(factor * c + 2 * mpq(cost) > 0 for c, cost in zip(coefficients, costs, strict=True)):
        factor *= 2**16
    symmetry = model.types.symmetry
    return CountingProof(
        [
            FactoredBlock(
                b.source, [p * factor * symmetry[b.source.reference] for p in b.pivots], b.columns
            )
            for b in proof.blocks
        ],
        sorted(
            ((equation, m * factor * symmetry[equation.base]) for equation, m in proof.multipliers),
            key=lambda pair: (pair[0].base, pair[0].anchors),
        ),
    )
