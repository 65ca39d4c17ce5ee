"""`tollens shell`: a knowledge base to talk to."""

from __future__ import annotations

import signal
import sys
import warnings
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import BackendOption, TimeoutOption
from tollens.cli.output import BAD_INPUT, report
from tollens.cli.shell.commands import Shell
from tollens.cli.shell.script import piped_lines
from tollens.cli.shell.terms import shell_terms
from tollens.errors import Place, TollensWarning, worded_in
from tollens.kb.backends import get_backend


def shell(
    inputs: Inputs,
    backend: BackendOption = "cdcl",
    timeout: TimeoutOption = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with status 2 if any piped command failed.")
    ] = False,
) -> None:
    """Tell, ask and retract at a prompt, or from commands on standard input."""
    engine = get_backend(backend)
    session = Shell(inputs.read(), timeout, names=inputs.names)
    session.kb.backend = engine
    with warnings.catch_warnings(), worded_in(shell_terms):
        warnings.simplefilter("always", TollensWarning)
        if sys.stdin is not None and sys.stdin.isatty():
            _converse(session)
        elif not _run_script(session) and strict:
            raise typer.Exit(BAD_INPUT)


def _converse(session: Shell) -> None:
    from tollens.cli.shell.prompt import open_prompt

    read_line = open_prompt(session)
    print("Type help for the commands. Tab completes, and Ctrl-D leaves.", file=sys.stderr)
    before = signal.signal(signal.SIGINT, _ignore)
    try:
        while not session.finished:
            try:
                lines = read_line().splitlines()  # A paste may hold several.
            except KeyboardInterrupt:
                continue
            except EOFError:
                return
            _run_until_interrupted(session, lines)
    finally:
        signal.signal(signal.SIGINT, before)


def _run_until_interrupted(session: Shell, lines: list[str]) -> None:
    """Only the first Ctrl-C counts: another, during the clearing up, would end the shell."""
    try:
        signal.signal(signal.SIGINT, _interrupt_once)
        for line in lines:
            session.run(line)
        signal.signal(signal.SIGINT, _ignore)
    except KeyboardInterrupt:
        report("note", "interrupted")


def _interrupt_once(*_: object) -> None:
    signal.signal(signal.SIGINT, _ignore)
    raise KeyboardInterrupt


def _ignore(*_: object) -> None:
    """Unlike SIG_IGN, this lets Python drop in silence a signal that is already on its way."""


def _run_script(session: Shell) -> bool:
    """Whether every command worked."""
    worked = True
    for number, line in enumerate(piped_lines(), 1):
        worked &= session.run(line, Place("standard input", number))
        if session.finished:
            break
    return worked


def register(app: typer.Typer) -> None:
    lines = ("tollens shell --kb examples/wumpus.kb", "tollens shell --strict < commands.txt")
    declare(app, shell, *lines, brackets=True)
