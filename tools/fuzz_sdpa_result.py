"""Fuzz the reader of SDPA's result files: python tools/fuzz_sdpa_result.py [SECONDS]

Needs atheris. Any outcome but a well-formed solution or a SolverError stops the run with a nonzero
status, and the input is saved in the current folder.
"""

import multiprocessing
import sys
import tempfile
import warnings
from pathlib import Path

import atheris
import numpy as np
from gmpy2 import mpq

with atheris.instrument_imports(include=["srgcert.solvers"]):
    from srgcert.solvers.sdpa import gmp
    from srgcert.solvers.sdpa.solution import read_solution

from srgcert.solvers.program import DenseBlock, Program
from srgcert.solvers.settings import SdpaSettings
from srgcert.support.errors import SolverError

PROGRAM = Program(
    np.array([3.0, 1.0]),
    [
        DenseBlock(np.arange(2), np.array([[[1.0, 0.0], [0.0, 1.0]], [[0.0, 1.0], [2.0, 0.0]]])),
        DenseBlock(np.arange(2), np.ones((1, 1, 2))),
    ],
    np.array([[0.0, 1.0], [3.0, -1.0]]),
)
WORDS = "{ } , = e+99999 e-99999 e+149 nan inf NOPRINT pdOPT pdINF pUNBD pFEAS xVec yMat"


def read_one(data: bytes) -> None:
    try:
        solution = read_solution(data.decode("latin-1"), PROGRAM)
    except SolverError:
        return
    assert [matrix.shape for matrix in solution.matrices] == [(2, 2), (1, 1)]
    assert all(isinstance(entry, mpq) for matrix in solution.matrices for entry in matrix.flat)
    assert all((matrix == matrix.T).all() for matrix in solution.matrices)
    assert solution.variables.shape == (2,) and np.isfinite(solution.variables).all()
    assert np.isfinite(solution.value)


def main() -> None:
    seconds = int(sys.argv[1]) if len(sys.argv) > 1 else 600
    result = gmp.result_text(PROGRAM, SdpaSettings(precision=64, tolerance=1e-8))
    # Without the tables of iterations and times, more mutations fall where the reader looks.
    core = result[result.index("phase.value") : result.index("Parameters")]
    core += result[result.index("xVec") :]
    assert read_solution(core, PROGRAM).status == "optimal"
    warnings.simplefilter("error", RuntimeWarning)
    with tempfile.TemporaryDirectory() as folder:
        corpus, dictionary = Path(folder, "corpus"), Path(folder, "words")
        corpus.mkdir()
        (corpus / "whole").write_text(result)
        (corpus / "core").write_text(core)
        dictionary.write_text("".join(f'"{word}"\n' for word in WORDS.split()))
        options = [f"-max_total_time={seconds}", "-timeout=10", f"-dict={dictionary}"]
        atheris.Setup([sys.argv[0], str(corpus), *options], read_one)
        # libFuzzer ends its process without Python's clean-up, so it gets one of its own.
        fuzzer = multiprocessing.get_context("fork").Process(target=atheris.Fuzz)
        fuzzer.start()
        fuzzer.join()
    sys.exit(fuzzer.exitcode)


if __name__ == "__main__":
    main()
