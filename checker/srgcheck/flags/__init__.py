"""The kernel for flag proofs. Version 1's spherical and counting proofs are special cases."""

from typing import Any

from ..claim import Claim
from ..limits import Limits
from . import blocks, catalogue, conclusion, cuts, earlier, equations, scheme, tables
from .spaces import Setting, check_spaces
from .tables import Proof
from .work import Budget


def check(version: int, claim: Claim, plain: dict[str, Any], limits: Limits) -> None:
    """Check every rule, in the spec's order, and raise at the first that fails."""
    budget = Budget(limits)
    proof, setting = read(version, claim, plain, budget)
    budget.learn(setting)
    if claim.count is not None:
        conclusion.check_count(claim.count, proof.points)
    types = catalogue.check_types(proof, setting, budget)
    extensions = catalogue.check_complete(proof, setting, types)
    blocks.check_blocks(proof, setting, budget)
    equations.check_equations(proof, setting, budget)
    equations.check_krein_equations(proof, setting, budget)
    cuts.check_cuts(proof, setting, budget)
    residuals = conclusion.find_residuals(claim, proof, setting, types, extensions)
    conclusion.check_conclusion(claim, proof, residuals)


def read(
    version: int, claim: Claim, plain: dict[str, Any], budget: Budget
) -> tuple[Proof, Setting]:
    """The proof, and what the claim says of its points. From here on the version plays no part."""
    if version == 1:
        return earlier.read_version_1(claim, plain, budget)
    if version == 2:
        return earlier.read_version_2(claim, plain, budget)
    proof, cosines = tables.read_version_3(plain, budget)
    numbers = scheme.intersection_numbers(claim, budget)
    spaces = check_spaces(cosines, numbers, budget)
    colours = range(1, len(numbers))
    return proof, Setting(colours, spaces, numbers, spelling=colours)
