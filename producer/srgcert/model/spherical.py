"""The spherical model of Liao and Yu (arXiv:2609.37901, section 3.4).

In moment form: maximise 1 + (the sum of z over the two-point types), with z(point) = 1, z >= 0
and every block PSD.
"""

from dataclasses import dataclass

from srgcert.model.geometry import Space
from srgcert.model.moments import MomentBlock, Reference
from srgcert.model.patterns import TypeList
from srgcert.problems.codes import CodeProblem


@dataclass(frozen=True)
class SphericalModel:
    problem: CodeProblem
    points: int
    degree: int
    types: TypeList
    references: list[Reference]
    blocks: list[MomentBlock]


def spherical_model(problem: CodeProblem, points: int, degree: int) -> SphericalModel:
    space = Space(problem.dimension, problem.inner_products)
    types = TypeList.generate(len(problem.inner_products), points, space.realizes)
    references = [Reference(types, number) for number in types.up_to(points - 2)]
    blocks = [
        block
        for reference in references
        for block in (reference.degree_zero(), *reference.positive_degrees(space, degree))
        if block.order
    ]
    return SphericalModel(problem, points, degree, types, references, blocks)
