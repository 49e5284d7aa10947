"""One parameter set as a unit of work: a worker's reply, and the checked outcome."""

from dataclasses import dataclass
from typing import NamedTuple

import srgcheck
from srgcert.problems.parameters import Parameters

CLASSICAL = "excluded-classical"
CERTIFIED = "excluded-certificate"
INCONCLUSIVE = "inconclusive"
UNSUPPORTED = "unsupported"
FAILED = "failed"
STATUSES = (CLASSICAL, CERTIFIED, INCONCLUSIVE, UNSUPPORTED, FAILED)

EXCLUDED = "excluded"
TIMED_OUT = "timed-out"

_LIMITS = srgcheck.Limits(max_work=100 * srgcheck.Limits().max_work)
"""A long search must not lose its proof because the check is long too."""


class Reply(NamedTuple):
    """What a worker says, which is not trusted.

    `status` is one that `prove` returns, or `failed` or `timed-out`.
    """

    status: str
    detail: str
    certificate: bytes | None = None


@dataclass(frozen=True)
class Outcome:
    """What is known of a case. The fields after `detail` describe a verified certificate."""

    status: str
    detail: str
    method: str | None = None
    points: int | None = None
    degree: int | None = None
    certificate: str | None = None
    sha256: str | None = None


def certificate_name(case: Parameters) -> str:
    return f"certificates/srg-{'-'.join(map(str, case))}.json"


def judge(case: Parameters, certificate: bytes) -> Outcome:
    """Have srgcheck decide whether these bytes exclude this very case. A count never does."""
    verdict = srgcheck.check_bytes(certificate, _LIMITS)
    if verdict.verdict != "verified":
        rule = f"rule {verdict.rule}: " if verdict.rule else ""
        return Outcome(FAILED, f"the certificate was {verdict.verdict}: {rule}{verdict.reason}")
    if case not in verdict.excludes:
        return Outcome(FAILED, f"the certificate does not exclude {case}: {verdict.reason}")
    proof = srgcheck.load(certificate, _LIMITS)["proof"]
    return Outcome(
        status=CERTIFIED,
        detail=verdict.reason,
        method=proof["kind"],
        points=int(proof["points"]),
        degree=int(proof["degree"]),
        certificate=certificate_name(case),
        sha256=verdict.sha256,
    )
