"""Lines that have styles on a terminal, and none in a pipe."""

from __future__ import annotations

import sys
from collections.abc import Iterable

from rich.text import Text

from tollens.cli.output import console


def print_lines(lines: Iterable[Text]) -> None:
    if sys.stdout.isatty():
        terminal = console()
        for line in lines:
            terminal.print(line, soft_wrap=True)
    else:
        sys.stdout.writelines(f"{line.plain}\n" for line in lines)
