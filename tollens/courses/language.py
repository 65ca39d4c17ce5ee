"""How a sheet's sentences are read: the teacher's freely, and a student's within bounds.

A search stops at its time limit, but reading does not. So an answer may not use the two forms that
make a short text into a huge sentence, which are rules over sets and weights.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from tollens.errors import LimitError, TollensError, abridged
from tollens.grammar import Sentence, parse, parse_kb

MAX_SENTENCE = 10_000
"""The most characters in a student's sentence, and the most symbols and connectives."""

NAME = r"""(?:"[^"\n]*"|[^\W\d](?:[\w'′^]|(?<=[\d₀-₉]),(?=[\d₀-₉])|[\[({][\w, -]*[\])}])*)"""
"""What may be one symbol, in a list of them."""
VALUES = {
    **dict.fromkeys(("t", "true", "1", "⊤"), True),
    **dict.fromkeys(("f", "false", "0", "⊥"), False),
}

_QUOTED_WORDS = re.compile(r'"[\w -]*"')
_RULE = re.compile(r"(?<![^\W\d_])for(?![^\W_])")
_TURNSTILE = re.compile(r"[⊢⊨⊧∴]|\|[-=]|\\v[dD]ash|\\models|[tT]herefore")
_COUNT = re.compile(r"(?i)exactly|atmost|atleast")


@dataclass(frozen=True, slots=True)
class Language:
    """The fields are as for `parse`."""

    notation: str | None = None
    caret: str | None = None
    plus: str | None = None

    def sentence(self, text: str) -> Sentence:
        return parse(text, notation=self.notation, caret=self.caret, plus=self.plus)

    def argument(self, text: str) -> tuple[tuple[Sentence, ...], Sentence]:
        """The premises and the conclusion. A sentence alone has no premises."""
        line = " ".join(without_comments(text))
        if len(_TURNSTILE.findall(line)) == 1:
            line = line.replace("|-", "|- ")  # Elsewhere, P|-Q is "P or not Q".
        self.sentence(line)  # It must be one argument, and not a file of several sentences.
        notation = self.notation or "standard"
        read = parse_kb(f"TELL\nASK\n{line}", notation=notation, caret=self.caret, plus=self.plus)
        if read.query is None:
            raise TollensError("write an argument such as P -> Q, P |- Q")
        return tuple([each.sentence for each in read.statements]), read.query

    def answer(self, text: str) -> Sentence:
        """A student's sentence."""
        if len(text) > MAX_SENTENCE:
            raise LimitError(f"the sentence is over the limit of {MAX_SENTENCE:,} characters")
        bare = _QUOTED_WORDS.sub(" ", text)
        if _RULE.search(bare) or ("*" in bare and _COUNT.search(bare)):
            raise TollensError(f"write out '{abridged(text, 60)}' without 'for' or weights")
        notation = self.notation or "standard"
        sentence = parse(text, notation=notation, caret=self.caret, plus=self.plus)
        if any(True for _ in islice(written_parts(sentence), MAX_SENTENCE, MAX_SENTENCE + 1)):
            raise LimitError(f"the sentence is over the limit of {MAX_SENTENCE:,} parts")
        return sentence

    def answer_or_none(self, text: str) -> Sentence | None:
        try:
            return self.answer(text)
        except TollensError:
            return None


def written_parts(sentence: Sentence) -> Iterator[Sentence]:
    """Each part as often as it is written, from the left, and before its own parts."""
    pending = [sentence]
    while pending:
        yield (part := pending.pop())
        pending += reversed(part.operands)


def without_comments(text: str) -> list[str]:
    """The lines that say something, stripped."""
    lines = [line.strip() for line in text.split("\n")]
    bare = [line if '"' in line else line.partition(" #")[0].rstrip() for line in lines]
    return [line for line in bare if line and not line.startswith(("#", "```"))]
