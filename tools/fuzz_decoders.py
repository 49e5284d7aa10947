"""Fuzz one of the checker's decoders with Atheris: `python tools/fuzz_decoders.py json 600`.

The conformance cases of every version are the seeds. `json` and `msgpack` change bytes. `values`
changes one value of a document at a time, so that most inputs decode and reach a kernel.

An input is a finding if the checker has an internal error, reads another document than the stock
decoder does, judges it differently in the other encoding, or excludes the cube or the Petersen
graph. The first finding stops the run and is saved as crash-* in the current folder.
"""

import argparse
import gzip
import json
import random
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import atheris  # type: ignore[import-not-found,import-untyped,unused-ignore]
import msgpack

with atheris.instrument_imports(include=["srgcheck"]):
    import srgcheck

CASES = Path(__file__).resolve().parents[1] / "spec" / "conformance"
LIMITS = srgcheck.Limits(max_decompressed_bytes=100_000, max_points=4, max_work=100_000)
MAX_LENGTH = 4096
CUBE = {"b": ["3", "2", "1"], "c": ["1", "2", "3"]}
VALUES = [True, 0, 1, 2, 3, 4, -1, 2**64 - 1, "0", "1", "-1", "2", "1/3", "-1/2", "9" * 30, [], {}]


def encode(document: Any, encoding: str) -> bytes:
    return json.dumps(document).encode() if encoding == "json" else bytes(msgpack.packb(document))


def examine(data: bytes) -> None:
    """Raise if the checker mishandles these bytes."""
    verdict = srgcheck.check_bytes(data, LIMITS)
    if verdict.reason.startswith("internal error"):
        raise RuntimeError(verdict.reason)
    if CUBE in (verdict.excludes_scheme or {}).values() or (10, 3, 0, 1) in verdict.excludes:
        raise RuntimeError("a graph that exists is excluded")
    try:
        document = srgcheck.load(data, LIMITS)
    except srgcheck.Refusal:
        return
    plain = gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
    is_msgpack = 0x80 <= plain[0] <= 0x8F or plain[0] in (0xDE, 0xDF)
    if repr(document) != repr(msgpack.unpackb(plain) if is_msgpack else json.loads(plain)):
        raise RuntimeError("the stock decoder reads another document")
    try:
        twin = srgcheck.check_bytes(encode(document, "json" if is_msgpack else "msgpack"), LIMITS)
    except UnicodeEncodeError:
        return  # JSON can spell a lone surrogate, and MessagePack cannot.
    if (twin.verdict, twin.reason) != (verdict.verdict, verdict.reason):
        raise RuntimeError("the other encoding gets another verdict")


def places(value: Any) -> Iterator[tuple[Any, Any]]:
    """Each container in a document, with each of its keys."""
    for key in value if type(value) is dict else range(len(value)) if type(value) is list else []:
        yield value, key
        yield from places(value[key])


def change_a_value(data: bytes, max_length: int, seed: int) -> bytes:
    """Replace, remove or repeat one value. A replacement may come from elsewhere in the file."""
    rng = random.Random(seed)
    try:
        document = srgcheck.load(data, LIMITS)
    except srgcheck.Refusal:
        return data
    found = list(places(document))
    (parent, key), (other, other_key) = rng.choice(found), rng.choice(found)
    action = rng.randrange(5)
    if action == 0:
        del parent[key]
    elif action == 1 and type(parent) is list:
        parent.insert(key, parent[key])
    elif action == 2:
        parent[key] = json.loads(json.dumps(other[other_key]))
    else:
        parent[key] = rng.choice([x for x in VALUES if type(x) is type(parent[key])] or VALUES)
    changed = encode(document, "json")
    return changed if len(changed) <= max_length else data


def seeds(encoding: str) -> list[bytes]:
    """The small conformance cases in one encoding, with a few in gzip and in wide JSON."""
    found = [path.read_bytes() for path in sorted(CASES.glob(f"v*/*.{encoding}*"))]
    for path in sorted(CASES.glob("v*/valid-*.json")):
        document = json.loads(path.read_bytes())
        with suppress(UnicodeEncodeError):  # As in `examine`: a lone surrogate.
            found += [encode(document, encoding), gzip.compress(encode(document, encoding))]
        if encoding == "json":
            found.append(json.dumps(document).encode("utf-16"))
    return [seed for seed in found if len(seed) <= MAX_LENGTH]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("encoding", choices=["json", "msgpack", "values"])
    parser.add_argument("seconds", type=int)
    options = parser.parse_args()
    by_value = options.encoding == "values"
    # libFuzzer ends the process itself, so the corpus is left behind for a later look.
    corpus = Path(tempfile.mkdtemp(prefix=f"srgcheck-fuzz-{options.encoding}-"))
    for number, seed in enumerate(seeds("json" if by_value else options.encoding)):
        (corpus / str(number)).write_bytes(seed)
    flags = [f"-max_total_time={options.seconds}", f"-max_len={MAX_LENGTH}", "-timeout=60"]
    mutator = {"custom_mutator": change_a_value} if by_value else {}
    atheris.Setup([sys.argv[0], str(corpus), *flags], examine, **mutator)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
