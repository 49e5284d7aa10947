"""Solving a program with SDPA-GMP, from the sdpa-multiprecision wheel or the user's executable."""

import os
import re
import shutil
import sys
from collections import deque
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from gmpy2 import mpq

from srgcert.solvers.program import Program, Solution
from srgcert.solvers.sdpa.input_file import (
    DOUBLE_DIGITS,
    decimal_digits,
    parameter_text,
    sparse_text,
)
from srgcert.solvers.sdpa.process import SolverProcess
from srgcert.solvers.sdpa.solution import read_solution
from srgcert.solvers.settings import DEFAULT_SDPA, SdpaSettings
from srgcert.support.errors import InputError, SolverError
from srgcert.support.progress import Progress, Tick, activity, silent

_INPUT, _PARAMETERS, _RESULT = "model.dat-s", "model.param", "model.out"
_ITERATION = re.compile(r"\s*(\d+)" + r"\s+([+-]?\d\.\d+e[+-]\d+)" * 8)


def solver_arguments(source: str, result: str, parameters: str) -> list[str]:
    """Without `-ds`, SDPA would guess the input's format from its ending."""
    return ["-ds", source, "-o", result, "-p", parameters]


def solve(
    program: Program, settings: SdpaSettings = DEFAULT_SDPA, progress: Progress = silent
) -> Solution:
    """Run SDPA-GMP in a child process. Raise SolverError unless it gives a complete result."""
    if len(program.objective) == 1:
        return _without_variables(program)
    return read_solution(result_text(program, settings, progress), program)


def result_text(program: Program, settings: SdpaSettings, progress: Progress = silent) -> str:
    """Run SDPA-GMP, and return its result file if it ran to the end."""
    command = _command(settings) + solver_arguments(_INPUT, _RESULT, _PARAMETERS)
    digits = decimal_digits(settings.precision) if settings.executable else DOUBLE_DIGITS + 3
    with closing(SolverProcess(command)) as process:
        folder = process.folder()
        _write(folder / _INPUT, sparse_text(program, digits))
        _write(folder / _PARAMETERS, parameter_text(settings))
        progress(f"SDPA-GMP: {len(program.objective) - 1} variables, {settings.precision} bits")
        last_words = _follow(process, settings.time_limit, float(program.objective[0]), progress)
        if process.failure:
            raise SolverError(f"SDPA-GMP {process.failure}{last_words}")
        if shutil.disk_usage(folder).free == 0:
            raise SolverError(f"the disk of {folder.parent} is full; set TMPDIR to one with room")
        text = (folder / _RESULT).read_text("latin-1") if (folder / _RESULT).is_file() else ""
    if "phase.value" not in text:
        raise SolverError(f"SDPA-GMP ended without a result{last_words}")
    return text


def _command(settings: SdpaSettings) -> list[str]:
    if settings.executable is None:
        if find_spec("sdpap") is None:
            raise SolverError(
                "SDPA-GMP is not installed: install sdpa-multiprecision, or where that has no "
                "wheel, build sdpa_gmp and name it with --sdpa-executable"
            )
        # -u also unbuffers the C library's output, which holds the progress.
        return [sys.executable, "-u", str(Path(__file__).with_name("wheel_script.py"))]
    found = shutil.which(os.path.expanduser(settings.executable))
    if found is None:
        raise InputError(f"the SDPA-GMP program {settings.executable} is missing or not executable")
    return [os.path.abspath(found)]


def _without_variables(program: Program) -> Solution:
    """SDPA needs a variable. With none, the dual has no equations, and X = 0 solves it."""
    matrices = [np.full((block.order, block.order), mpq(0)) for block in program.blocks]
    return Solution("optimal", float(program.objective[0]), np.ones(1), matrices, 0)


def _write(path: Path, text: str) -> None:
    try:
        path.write_text(text, "ascii")
    except OSError as error:
        raise SolverError(f"cannot write the solver's input {path}: {error.strerror}") from error


def _follow(process: SolverProcess, time_limit: float, offset: float, progress: Progress) -> str:
    """Report each iteration. Return, as the end of a message, what else explains a failure."""
    others: deque[str] = deque(maxlen=2)
    with activity("solving with SDPA-GMP") as bar:
        for line in process.run(time_limit):
            if match := _ITERATION.fullmatch(line):
                others.clear()
                values = f"{offset - float(match[5]):.3g} and {offset - float(match[6]):.3g}"
                progress(
                    Tick(f"SDPA-GMP: iteration {match[1]}, mu {match[2]}, objectives {values}")
                )
                bar.advance(note=f"mu {match[2]}")
            elif line:
                others.append(line.strip()[:200])
    return f" (its last output: {' / '.join(others)})" if others else ""
