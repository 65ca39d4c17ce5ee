"""How the shell words a remedy. Its commands take few of the command line's flags."""

from __future__ import annotations

from tollens.cli.output import flag_for, flag_terms
from tollens.errors import Call, Remedy

COMMAND_FOR = {"kb.ask": "'ask'", "kb.prove": "'prove'", "kb.explain": "'why'"}
SET_AT_START = ("notation", "caret", "plus", "timeout")


def shell_terms(remedy: Remedy) -> str | None:
    if isinstance(remedy, Call):
        return COMMAND_FOR.get(remedy.name) or flag_terms(remedy)
    if remedy.name in SET_AT_START:
        return f"start the shell with {flag_for(remedy)}"
    if remedy.name == "goal":
        return f"load the file with {flag_for(remedy)}"
    return "leave textbook=true out of the backend" if remedy.name == "textbook" else None
