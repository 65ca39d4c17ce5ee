"""Errors and warnings as data: a place, and a message that each front end words in its own terms.

The library names no flag, command or button. It advises a *remedy*: a `Setting` or a `Call`. The
text of a `Message` words those for Python, unless a front end has set its *terms* by `worded_in`.
"""

from __future__ import annotations

import importlib
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import partial
from types import ModuleType
from typing import NamedTuple, Self, TypeAlias


@dataclass(frozen=True, slots=True)
class Place:
    """Where something stands in an input. Lines and columns count from 1.

    >>> print(Place("rules.kb", 3, 7))
    rules.kb, line 3, column 7
    """

    source: str | None = None
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        parts = [self.source] if self.source else []
        if self.line is not None:
            parts.append(f"line {self.line}")
        if self.column is not None:
            parts.append(f"column {self.column}")
        return ", ".join(parts)


class Setting(NamedTuple):
    """Advice to set `name` to `value`, to one of a tuple of them or, with None, to some number.

    `phrase` is the clause that gives the advice. Its `{}` takes words like "use --goal last".
    """

    name: str
    value: str | bool | tuple[str, ...] | None = None
    phrase: str = "{}"

    @property
    def choices(self) -> tuple[str | bool, ...]:
        if self.value is None:
            return ()
        return self.value if isinstance(self.value, tuple) else (self.value,)


class Call(NamedTuple):
    """Advice to use what Python calls `name`. The `{}` of `phrase` takes that, or a command."""

    name: str
    phrase: str = "use {}"


Remedy: TypeAlias = Setting | Call
Terms: TypeAlias = Callable[[Remedy], str | None]
"""A front end's words for a remedy, or None if it does not have it. Then the clause is left out."""


def python_terms(remedy: Remedy) -> str:
    if isinstance(remedy, Call):
        return remedy.name
    values = [f'"{each}"' if isinstance(each, str) else each for each in remedy.choices] or ["N"]
    return "pass " + " or ".join(f"{remedy.name}={value}" for value in values)


_terms: ContextVar[Terms] = ContextVar("terms", default=python_terms)


@contextmanager
def worded_in(terms: Terms) -> Iterator[None]:
    """Word in these `terms` each message that this thread makes or unpickles within the block."""
    before = _terms.set(terms)
    try:
        yield
    finally:
        _terms.reset(before)


class Message(str):
    """Clauses joined by semicolons, with the `kind` of trouble and the `names` that it concerns.

    >>> message = Message("AB is one symbol", Setting("notation", "algebra", "for a product, {}"))
    >>> print("in the goal, " + message)
    in the goal, AB is one symbol; for a product, pass notation="algebra"
    >>> with worded_in(lambda remedy: None):
    ...     print(TollensError(message))
    AB is one symbol

    An f-string keeps only the text. So extend one with `Message(message, …)` or `"…" + message`.
    """

    clauses: tuple[str | Remedy, ...]
    kind: str
    names: tuple[str, ...]

    def __new__(cls, *clauses: str | Remedy, kind: str = "", names: Iterable[str] = ()) -> Self:
        flat: list[str | Remedy] = []
        for clause in clauses:
            if isinstance(clause, Message):
                flat += clause.clauses
                kind, names = kind or clause.kind, (*names, *clause.names)
            else:
                flat.append(clause)
        message = super().__new__(cls, _joined(flat, _terms.get()))
        message.clauses, message.kind, message.names = tuple(flat), kind, tuple(names)
        return message

    def __radd__(self, lead: str) -> Message:
        first, *rest = self.clauses
        if isinstance(first, str):
            first = lead + first
        else:
            first = first._replace(phrase=lead + first.phrase)
        return Message(first, *rest, kind=self.kind, names=self.names)

    def __reduce__(self) -> tuple[Callable[..., Message], tuple[str | Remedy, ...]]:
        return partial(Message, kind=self.kind, names=self.names), self.clauses

    @property
    def remedies(self) -> list[Remedy]:
        return [clause for clause in self.clauses if isinstance(clause, Remedy)]


def _joined(clauses: Iterable[str | Remedy], terms: Terms) -> str:
    said = []
    for clause in clauses:
        if not isinstance(clause, Remedy):
            said.append(str(clause))
        elif (words := terms(clause)) is not None:
            said.append(words.join(clause.phrase.rsplit("{}", 1)))
    return "; ".join(said)


def _placed(message: str, place: Place) -> str:
    where = str(place)
    return f"{where}: {message}" if where else str(message)


class TollensError(Exception):
    """Bad input, or a request that cannot be met. The message names the cause and the place."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.message = Message(message)
        self.place = place or Place()

    @property
    def line(self) -> int | None:
        return self.place.line

    @property
    def column(self) -> int | None:
        return self.place.column

    def __str__(self) -> str:
        return _placed(self.message, self.place)


class LimitError(TollensError):
    """The input is past one of the stated limits."""


class UndecidedError(TollensError):
    """The search stopped without an answer, in a call whose result has no value for unknown."""


class TollensWarning(UserWarning):
    """The input was read, but something in it deserves a look."""

    def __init__(self, message: str = "", place: Place | None = None) -> None:
        self.message = Message(message)
        self.place = place or Place()
        super().__init__(str(self))

    def __str__(self) -> str:
        return _placed(self.message, self.place)


def warn(message: str, place: Place | None = None) -> None:
    """Give a `TollensWarning`, which Python cites at the line of the caller's own program."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("tollens."):
        frame, level = frame.f_back, level + 1
    warnings.warn(TollensWarning(message, place), stacklevel=level)


@contextmanager
def in_source(source: str | None) -> Iterator[None]:
    """Place the errors raised inside in `source`, if one is given, at their own line and column."""
    try:
        yield
    except TollensError as error:
        error.place = Place(source or error.place.source, error.line, error.column)
        raise


def abridged(subject: object, width: int = 200) -> str:
    """`subject` as text that is short enough to quote in a message."""
    text = str(subject)
    return text if len(text) <= width else text[: width - 3].rstrip() + "..."


def import_extra(module: str, extra: str) -> ModuleType:
    """The optional dependency `module`, or an error that says which extra installs it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise TollensError(
            f"this needs the '{extra}' extra: in the Tollens folder, run pip install '.[{extra}]'"
        ) from error
