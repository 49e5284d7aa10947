"""The steps of a survey."""

import os
import time
from collections import Counter
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from srgcert.commands.survey.cases import (
    CERTIFIED,
    CLASSICAL,
    FAILED,
    UNSUPPORTED,
    Outcome,
)
from srgcert.commands.survey.cluster import solve_on_cluster
from srgcert.commands.survey.folder import RESULTS_CSV, RESULTS_JSON, Folder, open_folder
from srgcert.commands.survey.inputs import Inputs, gather
from srgcert.commands.survey.lists.entries import Entry, Listing, place
from srgcert.commands.survey.processes import Replies, solve_locally
from srgcert.commands.survey.ranges import Range
from srgcert.commands.survey.settings import DEFAULT_POINTS, checked_settings
from srgcert.commands.survey.table import Survey, SurveyRow, results_csv, results_json, row_of
from srgcert.problems.checks import checked_integer
from srgcert.problems.classical import conditions, is_trivial
from srgcert.problems.parameters import Parameters, elementary_failure, embeddings, representative
from srgcert.problems.parsing import quoted
from srgcert.support.errors import InputError
from srgcert.support.files import PathLike, write_atomically
from srgcert.support.numerals import counted
from srgcert.support.progress import Progress, Tick, activity, silent, steps

_REPORT_SECONDS = 2.0
_MOST_NAMED = 20

_Failures = dict[Parameters, dict[str, str]]
"""For each parameter set, the classical conditions that fail, with the reason for each."""


def _warnings(entries: list[Entry], unknown: Counter[str]) -> tuple[str, ...]:
    found = [f"{place(e.source, e.line)}: {warning}" for e in entries for warning in e.warnings]
    if unknown:
        named = [f"{quoted(text)} ({n})" for text, n in unknown.most_common(_MOST_NAMED)]
        more = f" and {len(unknown) - len(named)} more" * (len(unknown) > len(named))
        rows, words = counted(unknown.total(), "row"), ", ".join(named) + more
        found.append(f"the status of {rows} is not understood or compared: {words}")
    return tuple(found)


def _account(listing: Listing, warnings: tuple[str, ...], progress: Progress) -> None:
    """Say what became of the input before the long work starts."""
    for bad_row in listing.bad_rows:
        progress(f"bad row: {bad_row}")
    for part in listing.passed_over[:_MOST_NAMED]:
        progress(f"passed over: {part}")
    if (more := len(listing.passed_over) - _MOST_NAMED) > 0:
        progress(f"passed over: {more} more, which {RESULTS_JSON} will list")
    for warning in warnings:
        progress(f"warning: {warning}")


def _is_supported(parameters: Parameters) -> bool:
    return not elementary_failure(parameters) and bool(embeddings(parameters))


def _unsearched(parameters: Parameters, failed: dict[str, str]) -> Outcome:
    if failed:
        return Outcome(CLASSICAL, ". ".join(f"{name}: {why}" for name, why in failed.items()))
    if is_trivial(parameters):
        return Outcome(UNSUPPORTED, "the graph is complete or edgeless")
    return Outcome(UNSUPPORTED, "the eigenvalues are irrational")


def _resume(
    failures: _Failures, folder: Folder, certify_classical: bool
) -> tuple[dict[Parameters, Outcome], list[Parameters]]:
    """The cases that the folder already answers, and those that are left to solve."""
    known, left = {}, []
    cases = {
        representative(graph): failed for graph, failed in failures.items() if _is_supported(graph)
    }
    for case, failed in steps("reading the folder", cases.items()):
        wanted = certify_classical or not failed
        if outcome := folder.certificate(case) or (folder.finished(case) if wanted else None):
            known[case] = outcome
        elif wanted:
            left.append(case)
    return known, left


def _collect(
    replies: Replies, total: int, folder: Folder, progress: Progress
) -> Iterable[tuple[Parameters, Outcome]]:
    start = reported = time.monotonic()
    for done, (case, reply) in enumerate(replies, 1):
        outcome = folder.keep(case, reply)
        now = time.monotonic()
        if outcome.status == CERTIFIED:
            progress(f"[{done}/{total}] {case} excluded by a verified certificate")
        elif outcome.status == FAILED:
            progress(f"[{done}/{total}] {case} failed: {outcome.detail}")
        elif now - reported >= _REPORT_SECONDS or done == total:
            # The first cases include the workers' start-up, and give no fair estimate.
            left = (now - start) * (total - done) / done
            estimate = f", about {left:.0f} s left" if 20 <= done < total else ""
            progress(Tick(f"[{done}/{total}] {now - start:.0f} s so far{estimate}"))
            reported = now
        yield case, outcome


def _row(entry: Entry, failed: dict[str, str], outcomes: dict[Parameters, Outcome]) -> SurveyRow:
    outcome = outcomes.get(representative(entry.parameters)) or _unsearched(
        entry.parameters, failed
    )
    return row_of(entry, tuple(failed), outcome)


def survey(
    inputs: Inputs | None = None,
    *,
    output: PathLike,
    min_v: int | None = None,
    max_v: int | None = None,
    least_eigenvalue: int | None = None,
    method: str = "counting",
    points: int = DEFAULT_POINTS,
    degree: int | None = None,
    solver: str = "auto",
    certify_classical: bool = False,
    time_limit: float | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> Survey:
    """Test many parameter sets, and keep the certificates and a table in the folder `output`.

    `inputs` is a path, or any mixture of paths and (v, k, lambda, mu) tuples; the range then
    selects among its rows. Without `inputs`, the range is enumerated. Work that the folder already
    holds is not repeated. `time_limit` is in seconds for each case: by default 600, or 3600 for
    flags at seven points. `scheduler` is the address of a Dask scheduler to use instead of `jobs`
    local processes.
    """
    settings = checked_settings(method, points, degree, solver, time_limit)
    if scheduler is not None and (jobs is not None or not scheduler):
        raise InputError("give either a scheduler's address or a number of jobs")
    jobs = checked_integer(
        "the number of jobs", settings.default_jobs() if jobs is None else jobs, 1
    )
    if scheduler is None:
        settings.require_fit()
    limits = (min_v, max_v, least_eigenvalue)
    wanted = Range(
        *(None if x is None else checked_integer("each limit of a range", x) for x in limits)
    )
    listing = gather(inputs, wanted)
    entries = listing.entries
    unknown = Counter(entry.unread for entry in entries if entry.unread)
    warnings = _warnings(entries, unknown)
    _account(listing, warnings, progress)
    if not entries:
        raise InputError("there is no parameter set to survey in this input and range")

    with open_folder(Path(output), settings, progress) as folder:
        failures = {
            graph: {c.name: c.detail for c in conditions(graph) if c.verdict == "fails"}
            for graph in steps("conditions", [entry.parameters for entry in entries], even=True)
        }
        outcomes, left = _resume(failures, folder, certify_classical)
        resumed = len(outcomes)
        progress(
            f"{counted(len(entries), 'row')}: {len(left)} cases to solve, {resumed} already done"
        )
        if left:
            replies = (
                solve_on_cluster(left, settings, scheduler, progress)
                if scheduler
                else solve_locally(left, settings, jobs)
            )
            sizes = Counter(representative(entry.parameters) for entry in entries)
            with closing(replies), activity("rows", len(entries), even=True) as bar:
                bar.skip(len(entries) - sum(sizes[case] for case in left))
                for case, outcome in _collect(replies, len(left), folder, progress):
                    outcomes[case] = outcome
                    bar.advance(sizes[case])

        rows = tuple(_row(entry, failures[entry.parameters], outcomes) for entry in entries)
        result = Survey(
            os.fspath(output),
            rows,
            tuple(listing.bad_rows),
            len(left),
            resumed,
            tuple(listing.passed_over),
            dict(unknown),
            warnings,
        )
        recorded = settings.request() | {"certify_classical": bool(certify_classical)}
        write_atomically(Path(output, RESULTS_CSV), results_csv(result))
        write_atomically(Path(output, RESULTS_JSON), results_json(result, recorded))
    return result
