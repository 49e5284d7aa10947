"""Each limit admits a file that just meets it, and declines one that exceeds it."""

import gzip
import io
import re
import tracemalloc

import pytest

import srgcheck
from srgcheck import verdict as verdicts
from tests.checker.support import ENCODERS, ROOT, case, declined_by, judge, outcome

HUGE = dict.fromkeys(vars(srgcheck.Limits()), 10**18)
COMPACT = case("valid-compact")
SIZE = len(ENCODERS["json"](COMPACT))


def count_values(value):
    members = value.values() if type(value) is dict else value if type(value) is list else []
    return sum(1 + count_values(member) for member in members)


@pytest.mark.parametrize(
    ("name", "encoding", "needed"),
    [
        ("max_file_bytes", "json", SIZE),
        ("max_decompressed_bytes", "json.gz", SIZE),
        ("max_values", "msgpack", count_values(COMPACT)),
        # JSON is counted by its punctuation, so its five empty arrays count twice.
        ("max_values", "json", count_values(COMPACT) + 5),
        ("max_nesting", "json", 6),
        ("max_nesting", "msgpack", 6),
        ("max_digits", "json", len("-5/9")),
        ("max_degree", "json", 3),
        ("max_points", "json", 2),
    ],
)
def test_boundary(name, encoding, needed):
    assert outcome(judge(COMPACT, encoding, **{name: needed})) == "verified"
    assert declined_by(judge(COMPACT, encoding, **{name: needed - 1})) == name


@pytest.mark.parametrize("encoding", ENCODERS)
@pytest.mark.parametrize("limit", [10**18, 10**30])
def test_huge_limits_work(encoding, limit, tmp_path):
    (tmp_path / "proof").write_bytes(ENCODERS[encoding](case("valid-counting-3")))
    limits = srgcheck.Limits(**dict.fromkeys(HUGE, limit))
    assert outcome(srgcheck.check_file(tmp_path / "proof", limits)) == "verified"


@pytest.mark.parametrize(("name", "needed"), [("valid-repeated-flag", 3), ("valid-mixed-cut", 6)])
def test_boundary_of_the_flags_in_a_block_and_in_a_cut(name, needed):
    assert outcome(judge(case(name, 2), max_flags=needed)) == "verified"
    assert declined_by(judge(case(name, 2), max_flags=needed - 1)) == "max_flags"


def test_a_gzip_bomb_is_not_unpacked():
    bomb = gzip.compress(bytes(20_000_000), compresslevel=1)
    tracemalloc.start()
    verdict = srgcheck.check_bytes(bomb, srgcheck.Limits(max_decompressed_bytes=100_000))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert declined_by(verdict) == "max_decompressed_bytes"
    assert peak < 2_000_000


@pytest.mark.parametrize("start", [b"\x81\xa1x\xdd", b"\xdf"])
def test_a_messagepack_header_cannot_reserve_memory(start):
    assert declined_by(srgcheck.check_bytes(start + b"\xff" * 4)) == "max_values"


@pytest.mark.parametrize("data", [b"[" * 200_000, b"\x81\xa1x" * 200_000], ids=["json", "msgpack"])
def test_nesting_beyond_the_stack_is_declined(data):
    verdict = srgcheck.check_bytes(data, srgcheck.Limits(**HUGE))
    assert outcome(verdict) == "declined"
    assert "nesting" in verdict.reason


@pytest.mark.parametrize("limit", [SIZE, 2**20])
def test_a_long_stream_is_not_read_to_its_end_nor_judged_by_its_start(limit):
    data, limits = ENCODERS["json"](COMPACT).ljust(limit), srgcheck.Limits(max_file_bytes=limit)
    assert verdicts.check_stream(io.BytesIO(data), limits) == srgcheck.check_bytes(data)
    stream = io.BytesIO(data + bytes(5 * 2**20))
    verdict = verdicts.check_stream(stream, limits)
    assert (declined_by(verdict), verdict.sha256) == ("max_file_bytes", None)
    assert stream.tell() <= limit + 2**20


@pytest.mark.parametrize("value", [0, -1, 1.5, True, "1"])
def test_a_limit_is_a_positive_integer(value):
    with pytest.raises(ValueError, match="max_nesting must be a positive integer"):
        srgcheck.Limits(max_nesting=value)


def test_the_readme_states_the_defaults():
    readme = (ROOT / "checker" / "README.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `--(max-[a-z-]+)` \| ([0-9,]+) \|", readme, re.MULTILINE)
    stated = {flag.replace("-", "_"): int(value.replace(",", "")) for flag, value in rows}
    assert stated == vars(srgcheck.Limits())


PARTS = {
    "objects": [{"": {"": 0}}] * 5_000,
    "members": {str(i): i for i in range(10_000)},
    "arrays": [[[]]] * 10_000,
    "strings": ["ab"] * 10_000,
    "integers": [1000] * 20_000,
    "text": "a" * 500_000,
    "wide text": "a" * 500_000 + "\U0001d706",
}


@pytest.mark.parametrize("encoding", ["json.gz", "msgpack.gz"])
@pytest.mark.parametrize("part", PARTS)
def test_a_document_never_takes_more_memory_than_its_estimate(part, encoding):
    data = ENCODERS[encoding](COMPACT | {"provenance": {"x": PARTS[part]}})
    tracemalloc.start()
    verdict = srgcheck.check_bytes(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert outcome(verdict) == "verified"
    # The estimate leaves out what even the smallest file needs.
    limits = srgcheck.Limits(max_document_bytes=peak - 50_000)
    assert declined_by(srgcheck.check_bytes(data, limits)) == "max_document_bytes"
