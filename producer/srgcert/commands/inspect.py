"""What follows from a parameter set without any search."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from srgcert.problems.classical import (
    Condition,
    conditions,
    is_primitive,
    is_trivial,
    preprint_caveat,
)
from srgcert.problems.parameters import Embedding, Parameters, elementary_failure, embeddings
from srgcert.problems.parsing import read_parameters


@dataclass(frozen=True)
class Inspection:
    """The outcome of `inspect`.

    `kind` is `primitive`, `imprimitive`, `irrational`, `trivial` (complete or edgeless) or
    `infeasible` (an elementary condition fails). `spectrum` pairs k, r and s, as exact text, with
    their multiplicities; it is empty for the last two kinds, and `embeddings` for the last three.
    `caveat` is set if only conditions from preprints fail, and `warnings` are about the spelling.
    """

    parameters: Parameters
    complement: Parameters
    kind: str
    spectrum: tuple[tuple[str, int], ...]
    embeddings: tuple[Embedding, ...]
    conditions: tuple[Condition, ...]
    failed_conditions: tuple[str, ...]
    summary: str
    caveat: str | None = None
    warnings: tuple[str, ...] = ()

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return {
            "parameters": list(self.parameters),
            "complement": list(self.complement),
            "kind": self.kind,
            "spectrum": [{"eigenvalue": x, "multiplicity": n} for x, n in self.spectrum],
            "embeddings": [
                asdict(space)
                | {"nonadjacent": str(space.nonadjacent), "adjacent": str(space.adjacent)}
                | {"injective": space.injective}
                for space in self.embeddings
            ],
            "conditions": [asdict(condition) for condition in self.conditions],
            "failed_conditions": list(self.failed_conditions),
            "summary": self.summary,
            "caveat": self.caveat,
            "warnings": list(self.warnings),
        }


def _kind(parameters: Parameters, failed: tuple[str, ...]) -> str:
    if is_trivial(parameters) and not failed:
        return "trivial"
    if elementary_failure(parameters):
        return "infeasible"
    if not embeddings(parameters):
        return "irrational"
    return "primitive" if is_primitive(parameters) else "imprimitive"


def _spectrum(parameters: Parameters) -> tuple[tuple[str, int], ...]:
    v, k, _, _ = parameters
    restricted = [(str(space.eigenvalue), space.dimension) for space in embeddings(parameters)]
    return (str(k), 1), *(restricted or [(f"(-1{sign}sqrt({v}))/2", k) for sign in "+-"])


def _imprimitive_graph(parameters: Parameters) -> str:
    v, k, _, mu = parameters
    if mu == 0:
        return f"the disjoint union of {v // (k + 1)} complete graphs on {k + 1} vertices"
    return f"the complete multipartite graph with {v // (v - k)} parts of {v - k} vertices"


def _summary(parameters: Parameters, kind: str, failed: tuple[str, ...]) -> str:
    if kind == "trivial":
        return (
            f"These are the parameters of {'a complete' if parameters.k else 'an edgeless'} graph, "
            "which is not counted as strongly regular. The provers do not apply."
        )
    if kind == "imprimitive":
        return (
            f"The parameters are imprimitive: they belong to {_imprimitive_graph(parameters)}. "
            "Only one embedding gives distinct vertices distinct vectors."
        )
    verdict = "No classical condition fails, which does not show that the graph exists."
    if caveat := preprint_caveat(failed):
        verdict = f"No srg{parameters} exists, if the source is right. {caveat}"
    elif failed:
        verdict = f"No srg{parameters} exists. Conditions that fail: {', '.join(failed)}."
    if kind == "irrational":
        verdict += (
            " The eigenvalues are irrational, as for any conference graph whose order is not a"
            " square. So are the embeddings' inner products, and the provers do not apply."
        )
    return verdict


def inspect(parameters: str | Sequence[int] | Sequence[str]) -> Inspection:
    """The spectrum, complement, embeddings and classical conditions of (v, k, lambda, mu).

    Impossible parameters are reported on too. Only a misspelling raises InputError.
    """
    graph, warnings = read_parameters(parameters)
    found = conditions(graph)
    failed = tuple(condition.name for condition in found if condition.verdict == "fails")
    kind = _kind(graph, failed)
    has_spectrum = kind not in ("trivial", "infeasible")
    return Inspection(
        parameters=graph,
        complement=graph.complement(),
        kind=kind,
        spectrum=_spectrum(graph) if has_spectrum else (),
        embeddings=embeddings(graph) if has_spectrum else (),
        conditions=found,
        failed_conditions=failed,
        summary=_summary(graph, kind, failed),
        caveat=preprint_caveat(failed),
        warnings=warnings,
    )
