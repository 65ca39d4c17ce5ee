"""The one root exception, the one warning, and the place in an input that they point to."""

from __future__ import annotations

import importlib
from dataclasses import dataclass
from types import ModuleType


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


class TollensError(Exception):
    """Bad input, or a request that cannot be met. The message names the cause and the place."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.place = place or Place()

    @property
    def line(self) -> int | None:
        return self.place.line

    @property
    def column(self) -> int | None:
        return self.place.column

    def __str__(self) -> str:
        where = str(self.place)
        return f"{where}: {self.message}" if where else self.message


class LimitError(TollensError):
    """The input is past one of the stated limits."""


class UndecidedError(TollensError):
    """The search stopped without an answer, in a call whose result has no value for unknown."""


class TollensWarning(UserWarning):
    """The input was read, but something in it deserves a look."""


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
