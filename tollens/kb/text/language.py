"""A KB's notation and definitions, by which it reads what it is told and asked."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, TypeAlias

from tollens.errors import Call, Message, Place, TollensError, warn
from tollens.files import FilePath, read_text, source_name
from tollens.grammar import Sentence, Statement, as_sentence, parse
from tollens.grammar.formats.kb_files import contents_of, statements_of
from tollens.grammar.reader import Reader, SentenceLike
from tollens.grammar.short_cut import by_short_cut
from tollens.grammar.syntax.readings import DEFAULT, Reading, reading_of
from tollens.kb.store import Store
from tollens.kb.text.other_readings import doubt_models

Told: TypeAlias = SentenceLike | Statement
Tellable: TypeAlias = Told | Iterable[Told]
Lets: TypeAlias = Mapping[str, object]

FEW_DEFINITIONS = 100


@dataclass
class Language:
    """How one KB reads text: its notation, and the `let` definitions that it has been told."""

    reading: Reading = DEFAULT
    definitions: dict[str, object] = field(default_factory=dict)
    has_read_text: bool = False
    warned: set[str] = field(default_factory=set, compare=False)
    """The names whose other reading was reported when some text was read."""

    def __post_init__(self) -> None:
        self.is_plain = self.reading == DEFAULT and not self.definitions

    def copy(self) -> Language:
        return replace(self, definitions=dict(self.definitions), warned=set(self.warned))

    def learn(self, lets: Lets) -> None:
        """Note that some text has been told, which held these definitions."""
        self.has_read_text = True
        if lets:
            self.is_plain = False
            self.definitions.update(lets)

    def reader(self, texts: Sequence[str] = ()) -> Reader:
        """A reader for these `texts` or, with none, for any."""
        is_few = len(self.definitions) <= FEW_DEFINITIONS or not texts
        return Reader(self.reading, self.definitions if is_few else self._bearing_on(texts))

    def _bearing_on(self, texts: Sequence[str]) -> Lets:
        """The definitions whose names occur in `texts`, unless it is quicker to take them all.

        A rule needs them all, since its slips are looked for among the members of every set.
        """
        known = self.definitions
        words = {word for text in texts for word in re.findall(r"\w+", text)}
        has_rule = any("for" in text and not re.fullmatch(r" *let [^\n;]*", text) for text in texts)
        if has_rule or sum([len(word) ** 2 for word in words]) > 4 * len(known):
            return known
        parts = (w[i:j] for w in words for j in range(len(w) + 1) for i in range(j))
        # An index is computed only if something is defined. No text can name this stand-in.
        return {" ": 0} | {name: known[name] for name in parts if name in known}

    def query(self, query: SentenceLike) -> SentenceLike:
        """`query`, parsed now if it needs this KB's notation or definitions."""
        if self.is_plain or not isinstance(query, str):
            return query
        return self._sentence(query)

    def parse(self, text: str, **readings: str | None) -> Sentence:
        chosen = self.reading._asdict() | {name: each for name, each in readings.items() if each}
        if not self.definitions or not isinstance(text, str):
            return parse(text, **chosen)
        reader = Reader(reading_of(**chosen), self.definitions)
        sentence = reader.sentence(text)
        reader.warn()
        return sentence

    def _sentence(self, text: str) -> Sentence:
        reader = self.reader([text])
        sentence = reader.sentence(text)
        self.warned.update(reader.warn())
        return sentence

    def for_counting(self, store: Store, query: SentenceLike) -> Sentence:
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
        statements = statements_of(told, self.reader([told])) if isinstance(told, str) else None
        if statements == []:
            raise TollensError("a 'let' is no told sentence: it lasts as long as the KB")
        return statements or self.read([told], store)[0]

    def read(self, given: Iterable[Tellable], store: Store) -> tuple[list[Statement], Lets | None]:
        """The statements in what is `given`, and anything to `learn` once they have been told."""
        statements: list[Statement] = []
        typed: list[Statement] = []
        reader, is_plain = None, self.is_plain and self.has_read_text
        items, defined = flattened(given), 0
        for told in items:
            if isinstance(told, str):
                if is_plain and reader is None and (quick := by_short_cut(told)) is not None:
                    typed.append(Statement(quick))
                    statements.append(typed[-1])
                    continue
                if reader is None:
                    reader = self.reader([item for item in items if isinstance(item, str)])
                    defined = len(reader.definitions)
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
            return statements, None
        reader.doubt_labels(typed, store.numbers)
        self.warned.update(reader.warn())
        return statements, dict(islice(reader.definitions.items(), defined, None))


def as_statement(told: Told) -> Statement:
    if not isinstance(told, Statement):
        return Statement(as_sentence(told))
    if isinstance(told.sentence, Sentence):
        return told
    return Statement(as_sentence(told.sentence), told.place, told.label)


def loaded(path: FilePath, **options: Any) -> tuple[Sequence[Statement], Language]:
    """A file's statements, and the language that it is in. `options` are those of `read_kb`."""
    reader = Reader(reading_of(*[options.pop(name, None) for name in Reading._fields]))
    contents = contents_of(read_text(path), source_name(path), reader, **options)
    warned = reader.warn()
    if contents.extras:
        phrase = "{} returns .shown and .weights, to pass to count_models or weighted_count"
        cause = f"a KnowledgeBase does not keep this file's {contents.extras}"
        warn(Message(cause, Call("read_kb", phrase)), Place(source_name(path)))
    definitions = dict(contents.definitions)
    language = Language(reader.reading, definitions, has_read_text=True, warned=warned)
    return contents.statements, language


def flattened(given: Iterable[Any]) -> list[Any]:
    """`given`, with the items of each list in that list's place."""
    found: list[Any] = []
    for each in given:
        if isinstance(each, (str, Sentence, Statement, bytes, Mapping)):
            found.append(each)
        else:
            found += each if isinstance(each, Iterable) else [each]
    return found
