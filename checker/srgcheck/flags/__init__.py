"""The kernel for flag proofs. Version 1's spherical and counting proofs are special cases."""

from typing import Any

from ..claim import Claim
from ..limits import Limits
from . import blocks, catalogue, conclusion, cuts, earlier, equations, scheme, tables
from .placements import Placements, Types
from .spaces import Setting, check_spaces
from .tables import Proof
from .work import Budget


def check(version: int, claim: Claim, plain: dict[str, Any], limits: Limits) -> None:
    """Check every rule, in the spec's order, and raise at the first that fails."""
    budget = Budget(limits)
    proof, setting, types, extensions = read_with_types(version, claim, plain, budget)
    blocks.check_blocks(proof, setting, budget)
    equations.check_equations(proof, setting)
    equations.check_krein_equations(proof, setting, budget)
    cuts.check_cuts(proof, setting, budget)
    residuals = conclusion.find_residuals(claim, proof, setting, types, extensions)
    conclusion.check_conclusion(claim, proof, residuals)


def read_with_types(
    version: int, claim: Claim, plain: dict[str, Any], budget: Budget
) -> tuple[Proof, Setting, Types, Placements]:
    """Sections 2 to 4: the proof, its claim and its types. After this no version is special."""
    if version == 1:
        proof, setting, version_1 = earlier.read_version_1(claim, plain, budget)
    elif version == 2:
        proof, setting = earlier.read_version_2(claim, plain, budget)
    else:
        proof, cosines = tables.read_version_3(plain, budget)
        numbers = scheme.intersection_numbers(claim, budget)
        colours, spaces = range(1, len(numbers)), check_spaces(cosines, numbers, budget)
        setting = Setting(colours, spaces, numbers, spelling=colours)
    budget.learn(setting, proof.points)
    if claim.count is not None:
        conclusion.check_count(claim.count, proof.points)

    types = catalogue.check_types(proof, setting, budget)
    extensions = catalogue.check_complete(proof, setting, types)
    if version == 1:
        proof = earlier.labels_as_flags(version_1, proof, setting, budget)
    return proof, setting, types, extensions
