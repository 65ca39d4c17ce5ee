"""What stands before a sentence: a number or label, and the spaces or bars that indent it."""

from __future__ import annotations

import re
from collections.abc import Sequence

BARS = "|│┃┌"
_CLAUSE = r"(?:[{□]|\[[\w\s,~¬!-]*+\])"
"""What follows the label in `C1 = {P, Q}`. Before anything else, `=` is a connective."""
_MARGIN = re.compile(
    rf"(?P<lead>[ {BARS}]*+)(?P<tag>(?i:step )?\(?(?P<number>[0-9]{{1,9}}+)(?:[.):]|(?=[\s|│┌]))"
    rf"|(?P<label>[^\W\d]++[0-9]++) *+(?:[:.](?= )|=(?= *+{_CLAUSE})))?"
    rf"(?P<gap>[ {BARS}]*+)"
)


def margin_of(content: str) -> re.Match[str]:
    """Its groups are the `lead`, a `tag` that has a `number` or a `label`, and the `gap`."""
    margin = _MARGIN.match(content)
    assert margin is not None  # Every part is optional.
    return margin


def bars_in(margin: str) -> int:
    return sum(map(margin.count, BARS))


def measured(margins: Sequence[re.Match[str]]) -> tuple[list[int], bool]:
    """How far in each line stands, and whether that is its column.

    Numbers may be aligned on the left, on the right or not at all. A bar counts as four spaces.
    """
    bars = [4 * bars_in(margin[0]) for margin in margins]
    columns = [margin.end() for margin in margins]
    spaces = [len(margin["lead"] + margin["gap"]) for margin in margins]
    has_room = min(spaces, default=0) == 2  # For a second digit, as in ` 9. P`.
    by_column = len(set(columns)) < len(set(spaces)) + has_room
    if any(bars):
        return bars, by_column
    indents = columns if by_column else spaces
    # A line that lacks its number does not push the numbered ones into a subproof.
    least = min((n for n, margin in zip(indents, margins, strict=True) if margin["tag"]), default=0)
    return [max(indent, least) for indent in indents], by_column
