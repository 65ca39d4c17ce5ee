"""What is given to `tell` and `retract`, as statements: text, sentences, lists and labels."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeAlias

from tollens.errors import Place, TollensError, abridged, warn
from tollens.files import FilePath, read_text, source_name
from tollens.grammar import Sentence, Statement, as_sentence
from tollens.grammar.formats.kb_files import contents_of, statements_of
from tollens.grammar.reader import Reader
from tollens.grammar.syntax.labels import answers_to
from tollens.grammar.syntax.readings import DEFAULT, Reading, reading_of
from tollens.grammar.syntax.short_cut import by_short_cut
from tollens.kb.store import Store
from tollens.kb.text.other_readings import doubt_models

Told: TypeAlias = Sentence | Statement | str
Tellable: TypeAlias = Told | Iterable[Told]


@dataclass(frozen=True)
class Language:
    """How one KB reads text: its notation, and the `let` definitions that it has been told."""

    reading: Reading = DEFAULT
    definitions: Mapping[str, object] = field(default_factory=dict)
    has_read_text: bool = False
    warned: set[str] = field(default_factory=set, compare=False)
    """The names whose other reading was reported when some text was read."""

    @cached_property
    def is_plain(self) -> bool:
        return self.reading == DEFAULT and not self.definitions

    def reader(self) -> Reader:
        return Reader(self.reading, self.definitions)

    def query(self, query: Sentence | str) -> Sentence | str:
        """`query`, parsed now if it needs this KB's notation or definitions."""
        if self.is_plain or not isinstance(query, str):
            return query
        return self._sentence(query)

    def _sentence(self, text: str) -> Sentence:
        reader = self.reader()
        sentence = reader.sentence(text)
        self.warned.update(reader.warn())
        return sentence

    def for_counting(self, store: Store, query: Sentence | str) -> Sentence:
        """`query` as a sentence, with a warning of names that may have another reading."""
        sentence = self._sentence(query) if isinstance(query, str) else as_sentence(query)
        if isinstance(query, str) and not self.reading.notation:
            doubt_models(store, sentence.symbols(), self.warned)
        return sentence

    def doubt_models(self, store: Store) -> None:
        """Sentences that a program built have the names that it chose."""
        if self.has_read_text and not self.reading.notation:
            doubt_models(store, warned=self.warned)

    def one_told(self, told: Told, store: Store) -> list[Statement]:
        """The statements in `told`, which must hold some."""
        statements = statements_of(told, self.reader()) if isinstance(told, str) else None
        if statements == []:
            raise TollensError("a 'let' is no told sentence: it lasts as long as the KB")
        return statements or self.read([told], store)[0]

    def read(self, given: Iterable[Tellable], store: Store) -> tuple[list[Statement], Language]:
        """The statements in what is `given`, and the language once they have been told."""
        statements: list[Statement] = []
        typed: list[Statement] = []
        reader, is_plain = None, self.is_plain and self.has_read_text
        for told in _flattened(given):
            if isinstance(told, str):
                if is_plain and reader is None and (quick := by_short_cut(told)) is not None:
                    typed.append(Statement(quick))
                    statements.append(typed[-1])
                    continue
                reader = reader or self.reader()
                found = statements_of(told, reader)
                typed += found
                statements += found
            elif not isinstance(told, Statement):
                statements.append(Statement(as_sentence(told)))
            elif isinstance(told.sentence, Sentence):
                statements.append(told)
            else:
                statements.append(replace(told, sentence=as_sentence(self.query(told.sentence))))
        if reader is None:
            return statements, self
        reader.doubt_labels(typed, store.numbers)
        self.warned.update(reader.warn())
        if self.has_read_text and len(reader.definitions) == len(self.definitions):
            return statements, self
        return statements, replace(self, definitions=reader.definitions, has_read_text=True)


def loaded(path: FilePath, **options: Any) -> tuple[Sequence[Statement], Language]:
    """A file's statements, and the language that it is in. `options` are those of `read_kb`."""
    reader = Reader(reading_of(*[options.pop(name, None) for name in Reading._fields]))
    contents = contents_of(read_text(path), source_name(path), reader, **options)
    warned = reader.warn()
    if contents.extras:
        advice = "read_kb returns .shown and .weights, to pass to count_models or weighted_count"
        message = f"a KnowledgeBase does not keep this file's {contents.extras}: {advice}"
        warn(message, Place(source_name(path)))
    language = Language(reader.reading, contents.definitions, has_read_text=True, warned=warned)
    return contents.statements, language


def _flattened(given: Iterable[Any]) -> list[Any]:
    found: list[Any] = []
    for each in given:
        if isinstance(each, (str, Sentence, Statement, bytes, Mapping)):
            found.append(each)
        else:
            found += each if isinstance(each, Iterable) else [each]
    return found


def labelled(statements: Iterable[Statement], label: str) -> list[int]:
    """The positions of the statements with this label, and of the instances of a rule with it."""
    label = label.strip().removesuffix(":").rstrip()
    if len(label) > 2 and label[0] == label[-1] == '"':
        label = label[1:-1]
    return [at for at, each in enumerate(statements) if answers_to(each.label, label)]


def positions(store: Store, language: Language, given: Iterable[Tellable], verb: str) -> list[int]:
    """Where each of `given` stands among the entries: a sentence's latest tell, or all of a label.

    Text that is both a told sentence and a label means the sentence. `R1:` is only the label.
    """
    items = _flattened(given)
    if len(items) == 1 and (latest := _latest(store, language, items[0])):
        return latest
    found: dict[int, None] = {}
    wanted: list[Statement] = []
    for told in items:
        statements, by_label = _meant(store, language, told)
        wanted += statements
        found |= dict.fromkeys(by_label)
    # Of equal sentences, a labelled one picks the tell with its label.
    for (sentence, label), times in sorted(
        Counter([(each.sentence, each.label) for each in wanted]).items(),
        key=lambda item: item[0][1] is None,
    ):
        most = len(store.entries) if label else times + len(found)
        free = [at for at in store.positions(sentence, most) if at not in found]
        if len(free) < times:
            cause = "that often" if store.was_told(sentence) else "that sentence"
            raise TollensError(f"cannot {verb} '{abridged(sentence)}': the KB was not told {cause}")
        if label:
            free.sort(key=lambda at: store.entries[at].statement.label == label)
        found |= dict.fromkeys(free[-times:])
    return list(found)


def _latest(store: Store, language: Language, told: Told) -> list[int]:
    """The common case, done quickly: one plain sentence that was told."""
    sentence = by_short_cut(told) if isinstance(told, str) and language.is_plain else told
    return store.positions(sentence, 1) if isinstance(sentence, Sentence) else []


def _meant(store: Store, language: Language, told: Told) -> tuple[Sequence[Statement], list[int]]:
    """The statements that `told` spells, or else the positions of those that it labels."""
    if not isinstance(told, str):
        return language.read([told], store)[0], []
    with suppress(TollensError):
        statements = language.one_told(told, store)
        if all(store.was_told(each.sentence) for each in statements):
            return statements, []
    if by_label := labelled([entry.statement for entry in store.entries], told):
        return [], by_label
    if told.strip().endswith(":"):
        raise TollensError(f"no told sentence has the label '{abridged(told.strip()[:-1])}'")
    return language.one_told(told, store), []
