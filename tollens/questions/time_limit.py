"""One timeout for a question that takes several searches."""

from __future__ import annotations

from time import monotonic

from tollens.kb.backends.protocol import Control


class TimeLimit:
    """So many seconds from now, or with None no limit."""

    def __init__(self, seconds: float | None) -> None:
        self.seconds = seconds
        self._start, self._control = monotonic(), Control(seconds)

    @property
    def spent(self) -> float:
        return monotonic() - self._start

    @property
    def left(self) -> float | None:
        return self._control.left
