"""Writing and reading lattice certificates, as spec/certificate-v3-lattice.md lays them out."""

from typing import Any

from gmpy2 import mpq, mpz

from srgcert.certificate.documents import whole_document
from srgcert.certificate.encoding import Document
from srgcert.model.lattice.cases import Case, cases_of
from srgcert.model.lattice.cells import Moment
from srgcert.model.lattice.frames import Cell, Frame
from srgcert.model.lattice.proofs import LatticeProof, Refutation
from srgcert.model.lattice.vertices import vertices_of
from srgcert.problems.parameters import Parameters
from srgcert.support.errors import InputError


def lattice_document(proof: LatticeProof, solver: str) -> Document:
    cases = [_members(refutation) for refutation in proof.refutations]
    members = {"kind": "lattice", "complement": proof.complement, "cases": cases}
    return whole_document({"excludes": list(proof.excludes)}, members, solver, version=3)


def _members(refutation: Refutation) -> dict[str, Any]:
    frame = refutation.frame
    return {
        "name": frame.case.name,
        "frame": frame.name,
        "degree": refutation.degree,
        "labels": [
            {"norm": str(norm), "height": str(height), "multipliers": [str(c) for c in row]}
            for (norm, height), row in zip(frame.labels, refutation.multipliers, strict=True)
        ],
        "moments": [
            {name: str(value) for name, value in vars(moment).items()}
            for moment in refutation.moments
        ],
    }


def lattice_proof(document: Document) -> LatticeProof:
    """The proof in a lattice document that the checker has verified."""
    excludes, members = Parameters(*document["claim"]["excludes"]), document["proof"]
    vertices = vertices_of(excludes.complement() if members["complement"] else excludes)
    if vertices is None:
        raise InputError(f"srg{excludes} does not meet the hypotheses of a lattice proof")
    cases = {case.name: case for case in cases_of(vertices)}
    refutations = (_refutation(cases[each["name"]], each) for each in members["cases"])
    return LatticeProof(excludes, vertices, tuple(refutations))


def _refutation(case: Case, members: dict[str, Any]) -> Refutation:
    frame = Frame(case, members["frame"] == "rooted")
    rows = {
        Cell(mpq(label["norm"]), mpq(label["height"])): label["multipliers"]
        for label in members["labels"]
    }
    return Refutation(
        frame,
        tuple(tuple(int(mpz(c)) for c in rows[label]) for label in frame.labels),
        tuple(
            Moment(**{name: mpq(value) for name, value in moment.items()})
            for moment in members["moments"]
        ),
    )
