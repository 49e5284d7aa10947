"""A cited hash must not depend on the Python that wrote the file."""

import gzip
import zlib
from pathlib import Path

import pytest

import srgcheck
from srgcert.certificate.encoding import Encoding

ARCHIVE = Path(__file__).parents[3] / "certificates"


def test_the_gzip_header_is_fixed():
    document = {"format": "srgcert", "version": 1}
    packed = Encoding(compressed=True).encode(document)
    assert packed[:10].hex() == "1f8b0800000000000003"
    assert gzip.decompress(packed) == Encoding().encode(document)


@pytest.mark.skipif("ng" in zlib.ZLIB_RUNTIME_VERSION, reason="zlib-ng compresses otherwise")
def test_an_archived_file_is_encoded_to_its_own_bytes():
    path = min(ARCHIVE.rglob("*.gz"), key=lambda each: each.stat().st_size)
    data = path.read_bytes()
    assert Encoding.of_path(path).encode(srgcheck.load(data)) == data
