"""The one way in and out for files: decompress, decode and tidy on reading; save atomically."""

from __future__ import annotations

import codecs
import contextlib
import importlib
import io
import os
import re
import stat
import sys
import zlib
from typing import IO, TypeAlias

from tollens.errors import LimitError, Place, TollensError, warn

FilePath: TypeAlias = str | os.PathLike[str]

MAX_FILE_BYTES = 256 * 2**20
"""The most that a file may hold, after decompression."""

_BLOCK = 2**20
_COMPRESSED = re.compile(rb"(?P<gzip>\x1f\x8b)|(?P<lzma>\xfd7zXZ\0)|(?P<bz2>BZh\d(?:1AY|\x17rE))")
# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an office document",
    b"\xd0\xcf\x11\xe0": "an office document",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich-text document",
    b"\x89PNG": "a picture",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
}
_TIDY = {
    "\r\r\n": "\n",
    "\r\n": "\n",
    **dict.fromkeys("\r\v\x85\u2028\u2029", "\n"),
    **dict.fromkeys("\f\xa0\u2007\u2009\u202f\u3000", " "),
    **dict.fromkeys("\ufeff\u200b\u2060\xad", ""),
}


def source_name(path: FilePath) -> str:
    """What to call `path` in a message."""
    name = _name(path)
    return "standard input" if name == "-" else name.encode(errors="replace").decode()


def read_text(path: FilePath) -> str:
    """The text of a file, or of standard input for `-`, however it was saved."""
    return decode(read_bytes(path), source_name(path))


def read_bytes(path: FilePath) -> bytes:
    """The content of a file, or of standard input for `-`, with gzip, xz or bz2 undone."""
    name, place = _name(path), Place(source_name(path))
    try:
        if name == "-":
            data = _read_standard_input(place)
        else:
            with open(name, "rb") as stream:
                _check_size(os.fstat(stream.fileno()).st_size, place)
                data = _read_within_limit(stream, place)
    except (OSError, ValueError) as error:
        raise TollensError(f"cannot be read: {_cause(error)}", place) from error
    compressed = _COMPRESSED.match(data)
    return _decompress(data, str(compressed.lastgroup), place) if compressed else data


def decode(data: bytes, source: str) -> str:
    r"""`data` as text, with plain line ends and plain spaces.

    >>> decode("¬A\r\nB".encode("utf-16"), "rules.kb")
    '¬A\nB'
    """
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise TollensError(f"this is {kind}; save it as plain text", Place(source))
    text = _characters(data, source)
    if "\0" in text:
        raise TollensError("this is binary data, not text", Place(source))
    for untidy, tidy in _TIDY.items():
        if untidy[0] in text:
            text = text.replace(untidy, tidy)
    return text.removesuffix("\x1a")  # the end-of-file mark of DOS


def write_atomically(path: FilePath, data: str | bytes) -> None:
    """Save `data`, text as UTF-8. If that fails or is interrupted, the file stays as it was."""
    name = _name(path)
    refuse_standard_input(name)
    try:
        content = data.encode() if isinstance(data, str) else data
        if os.path.exists(name) and not os.path.isfile(name):
            with open(name, "wb") as device:  # /dev/stdout or a pipe must not be replaced
                device.write(content)
        else:
            _replace(os.path.realpath(name), content)
    except (OSError, ValueError) as error:
        place = Place(source_name(path))
        raise TollensError(f"cannot be written: {_cause(error)}", place) from error


def refuse_standard_input(destination: str) -> None:
    if destination == "-":
        raise TollensError("'-' is standard input, which cannot be written; give a file's name")


def _replace(target: str, content: bytes) -> None:
    exists = os.path.exists(target)
    if exists and not os.access(target, os.W_OK):
        raise PermissionError("the file is read-only")
    draft = os.path.join(os.path.dirname(target), f".tollens-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            if exists:
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, target)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(draft)
        raise


def _name(path: FilePath) -> str:
    try:
        name = os.fsdecode(path)
    except TypeError:
        raise TollensError(f"expected a file's path, not {type(path).__name__}") from None
    if not name:
        raise TollensError("the file's name is empty")
    return name


def _cause(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()


def _check_size(size: int, place: Place) -> None:
    if size > MAX_FILE_BYTES:
        limit = f"{MAX_FILE_BYTES // 2**20} MiB"
        raise LimitError(f"the file is larger than the limit of {limit}, uncompressed", place)


def _read_standard_input(place: Place) -> bytes:
    if sys.stdin is None:
        raise OSError("it is closed")
    if hasattr(sys.stdin, "buffer"):
        return _read_within_limit(sys.stdin.buffer, place)
    return _read_within_limit(io.BytesIO(sys.stdin.read().encode()), place)


def _read_within_limit(stream: IO[bytes], place: Place) -> bytes:
    content = io.BytesIO()
    while block := stream.read(_BLOCK):
        _check_size(content.tell() + len(block), place)
        content.write(block)
    return content.getvalue()


def _decompress(data: bytes, method: str, place: Place) -> bytes:
    try:
        module = importlib.import_module(method)
    except ImportError as error:
        raise TollensError(f"this Python was built without {method}", place) from error
    try:
        with module.open(io.BytesIO(data)) as stream:
            return _read_within_limit(stream, place)
    except (OSError, EOFError, zlib.error, getattr(module, "LZMAError", OSError)) as error:
        raise TollensError(f"the compressed data is damaged: {_cause(error)}", place) from error


def _characters(data: bytes, source: str) -> str:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(data[:4096])
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding or "utf-8", "replace").count("\n") + 1
        place = Place(source, line)
    if encoding:
        raise TollensError(f"the file starts as {encoding.upper()} but is damaged here", place)
    return _windows_1252(data, place)


def _unmarked_utf16(start: bytes) -> str | None:
    """Text that is largely ASCII has a zero in every second byte, if it is UTF-16."""
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) <= max(len(start) // 8, 2 * min(even, odd)):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _windows_1252(data: bytes, place: Place) -> str:
    if b"\0" in data:
        raise TollensError("this is binary data, not text", Place(place.source))
    if re.search(rb"\xc2\xac|\xe2[\x80-\x9f][\x80-\xbf]", data):  # ¬ and the other signs of logic
        raise TollensError("this line is not UTF-8, as others are; save the file as UTF-8", place)
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        message = "the text is neither UTF-8, UTF-16 nor Windows-1252; save it as UTF-8"
        raise TollensError(message, place) from None
    # Another code page's ¬ would pass for a letter, and so for part of a name.
    if letter := re.search(r"[^\W\x00-\x7f]", text):
        warn(
            f"{place.source} is not UTF-8, so it was read as Windows-1252; "
            f"if '{letter[0]}' is not what it says, save it as UTF-8"
        )
    return text
