"""A script that owns a solver's process and its folder, and removes both when its parent is gone.

The system closes the parent's end of standard input however the parent ends, so this works even
after SIGKILL. The script prints the folder's path as JSON, starts the command in its arguments
there on the first line of input, and prints `ENDED` and the outcome when the command ends. It
cleans up on the second line of input, or at the end of the input.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress

ENDED = "\0ended "


def _say(line: str) -> None:
    with suppress(OSError):
        os.write(1, f"{line}\n".encode(errors="replace"))


def _report(solver: "subprocess.Popen[bytes]") -> None:
    code = solver.wait()
    outcome = f"was killed by signal {-code}" if code < 0 else f"exited with status {code}"
    _say(f"\n{ENDED}{outcome if code else ''}")


def _supervise(command: list[str], folder: str) -> None:
    try:
        solver = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL)
    except OSError as error:
        _say(f"{ENDED}could not be started: {error.strerror}")
        return
    try:
        threading.Thread(target=_report, args=(solver,), daemon=True).start()
        sys.stdin.readline()
    finally:
        solver.kill()
        solver.wait()


def main() -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with tempfile.TemporaryDirectory(prefix="srgcert-", ignore_cleanup_errors=True) as folder:
        _say(json.dumps(folder))
        if sys.stdin.readline() == "start\n":
            _supervise(sys.argv[1:], folder)
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        # The command may be a wrapper with children of its own.
        os.killpg(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    main()
