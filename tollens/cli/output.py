"""Where commands write: results to standard output, all else to standard error."""

from __future__ import annotations

import json
import sys
from typing import TYPE_CHECKING

from tollens.cli.streams import unguarded
from tollens.errors import Call, Remedy, Setting

if TYPE_CHECKING:
    from rich.console import Console

BAD_INPUT = 2
UNKNOWN = 3
INTERRUPTED = 130
CLOSED_PIPE = 141

COMMAND_FOR = {
    "kb.ask": "tollens ask",
    "kb.prove": "tollens prove",
    "kb.explain": "explain without --steps",
    "DratWriter": "'tollens sat --proof'",
    "read_replay": "'tollens wumpus replay'",
    "write_replay": "'tollens wumpus run --record'",
}
"""The command that stands for each call that a message may advise, if there is one."""


def console(*, stderr: bool = False) -> Console:
    """A console that takes users' text as text: no markup, no emoji codes, no guessed colours."""
    from tollens.cli.screen import TextConsole

    file = unguarded(sys.stderr if stderr else sys.stdout)
    return TextConsole(file=file, markup=False, emoji=False, highlight=False)


def can_show_unicode() -> bool:
    """Whether standard output can take `¬`, `∨` and box lines."""
    return (getattr(sys.stdout, "encoding", None) or "utf-8").lower().startswith("utf")


def print_json(value: object) -> None:
    print(json.dumps(value))


def flag_terms(remedy: Remedy) -> str | None:
    """A remedy as a flag or a command."""
    if isinstance(remedy, Call):
        return COMMAND_FOR.get(remedy.name)
    return f"{'leave out' if remedy.value is False else 'use'} {flag_for(remedy)}"


def flag_for(setting: Setting) -> str:
    if isinstance(setting.value, bool):
        return f"--{setting.name}"
    return f"--{setting.name} {'|'.join(map(str, setting.choices)) or 'N'}"


def report(kind: str, subject: object) -> None:
    """An error, a warning or a note, on standard error."""
    message = str(subject)
    if sys.stderr.isatty():
        from rich.text import Text

        style = "bold red" if kind == "error" else "bold yellow"
        console(stderr=True).print(Text.assemble((f"{kind}: ", style), message), soft_wrap=True)
    else:
        print(f"{kind}: {message}", file=sys.stderr)


def example(*lines: str) -> str:
    """The closing part of a command's help."""
    return "\b\nExample:\n" + "\n".join(f"  {line}" for line in lines)
