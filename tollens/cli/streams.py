"""The standard streams, made to behave in the same way on every system, and to carry text only."""

from __future__ import annotations

import codecs
import errno
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO

from tollens.text import harmless

_AS_UTF8 = "tollens-utf-8"


def prepare_streams() -> None:
    """Call this once, before anything is read or printed."""
    for name in ("stdin", "stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None and name != "stdin":  # Under pythonw, or closed by the caller.
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        elif sys.platform == "win32" and _is_redirected(stream):
            setattr(sys, name, _reopened(stream))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            _take_any_name(stream)


@contextmanager
def text_only() -> Iterator[None]:
    """Inside, nothing that is printed can steer the terminal, whoever wrote it."""
    with redirect_stdout(_TextOnly(sys.stdout)), redirect_stderr(_TextOnly(sys.stderr)):
        yield


def unguarded(stream: TextIO) -> TextIO:
    """The stream beneath, for our own colours and movements of the cursor."""
    return stream.beneath if isinstance(stream, _TextOnly) else stream


class _TextOnly:
    def __init__(self, beneath: TextIO) -> None:
        self.beneath = beneath

    def write(self, text: str, /) -> int:
        return self.beneath.write(harmless(text))

    def writelines(self, lines: Iterable[str], /) -> None:
        self.beneath.writelines(map(harmless, lines))

    def flush(self) -> None:
        self.beneath.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self.beneath, name)


def _take_any_name(stream: io.TextIOWrapper) -> None:
    """Symbols come in any script, and a file must get them unharmed, whatever the code page.

    So a file or a pipe always gets UTF-8. If the system expects another encoding there, the stream
    calls itself ASCII, so that we write `~` for `¬`: Windows PowerShell garbles all but ASCII.
    """
    if stream.isatty() or stream.encoding.lower().startswith("utf"):
        stream.reconfigure(errors="backslashreplace")
    else:
        codecs.register_error(_AS_UTF8, _as_utf8)
        stream.reconfigure(encoding="ascii", errors=_AS_UTF8)


def _as_utf8(error: UnicodeError) -> tuple[bytes, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return error.object[error.start : error.end].encode("utf-8", "backslashreplace"), error.end


class _Redirected(io.FileIO):
    """A file, a pipe or NUL on Windows, which calls NUL a terminal and a closed pipe invalid."""

    def isatty(self) -> bool:
        return False

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from None
            raise


def _is_redirected(stream: object) -> bool:
    """On Windows, Python gives a console a class of its own in place of `FileIO`."""
    buffer = getattr(stream, "buffer", None)
    is_file = isinstance(getattr(buffer, "raw", buffer), io.FileIO)
    return is_file and not os.environ.get("PYTHONLEGACYWINDOWSSTDIO")


def _reopened(stream: io.TextIOWrapper) -> io.TextIOWrapper:
    raw = _Redirected(stream.fileno(), "w" if stream.writable() else "r", closefd=False)
    buffer = io.BufferedWriter(raw) if stream.writable() else io.BufferedReader(raw)
    by_line = stream.line_buffering or stream.write_through
    return io.TextIOWrapper(buffer, stream.encoding, stream.errors, line_buffering=by_line)
