"""One parameter set as a unit of work: its settings, a worker's reply, and the checked outcome."""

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


@dataclass(frozen=True)
class Settings:
    """What is asked of `prove` in each case, and the seconds that it may take."""

    method: str
    points: int
    degree: int | None
    solver: str
    time_limit: float

    def search(self) -> dict[str, str | int | None]:
        """The settings that decide what a finished search finds."""
        return {name: value for name, value in vars(self).items() if name != "time_limit"}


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
    """Have srgcheck decide whether these bytes exclude this very case."""
    verdict = srgcheck.check_bytes(certificate)
    if verdict.verdict != "verified":
        rule = f"rule {verdict.rule}: " if verdict.rule else ""
        return Outcome(FAILED, f"the certificate was {verdict.verdict}: {rule}{verdict.reason}")
    if case not in verdict.excludes:
        return Outcome(FAILED, f"the certificate does not exclude {case}")
    proof = srgcheck.load(certificate, srgcheck.Limits())["proof"]
    return Outcome(
        status=CERTIFIED,
        detail=verdict.reason,
        method=proof["kind"],
        points=int(proof["points"]),
        degree=int(proof["degree"]),
        certificate=certificate_name(case),
        sha256=verdict.sha256,
    )
