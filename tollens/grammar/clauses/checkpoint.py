"""How long work that is no search, such as encoding, learns that its caller wants it to stop.

A search is handed its deadline. Sentences are encoded on many paths, so there the caller's check
is found in the context. The work passes a *checkpoint* after every `STRIDE` small steps.
"""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar

STRIDE = 2048
CHECK: ContextVar[Callable[[], None] | None] = ContextVar("check", default=None)


def checkpoint() -> None:
    """Raises if the work is to stop."""
    if (check := CHECK.get()) is not None:
        check()
