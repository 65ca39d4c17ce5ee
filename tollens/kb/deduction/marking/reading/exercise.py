"""Spellings with two meanings, of which the exercise leaves one: `AvB`, `A ^ B`, `T` and `F`."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import cached_property

from tollens.errors import TollensError
from tollens.grammar import Sentence, Xor
from tollens.grammar.structure import parts
from tollens.kb.deduction.marking.reading.typed import Parser

_CONSTANTS = {"T": "⊤", "F": "⊥"}
_CONSTANT = re.compile(r"(?<![\w\\^{])[TF](?![\w\[({'′^])")
_LETTER = "[A-UW-Za-uw-z]"
_WITH_V = re.compile(rf"(?<![\w\\])(?=\w?v)v?{_LETTER}(?:v{_LETTER})*+v?(?!\w)")


class Exercise:
    """`sentences` gives its premises and goal. They are looked at only if a spelling needs them."""

    def __init__(self, sentences: Callable[[], Sequence[Sentence]]) -> None:
        self._sentences = sentences

    def parse(self, parser: Parser, text: str) -> Sentence:
        """Among symbols of one letter, `v` is or. Where there is no xor, `^` is and."""
        if '"' in text:
            return parser(text)
        if _WITH_V.search(text) and self._has_only_letters:
            text = _WITH_V.sub(lambda word: word[0].replace("v", " v "), text)
        try:
            return parser(text)
        except TollensError:
            if "^" not in text or not self._lacks_xor:
                raise
        return parser(text.replace("^", "&"))

    def may_have_constants(self, text: str) -> bool:
        return any(letter not in self._symbols for letter in _CONSTANT.findall(text))

    def with_constants(self, text: str) -> str:
        """`text` with a constant for each `T` and `F`, unless the exercise has such a symbol."""
        if '"' in text:
            return text
        return _CONSTANT.sub(lambda x: x[0] if x[0] in self._symbols else _CONSTANTS[x[0]], text)

    @cached_property
    def _symbols(self) -> set[str]:
        return {name for each in self._sentences() for name in each.symbols()}

    @cached_property
    def _has_only_letters(self) -> bool:
        return bool(self._symbols) and all(re.fullmatch(_LETTER, name) for name in self._symbols)

    @cached_property
    def _lacks_xor(self) -> bool:
        found = (part for each in self._sentences() for part in parts(each))
        is_plain = bool(self._symbols) and not any("^" in name for name in self._symbols)
        return is_plain and not any(isinstance(part, Xor) for part in found)
