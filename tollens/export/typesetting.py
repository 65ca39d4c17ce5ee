"""Symbols and clauses as a picture shows them: indices lowered, and long clauses on several lines.

Numbers become Unicode subscripts, which every format can show and the parser reads back. An index
with words, `Has[wa,red]`, has no such form, so each format lowers it with markup of its own.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from tollens.errors import abridged
from tollens.text import printable

LINE_WIDTH = 36
CLAUSE_LINES = 4
EMPTY_CLAUSE = "□"

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹", "^")
_QUOTED = r'"(?:[^"\\]|\\.)*"?'
_NUMBERS = re.compile(
    rf"{_QUOTED}|(?<=[^\W\d_])(?P<index>[0-9]+(?:,[0-9]+)*+)(?![\w\[])|(?P<time>\^[0-9]+)"
)
_WORDS = re.compile(rf"{_QUOTED}|(?<=\w)\[(?P<index>[\w,]+)\]")


def typeset(formula: str) -> str:
    """`formula` with numeric indices lowered and times raised, except within quotes.

    >>> typeset('¬B1,1 ∨ L2,1^3 ∨ H2O ∨ "Room 2b1"')
    '¬B₁,₁ ∨ L₂,₁³ ∨ H2O ∨ "Room 2b1"'
    """

    def moved(match: re.Match[str]) -> str:
        if match["time"]:
            return match[0].translate(_RAISED)
        return match[0].translate(_LOWERED) if match["index"] else match[0]

    return _NUMBERS.sub(moved, formula)


def with_subscripts(text: str, escaped: Callable[[str], str]) -> str:
    """`text` as `escaped` makes it, with each index in square brackets as a `sub` element.

    >>> with_subscripts("Has[wa,red] [note]", str.upper)
    'HAS<sub>WA,RED</sub> [NOTE]'
    """
    pieces, start = [], 0
    for match in _WORDS.finditer(text):
        if match["index"]:
            pieces += [escaped(text[start : match.start()]), f"<sub>{escaped(match[1])}</sub>"]
            start = match.end()
    return "".join([*pieces, escaped(text[start:])])


def short(formula: str, width: int = LINE_WIDTH) -> str:
    """`formula` typeset, and cut short at `width`."""
    return abridged(typeset(printable(abridged(formula, 2 * width))), width)


def broken(items: Sequence[str], between: str, width: int = LINE_WIDTH) -> list[str]:
    """`items` typeset on a few short lines, and cut short if they need more.

    >>> broken(["A1", "B", "C"], " ∨ ", width=4)
    ['A₁ ∨ B', '∨ C']
    """
    lines = [""]
    for index, item in enumerate(items):
        text = short(item)
        if index and len(lines[-1]) + len(text) > width:
            if between == ", ":
                lines[-1] += ","
            if len(lines) == CLAUSE_LINES:
                lines.append(f"{between}… {len(items) - index:,} more")
                break
            lines.append("")
        lines[-1] += between + text if index else text
    return [line.lstrip(", ") for line in lines]


def clause_lines(literals: Sequence[str], width: int = LINE_WIDTH) -> list[str]:
    return broken(literals, " ∨ ", width) if literals else [EMPTY_CLAUSE]
