"""The `tollens` program: it loads the command that was asked for, and reports what goes wrong."""

from __future__ import annotations

import gc
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from tollens import __version__, compiled
from tollens.cli.negations import with_sentence_last
from tollens.cli.output import (
    BAD_INPUT,
    CLOSED_PIPE,
    INTERRUPTED,
    UNKNOWN,
    example,
    flag_terms,
    report,
)
from tollens.cli.streams import prepare_streams, text_only
from tollens.errors import TollensError, TollensWarning, UndecidedError, worded_in

YOUNG_OBJECTS = 50_000

PURPOSES = {
    "Ask what follows, and why": ("ask", "prove", "derive", "explain", "check", "shell"),
    "Find and count models": ("sat", "models", "count", "forced", "probability"),
    "Choose among models": ("best", "repair"),
    "Work on sentences": ("table", "cnf", "simplify"),
    "Run a course": ("grade",),
    "Worlds and experiments": ("wumpus", "pix", "phase"),
}
COMMANDS = tuple(command for commands in PURPOSES.values() for command in commands)


class ByPurpose(TyperGroup):
    """Lists the commands under their purposes, each with the whole of its summary."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, COMMANDS))
        for purpose, names in PURPOSES.items():
            rows = [
                (name.ljust(width), (self.commands[name].help or "").partition("\n\n")[0])
                for name in names
                if name in self.commands
            ]
            if rows:
                with formatter.section(purpose):
                    formatter.write_dl(rows)


def show_version(wanted: bool) -> None:
    if wanted:
        print(f"tollens {__version__} (engines: {compiled.mode()})")
        raise typer.Exit


def root(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=show_version,
            is_eager=True,
            help="Print the version, and whether the engines are compiled.",
        ),
    ] = False,
) -> None:
    """Propositional reasoning that shows its evidence."""


def build_app(commands: Sequence[str] = COMMANDS) -> typer.Typer:
    app = typer.Typer(
        cls=ByPurpose,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    epilog = example('tollens ask Q --tell "P => Q" --tell P', "tollens wumpus run")
    app.callback(epilog=epilog)(root)
    for command in commands:
        import_module(f"tollens.cli.{command}").register(app)
    return app


def run(arguments: Sequence[str]) -> int:
    """Run one command line; its exit status."""
    with text_only():
        return _status_of(arguments)


def _status_of(arguments: Sequence[str]) -> int:
    first = arguments[0] if arguments else ""
    needed = [first] if first in COMMANDS else [] if first == "--version" else COMMANDS
    try:
        with warnings.catch_warnings(), worded_in(flag_terms):
            warnings.simplefilter("default", TollensWarning)
            warnings.showwarning = lambda message, *_, **__: report("warning", message)
            app = build_app(needed)
            app(with_sentence_last(arguments, app), prog_name="tollens")
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):
            return CLOSED_PIPE
        return stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except KeyboardInterrupt:
        return INTERRUPTED
    except UndecidedError as error:
        report("unknown", error)
        return UNKNOWN
    except MemoryError:
        report("unknown", "out of memory")
        return UNKNOWN
    except TollensError as error:
        report("error", error)
        return BAD_INPUT
    return 0


def main() -> None:
    # Modules and sentences last until the end, so looking among them for garbage is wasted time.
    gc.set_threshold(YOUNG_OBJECTS)
    prepare_streams()
    try:
        status = run(sys.argv[1:])
        sys.stdout.flush()
    except BrokenPipeError:
        status = CLOSED_PIPE
    except OSError as error:
        with text_only():
            report("error", error)
        status = BAD_INPUT
    else:
        gc.freeze()
        sys.exit(status)
    # Python flushes once more as it exits, which would fail in the same way.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    sys.exit(status)
