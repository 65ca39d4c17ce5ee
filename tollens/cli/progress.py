"""One line of figures on a terminal, while a search runs long."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from tollens.cli.streams import unguarded
from tollens.kb.backends.protocol import Progress, Statistics
from tollens.views.answer import statistics_text

QUIET_SECONDS = 0.5
SECONDS_BETWEEN_LINES = 0.1


@contextmanager
def progress_line() -> Iterator[Progress | None]:
    """A progress report for a search, or None if standard error is no terminal."""
    start, terminal = monotonic(), unguarded(sys.stderr)
    due, width = start + QUIET_SECONDS, 0

    def show(statistics: Statistics) -> None:
        nonlocal due, width
        if monotonic() >= due:
            due = monotonic() + SECONDS_BETWEEN_LINES
            line = f"searching {monotonic() - start:.1f} s  {statistics_text(statistics)}"
            width = shutil.get_terminal_size().columns - 3  # Room for the echo of Ctrl-C.
            print(f"\r{line:{width}.{width}}", end="", file=terminal, flush=True)

    try:
        yield show if sys.stderr.isatty() else None
    finally:
        if width:
            print(f"\r{'':{width + 2}}\r", end="", file=terminal, flush=True)
