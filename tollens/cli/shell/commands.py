"""The shell's commands. Each either does all of its work or leaves the knowledge base alone."""

from __future__ import annotations

import os
import re
import sys
from dataclasses import dataclass, field, replace

from tollens.cli.cnf import print_clauses
from tollens.cli.count import print_counts
from tollens.cli.destinations import check_destinations
from tollens.cli.evidence import is_abridged
from tollens.cli.forced import print_forced
from tollens.cli.models import DEFAULT_LIMIT, print_models
from tollens.cli.output import can_show_unicode, console, report
from tollens.cli.probability import print_chances
from tollens.cli.progress import progress_line
from tollens.cli.scope import noted
from tollens.cli.shell.vocabulary import COMMANDS, command_called
from tollens.cli.styled import print_lines
from tollens.errors import Place, TollensError, UndecidedError, abridged
from tollens.files import read_text, source_name
from tollens.grammar import FALSE, And, KBFile, Sentence, Statement
from tollens.grammar.syntax.lexer import without_comment
from tollens.kb import KnowledgeBase, NotEntailedError
from tollens.kb.backends import backend_names
from tollens.kb.table import truth_table
from tollens.questions.chances import chances, read_setting
from tollens.questions.question import Question
from tollens.questions.scope import Scope, counts, forced_values, scope_of
from tollens.questions.time_limit import TimeLimit
from tollens.questions.verdicts import truth_after
from tollens.text import counted, printable
from tollens.views.answer import answer_lines, closing_lines, truth_line
from tollens.views.explanation import explanation, statement_lines
from tollens.views.models import written
from tollens.views.proof import proof_lines
from tollens.views.table import print_table

MOST_ECHOED = 20
"""How many of the sentences that one command tells or retracts are printed."""

_LINE = re.compile(r"(\w+\b|\S*):?\s*(.*)", re.DOTALL)
_PROOF_FILE = re.compile(r"(?:^|\s)-o\s+(\S.*\.\w+[\"']?)$")

_ONLY_TRUE = re.compile(r"(?<!\S)--only-true(?!\S)")
_GOAL_LAST = re.compile(r"(?<!\S)--goal[ =]last(?!\S)")
_NAMES = re.compile(r"(?<!\S)--names(?!\S)")


@dataclass
class Shell:
    """A knowledge base, and what else lasts between commands. Each command is a method."""

    question: Question  # Its query is the last one asked.
    timeout: float | None = None
    priors: list[str] = field(default_factory=list)
    names: bool = False
    replaced: Question | None = None
    finished: bool = False

    @property
    def kb(self) -> KnowledgeBase:
        return self.question.kb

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
        command = command_called(name)
        if "FILE" not in command.takes:
            argument = without_comment(argument).rstrip()
        if argument and not command.takes:
            raise TollensError(f"{name} takes nothing after it")
        if not argument and command.takes[:1].isalpha():
            raise TollensError(f"something is missing: {name} {command.takes}")
        self.question.reset_reader()
        getattr(self, "show" if command.name == "list" else command.name)(argument)

    def tell(self, text: str) -> None:
        reader = self.question.reader
        known = len(reader.definitions)
        statements = self._statements(text)
        self.question.tell(statements)
        reader.warn()
        for name in list(reader.definitions)[known:]:
            print(f"defined: {name}")
        _echo("told", statements)

    def retract(self, text: str) -> None:
        if not text.isdecimal():
            several = ";" in text.strip("; ")
            given = self._statements(text) if several else [text.rstrip("; ")]
            found = self.question.positions(given)
        elif len(text) < 20 and 1 <= int(text) <= len(self.kb):
            found = [int(text) - 1]
        else:
            raise TollensError(f"there is no sentence {abridged(text, 20)}; list numbers them")
        _echo("retracted", self.question.retract(found))

    def ask(self, text: str) -> None:
        query = self._query(text)
        limit = TimeLimit(self.timeout)
        with progress_line() as progress:
            answer = self.kb.ask(query, timeout=self.timeout, progress=progress)
        print(*answer_lines(answer), sep="\n", flush=True)
        with progress_line() as progress:
            truth = truth_after(answer, self.kb, limit, progress)
        for line in closing_lines(answer, truth, alone=not len(self.kb)):
            print(line)

    def truth(self, text: str) -> None:
        truth = self.kb.truth(self._query(text), timeout=self.timeout)
        print(truth_line(truth, alone=not len(self.kb)))

    def table(self, text: str) -> None:
        table = truth_table(self._query(text) if text else None, self.kb)
        print_table(table, console(), unicode=can_show_unicode())

    def cnf(self, text: str) -> None:
        print_clauses(self._sentence(text) if text else And(*self.kb.sentences), as_json=False)

    def why(self, text: str) -> None:
        query = self._query(text) if text or self.question.query is not None else FALSE
        with progress_line() as progress:
            found = explanation(self.kb, query, self.timeout, progress)
        print(*found.lines(unicode=can_show_unicode()), sep="\n")

    def prove(self, text: str) -> None:
        query, path = self._query_and_path(text)
        try:
            with progress_line() as progress:
                proof = self.kb.prove(query, timeout=self.timeout, progress=progress)
        except NotEntailedError as error:
            print(*answer_lines(error.answer), sep="\n")
            return
        print_lines(proof_lines(proof, unicode=can_show_unicode(), abridged=is_abridged()))
        if path:
            proof.save(path)
            print(f"saved the proof to {printable(path)}")

    def derive(self, text: str) -> None:
        query, path = self._query_and_path(text)
        try:
            with progress_line() as progress:
                derivation = self.kb.derive(query, self.timeout, progress=progress)
        except NotEntailedError as error:
            print(*answer_lines(error.answer), sep="\n")
            return
        print(derivation.text(unicode=can_show_unicode()))
        if path:
            derivation.save(path)
            print(f"saved the derivation to {printable(path)}")

    def models(self, text: str) -> None:
        text, only_true = _ONLY_TRUE.subn("", text)
        scope = self._scope(text)
        found = self.kb.models(scope.names, self.timeout)
        if not print_models(found, scope, DEFAULT_LIMIT, bool(only_true)):
            print(f"and more than these {DEFAULT_LIMIT}: count counts them")

    def count(self, text: str) -> None:
        scope = self._scope(text)
        with progress_line() as progress:
            found = counts(scope, self.timeout, progress)
        print_counts(*found, scope)

    def forced(self, text: str) -> None:
        text, only_true = _ONLY_TRUE.subn("", text)
        with progress_line() as progress:
            values = forced_values(self.question, _listed(text), self.timeout, progress)
        print_forced(values, bool(only_true))

    def probability(self, text: str) -> None:
        query = self._sentence(text) if text else None
        scope = noted(scope_of(self.question, None, query))
        self.question.warn_of_unseen(() if query is None else query.symbols())
        with progress_line() as progress:
            found = chances(scope, query, self.priors, self.timeout, progress)
        print_chances(found, query)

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
        question = Question(self.question.reader.reading)
        file = self._tell_file(question, text)
        self._replace(question, f"loaded {_size(file)}")
        question.query = file.query

    def include(self, text: str) -> None:
        query = self.question.query
        file = self._tell_file(self.question, text)
        self.question.query = query
        print(f"added {_size(file)}")

    def save(self, text: str) -> None:
        check_destinations([_path(text)], suffixes=[".kb"])
        self.kb.save(_path(text))
        print(f"saved {counted(len(self.kb), 'sentence')} to {printable(_path(text))}")
        for extras in self.question.extras:
            report("warning", f"a KB file does not keep the DIMACS file's {extras}")

    def clear(self, _: str) -> None:
        self._replace(Question(self.question.reader.reading), "cleared")

    def restore(self, _: str) -> None:
        if self.replaced is None:
            raise TollensError("no load or clear has replaced anything")
        self._replace(self.replaced, f"restored {counted(len(self.replaced.kb), 'sentence')}")

    def backend(self, text: str) -> None:
        if text:
            self.kb.backend = text
        others = "" if text else f" (of {', '.join(backend_names())})"
        print(f"backend: {self.kb.backend.name}{others}")

    def help(self, text: str) -> None:
        commands = [command_called(text)] if text else COMMANDS.values()
        for command in commands:
            print(f"{command.name + ' ' + command.takes:<25}{command.summary}")
        if text:
            print(
                f"For example: {command_called(text).name} {command_called(text).example}".rstrip()
            )
        else:
            print("Write sentences with ~ & | => <=> and brackets. 'help ask' shows an example.")

    def quit(self, _: str) -> None:
        self.finished = True

    def _statements(self, text: str) -> list[Statement]:
        """The sentences of a line. Labels and semicolons are read as in a KB file."""
        found = self.question.statements(text.rstrip("; ") or text, several=";" in text.strip("; "))
        return [replace(statement, place=None) for statement in found]

    def _sentence(self, text: str) -> Sentence:
        sentence = self.question.reader.sentence(text)
        self.question.warn_for_models(sentence)
        return sentence

    def _query_and_path(self, text: str) -> tuple[Sentence, str | None]:
        if (output := _PROOF_FILE.search(text)) is None:
            return self._query(text), None
        query, path = self._query(text[: output.start()]), _path(output[1])
        check_destinations([path])
        return query, path

    def _query(self, text: str) -> Sentence:
        question = self.question
        if text.strip():
            question.query = question.reader.sentence(text)
        if question.query is None:
            raise TollensError("nothing has been asked yet: give a query")
        question.warn_for_answer()
        question.warn_of_unseen()
        return question.query

    def _scope(self, text: str) -> Scope:
        self.question.warn_for_models()
        return noted(scope_of(self.question, _listed(text)))

    def _tell_file(self, question: Question, text: str) -> KBFile:
        text, has_goal = _GOAL_LAST.subn("", text)
        text, has_names = _NAMES.subn("", text)
        path = _path(text.strip())
        goal, names = "last" if has_goal else None, self.names or bool(has_names)
        file = question.tell_file(read_text(path), source_name(path), goal=goal, names=names)
        question.reader.warn()
        return file

    def _replace(self, question: Question, message: str) -> None:
        """The backend and the last query stay."""
        question.kb.backend, question.query = self.kb.backend, self.question.query
        if len(self.kb):
            self.replaced = self.question
            message += f"; restore brings back the {counted(len(self.kb), 'sentence')} before"
        self.question = question
        print(message)


def _listed(text: str) -> list[str]:
    return [text] if text.strip() else []


def _echo(verb: str, statements: list[Statement]) -> None:
    for statement in statements[:MOST_ECHOED]:
        print(f"{verb}: {written(statement.sentence, unicode=can_show_unicode())}")
    if len(statements) > MOST_ECHOED:
        print(f"and {len(statements) - MOST_ECHOED:,} more")


def _size(file: KBFile) -> str:
    return counted(len(file.statements), "sentence")


def _path(text: str) -> str:
    """A file's name as typed: it may hold spaces, be in quotes, or start with ~."""
    name = text[1:-1] if len(text) > 1 and text[0] == text[-1] in "'\"" else text
    if name == "-":
        raise TollensError("standard input holds the commands; name a file")
    return os.path.expanduser(name)
