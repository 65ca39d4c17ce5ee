"""Advice after a mistake. An option is advised only if the text then makes sense."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from tollens.errors import Message, Setting
from tollens.grammar.doubts.ambiguities import COUNT_ADVICE, SUM
from tollens.grammar.syntax.readings import Reading

_SIGNS = {
    "caret": ("^", ("and", "xor")),
    "plus": ("+", ("or", "xor")),
}
_NOTATIONS = {"letters": "for one-letter symbols, {}", "algebra": "for Boolean algebra, {}"}


def advised(
    message: Message, text: str, at: int, reading: Reading, makes_sense: Callable[[Reading], bool]
) -> Message:
    """`message`, which is about `text[at]`, with the settings that would put it right."""
    counting = [COUNT_ADVICE] if re.search(SUM, text) else []
    return Message(message, *_settings(text, at, reading, makes_sense), *counting)


def _settings(
    text: str, at: int, reading: Reading, makes_sense: Callable[[Reading], bool]
) -> Iterator[Setting]:
    unset = {name: sign for name, sign in _SIGNS.items() if sign[0] not in reading.signs}
    chosen = {name: meanings[0] for name, (_, meanings) in unset.items()}
    for name, (sign, meanings) in unset.items():
        if text.startswith(sign, at) and makes_sense(reading._replace(**chosen)):
            yield Setting(name, meanings, "or {}")
    is_gap = re.match(r"\s[\w(\[~¬!]", text[max(at - 1, 0) : at + 1])  # A sign is missing.
    for notation, phrase in _NOTATIONS.items():
        may_fit = not reading.notation and not (is_gap and notation == "algebra")
        if may_fit and makes_sense(reading._replace(notation=notation)):
            yield Setting("notation", notation, phrase)
            return
