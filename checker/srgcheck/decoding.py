"""Spec section 2, encodings and rule D1: from bytes to a plain document."""

import json
import re
import sys
import zlib
from collections.abc import Iterable
from typing import Any

import msgpack

from .limits import DEFAULT_LIMITS, Limits
from .refusals import Declined, Rejected, quote

SURVEY = "a survey's results table, not a certificate"
MSGPACK_MAPS = {*range(0x80, 0x90), 0xDE, 0xDF}
MSGPACK_ARRAYS = {*range(0x90, 0xA0), 0xDC, 0xDD}

# The value of a key that D1 forbids. The rejection has to wait, since a file in another format or
# version must be declined instead.
BAD_KEY = object()

# The memory that each part of a document takes at most, as decoded and then as a kernel reads it.
OBJECT_BYTES, ARRAY_BYTES, STRING_BYTES, VALUE_BYTES = 300, 170, 170, 40
# A character beyond U+FFFF in UTF-8. One is enough to make Python store its string at four bytes a
# character.
WIDE = re.compile(rb"[\xf0-\xf4][\x80-\xbf]{3}")


def load(data: bytes, limits: Limits = DEFAULT_LIMITS) -> dict[str, Any]:
    """Decode a document and check rule D1 alone. Raises `Declined` or `Rejected`."""
    limits.allow("max_file_bytes", len(data))
    try:
        if data.startswith(b"\x1f\x8b"):
            data = decompress(data, limits)
        decode = decode_msgpack if data and data[0] in MSGPACK_MAPS else decode_json
        document: dict[str, Any] = decode(data, limits)
        check_format(document)
        check_data_model(document, "$", 1, limits)
    except (ValueError, zlib.error, msgpack.UnpackException) as error:
        raise Declined(f"malformed or cut short: {str(error)[:200]}") from None
    except RecursionError:
        raise Declined("nesting is over the limit of what Python can read") from None
    return document


def decompress(data: bytes, limits: Limits) -> bytes:
    """Undo one layer of gzip, stopping as soon as the output is over the limit."""
    stream = zlib.decompressobj(wbits=16 + zlib.MAX_WBITS)
    output = stream.decompress(data, min(limits.max_decompressed_bytes + 1, sys.maxsize))
    limits.allow("max_decompressed_bytes", len(output))
    if not stream.eof or stream.unused_data:
        raise ValueError("the gzip stream does not end where the file does")
    return output


def decode_json(data: bytes, limits: Limits) -> Any:
    """Decode JSON, and name the files that often stand in for a certificate by mistake."""
    # Every value but the outermost follows one of these marks.
    commas, arrays, objects, quotes = [data.count(mark) for mark in b',[{"']
    values = commas + arrays + objects
    limits.allow("max_values", values)
    # The bytes, gzip's buffer, the text and the strings. Text is as wide as its widest character.
    width = 1 if data.isascii() and b"\\u" not in data and b"\0" not in data else 4
    parts = objects * OBJECT_BYTES + arrays * ARRAY_BYTES + quotes // 2 * STRING_BYTES
    limits.allow("max_document_bytes", len(data) * (2 + 2 * width) + parts + values * VALUE_BYTES)
    text = data.decode(json.detect_encoding(data))
    if not text or text.isspace():
        raise Declined("an empty file, not a certificate")
    if text.startswith("version https://git-lfs"):
        raise Declined("a Git LFS pointer, not a certificate: run `git lfs pull`")
    if text[:1000].lstrip().startswith("<"):
        raise Declined("an HTML or XML page, not a certificate: download the raw file")
    # Rule D1 rejects any floating-point value, so its size and rounding do not matter.
    return json.loads(text, object_pairs_hook=make_object, parse_int=make_integer)


def decode_msgpack(data: bytes, limits: Limits) -> Any:
    """Decode MessagePack, counting each array's and map's values before making room for them."""
    unpacker = msgpack.Unpacker(max_buffer_size=len(data), ext_hook=lambda _, payload: payload)
    unpacker.feed(data)
    # Beside the bytes there are the unpacker's copy and the strings.
    values, memory = 0, len(data) * (7 if WIDE.search(data) else 5)

    def counted(length: int, own_bytes: int) -> range:
        nonlocal values, memory
        values += length
        memory += own_bytes + length * VALUE_BYTES
        limits.allow("max_values", values)
        limits.allow("max_document_bytes", memory)
        return range(length)

    def read() -> Any:
        nonlocal memory
        if unpacker.tell() == len(data):
            raise ValueError("the MessagePack value is incomplete")
        marker = data[unpacker.tell()]
        if marker in MSGPACK_MAPS:
            members = counted(unpacker.read_map_header(), OBJECT_BYTES)
            return make_object((read(), read()) for _ in members)
        if marker in MSGPACK_ARRAYS:
            return [read() for _ in counted(unpacker.read_array_header(), ARRAY_BYTES)]
        value = unpacker.unpack()
        if type(value) is not int:
            memory += STRING_BYTES
            limits.allow("max_document_bytes", memory)
        return value

    document = read()
    if unpacker.tell() != len(data):
        raise ValueError("bytes follow the MessagePack value")
    return document


def make_object(pairs: Iterable[tuple[Any, Any]]) -> dict[str, Any]:
    """Build an object, marking each key that is repeated or is not a string."""
    members: dict[str, Any] = {}
    for key, value in pairs:
        name = key if type(key) is str else ""
        members[name] = value if type(key) is str and name not in members else BAD_KEY
    return members


def make_integer(text: str) -> int:
    """Read a JSON integer in MessagePack's range, so that both encodings hold the same values."""
    if len(text) > 20 or not -(2**63) <= int(text) < 2**64:
        raise Declined("an integer literal is over the limit of 64 bits")
    return int(text)


def check_format(document: Any) -> None:
    """Decline anything but format srgcert, version 1 to 3. A repeated key is left to rule D1."""
    name = document.get("format") if type(document) is dict else None
    if name == "srgcert-survey":
        raise Declined(SURVEY)
    if name not in ("srgcert", BAD_KEY):
        raise Declined('not a certificate: its "format" is not "srgcert"')
    version = document.get("version")
    if type(version) is int and version > 3:
        raise Declined(f"format version {version} is newer than this srgcheck, which reads 1 to 3")
    if version is not BAD_KEY and (type(version) is not int or version < 1):
        raise Declined("unknown format version: this srgcheck reads versions 1 to 3")


def check_data_model(value: Any, place: str, depth: int, limits: Limits) -> None:
    """Rule D1, for a value that is not a string, an integer, a boolean or null."""
    if value is BAD_KEY:
        raise Rejected("D1", f"the key of {place} is repeated or is not a string")
    if type(value) not in (dict, list):
        raise Rejected("D1", f"{place} is a floating-point, binary or extension value")
    limits.allow("max_nesting", depth)
    for key, member in value.items() if type(value) is dict else enumerate(value):
        if member is not None and type(member) not in (str, int, bool):
            step = quote(key) if type(key) is str else key
            check_data_model(member, f"{place}[{step}]", depth + 1, limits)
