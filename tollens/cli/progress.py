"""One line of figures on a terminal, while work runs long."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable, Iterator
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
    start = monotonic()

    def report(statistics: Statistics) -> None:
        show(f"searching {monotonic() - start:.1f} s  {statistics_text(statistics)}")

    with status_line() as show:
        yield report if sys.stderr.isatty() else None


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """Shows each line of our own text over the last, on a terminal, and clears it at the end."""
    terminal, is_shown = unguarded(sys.stderr), sys.stderr.isatty()
    due, width = monotonic() + QUIET_SECONDS, 0

    def show(line: str) -> None:
        nonlocal due, width
        if is_shown and monotonic() >= due:
            due = monotonic() + SECONDS_BETWEEN_LINES
            width = shutil.get_terminal_size().columns - 3  # Room for the echo of Ctrl-C.
            print(f"\r{line:{width}.{width}}", end="", file=terminal, flush=True)

    try:
        yield show
    finally:
        if width:
            print(f"\r{'':{width + 2}}\r", end="", file=terminal, flush=True)
