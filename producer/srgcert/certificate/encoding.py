"""Certificates as bytes: JSON or msgpack, with or without gzip."""

import gzip
import json
import os
from dataclasses import dataclass
from typing import Any

import msgpack

from srgcert.support.errors import InputError
from srgcert.support.files import PathLike

Document = dict[str, Any]
"""A certificate as plain lists, dicts, strings and integers."""


@dataclass(frozen=True)
class Encoding:
    binary: bool = False
    compressed: bool = False

    @classmethod
    def of_path(cls, path: PathLike) -> "Encoding":
        """The encoding that a file's ending asks for."""
        name = os.fspath(path).lower()
        stem = name.removesuffix(".gz")
        if not stem.endswith((".json", ".msgpack")):
            raise InputError(
                f"cannot tell the encoding of {path}: "
                "end the name in .json or .msgpack, with or without .gz"
            )
        return cls(stem.endswith(".msgpack"), stem != name)

    def encode(self, document: Document) -> bytes:
        """The same document always gives the same bytes, with `format` and `version` first."""
        document = {"format": document["format"], "version": document["version"]} | document
        data: bytes = msgpack.packb(document) if self.binary else f"{_json(document)}\n".encode()
        return gzip.compress(data, compresslevel=6, mtime=0) if self.compressed else data


def _json(value: Any, depth: int = 0) -> str:
    """JSON with a line for each member near the top, and for each block or equation."""
    indent = "\n" + " " * (depth + 1)
    if isinstance(value, dict) and value and depth < 2:
        lines = [f"{json.dumps(key)}: {_json(item, depth + 1)}" for key, item in value.items()]
        return "{" + indent + f",{indent}".join(lines) + indent[:-1] + "}"
    if isinstance(value, list) and value and isinstance(value[0], dict) and depth == 2:
        lines = [_json(item, depth + 1) for item in value]
        return "[" + indent + f",{indent}".join(lines) + indent[:-1] + "]"
    return json.dumps(value, separators=(",", ":"))
