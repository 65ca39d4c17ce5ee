"""One table of a sheet's TOML, read key by key, with each fault given its line."""

from __future__ import annotations

import re
import warnings
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from tollens.errors import Place, Remedy, Setting, TollensError, abridged, warn, worded_in


@dataclass(frozen=True)
class Keys:
    """`lines` are the table's own, by number. `subject` starts each message."""

    values: Mapping[str, Any]
    source: str | None = None
    lines: Mapping[int, str] = field(default_factory=dict)
    subject: str = ""

    def place(self, key: str = "") -> Place:
        """The line of `key`, or else the table's first."""
        sets = re.compile(rf"""\s*(?:\[\s*exercise\.)?["']?{re.escape(key)}["']?\s*[=.\]]""")
        found = (number for number, line in self.lines.items() if key and sets.match(line))
        return Place(self.source, next(found, min(self.lines, default=None)))

    def fault(self, key: str, cause: str) -> TollensError:
        return TollensError(self.subject + cause, self.place(key))

    def warn(self, key: str, cause: str) -> None:
        warn(self.subject + cause, self.place(key))

    @contextmanager
    def at(self, key: str) -> Iterator[None]:
        """Errors and warnings within are about the value of `key`."""
        try:
            with warnings.catch_warnings(record=True) as caught, worded_in(_sheet_terms):
                warnings.simplefilter("always")
                yield
        except TollensError as error:
            raise self.fault(key, str(error.message)) from None
        for each in caught:
            self.warn(key, str(getattr(each.message, "message", each.message)))

    def allow(self, known: Collection[str]) -> None:
        for key in self.values:
            if key not in known:
                close = get_close_matches(key[:40].lower(), known, 1)
                advice = f"did you mean {close[0]}?" if close else "use " + ", ".join(known)
                raise self.fault(key, f"'{abridged(key, 40)}' is not a key here; {advice}")

    def text(self, key: str, default: str | None = None) -> str:
        """Without a `default`, the key must be there and say something."""
        value = self.values.get(key, default)
        if value is None:
            raise self.fault(key, f"{key} is missing")
        if not isinstance(value, str):
            raise self.fault(key, f"{key} must be text, in quotes")
        if default is None and not value.strip():
            raise self.fault(key, f"{key} is empty")
        if re.search(r"[\b\f]|\r(?!\n)|\t(?:o|op|herefore)\b|\neg\b", value):
            raise self.fault(key, "put text with backslashes in 'single quotes'")
        return value.strip()

    def texts(self, key: str) -> tuple[str, ...]:
        value = self.values.get(key, [])
        listed = [value] if isinstance(value, str) else value
        if not (isinstance(listed, list) and all(isinstance(each, str) for each in listed)):
            raise self.fault(key, f'{key} must be a list of texts, as in ["MT", "DeM"]')
        return tuple(listed)


def _sheet_terms(remedy: Remedy) -> str | None:
    if isinstance(remedy, Setting) and remedy.name in ("notation", "caret", "plus"):
        lines = " or ".join(f'{remedy.name} = "{each}"' for each in remedy.choices)
        return f"put {lines} at the top of the sheet"
    return None
