"""Running a solver in a folder of its own, with a time limit, and leaving nothing behind."""

import json
import os
import queue
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from srgcert.solvers.sdpa import guard
from srgcert.support.errors import SolverError

_GRACE = 10
"""Seconds for the guard to start, and to clean up."""


class SolverProcess:
    """A command under `guard`. Put its input into `folder()`, then read `run()`."""

    def __init__(self, command: Sequence[str]) -> None:
        # In a session of its own, the guard outlives a signal to the whole foreground job.
        self._guard = subprocess.Popen(
            [sys.executable, "-I", "-S", guard.__file__, *command],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            # On blocks this small, SDPA-GMP's threads mostly wait for each other.
            env={"OMP_NUM_THREADS": "1", **os.environ},
        )
        self._lines: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._folder: Path | None = None
        self.failure = ""
        """How the command ended, unless it exited with status 0."""
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        if output := self._guard.stdout:
            with output:
                while line := output.readline(8192):
                    self._lines.put(line.decode(errors="replace").rstrip())
        self._lines.put(f"{guard.ENDED}was killed")

    def _tell(self, line: bytes) -> None:
        if self._guard.stdin:
            with suppress(OSError):
                os.write(self._guard.stdin.fileno(), line)

    def folder(self) -> Path:
        if self._folder is None:
            try:
                self._folder = Path(json.loads(self._lines.get(timeout=6 * _GRACE)))
            except (ValueError, queue.Empty):
                raise SolverError(
                    "cannot make a temporary folder for the solver; set TMPDIR to one with room"
                ) from None
        return self._folder

    def run(self, time_limit: float) -> Iterator[str]:
        """Start the command, and yield each line that it prints."""
        self._tell(b"start\n")
        deadline = time.monotonic() + time_limit
        while (remaining := deadline - time.monotonic()) > 0:
            try:
                line = self._lines.get(timeout=min(remaining, 0.5))
            except queue.Empty:
                if self._guard.poll() is None:
                    continue
                line = f"{guard.ENDED}was killed"
            if line.startswith(guard.ENDED.rstrip()):
                self.failure = line[len(guard.ENDED) :]
                return
            yield line
        raise SolverError(f"the solver was stopped at its time limit of {time_limit:g} s")

    def close(self) -> None:
        """Have the guard clean up, and do the same here in case the guard was killed."""
        self._tell(b"stop\n")
        if self._guard.stdin:
            self._guard.stdin.close()
        with suppress(subprocess.TimeoutExpired):
            self._guard.wait(_GRACE)
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(self._guard.pid, signal.SIGKILL)
        self._guard.kill()
        self._guard.wait()
        if self._folder is not None:
            shutil.rmtree(self._folder, ignore_errors=True)
