"""`tollens ask "-P | Q"`: a sentence may start with a minus sign, as an option does."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import typer

from tollens.errors import TollensError

TAKE_A_SENTENCE = (
    "ask",
    "prove",
    "derive",
    "explain",
    "models",
    "count",
    "probability",
    "table",
    "cnf",
    "sat",
    "best",
    "repair",
    "simplify",
)

_NEGATION = re.compile(r"-(?:[^-]|-+[^-\w]|-+[A-Z]).*", re.DOTALL)


def with_sentence_last(arguments: Sequence[str], app: typer.Typer) -> list[str]:
    """The same command line, with such a sentence moved behind `--`."""
    words = list(arguments)
    suspects = [at for at, word in enumerate(words) if _NEGATION.fullmatch(word) and word != "-h"]
    if not suspects or words[0] not in TAKE_A_SENTENCE or "--" in words:
        return words
    group: Any = typer.main.get_command(app)
    options = [each for each in group.commands[words[0]].params if not getattr(each, "is_flag", 1)]
    with_value = {spelling for option in options for spelling in option.opts}
    for at in suspects:
        word = words[at]
        is_negation = re.fullmatch(r"-o[^.]+", word)  # After -o, a file would have a suffix.
        if words[at - 1] in with_value or (word[:2] in with_value and not is_negation):
            continue
        if re.fullmatch("-[a-z]+", word):
            raise TollensError(f"there is no option {word}; for a negation, write '~{word[1:]}'")
        return [*words[:at], *words[at + 1 :], "--", word]
    return words
