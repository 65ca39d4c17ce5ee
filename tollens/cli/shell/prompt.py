"""The shell's prompt: line editing, history and completion."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.output import create_output

from tollens.cli.output import report
from tollens.cli.shell.commands import Shell
from tollens.cli.shell.vocabulary import COMMANDS
from tollens.cli.streams import unguarded
from tollens.kb.backends import backend_names

MOST_COMPLETIONS = 200

_SYMBOL_SO_FAR = re.compile(r"[^\W\d](?:\w|(?<=\d),(?![^\d]))*$")


class ShellCompleter(Completer):
    """Completes a command, and then what that command takes."""

    def __init__(self, shell: Shell) -> None:
        self._shell = shell

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterable[Completion]:
        command, space, argument = document.text_before_cursor.lstrip().partition(" ")
        if not space:
            return _starting(command.lower(), COMMANDS)
        takes = COMMANDS[command.lower()].takes if command.lower() in COMMANDS else ""
        argument = argument.lstrip()
        if "FILE" in takes:
            return PathCompleter(expanduser=True).get_completions(Document(argument), event)
        if "NAME" in takes:
            return _starting(argument, backend_names())
        if "COMMAND" in takes:
            return _starting(argument, COMMANDS)
        begun = _SYMBOL_SO_FAR.search(argument[-200:])
        return _starting(begun[0] if begun else "", self._shell.kb.symbols if takes else ())


def _starting(start: str, words: Iterable[str]) -> list[Completion]:
    matches = (word for word in words if word.startswith(start))
    return [Completion(word, -len(start)) for word in islice(matches, MOST_COMPLETIONS)]


class _ForgivingHistory(FileHistory):
    """A full disk costs a line of history, and not the session."""

    def store_string(self, string: str) -> None:
        try:
            super().store_string(string)
        except (OSError, UnicodeError):
            return


def history() -> History:
    """The file named by TOLLENS_HISTORY, or ~/.tollens_history. An empty name keeps no file."""
    path = os.environ.get("TOLLENS_HISTORY", os.path.expanduser("~/.tollens_history"))
    if path:
        try:
            os.close(os.open(path, os.O_RDWR | os.O_CREAT, 0o600))
        except OSError as error:
            report("warning", f"the history will not be kept in {path}: {error.strerror}")
        else:
            return _ForgivingHistory(path)
    return InMemoryHistory()


def open_prompt(shell: Shell) -> Callable[[], str]:
    """A function that reads one command. It raises EOFError on Ctrl-D."""
    try:
        output = create_output(unguarded(sys.stdout if sys.stdout.isatty() else sys.stderr))
    except Exception:  # Windows, if the output is no console. The error's class exists only there.
        return _plain_prompt
    session: PromptSession[str] = PromptSession(
        [("bold", "tollens> ")],
        history=history(),
        completer=ShellCompleter(shell),
        complete_while_typing=False,
        reserve_space_for_menu=4,
        output=output,
    )
    # At the prompt Ctrl-C is a key. A signal there is a late one, meant for the last command.
    return partial(session.prompt, handle_sigint=False)


def _plain_prompt() -> str:
    print("tollens> ", end="", file=sys.stderr, flush=True)
    return input()
