"""Where commands write: results to standard output, all else to standard error."""

from __future__ import annotations

import json
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console

BAD_INPUT = 2
UNKNOWN = 3
INTERRUPTED = 130
CLOSED_PIPE = 141


def console(*, stderr: bool = False) -> Console:
    """A console that takes users' text as text: no markup, no emoji codes, no guessed colours."""
    from rich.console import Console

    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def can_show_unicode() -> bool:
    """Whether standard output can take `¬`, `∨` and box lines."""
    return (getattr(sys.stdout, "encoding", None) or "utf-8").lower().startswith("utf")


def print_json(value: object) -> None:
    print(json.dumps(value))


def report(kind: str, message: str) -> None:
    """An error, a warning or a note, on standard error."""
    if sys.stderr.isatty():
        from rich.text import Text

        style = "bold red" if kind == "error" else "bold yellow"
        console(stderr=True).print(Text.assemble((f"{kind}: ", style), message), soft_wrap=True)
    else:
        print(f"{kind}: {message}", file=sys.stderr)


def example(*lines: str) -> str:
    """The closing part of a command's help."""
    return "\b\nExample:\n" + "\n".join(f"  {line}" for line in lines)
