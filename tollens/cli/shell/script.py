"""Commands from a pipe or a file on standard input."""

from __future__ import annotations

import io
import re
import sys
from collections.abc import Iterator

from tollens.errors import LimitError, Place, TollensError
from tollens.files import MAX_FILE_BYTES, decode, read_text

SOURCE = "standard input"
# No compressed file and no UTF-16 text starts like this.
_PLAIN_START = re.compile(rb"(?!BZh)[\t\n\r -~]{1,4}")


def piped_lines() -> Iterator[str | TollensError]:
    """The lines of standard input, with an error in place of each that is not text.

    Plain text comes line by line, so that a program can wait for one answer before it sends the
    next command. Anything else is read to its end first.
    """
    stream = getattr(sys.stdin, "buffer", None)
    if not (isinstance(stream, io.BufferedReader) and _PLAIN_START.fullmatch(stream.peek(4)[:4])):
        yield from read_text("-").split("\n")
        return
    while line := stream.readline(MAX_FILE_BYTES + 1):
        if len(line) > MAX_FILE_BYTES:
            raise LimitError(f"a line is longer than {MAX_FILE_BYTES // 2**20} MiB", Place(SOURCE))
        try:
            yield from decode(line, SOURCE).removesuffix("\n").split("\n")
        except TollensError as error:
            yield error
