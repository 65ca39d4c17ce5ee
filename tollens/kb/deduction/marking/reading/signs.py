"""The signs that a student writes, so that messages and hints can use the same."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from tollens.errors import abridged
from tollens.grammar import Sentence
from tollens.grammar.printing import ASCII, UNICODE, Brackets, Notation, at_least, render
from tollens.grammar.spellings import TERMINALS
from tollens.grammar.structure import Form

_FORMS = {
    "_NOT": Form.NOT,
    "_AND": Form.AND,
    "_XOR": Form.XOR,
    "_OR": Form.OR,
    "_IMPLIES": Form.IMPLIES,
    "_IFF": Form.IFF,
}
_MEANINGS = TERMINALS | {"v": "_OR", ">": "_IMPLIES", "!?": "_FALSE"} | dict.fromkeys("•·", "_AND")
_SIGNS = sorted((sign for sign in _MEANINGS if not sign[-1].isalnum()), key=len, reverse=True)
_TOKEN = re.compile(
    "|".join([r'"[^"]*+"|\[[^\[\]\s]*+\]', *map(re.escape, _SIGNS), r"(?<=[\w)] )v(?= )|\\?\w{2,}"])
)


@dataclass(frozen=True)
class Signs:
    """`texts` are sentences as they were typed. They are looked at only if one is to be shown."""

    texts: Iterable[str] = ()

    def write(self, sentence: Sentence) -> str:
        """`sentence` with the student's connectives, and all its brackets, since courses differ."""
        with at_least(Brackets.FULL):
            return render(sentence, self._notation)

    def show(self, sentence: Sentence, width: int = 80) -> str:
        """The same, cut short for a message."""
        return abridged(self.write(sentence), width)

    @cached_property
    def _notation(self) -> Notation:
        counts = Counter(sign for text in self.texts for sign in _TOKEN.findall(text))
        used = {_MEANINGS[s]: s for s, _ in reversed(counts.most_common()) if s in _MEANINGS}
        usual = ASCII if all(map(str.isascii, used.values())) else UNICODE
        connectives = dict(usual.connectives)
        for terminal, form in _FORMS.items():
            if sign := used.get(terminal):
                is_word = sign[-1].isalpha()
                connectives[form] = sign + " " * is_word if form is Form.NOT else f" {sign} "
        constants = used.get("_FALSE", usual.constants[0]), used.get("_TRUE", usual.constants[1])
        return replace(usual, connectives=connectives, constants=constants)
