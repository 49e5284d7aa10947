"""`audit`: the cross-checks of Liao and Yu (arXiv:2609.37901, section 5), as a second opinion.

The coefficients come by a third route, which shares no code with the checker or the producer.
"""

import os
from collections.abc import Callable

import srgcheck
from srgcert.certificate.forms import to_compact, to_full
from srgcert.certificate.reading import DEFAULT_LIMITS, read_certificate
from srgcert.commands.audit.compression import check_compression, check_lift
from srgcert.commands.audit.exported import largest_rounding_error
from srgcert.commands.audit.findings import Audit, Check, Failed, NotApplicable
from srgcert.commands.audit.identities import (
    check_coefficients,
    check_cuts,
    check_positivity,
    check_residuals,
)
from srgcert.commands.audit.optimality import check_optimality
from srgcert.commands.audit.subject import Subject, derive
from srgcert.methods.spherical.record import read_solver_file
from srgcert.support.errors import InputError
from srgcert.support.files import PathLike

__all__ = ["Audit", "Check", "audit"]

_CHECKS = {
    "coefficients": check_coefficients,
    "positivity": check_positivity,
    "residuals": check_residuals,
    "compression": check_compression,
    "lift": check_lift,
    "lp-optimum": check_optimality,
}


def audit(
    path: PathLike, *, sdpa_file: PathLike | None = None, limits: srgcheck.Limits = DEFAULT_LIMITS
) -> Audit:
    """Cross-check a certificate, and an exported `sdpa_file` of the same model if there is one.

    The first check is srgcheck's. If it rejects the file, there are no others.
    """
    file, data = os.fspath(path), read_certificate(path, limits)
    exported = None if sdpa_file is None else read_solver_file(sdpa_file)
    verdict = srgcheck.check_bytes(data, limits)
    if verdict.verdict == "declined" or verdict.sha256 is None:
        raise InputError(f"{file} is declined: {verdict.reason}")
    if verdict.verdict == "rejected":
        rejection = Check("srgcheck", "failed", f"rule {verdict.rule}: {verdict.reason}")
        return Audit(file, verdict.sha256, (rejection,))
    document = srgcheck.load(data, limits)
    rounding_error = None

    def check_export(subject: Subject) -> str:
        nonlocal rounding_error
        if exported is None:
            raise NotApplicable("no exported file was given")
        rounding_error = largest_rounding_error(subject.document, exported)
        return f"the file is the exact model, with relative rounding errors up to {rounding_error}"

    subject = derive(document, to_full(to_compact(document)))
    checks = [Check("srgcheck", "passed", verdict.reason)]
    checks += [_run(name, check, subject) for name, check in _CHECKS.items()]
    checks.append(_run("sdpa-file", check_export, subject))
    if document["proof"]["kind"] == "flags":
        checks.append(_run("cuts", check_cuts, subject))
    return Audit(file, verdict.sha256, tuple(checks), rounding_error)


def _run(name: str, check: Callable[[Subject], str], subject: Subject) -> Check:
    try:
        return Check(name, "passed", check(subject))
    except Failed as reason:
        return Check(name, "failed", str(reason))
    except NotApplicable as reason:
        return Check(name, "not applicable", str(reason))
