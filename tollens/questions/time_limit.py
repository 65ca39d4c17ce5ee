"""One timeout for a question that takes several searches."""

from __future__ import annotations

from time import monotonic


class TimeLimit:
    """So many seconds from now, or with None no limit."""

    def __init__(self, seconds: float | None) -> None:
        self.seconds = seconds
        self._start = monotonic()

    @property
    def spent(self) -> float:
        return monotonic() - self._start

    @property
    def left(self) -> float | None:
        return None if self.seconds is None else max(self.seconds - self.spent, 0)
