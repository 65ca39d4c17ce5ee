import bz2
import gzip
import io
import lzma
import os
import sys

import pytest

from tollens import files
from tollens.errors import LimitError, TollensError, TollensWarning
from tollens.files import decode, read_text, write_atomically

TEXT = "¬A & B\n\nA –> B\n"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(encoding, line_end):
    assert decode(TEXT.replace("\n", line_end).replace(" ", "\xa0").encode(encoding), "f") == TEXT


@pytest.mark.parametrize("compress", [bytes, gzip.compress, lzma.compress, bz2.compress])
def test_compression_is_found_from_content(compress, tmp_path, monkeypatch):
    data = compress(TEXT.encode("utf-16"))
    (tmp_path / "f").write_bytes(data)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert read_text(tmp_path / "f") == read_text("-") == TEXT
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 1000)
    (tmp_path / "f").write_bytes(compress(b" " * 1001))
    with pytest.raises(LimitError):
        read_text(tmp_path / "f")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (gzip.compress(b"A" * 99, mtime=0)[:-9], "damaged"),
        (gzip.compress(b"A" * 99, mtime=0)[:10] + b"\xff" * 20, "damaged"),
        (lzma.compress(b"A")[:20] + b"\xff" * 40, "damaged"),
        (bz2.compress(b"A")[:-5], "damaged"),
        (b"\xff\xfeA\0B", "damaged"),
        (b"\x7fELF\2\1\1\0\0\0\0\0\x90", "binary"),
        (b"PK\x03\x04", "office document"),
        (b"A\n\x81", "line 2.*neither"),
        ("¬A\n".encode() + b"\xacB", "line 2.*not UTF-8"),
    ],
)
def test_what_is_not_text_is_named(data, cause, tmp_path):
    (tmp_path / "f").write_bytes(data)
    with pytest.raises(TollensError, match=cause):
        read_text(tmp_path / "f")


def test_another_code_pages_negation_does_not_pass_silently_for_a_letter():
    with pytest.warns(TollensWarning, match="Windows-1252"):
        decode("¬A".encode("cp437"), "f")


@pytest.mark.parametrize("name", ["missing/f", ".", "a\0b", "", None])
def test_bad_paths(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(TollensError):
        read_text(name)
    with pytest.raises(TollensError):
        write_atomically(name, "A")


@pytest.mark.parametrize(("fault", "raised"), [(OSError, TollensError), (KeyboardInterrupt,) * 2])
def test_a_failed_save_leaves_the_file(fault, raised, tmp_path, monkeypatch):
    def fail(_):
        raise fault

    write_atomically(tmp_path / "f", "old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        write_atomically(tmp_path / "f", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such modes, and links need a privilege")
def test_a_save_keeps_links_and_permissions(tmp_path):
    target, link = tmp_path / "f", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write_atomically(link, "¬A")
    assert (read_text(target), target.stat().st_mode & 0o777) == ("¬A", 0o600)
    assert link.is_symlink()


def test_no_file_is_named_after_standard_input(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(TollensError, match="give a file's name"):
        write_atomically("-", "A")
    assert not list(tmp_path.iterdir())
