"""`parse`: by the short cut in layouts.py if there is one, and else by a `Reader`."""

from __future__ import annotations

from tollens.errors import TollensError
from tollens.grammar.sentences import Sentence
from tollens.grammar.syntax.layouts import by_short_cut
from tollens.grammar.syntax.reader import Reader
from tollens.grammar.syntax.readings import DEFAULT, reading_of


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


def as_sentence(sentence: Sentence | str) -> Sentence:
    """`sentence` itself, or parsed if it is text."""
    if isinstance(sentence, Sentence):
        return sentence
    if isinstance(sentence, str):
        return parse(sentence)
    raise TollensError(f"expected a sentence or its text, not {type(sentence).__name__}")
