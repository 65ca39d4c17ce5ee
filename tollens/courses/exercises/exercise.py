"""What all kinds of exercise share."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import ClassVar, NamedTuple

from tollens.courses.keys import Keys
from tollens.courses.language import Language, without_comments
from tollens.courses.results import Outcome, Result
from tollens.errors import LimitError, TollensError, UndecidedError, abridged, worded_in
from tollens.grammar import Sentence, Symbol, Xor, full_brackets
from tollens.kb import KnowledgeBase

SECONDS = 5.0
"""The time for one answer, unless another is given."""
SETTING_SECONDS = 30.0
"""The time for each search that checks a sheet or solves it."""
MAX_ANSWER = 100_000
"""The most characters in an answer."""
MAX_POINTS = 1_000_000


class Solution(NamedTuple):
    """A right `answer`, empty if none was found, and the `working` that goes with it."""

    answer: str
    working: Sequence[str] = ()


class Exercise(ABC):
    """`kind` is the key that sets the task, and `own_keys` are the others that only it takes."""

    kind: ClassVar[str]
    own_keys: ClassVar[tuple[str, ...]] = ()
    how: ClassVar[str]
    """How to write an answer."""

    def __init__(self, name: str, keys: Keys, language: Language) -> None:
        self.name, self.keys, self.language = name, keys, language
        self.text = keys.text("text", "")
        self.points: float = keys.values.get("points", 1)
        is_number = type(self.points) in (int, float)
        if not (is_number and 0 <= self.points <= MAX_POINTS and math.isfinite(self.points)):
            raise keys.fault("points", f"points must be a number from 0 to {MAX_POINTS:,}")
        self.meanings = self._meanings()

    @property
    @abstractmethod
    def task(self) -> tuple[str, str]:
        """What to do, and what to do it to."""

    @property
    def starter(self) -> str:
        """The part of an answer that is mere copying."""
        return ""

    @abstractmethod
    def solution(self) -> Solution: ...

    @abstractmethod
    def _mark(self, answer: str, seconds: float) -> Result:
        """This may raise a `TollensError` for what cannot be read or decided."""

    def mark(self, answer: str, seconds: float = SECONDS) -> Result:
        """The result for any text at all."""
        if len(answer) > MAX_ANSWER:
            return Result(Outcome.UNREADABLE, f"it is over the limit of {MAX_ANSWER:,} characters")
        if not without_comments(answer):
            return Result(Outcome.MISSING, "there is no answer")
        try:
            with worded_in(lambda remedy: None):  # A student can change no setting.
                return self._mark(answer, seconds)
        except (UndecidedError, LimitError) as error:
            return Result(Outcome.UNDECIDED, str(error.message))
        except TollensError as error:
            return Result(Outcome.UNREADABLE, str(error.message))
        except (RecursionError, MemoryError):
            return Result(Outcome.UNDECIDED, "it is too large to check")

    def situation(self, model: Mapping[str, bool], names: Iterable[str]) -> str:
        """The values of `names`, in the exercise's own words if it has any."""
        said = []
        for name in names:
            subject, meaning = str(Symbol(name)), self.meanings.get(name)
            subject = f'"{meaning}" ({subject})' if meaning else subject
            said.append(f"{subject} is {truth(model[name])}")
        return "when " + listed(said) if said else "in every case"

    def _meanings(self) -> dict[str, str]:
        given = self.keys.values.get("symbols", {})
        if not (isinstance(given, dict) and all(isinstance(it, str) for it in given.values())):
            raise self.keys.fault("symbols", 'write symbols as in { R = "it rains" }')
        meanings: dict[str, str] = {}
        for written, meaning in given.items():
            symbol = self.language.answer_or_none(written)
            if not isinstance(symbol, Symbol):
                raise self.keys.fault("symbols", f"'{abridged(written, 40)}' is not one symbol")
            if symbol.name in meanings:
                raise self.keys.fault("symbols", f"{symbol} has two meanings")
            meanings[symbol.name] = meaning
        return meanings


def strangers(used: Iterable[str], names: Collection[str]) -> Result | None:
    """The fault of using a symbol that is not among `names`. What may be a slip is not judged."""
    stranger = next((name for name in used if name not in names), None)
    if stranger is None:
        return None
    known = abridged(listed([str(Symbol(name)) for name in names]))
    cause = f"{shown(Symbol(stranger))} is not a symbol of this exercise, which has {known}"
    if stranger.casefold() in map(str.casefold, names):
        return Result(Outcome.UNREADABLE, f"{cause}; capitals matter")
    if stranger in ("T", "F"):
        return Result(Outcome.UNREADABLE, f"{cause}; the constants are True and False")
    if any(stranger.startswith((f"{name}v", f"not{name}")) for name in names):
        return Result(Outcome.UNREADABLE, f"{cause}; put spaces round a connective")
    return Result(Outcome.WRONG, cause)


def model_of(sentences: Sequence[Sentence], seconds: float) -> Mapping[str, bool] | None:
    """Values for all the symbols of `sentences` that make each true, if there are any."""
    model = KnowledgeBase(*sentences, notation="standard").model(seconds)
    if model is None:
        return None
    return {name: model.get(name, False) for each in sentences for name in each.symbols()}


def difference(one: Sentence, other: Sentence, seconds: float) -> Mapping[str, bool] | None:
    """Values for which just one of the two is true."""
    return model_of([Xor(one, other)], seconds)


def written(sentence: Sentence) -> str:
    """With all of its brackets, since courses disagree about which can be left out."""
    with full_brackets():
        return sentence.unicode()


def shown(sentence: Sentence) -> str:
    return abridged(written(sentence), 120)


def written_argument(premises: Sequence[Sentence], conclusion: Sentence) -> str:
    return f"{', '.join(map(written, premises))} ⊢ {written(conclusion)}".lstrip()


def truth(value: bool) -> str:
    return "true" if value else "false"


def listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]])) or "none"
