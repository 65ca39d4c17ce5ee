"""The shell's commands. Each either does all of its work or leaves the knowledge base alone."""

from __future__ import annotations

import os
import re
import sys
from dataclasses import dataclass, field, replace
from time import monotonic

from tollens.cli.count import counts, print_counts
from tollens.cli.destinations import check_destinations
from tollens.cli.forced import forced_among, print_forced
from tollens.cli.models import DEFAULT_LIMIT, print_models
from tollens.cli.output import can_show_unicode, console, report
from tollens.cli.probability import chances, print_chances, read_setting
from tollens.cli.progress import progress_line
from tollens.cli.scope import Scope, listed_symbols, scope_of, warn_of_unseen
from tollens.cli.shell.vocabulary import COMMANDS, command_called
from tollens.cli.truth import truth_after
from tollens.errors import Place, TollensError, UndecidedError, abridged
from tollens.files import read_text, source_name
from tollens.grammar import FALSE, And, KBFile, Sentence, Statement, to_cnf
from tollens.grammar.formats.kb_files import contents_of, statements_of
from tollens.grammar.reader import Reader
from tollens.grammar.syntax.lexer import without_comment
from tollens.kb import KnowledgeBase, NotEntailedError
from tollens.kb.backends import backend_names
from tollens.kb.table import truth_table
from tollens.kb.text.language import Language, positions
from tollens.kb.text.other_readings import doubt_models, warn_of_other_readings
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

    kb: KnowledgeBase
    query: Sentence | None = None  # The last one asked.
    timeout: float | None = None
    language: Language = field(default_factory=Language)
    priors: list[str] = field(default_factory=list)
    files: list[KBFile] = field(default_factory=list)  # For their projections and weights.
    names: bool = False
    replaced: tuple[KnowledgeBase, list[KBFile], Language] | None = None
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
        command = command_called(name)
        if "FILE" not in command.takes:
            argument = without_comment(argument).rstrip()
        if argument and not command.takes:
            raise TollensError(f"{name} takes nothing after it")
        if not argument and command.takes[:1].isalpha():
            raise TollensError(f"something is missing: {name} {command.takes}")
        getattr(self, "show" if command.name == "list" else command.name)(argument)

    def tell(self, text: str) -> None:
        reader = self.language.reader()
        statements = _statements(text, reader)
        self.kb.tell(*statements)
        reader.doubt_labels(statements, self.kb._store.numbers)
        reader.warn()
        for name in list(reader.definitions)[len(self.language.definitions) :]:
            print(f"defined: {name}")
        self.language = replace(self.language, definitions=reader.definitions)
        _echo("told", statements)

    def retract(self, text: str) -> None:
        if not text.isdecimal():
            several = ";" in text.strip("; ")
            given = _statements(text, self.language.reader()) if several else [text.rstrip("; ")]
            found = positions(self.kb._store, self.language, given, "retract")
        elif len(text) < 20 and 1 <= int(text) <= len(self.kb):
            found = [int(text) - 1]
        else:
            raise TollensError(f"there is no sentence {abridged(text, 20)}; list numbers them")
        told = self.kb.statements
        self.kb._store.remove(found)
        _echo("retracted", [told[position] for position in found])

    def ask(self, text: str) -> None:
        query = self._query(text)
        start = monotonic()
        with progress_line() as progress:
            answer = self.kb.ask(query, timeout=self.timeout, progress=progress)
        print(*answer_lines(answer), sep="\n", flush=True)
        truth = truth_after(answer, self.kb, self.timeout, monotonic() - start)
        for line in closing_lines(answer, truth, alone=not len(self.kb)):
            print(line)

    def truth(self, text: str) -> None:
        truth = self.kb.truth(self._query(text), timeout=self.timeout)
        print(truth_line(truth, alone=not len(self.kb)))

    def table(self, text: str) -> None:
        table = truth_table(self._query(text) if text else None, self.kb)
        print_table(table, console(), unicode=can_show_unicode())

    def cnf(self, text: str) -> None:
        result = to_cnf(self._sentence(text) if text else And(*self.kb.sentences))
        for clause in result.sentences() or [And()]:
            print(written(clause, unicode=can_show_unicode()))
        if result.helpers:
            report(
                "note", f"{result.helpers:,} helper symbols (_h1, _h2, ...) keep the clauses few"
            )

    def why(self, text: str) -> None:
        query = self._query(text) if text or self.query is not None else FALSE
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
        screen = console()
        for line in proof_lines(proof, unicode=can_show_unicode(), abridged=sys.stdout.isatty()):
            screen.print(line, soft_wrap=True)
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
        print_counts(*counts(scope, self.timeout), scope)

    def forced(self, text: str) -> None:
        text, only_true = _ONLY_TRUE.subn("", text)
        names = listed_symbols([text], self.kb) if text.strip() else self.kb.symbols
        print_forced(forced_among(names, self.kb, self.timeout), len(names), bool(only_true))

    def probability(self, text: str) -> None:
        query = self._sentence(text) if text else None
        scope = scope_of(self.kb, self.files, None, () if query is None else query.symbols())
        found = chances(scope, query, self.priors, self.timeout, unicode=can_show_unicode())
        print_chances(found, of_symbols=query is None)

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
        file, language = self._read(text, Language(self.language.reading))
        self._replace(KnowledgeBase(*file.statements), [file], language, f"loaded {_size(file)}")
        self.query = file.query

    def include(self, text: str) -> None:
        file, language = self._read(text, self.language)
        self.kb.tell(*file.statements)
        self.language = language
        self.files.append(file)
        print(f"added {_size(file)}")

    def save(self, text: str) -> None:
        self.kb.save(_path(text))
        print(f"saved {counted(len(self.kb), 'sentence')} to {printable(_path(text))}")
        for extras in dict.fromkeys(filter(None, (file.extras for file in self.files))):
            report("warning", f"a KB file does not keep the DIMACS file's {extras}")

    def clear(self, _: str) -> None:
        self._replace(KnowledgeBase(), [], Language(self.language.reading), "cleared")

    def restore(self, _: str) -> None:
        if self.replaced is None:
            raise TollensError("no load or clear has replaced anything")
        self._replace(*self.replaced, f"restored {counted(len(self.replaced[0]), 'sentence')}")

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

    def _sentence(self, text: str) -> Sentence:
        reader = self.language.reader()
        sentence = reader.sentence(text)
        if not (reader.doubts or reader.reading.notation):
            doubt_models(self.kb._store, sentence.symbols())
        reader.warn()
        return sentence

    def _query_and_path(self, text: str) -> tuple[Sentence, str | None]:
        if (output := _PROOF_FILE.search(text)) is None:
            return self._query(text), None
        query, path = self._query(text[: output.start()]), _path(output[1])
        check_destinations([path])
        return query, path

    def _query(self, text: str) -> Sentence:
        reader = self.language.reader()
        if text.strip():
            self.query = reader.sentence(text)
        if self.query is None:
            raise TollensError("nothing has been asked yet: give a query")
        warn_of_other_readings(self.kb._store, self.query, reader)
        warn_of_unseen(self.query.symbols(), self.kb)
        return self.query

    def _scope(self, text: str) -> Scope:
        if not self.language.reading.notation:
            doubt_models(self.kb._store)
        return scope_of(self.kb, self.files, [text] if text.strip() else None)

    def _read(self, text: str, language: Language) -> tuple[KBFile, Language]:
        """The file that `text` names, and `language` with the file's definitions."""
        text, has_goal = _GOAL_LAST.subn("", text)
        text, has_names = _NAMES.subn("", text)
        path, reader = _path(text.strip()), language.reader()
        goal, names = "last" if has_goal else None, self.names or bool(has_names)
        file = contents_of(read_text(path), source_name(path), reader, goal=goal, names=names)
        reader.warn()
        return file, replace(language, definitions=reader.definitions)

    def _replace(
        self, kb: KnowledgeBase, files: list[KBFile], language: Language, message: str
    ) -> None:
        kb.backend = self.kb.backend
        if len(self.kb):
            self.replaced = self.kb, self.files, self.language
            message += f"; restore brings back the {counted(len(self.kb), 'sentence')} before"
        self.kb, self.files, self.language = kb, files, language
        print(message)


def _statements(text: str, reader: Reader) -> list[Statement]:
    """The sentences of a line. Labels and semicolons are read as in a KB file."""
    found = statements_of(text.rstrip("; ") or text, reader, several=";" in text.strip("; "))
    return [replace(statement, place=None) for statement in found]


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
