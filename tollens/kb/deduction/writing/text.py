"""A derivation as text: in Fitch's layout for reading, or indented for typing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tollens.kb.deduction.lines import Line, cites_text
from tollens.kb.deduction.rules import Rule
from tollens.text import display_width, printable

MAX_COLUMN = 60
"""Reasons line up after the sentences that are no wider than this."""


def is_underlined(lines: Sequence[Line], line: Line) -> bool:
    """Whether Fitch's short rule comes under `line`: an assumption, or the last premise."""
    following = lines[line.number : line.number + 1]
    ends_premises = any(each.rule is not Rule.PREMISE for each in following)
    return line.rule is Rule.ASSUMPTION or (line.rule is Rule.PREMISE and ends_premises)


def reason_text(line: Line) -> str:
    return line.reason + (f" ({printable(line.label)})" if line.label else "")


def fitch(lines: Sequence[Line], *, unicode: bool) -> Iterator[str]:
    bar, corner, rule = ("│ ", "┌ ", "├───") if unicode else ("| ", "| ", "|---")
    digits = len(str(len(lines)))
    lefts = [
        f"{line.number:>{digits}} {bar * line.depth}"
        + (corner if line.rule is Rule.ASSUMPTION else bar)
        + (line.sentence.unicode() if unicode else str(line.sentence))
        for line in lines
    ]
    for line, left in zip(lines, _padded(lefts), strict=True):
        yield f"{left}   {reason_text(line)}"
        if is_underlined(lines, line):
            yield f"{'':{digits}} {bar * line.depth}{rule}"


def typed(lines: Sequence[Line]) -> Iterator[str]:
    lefts = [f"{'    ' * line.depth}{line.sentence}" for line in lines]
    depth = 0
    for line, left in zip(lines, _padded(lefts), strict=True):
        if line.rule is Rule.ASSUMPTION and line.depth <= depth:
            yield f"{'    ' * line.depth}--"
        yield f"{left}  :{line.name or line.rule} {cites_text(line.cites)}".rstrip()
        depth = line.depth


def _padded(texts: Sequence[str]) -> list[str]:
    widths = [len(text) if len(text) > MAX_COLUMN else display_width(text) for text in texts]
    column = max((width for width in widths if width <= MAX_COLUMN), default=0)
    return [text + " " * (column - width) for text, width in zip(texts, widths, strict=True)]
