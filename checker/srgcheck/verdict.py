"""The steps of a check, in the spec's order, and the verdict that they lead to."""

import hashlib
import io
import os
from dataclasses import dataclass, replace
from typing import BinaryIO, Literal, SupportsInt

from . import blocks, catalogue, conclusion, decoding, equations, structure, work
from .claim import check_claim, check_count
from .kinds import KERNELS
from .limits import DEFAULT_LIMITS, Limits
from .refusals import Declined, Rejected, require


@dataclass(frozen=True)
class Count:
    """A proved bound on the induced copies of `subgraph` in every srg with the `parameters`."""

    parameters: structure.Parameters
    subgraph: structure.Pattern
    at_least: int | None
    at_most: int | None


@dataclass(frozen=True)
class Verdict:
    """The result for one file. Only a verified one has `bound`, `alpha`, `excludes` or `count`."""

    verdict: Literal["verified", "rejected", "declined"]
    rule: str | None
    reason: str
    sha256: str | None
    bound: int | None = None
    alpha: str | None = None
    excludes: tuple[structure.Parameters, ...] = ()
    count: Count | None = None
    kind: str | None = None


def verify(data: bytes, sha256: str, limits: Limits) -> Verdict:
    """Check every rule, and raise at the first that fails. This is the only way to "verified"."""
    document = decoding.load(data, limits)
    top = structure.read(structure.Certificate, document, "$", limits)
    if top.version == 3:
        kind = top.proof.get("kind")
        require(kind in list(KERNELS), "D2", "$.proof.kind is not a kind of proof")
        stated = structure.read(structure.ClaimV2, top.claim, "$.claim", limits)
        require(list(top.claim) == ["excludes"], "D2", "$.claim needs excludes alone")
        basis = KERNELS[kind](stated.excludes, top.proof, limits)
        words, graphs = f"{conclusion.statement(stated)} {basis}", conclusion.excluded(stated)
        return Verdict("verified", None, words.strip(), sha256, excludes=graphs, kind=kind)
    claim, proof = structure.read_certificate(document, limits)
    setting = check_claim(claim)
    if claim.count is not None:
        check_count(claim.count, proof.points)
    spent = work.limit_types(claim, proof, setting, limits)
    catalogue.check_types(proof, setting)
    if isinstance(proof, structure.ProofV1):
        catalogue.check_references(proof, setting)
    flag_blocks = blocks.check_blocks(proof, setting)
    equations.check_equations(proof)
    equations.check_cuts(proof, setting)
    work.limit_sums(proof, flag_blocks, setting, spent, limits)
    residuals = conclusion.find_residuals(claim, proof, flag_blocks, setting)
    conclusion.check_conclusion(claim, proof, residuals)

    bound, alpha = as_integer(claim.bound), None if proof.alpha is None else str(proof.alpha)
    count = None
    if claim.count is not None:
        parameters, subgraph, at_least, at_most = claim.count
        count = Count(parameters, subgraph, as_integer(at_least), as_integer(at_most))
    statement, excludes = conclusion.statement(claim), conclusion.excluded(claim)
    return Verdict("verified", None, statement, sha256, bound, alpha, excludes, count)


def as_integer(number: SupportsInt | None) -> int | None:
    """An optional member as a plain integer, once a rule has shown that it is one."""
    return None if number is None else int(number)


def check_bytes(data: bytes, limits: Limits = DEFAULT_LIMITS) -> Verdict:
    """Judge the contents of a file. Bad input gives a verdict, never an exception."""
    sha256 = hashlib.sha256(data).hexdigest()
    try:
        return verify(data, sha256, limits)
    except Rejected as refusal:
        return Verdict("rejected", refusal.rule, str(refusal), sha256)
    except Declined as refusal:
        return Verdict("declined", None, str(refusal), sha256)
    except MemoryError:
        return Verdict("declined", None, "out of memory", sha256)
    except Exception as error:
        return Verdict("declined", None, f"internal error: {type(error).__name__}", sha256)


def check_stream(stream: BinaryIO, limits: Limits) -> Verdict:
    """Judge a stream. One that is over the size limit is not read to its end, so has no hash."""
    data = io.BytesIO()
    while data.tell() <= limits.max_file_bytes and (chunk := stream.read(2**20)):
        data.write(chunk)
    verdict = check_bytes(data.getvalue(), limits)
    return verdict if data.tell() <= limits.max_file_bytes else replace(verdict, sha256=None)


def check_file(path: str | os.PathLike[str], limits: Limits = DEFAULT_LIMITS) -> Verdict:
    """Judge a file. One that cannot be read is declined."""
    try:
        with open(path, "rb") as stream:
            return check_stream(stream, limits)
    except (OSError, ValueError) as error:
        return Verdict("declined", None, f"cannot be read: {error}", None)
