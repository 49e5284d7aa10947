"""The kernel for `lattice`, by spec/certificate-v3-lattice.md. Single letters are the spec's."""

from typing import Any

from ..limits import Limits
from ..parameters import Parameters
from ..structure import read
from .budget import Budget
from .cases import check_names, list_cases
from .counts import check_moments, lower_bounds, moment_weights
from .document import Proof, check_graph
from .frames import build_frame, check_labels
from .weights import check_conclusion, check_weights, lower_polynomials

BASIS = (
    "This is a lattice proof, which Coq has not checked; it rests on Poisson summation, "
    "Milgram's formula and the structure of finite quadratic modules."
)


def check_lattice(excludes: Parameters, members: dict[str, Any], limits: Limits) -> str:
    """Rules L1 to L9: every case that the graph could belong to leads to a contradiction."""
    proof: Proof = read(Proof, members, "$.proof", limits)
    graph, budget = check_graph(excludes, proof.complement), Budget(limits)
    choices = list_cases(graph, budget)
    check_names(proof.cases, choices)
    for case in proof.cases:
        limits.allow("max_degree", case.degree)
        frame = build_frame(graph, choices[case.name], case.frame == "rooted", budget)
        multipliers = check_labels(case, frame)
        check_moments(case)
        psi = moment_weights(graph, frame, case.moments, budget)
        polynomials = lower_polynomials(frame, multipliers, case.degree, budget)
        check_weights(graph, frame, case, polynomials, psi, budget)
        check_conclusion(case, lower_bounds(graph, frame), polynomials, psi, budget)
    return BASIS
