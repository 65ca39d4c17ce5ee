"""Warnings for query symbols that a knowledge base has never seen: most are slips of the pen."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import get_close_matches

from tollens.errors import Message
from tollens.grammar.names import written_name

MOST_WARNINGS = 5
NEAR = 0.65
"""The share of two names' letters that must match: two of three, but not one of two."""


def nearest(name: str, known: Sequence[str]) -> str | None:
    """The one of `known` most like `name`, letter case aside, if any is near it."""
    folded = {other.casefold(): other for other in reversed(known)}
    near = get_close_matches(name.casefold(), folded, n=1, cutoff=NEAR)
    return folded[near[0]] if near else None


def _warning(name: str, known: Sequence[str]) -> Message:
    near = nearest(name, known)
    advice = [f"the nearest name is {written_name(near)}"] if near else []
    cause = f"the KB has never seen {written_name(name)}"
    return Message(cause, *advice, kind="unseen", names=[name])


def unseen_symbols(asked: Sequence[str], known: Sequence[str]) -> list[str]:
    """A warning for each of `asked` that is not `known`. An empty KB gives none.

    >>> unseen_symbols(["p12"], ["B11", "P12"])
    ['the KB has never seen p12; the nearest name is P12']
    """
    seen = set(known)
    unseen = [name for name in asked if name not in seen] if known else []
    found: list[str] = [_warning(name, known) for name in unseen[:MOST_WARNINGS]]
    if rest := unseen[MOST_WARNINGS:]:
        cause = f"the KB has never seen {len(rest)} more of the symbols"
        found.append(Message(cause, kind="unseen", names=rest))
    return found
