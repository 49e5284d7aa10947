"""What reaches a file or a pipe under a code page other than UTF-8."""

import io
import sys
from pathlib import Path

import pytest

from srgcert.cli import main
from srgcert.cli.output import print_text

PROOF = Path(__file__).parents[3] / "certificates" / "flags" / "460-153-32-60.json"


def redirected(monkeypatch, encoding, terminal=False):
    """As on Windows, which also turns each newline into two characters."""
    received = io.BytesIO()
    received.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(received, encoding, newline="\r\n"))
    return received


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "cp932"])
@pytest.mark.parametrize("command", ["explain", "report"])
def test_a_redirected_document_has_the_bytes_of_the_file(command, encoding, tmp_path, monkeypatch):
    source = tmp_path / "λé.json"
    source.write_bytes(PROOF.read_bytes())
    assert main([command, str(source), "-o", str(tmp_path / "a.md")]) == 0
    received = redirected(monkeypatch, encoding)
    assert main([command, str(source)]) == 0
    assert received.getvalue() == (tmp_path / "a.md").read_bytes()
    assert "λé".encode() in received.getvalue()


@pytest.mark.parametrize(
    ("terminal", "expected"), [(False, "λ é".encode()), (True, b"\\u03bb \xe9")]
)
def test_other_text_is_spelled_out_only_on_a_terminal(terminal, expected, monkeypatch):
    received = redirected(monkeypatch, "cp1252", terminal)
    print_text("λ é")
    assert received.getvalue() == expected + b"\r\n"
