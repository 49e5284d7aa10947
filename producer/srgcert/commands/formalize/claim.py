"""`Claim.v`: the theorems, worded from the numbers that srgcheck verified."""

from dataclasses import dataclass

from gmpy2 import mpz

from srgcert.commands.formalize import terms
from srgcert.commands.formalize.data import Data
from srgcert.problems.parameters import Parameters
from srgcert.support.numerals import exact

_HEAD = """\
(* The terms of the statements are defined in library/Definitions.v. The checker and the data are
   not imported, so they cannot rename a term. vm_cast_no_check leaves the computation to the
   kernel, which runs it at Qed. *)
From SrgCert Require Exclusions Codes Counts.
Require Certificate.
From Coq Require Import NArith QArith.
From mathcomp Require Import ssreflect ssrbool seq fintype ssrnum matrix.
From SrgCert Require Import Definitions.
Import Num.Theory.
Open Scope N_scope.
"""
_GRAPH = "forall (T : finType) (adj : rel T),\n  "
_DATA = "(spaces := Certificate.spaces) (c := Certificate.proof)"
_COMPUTE = "vm_cast_no_check (eq_refl true)."


@dataclass(frozen=True)
class Theorem:
    name: str
    statement: str
    proof: str

    def __str__(self) -> str:
        return f"Theorem {self.name} : {self.statement}.\nProof. {self.proof} Qed.\n"


def _by(soundness: str) -> str:
    return f"apply: ({soundness}).\n  {_COMPUTE}"


def _numbers(graph: Parameters) -> str:
    return " ".join(map(exact, graph))


def _exclusions(graph: Parameters, proof: str) -> list[Theorem]:
    theorems = [Theorem("no_graph", f"{_GRAPH}~ srg {_numbers(graph)} adj", proof)]
    if (other := graph.complement()) != graph:
        proof = "by apply: (Exclusions.complement_excluded no_graph)."
        theorems.append(Theorem("no_complement", f"{_GRAPH}~ srg {_numbers(other)} adj", proof))
    return theorems


def _code(data: Data) -> tuple[str, list[Theorem]]:
    dimension, bound = exact(data.claim["dimension"]), mpz(data.claim["bound"])
    products = terms.listed(exact(t).replace("/", " / ") for t in data.inner_products)
    lemma = (
        "Lemma checked : Codes.check_bound Certificate.space Certificate.proof\n"
        f"  Certificate.linear Certificate.quadratic {bound} = true.\n"
        f"Proof. {_COMPUTE} Qed.\n"
    )
    statement = (
        "forall (F : realFieldType) (T : finType)\n"
        f"    (point : T -> 'rV[F]_(N.to_nat {dimension})),\n"
        f"  code {dimension} {products}%Q point -> order T <= {bound}"
    )
    theorems = [Theorem("code_bound", statement, _by("Codes.code_bound_sound checked"))]
    if data.graph is not None:
        theorems += _exclusions(data.graph, _by("Codes.code_exclusion_sound checked"))
    return lemma, theorems


def _count(data: Data, graph: Parameters) -> Theorem:
    count = data.claim["count"]
    rows = count["subgraph"]
    edges = (f"({j}, {i})" for i, row in enumerate(rows) for j, joined in enumerate(row) if joined)
    copies = f"copies {len(rows)} {terms.listed(edges)}%nat adj"
    side = "at_least" if "at_least" in count else "at_most"
    bound = mpz(count[side])
    inequality = f"{bound} <= {copies}" if side == "at_least" else f"{copies} <= {bound}"
    return Theorem(
        f"copies_{side}",
        f"{_GRAPH}srg {_numbers(graph)} adj ->\n  {inequality}",
        _by(
            f"Counts.{side}_sound {_DATA}\n"
            "    (weight := Certificate.weight) (b := Certificate.offset)"
        ),
    )


def claim_of(data: Data) -> tuple[str, list[Theorem]]:
    """The file's text, and its theorems."""
    parts = [_HEAD]
    if data.graph is None or data.proof["kind"] == "spherical":
        lemma, theorems = _code(data)
        parts.append(lemma)
    elif "count" in data.claim:
        theorems = [_count(data, data.graph)]
    else:
        theorems = _exclusions(data.graph, _by(f"Exclusions.exclusion_sound {_DATA}"))
    names = [theorem.name for theorem in theorems]
    report = "".join(f"Check {name}.\n" for name in names)
    report += f"Definition theorems := ({', '.join(names)}).\n"
    report += 'Redirect "Assumptions" Print Assumptions theorems.\n'
    return "\n".join([*parts, *map(str, theorems), report]), theorems
