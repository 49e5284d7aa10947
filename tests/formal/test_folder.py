"""A folder is the same on every system, and can be written again after it has been looked at."""

import shutil

import pytest

import srgcert
from srgcert.commands.formalize import folder
from tests.formal.support import CODE, LIBRARY, ROOT


@pytest.mark.parametrize("name", [".DS_Store", "Thumbs.db", "desktop.ini", "._Claim.v"])
def test_what_a_file_manager_leaves_is_left_alone(tmp_path, name):
    srgcert.formalize(CODE, tmp_path)
    left = [tmp_path / name, tmp_path / "library" / name]
    for path in left:
        path.write_text("view settings")
    (tmp_path / "Claim.v").unlink()
    srgcert.formalize(CODE, tmp_path)
    assert (tmp_path / "Claim.v").is_file()
    assert [path.read_text() for path in left] == ["view settings"] * 2


def test_a_library_with_crlf_gives_the_same_bytes(tmp_path, monkeypatch):
    expected = folder.library_files()
    (tmp_path / "library").mkdir()
    for name, data in expected.items():
        (tmp_path / name).write_bytes(data.replace(b"\n", b"\r\n"))
    monkeypatch.setattr(folder, "__file__", str(tmp_path / "folder.py"))
    shutil.copy(LIBRARY / "Definitions.v", tmp_path / "library/._Definitions.v")
    assert folder.library_files() == expected


def test_git_keeps_the_line_endings_of_the_library():
    assert "formal/** text eol=lf" in (ROOT / ".gitattributes").read_text().splitlines()
