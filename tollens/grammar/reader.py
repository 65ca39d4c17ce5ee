"""Reads one text after another, and keeps what lasts between them: definitions, and doubts."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import TYPE_CHECKING, TypeAlias

from tollens.errors import Call, Message, Place, TollensError, abridged, warn
from tollens.grammar.doubts.ambiguities import MISREAD, Doubt, doubts_about
from tollens.grammar.sentences import And, Constant, Iff, Implies, Sentence, Symbol
from tollens.grammar.short_cut import by_short_cut
from tollens.grammar.statements import Statement
from tollens.grammar.syntax.arguments import split_argument
from tollens.grammar.syntax.labels import instance_label, split_label
from tollens.grammar.syntax.parse_errors import ParseError, error_at, moved, position_of
from tollens.grammar.syntax.readings import DEFAULT, Reading, reading_of
from tollens.grammar.syntax.typesetting import without_layout
from tollens.scalars import as_bool

if TYPE_CHECKING:
    from tollens.grammar.syntax.parser import Parsed

SentenceLike: TypeAlias = Sentence | str | bool

MOST_DOUBTS = 200
"""After so many, more add nothing, and looking for them would slow a long file."""


class Reader:
    """Turns text into sentences and statements. An error's place is within the text given.

    >>> reader = Reader()
    >>> reader.statements("let N = 2")
    []
    >>> for each in reader.statements("Step: for t in 1..N: On[t-1] => On[t]"):
    ...     print(f"{each.label}: {each.sentence}")
    Step [t=1]: On0 => On1
    Step [t=2]: On1 => On2
    """

    def __init__(
        self, reading: Reading = DEFAULT, definitions: Mapping[str, object] | None = None
    ) -> None:
        self.reading = reading
        self.definitions = dict(definitions or {})
        self.doubts: list[Doubt] = []
        self._variables: set[str] = set()  # Those of the rules read so far.

    def sentence(self, text: str, place: Place | None = None) -> Sentence:
        """The sentence in `text`. An argument gives its premises implying its conclusion."""
        return _as_implication(*self.argument(text, place))

    def condition(self, text: str, place: Place | None = None) -> Sentence:
        """The same, where models are sought. There an argument or `Z = …` may be misread."""
        premises, conclusion = self.argument(text, place)
        sentence = _as_implication(premises, conclusion)
        if self.reading.notation == "standard":
            return sentence
        if output := _output_of(text, sentence):
            cause = f"{output} is read as one more input, since = means 'if and only if'"
            advice = f"for the function alone, leave out '{output} =', or else write <=>"
            message = Message(cause, advice, kind="output", names=[output])
            self.doubts.append(Doubt(message, sentence, sentence.operands[1], place))
        if premises:
            message = Message(
                f"an argument is read here as the one sentence {abridged(sentence)}",
                Call("kb.ask", "to learn whether the argument is valid, use {}"),
                kind="argument",
            )
            self.doubts.append(Doubt(message, sentence, None, place))
        return sentence

    def argument(self, text: str, place: Place | None = None) -> tuple[list[Statement], Sentence]:
        """The premises in `text`, if it has a turnstile, and the sentence that it asks."""
        if (sentence := self._by_short_cut(text)) is not None:
            return [], sentence
        plain = without_layout(text)
        premises, conclusion = split_argument(plain) or ([], 0)
        sentences = []
        for start, end in [*premises, (conclusion, len(text))]:
            try:
                sentences.append(self._one_sentence(plain[start:end], place))
            except TollensError as error:
                raise moved(error, text, start) from None
        return [Statement(premise) for premise in sentences[:-1]], sentences[-1]

    def statements(
        self, text: str, place: Place | None = None, label: str | None = None
    ) -> list[Statement]:
        """What `text` tells: a sentence, the instances of a rule, or nothing if it is a `let`."""
        if (sentence := self._by_short_cut(text)) is not None:
            return [Statement(sentence, place, label)]
        label, text = label or split_label(text)[0], without_layout(text)
        if argument := split_argument(text):
            message = "an argument is asked, not told: tell its premises, or ask all of it"
            raise error_at(message, text, argument.conclusion - 1)
        parsed = self._parsed(text)
        if definition := parsed.definition():
            self.definitions.update([definition])
            return []
        instances = parsed.instances()
        self._doubted(text, instances[0].sentence, place)
        return [
            Statement(sentence, place, instance_label(label, bindings))
            for sentence, bindings in instances
        ]

    def doubt_labels(self, statements: Sequence[Statement], known: Container[str] = ()) -> None:
        """In a puzzle, `A: ~B` is what A says. So doubt a label that is also a symbol."""
        labelled = [each for each in statements if each.label and each.label.isidentifier()]
        if self.reading.notation or not labelled:
            return
        names = {name for each in statements for name in each.sentence.symbols()}
        for each in labelled:
            name = each.label or ""
            if (name in names or name in known) and each.sentence.symbols() != (name,):
                message = Message(
                    f"{name} is read as a label, though it is also a symbol",
                    f"if {name} says or means this, write {name} <=> (…)",
                    kind="label",
                    names=[name],
                )
                rival = Iff(Symbol(name), each.sentence)
                self.doubts.append(Doubt(message, each.sentence, rival, each.place))

    def warn(self, doubts: Iterable[Doubt] | None = None) -> set[str]:
        """Report the first of each kind among these `doubts`, or among all. Then forget them.

        The result has the names that were said to have another meaning.
        """
        first: dict[str, Doubt] = {}
        for doubt in self.doubts if doubts is None else doubts:
            first.setdefault(doubt.kind, doubt)
        self.doubts = []
        names: set[str] = set()
        for doubt in first.values():
            warn(doubt.message, doubt.place)
            if doubt.kind in ("letters", "algebra", "name", "call"):
                names.update(doubt.message.names)
        return names

    def _one_sentence(self, text: str, place: Place | None) -> Sentence:
        if (sentence := self._by_short_cut(text)) is not None:
            return sentence
        return self._doubted(text, self._parsed(text).sentence(), place)

    def _by_short_cut(self, text: str) -> Sentence | None:
        is_plain = not (self.reading.has_one_letter_names or self._has_defined_word(text))
        return by_short_cut(text) if is_plain else None

    def _has_defined_word(self, text: str) -> bool:
        defined = self.definitions.keys()
        return bool(defined) and not defined.isdisjoint(re.findall(r"\w+", text))

    def _parsed(self, text: str) -> Parsed:
        from tollens.grammar.syntax.parser import Parsed  # Lark is slow to load, and often unused.

        try:
            return Parsed(text, self.reading, self.definitions)
        except ParseError as error:
            from tollens.grammar.doubts.advice import advised

            def makes_sense(reading: Reading) -> bool:
                with suppress(TollensError):
                    sentence = Parsed(text, reading, self.definitions).instances()[0].sentence
                    return MISREAD.isdisjoint(
                        it.kind for it in doubts_about(text, sentence, reading)
                    )
                return False

            at = position_of(error, text)
            error.message = advised(error.message, text, at, self.reading, makes_sense)
            raise

    def _doubted(self, text: str, sentence: Sentence, place: Place | None) -> Sentence:
        """`sentence`, once any doubts about its `text` have been noted."""
        if len(self.doubts) >= MOST_DOUBTS:
            return sentence
        doubts, bound = [], set[str]()
        if "for" in text or self._variables:
            from tollens.grammar.doubts.slips import slips
            from tollens.grammar.syntax.second_look import loop_variables

            bound = loop_variables(text)
            self._variables |= bound
            found = islice(slips(text, bound, self._variables, self.definitions), 1)
            doubts = [Doubt(Message(slip, kind="slip"), sentence, None) for slip in found]
        if not (bound or doubts or self._has_defined_word(text)):
            doubts = doubts_about(text, sentence, self.reading)
        self.doubts += [doubt._replace(place=place) for doubt in doubts]
        return sentence


def _output_of(text: str, sentence: Sentence) -> str | None:
    """The `Z` of a text like `Z = A & B`, which names a function of other symbols."""
    if type(sentence) is not Iff or not re.search(r"(?<![<=])=(?!=?>)", text):
        return None
    left, right = sentence.operands
    if isinstance(left, Symbol) and right.operands and left.name not in right.symbols():
        return left.name
    return None


def _as_implication(premises: Sequence[Statement], conclusion: Sentence) -> Sentence:
    if not premises:
        return conclusion
    return Implies(And(*[premise.sentence for premise in premises]), conclusion)


def parse(
    text: str, *, caret: str | None = None, plus: str | None = None, notation: str | None = None
) -> Sentence:
    """The sentence that `text` spells. An argument gives its premises implying its conclusion.

    `caret` ("and" or "xor") and `plus` ("or" or "xor") say what `^` and `+` mean. `notation` is
    "standard", "letters" or "algebra"; without it, text that has another reading gets a warning.

    >>> parse("B₁,₁ ⇔ (P[1,2] or P_{2,1})")
    parse('B1,1 <=> P1,2 | P2,1')
    >>> parse("AB' + C", notation="algebra")
    parse('A & ~B | C')
    """
    if not isinstance(text, str):
        raise TollensError(f"expected the text of a sentence, not {type(text).__name__}")
    reading = reading_of(caret, plus, notation)
    if reading is DEFAULT and (quick := by_short_cut(text)) is not None:
        return quick
    reader = Reader(reading)
    sentence = reader.sentence(text)
    reader.warn()
    return sentence


def as_sentence(sentence: SentenceLike) -> Sentence:
    """`sentence` itself, or parsed if it is text. A `bool` is a constant, but may be a slip."""
    if isinstance(sentence, Sentence):
        return sentence
    if isinstance(sentence, str):
        return parse(sentence)
    if (value := as_bool(sentence)) is not None:
        warn(
            f"this is just Python's {value}: if it came from == or != between sentences, "
            f"write A.iff(B) or A ^ B; if you mean the constant, write {str(value).upper()}"
        )
        return Constant(value)
    raise TollensError(f"expected a sentence or its text, not {type(sentence).__name__}")
