"""How a textbook search stops when it is too large, or out of time."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

DEEPEST = 2_000  # Symbols assigned at once. Each takes a level of recursion.


class Stopped(Exception):
    """Leaves a recursion without an answer. Its text is the reason."""


def too_large(backend: str, spent: str) -> Stopped:
    return Stopped(
        f"the textbook's {backend} is too large a search here: it stopped after {spent}. "
        f"Leave out --textbook (in Python, textbook=true) for the tuned {backend}, or use cdcl"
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
