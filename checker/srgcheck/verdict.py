"""The steps of a check, in the spec's order, and the verdict that they lead to."""

import hashlib
import io
import os
from dataclasses import dataclass, field, replace
from typing import Any, BinaryIO, Literal, SupportsInt, cast

from . import decoding, flags
from .claim import Claim, excluded, excluded_scheme, read_claim, statement
from .kinds import KERNELS
from .limits import DEFAULT_LIMITS, Limits
from .parameters import Parameters
from .refusals import Declined, Rejected, require
from .structure import Certificate, Pattern, read, read_choice


@dataclass(frozen=True)
class Count:
    """A proved bound on the induced copies of `subgraph` in every srg with the `parameters`."""

    parameters: Parameters
    subgraph: Pattern
    at_least: int | None
    at_most: int | None


@dataclass(frozen=True)
class Verdict:
    """The result for one file. Only a verified one has the fields that follow `sha256`."""

    verdict: Literal["verified", "rejected", "declined"]
    rule: str | None
    reason: str
    sha256: str | None
    bound: int | None = None
    alpha: str | None = None
    excludes: tuple[Parameters, ...] = ()
    count: Count | None = None
    # The hash fixes the kind, so a verdict that a program builds need not give it to be equal.
    kind: str | None = field(default=None, compare=False)
    excludes_scheme: dict[str, Any] | None = field(default=None, hash=False)


def verify(data: bytes, sha256: str, limits: Limits) -> Verdict:
    """Check every rule, and raise at the first that fails. This is the only way to "verified"."""
    certificate: Certificate = read(Certificate, decoding.load(data, limits), "$", limits)
    claim = read_claim(certificate, limits)
    basis = check_proof(certificate, claim, limits)

    count = None
    if claim.count is not None:
        parameters, subgraph, at_least, at_most = claim.count
        count = Count(parameters, subgraph, as_integer(at_least), as_integer(at_most))
    return Verdict(
        verdict="verified",
        rule=None,
        reason=f"{statement(claim)} {basis}".strip(),
        sha256=sha256,
        bound=as_integer(claim.bound),
        # The kernel has read these two, and by rule D4 a rational has only one spelling.
        alpha=certificate.proof.get("alpha"),
        kind=certificate.proof["kind"],
        excludes=excluded(claim),
        count=count,
        excludes_scheme=excluded_scheme(claim),
    )


def check_proof(certificate: Certificate, claim: Claim, limits: Limits) -> str:
    """Hand the proof to the kernel for its kind, and give what that adds to the statement."""
    if certificate.version < 3:
        flags.check(certificate.version, claim, certificate.proof, limits)
        return ""
    kind = read_choice(("flags", *KERNELS), certificate.proof.get("kind"), "$.proof.kind", limits)
    if kind == "flags":
        flags.check(certificate.version, claim, certificate.proof, limits)
        return "The proof is by flags."
    require(claim.excludes is not None, "D2", f"a {kind} proof needs a claim with excludes")
    return KERNELS[kind](cast(Parameters, claim.excludes), certificate.proof, limits)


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
