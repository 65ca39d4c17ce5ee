"""How a textbook search stops when it is too large, or out of time."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from tollens.errors import Message, Setting

DEEPEST = 2_000  # Symbols assigned at once. Each takes a level of recursion.


class Stopped(Exception):
    """Leaves a recursion without an answer."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


def too_large(backend: str, spent: str) -> Stopped:
    return Stopped(
        Message(
            f"the textbook's {backend} is too large a search here: it stopped after {spent}",
            Setting("textbook", False, f"{{}} for the tuned {backend}, or use cdcl"),
        )
    )


@contextmanager
def room_to_recurse() -> Iterator[None]:
    """Let Python recurse to `DEEPEST`, at two calls a level."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(limit + 2 * DEEPEST)
    try:
        yield
    finally:
        sys.setrecursionlimit(sys.getrecursionlimit() - 2 * DEEPEST)
