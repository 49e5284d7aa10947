"""Build the Coq library, and have Coq prove the claim of each certificate.

A proof that is done leaves a record, named after all that Coq read. So a run can be stopped and
started again, and it repeats only what has changed. Run it as `python -m tools.formal`.
"""

import argparse
import hashlib
import subprocess
import sys
import tempfile
from pathlib import Path

import srgcert
from benchmarks.formal import LIBRARY, ROOT, check_folder
from srgcert.certificate.reading import certificate_files
from srgcert.support.files import write_atomically


def fingerprint(folder: Path, coq_version: bytes) -> str:
    digest = hashlib.sha256(coq_version)
    for path in sorted(folder.rglob("*")):
        if path.is_file() and path.suffix != ".md":
            digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def prove(certificate: Path, records: Path, coq_version: bytes) -> str:
    """What the proof cost, now or in an earlier run. If Coq refuses it, the run ends."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        srgcert.formalize(certificate, folder)
        record = records / fingerprint(folder, coq_version)
        if record.exists():
            return f"proved earlier, {record.read_text().splitlines()[0]}"
        cost, processor = check_folder(folder)
    summary = f"in {cost.seconds:.1f} s ({processor:.1f} s of CPU) and {cost.megabytes:.0f} MB"
    write_atomically(record, f"{summary}\n{cost.output}".encode())
    return f"proved {summary}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.formal", description=__doc__)
    parser.add_argument("paths", nargs="*", default=[ROOT / "certificates"], metavar="PATH")
    parser.add_argument("--records", type=Path, default=ROOT / "build/formal", metavar="FOLDER")
    arguments = parser.parse_args()
    certificates = certificate_files(arguments.paths)
    if subprocess.run(["make", "--no-print-directory", "-C", LIBRARY]).returncode:
        sys.exit("The library did not build.")
    coq_version = subprocess.check_output(["coqc", "--version"])
    arguments.records.mkdir(parents=True, exist_ok=True)
    for number, certificate in enumerate(certificates, 1):
        name = certificate.relative_to(ROOT) if certificate.is_relative_to(ROOT) else certificate
        print(f"[{number}/{len(certificates)}] {name}: ", end="", flush=True)
        print(prove(certificate, arguments.records, coq_version), flush=True)
    print(f"Coq accepted every certificate: {len(certificates)} in all.")


if __name__ == "__main__":
    try:
        main()
    except (srgcert.SrgcertError, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("stopped; run it again to go on")
