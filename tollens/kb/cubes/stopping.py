"""A search that another thread or process can call off."""

from __future__ import annotations

from collections.abc import Callable

from tollens.kb.backends.protocol import Control, Statistics


class Until(Control):
    """A control that also ends a search once `is_enough` holds of its statistics."""

    def __init__(self, is_enough: Callable[[Statistics], bool]) -> None:
        super().__init__(0)
        self.deadline, self.is_enough = None, is_enough

    def expired(self, statistics: Statistics | None = None) -> bool:
        return (statistics is not None and self.is_enough(statistics)) or super().expired()
