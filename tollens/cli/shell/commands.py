"""The shell's commands. Each either does all of its work or leaves the knowledge base alone."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any, NamedTuple

from tollens.cli.forced import print_forced
from tollens.cli.models import DEFAULT_LIMIT, print_models
from tollens.cli.output import can_show_unicode, console, report
from tollens.cli.probability import chances, read_setting
from tollens.cli.progress import progress_line
from tollens.cli.scope import listed_symbols, warn_of_unseen
from tollens.errors import Place, TollensError, UndecidedError, abridged
from tollens.grammar import FALSE, KBFile, Sentence, Statement, parse, parse_kb, read_kb
from tollens.grammar.syntax.lexer import HASH_IN_NAME
from tollens.kb import KnowledgeBase, NotEntailedError
from tollens.kb.backends import backend_names
from tollens.text import counted, printable
from tollens.views.answer import answer_lines
from tollens.views.explanation import explanation, statement_lines
from tollens.views.models import chance_lines, count_line, written
from tollens.views.proof import proof_lines

_LINE = re.compile(r"(\w+\b|\S*):?\s*(.*)", re.DOTALL)
_COMMENT = re.compile(rf"(?!{HASH_IN_NAME})#.*", re.DOTALL)
_PROOF_FILE = re.compile(r"(?:^|\s)-o\s+(\S.*\.\w+[\"']?)$")


@dataclass
class Shell:
    """A knowledge base, and what else lasts from one command to the next."""

    kb: KnowledgeBase
    query: Sentence | None = None  # The last one asked.
    timeout: float | None = None
    readings: dict[str, Any] = field(default_factory=dict)
    priors: list[str] = field(default_factory=list)
    replaced: KnowledgeBase | None = None
    finished: bool = False

    def run(self, line: str | TollensError, place: Place | None = None) -> bool:
        """Carry out one line, and say whether that worked. What goes wrong is reported."""
        try:
            if isinstance(line, TollensError):
                raise line
            self._dispatch(line.strip())
        except UndecidedError as error:
            print(f"unknown: {error}")
        except TollensError as error:
            if error.place.source in (None, place and place.source):
                error.place = place or Place()  # The caret shows the column.
            report("error", str(error))
            return False
        except BrokenPipeError:
            raise
        except Exception as error:  # No memory, or a fault in a backend: the KB is still unsaved.
            report("error", f"the command failed: {error!r}")
            return False
        finally:
            sys.stdout.flush()
        return True

    def _dispatch(self, line: str) -> None:
        if not line or line.startswith("#"):
            return
        name, argument = _LINE.findall(line)[0]
        command = _command(name)
        if "FILE" not in command.takes:
            argument = _COMMENT.sub("", argument).rstrip()
        if argument and not command.takes:
            raise TollensError(f"{name} takes nothing after it")
        if not argument and command.takes[:1].isalpha():
            raise TollensError(f"something is missing: {name} {command.takes}")
        command.run(self, argument)

    def tell(self, text: str) -> None:
        statements = self._statements(text)
        self.kb.tell(*statements)
        for statement in statements:
            print(f"told: {written(statement.sentence, unicode=can_show_unicode())}")

    def retract(self, text: str) -> None:
        if not text.isdecimal():
            statements = self._statements(text)
        elif len(text) < 20 and 1 <= int(text) <= len(self.kb):
            statements = [self.kb.statements[int(text) - 1]]
        else:
            raise TollensError(f"there is no sentence {abridged(text, 20)}; list numbers them")
        self.kb.retract(*statements)
        for statement in statements:
            print(f"retracted: {written(statement.sentence, unicode=can_show_unicode())}")

    def ask(self, text: str) -> None:
        query = self._query(text)
        with progress_line() as progress:
            answer = self.kb.ask(query, timeout=self.timeout, progress=progress)
        print(*answer_lines(answer), sep="\n")

    def why(self, text: str) -> None:
        query = self._query(text) if text or self.query is not None else FALSE
        with progress_line() as progress:
            found = explanation(self.kb, query, self.timeout, progress)
        print(*found.lines(unicode=can_show_unicode()), sep="\n")

    def prove(self, text: str) -> None:
        output = _PROOF_FILE.search(text)
        query = self._query(text[: output.start()] if output else text)
        try:
            with progress_line() as progress:
                proof = self.kb.prove(query, timeout=self.timeout, progress=progress)
        except NotEntailedError as error:
            print(*answer_lines(error.answer), sep="\n")
            return
        screen = console()
        for line in proof_lines(proof, unicode=can_show_unicode(), abridged=sys.stdout.isatty()):
            screen.print(line, soft_wrap=True)
        if output:
            proof.save(_path(output[1]))
            print(f"saved the proof to {printable(_path(output[1]))}")

    def models(self, text: str) -> None:
        names = listed_symbols([text], self.kb) or list(self.kb.symbols)
        if not print_models(self.kb.models(names, self.timeout), names, DEFAULT_LIMIT):
            print(f"and more than these {DEFAULT_LIMIT}: count counts them")

    def count(self, text: str) -> None:
        names = listed_symbols([text], self.kb) or list(self.kb.symbols)
        with progress_line() as progress:
            found = self.kb.count_models(names, self.timeout, progress=progress)
        print(count_line(found, len(names)))

    def forced(self, _: str) -> None:
        with progress_line() as progress:
            values = self.kb.forced(self.timeout, progress=progress)
        print_forced(values, len(self.kb.symbols))

    def probability(self, text: str) -> None:
        query = parse(text, **self.readings) if text else None
        found = chances(self.kb, query, self.priors, self.timeout, unicode=can_show_unicode())
        for line in chance_lines(found):
            print(line)

    def prior(self, text: str) -> None:
        if text:
            read_setting(text)
            self.priors.append(text)
        print("priors:", "; ".join([*self.priors, "1/2 for any other symbol"]))

    def show(self, _: str) -> None:
        width = len(str(len(self.kb)))
        for number, line in enumerate(
            statement_lines(self.kb.statements, unicode=can_show_unicode()), 1
        ):
            print(f"{number:>{width}}. {line}")
        if not len(self.kb):
            print("nothing has been told")

    def load(self, text: str) -> None:
        file = self._read(text)
        self._replace(KnowledgeBase(*file.statements), f"loaded {_size(file)}")
        self.query = file.query

    def include(self, text: str) -> None:
        file = self._read(text)
        self.kb.tell(*file.statements)
        print(f"added {_size(file)}")

    def save(self, text: str) -> None:
        self.kb.save(_path(text))
        print(f"saved {counted(len(self.kb), 'sentence')} to {printable(_path(text))}")

    def clear(self, _: str) -> None:
        self._replace(KnowledgeBase(), "cleared")

    def restore(self, _: str) -> None:
        if self.replaced is None:
            raise TollensError("no load or clear has replaced anything")
        self._replace(self.replaced, f"restored {counted(len(self.replaced), 'sentence')}")

    def backend(self, text: str) -> None:
        if text:
            self.kb.backend = text
        others = "" if text else f" (of {', '.join(backend_names())})"
        print(f"backend: {self.kb.backend.name}{others}")

    def help(self, text: str) -> None:
        commands = [_command(text)] if text else COMMANDS.values()
        for command in commands:
            print(f"{command.name + ' ' + command.takes:<25}{command.summary}")
        if text:
            print(f"For example: {_command(text).name} {_command(text).example}".rstrip())
        else:
            print("Write sentences with ~ & | => <=> and brackets. 'help ask' shows an example.")

    def quit(self, _: str) -> None:
        self.finished = True

    def _statements(self, text: str) -> list[Statement]:
        """The sentences of a line. Labels and semicolons are read as in a KB file."""
        if ";" in text.strip("; ") or ":" in text:
            file = parse_kb(text, **self.readings)
            if file.statements and file.query is None:
                return [replace(statement, place=None) for statement in file.statements]
        return [Statement(parse(text.rstrip("; ") or text, **self.readings))]

    def _query(self, text: str) -> Sentence:
        if text.strip():
            self.query = parse(text, **self.readings)
        if self.query is None:
            raise TollensError("nothing has been asked yet: give a query")
        warn_of_unseen(self.query.symbols(), self.kb)
        return self.query

    def _read(self, text: str) -> KBFile:
        return read_kb(_path(text), **self.readings)

    def _replace(self, kb: KnowledgeBase, message: str) -> None:
        kb.backend = self.kb.backend
        if len(self.kb):
            self.replaced = self.kb
            message += f"; restore brings back the {counted(len(self.kb), 'sentence')} before"
        self.kb = kb
        print(message)


def _size(file: KBFile) -> str:
    return counted(len(file.statements), "sentence")


def _path(text: str) -> str:
    """A file's name as typed: it may hold spaces, be in quotes, or start with ~."""
    name = text[1:-1] if len(text) > 1 and text[0] == text[-1] in "'\"" else text
    if name == "-":
        raise TollensError("standard input holds the commands; name a file")
    return os.path.expanduser(name)


class Command(NamedTuple):
    """What a command `takes` is optional if it is in square brackets."""

    name: str
    takes: str
    summary: str
    run: Callable[[Shell, str], None]
    example: str = ""


_TABLE = (
    Command("tell", "SENTENCE", "Add a sentence, or several split by ;", Shell.tell, "P => Q; P"),
    Command("ask", "[QUERY]", "Say whether it follows (no query: the last one)", Shell.ask, "Q"),
    Command("retract", "SENTENCE | N", "Take back a sentence, or number N", Shell.retract, "P"),
    Command("why", "[QUERY]", "Give the sentences behind it, or a counter-model", Shell.why, "Q"),
    Command("prove", "[QUERY] [-o PATH]", "Prove it by resolution", Shell.prove, "Q -o q.svg"),
    Command("models", "[SYMBOLS]", "List the models, or only these symbols", Shell.models, "P Q"),
    Command("count", "[SYMBOLS]", "Count the models", Shell.count),
    Command("forced", "", "List the literals that hold in every model", Shell.forced),
    Command("probability", "[QUERY]", "Give its chance, or each symbol's", Shell.probability, "Q"),
    Command("prior", "[SYMBOL=P]", "Set a prior; * matches anything", Shell.prior, "P*=0.2"),
    Command("list", "", "Show the sentences, numbered", Shell.show),
    Command("save", "FILE", "Write the sentences to a file", Shell.save, "rules.kb"),
    Command("load", "FILE", "Replace the sentences with a file's", Shell.load, "rules.kb"),
    Command("include", "FILE", "Add a file's sentences", Shell.include, "rules.kb"),
    Command("clear", "", "Start again with no sentences", Shell.clear),
    Command("restore", "", "Bring back what load or clear replaced", Shell.restore),
    Command("backend", "[NAME]", "Show or choose the backend", Shell.backend, "dpll"),
    Command("help", "[COMMAND]", "Show this list, or an example", Shell.help, "tell"),
    Command("quit", "", "Leave; so does Ctrl-D", Shell.quit),
)
COMMANDS = {command.name: command for command in _TABLE}
SYNONYMS = {"exit": "quit", "explain": "why", "?": "help"}


def _command(typed: str) -> Command:
    name = SYNONYMS.get(typed.lower(), typed.lower())
    if name in COMMANDS:
        return COMMANDS[name]
    near = get_close_matches(name[:20], COMMANDS, n=1)
    advice = f"did you mean {near[0]}?" if near else "start with tell or ask, or type help"
    raise TollensError(f"'{printable(abridged(typed, 20))}' is no command: {advice}")
