"""Spec section 6: the counting equations, and the integer cuts of version 2."""

from collections import defaultdict
from itertools import permutations

from gmpy2 import mpq

from .blocks import ByType, Terms, check_flags, coefficients
from .catalogue import Covers, Placements
from .claim import Setting
from .patterns import ADJACENT, colour_table, restrict
from .refusals import require, require_distinct
from .structure import Block, Cut, Flag, Parameters, Pattern, Proof


def check_equations(proof: Proof) -> None:
    """Rule E1: distinct equations, each naming a type and a set of its points."""
    equations = proof.equations or ()
    for index, equation in enumerate(equations):
        name, chosen = f"equation {index}", equation.adjacent_to
        require(equation.type < len(proof.types), "E1", f"{name} names no type")
        size = len(proof.types[equation.type])
        require(size <= proof.points - 1, "E1", f"the type of {name} has too many points")
        require(len(set(chosen)) == len(chosen), "E1", f"{name} repeats a point")
        require(all(x < size for x in chosen), "E1", f"{name} names a point outside its type")
    require_distinct([(e.type, frozenset(e.adjacent_to)) for e in equations], "E1", "equation")


def equation_coefficients(
    graph: Parameters, pattern: Pattern, chosen: tuple[int, ...], found: Placements
) -> ByType:
    """The nonzero E_S, by S, for the type F = `pattern` and the set B = `chosen`."""
    v, k, lam, mu = graph
    table = colour_table(pattern)
    if len(chosen) == 2:
        total = lam if table[chosen[0]][chosen[1]] == ADJACENT else mu
    else:
        total = k if chosen else v
    remainder = total - sum(all(row[x] == ADJACENT for x in chosen) for row in table)

    sums: ByType = defaultdict(mpq)
    for (host, outside, _), weight in found.items():
        if not outside:
            sums[host] -= remainder * weight
        elif len(outside) == 1 and all(outside[0][x] == ADJACENT for x in chosen):
            sums[host] += weight
    return {host: value for host, value in sums.items() if value != 0}


def equation_terms(proof: Proof, graph: Parameters, found: dict[int, Placements]) -> Terms:
    """Rule E2, and each equation's term in the residuals, multiplier * E_S."""
    for index, equation in enumerate(proof.equations or ()):
        pattern, placements = proof.types[equation.type], found[equation.type]
        derived = equation_coefficients(graph, pattern, equation.adjacent_to, placements)
        if equation.coefficients is not None:
            equal = sorted(equation.coefficients) == sorted(derived.items())
            require(equal, "E2", f"the coefficients of equation {index} are not the derived ones")
        yield {host: equation.multiplier * value for host, value in derived.items()}


def check_cuts(proof: Proof, setting: Setting) -> None:
    """Rules K1 and K2: each cut is a nonnegative multiple of X(X-1), for an integer X."""
    for index, cut in enumerate(proof.cuts):
        name = f"cut {index}"
        require(cut.type < len(proof.types), "K1", f"{name} names no type")
        require(cut.multiplier >= 0, "K1", f"{name} has a negative multiplier")
        check_flags(cut.flags, proof.types[cut.type], proof.points, setting.colours, name)
        require(cut.constant.denominator == 1, "K2", f"the constant of {name} is not an integer")
        integral = all(flag.factor.denominator == 1 for flag in cut.flags)
        require(integral, "K2", f"{name} has a factor that is not an integer")


def cut_block(cut: Cut, reference: Pattern) -> Block:
    """The block that gives a cut its A_S. Its degree is 0, so it needs no weights. It has no H."""
    flags = [Flag(reference, ()), *(Flag(flag.pattern, ()) for flag in cut.flags)]
    return Block(cut.type, tuple(flags), degree=0, pivots=(), columns=())


def symmetry(reference: Pattern, pattern: Pattern) -> int:
    """The number of renumberings of a flag's further points that leave its pattern as it is."""
    table, fixed = colour_table(pattern), range(len(reference))
    orders = permutations(range(len(reference), len(pattern)))
    return sum(restrict(table, (*fixed, *order)) == pattern for order in orders)


def cut_coefficients(cut: Cut, reference: Pattern, setting: Setting, covers: Covers) -> ByType:
    """The nonzero K_S, by S. The vectors w and u are the spec's w and w'."""
    factors = [flag.factor / symmetry(reference, flag.pattern) for flag in cut.flags]
    w, u = [cut.constant, *factors], [cut.constant - 1, *factors]
    block = cut_block(cut, reference)
    sums: ByType = defaultdict(mpq)
    for host, i, j, value in coefficients(block, reference, setting, covers):
        sums[host] += value * (w[i] * u[j] if i == j else w[i] * u[j] + w[j] * u[i])
    return {host: value for host, value in sums.items() if value != 0}


def cut_terms(proof: Proof, setting: Setting, covers: dict[int, Covers]) -> Terms:
    """Rule K3, and each cut's term in the residuals, multiplier * K_S."""
    for index, cut in enumerate(proof.cuts):
        derived = cut_coefficients(cut, proof.types[cut.type], setting, covers[cut.type])
        if cut.coefficients is not None:
            equal = sorted(cut.coefficients) == sorted(derived.items())
            require(equal, "K3", f"the coefficients of cut {index} are not the derived ones")
        yield {host: cut.multiplier * value for host, value in derived.items()}
