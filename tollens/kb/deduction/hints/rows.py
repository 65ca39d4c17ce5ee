"""A hint as the student would type it: with their numbers, indentation and signs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from tollens.grammar import FALSE, Or
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.marking.laws import members
from tollens.kb.deduction.marking.marks import Marking, typed_of
from tollens.kb.deduction.marking.reading.margins import BARS, margin_of
from tollens.kb.deduction.rules import Rule

_STEP = "    "


class _Margin(NamedTuple):
    lead: str
    tag: str
    gap: str


def subproofs_closed(line: Line, marking: Marking) -> int:
    """How many subproofs end before `line`."""
    depth = marking.marks[-1].depth if marking.marks else 0
    return depth - line.depth + (line.rule is Rule.ASSUMPTION)


def number_of(line: Line, marking: Marking) -> int:
    layout = typed_of(marking).layout
    return layout.next_number + layout.counts_dashes * _dashes(line, marking)


def rows_for(line: Line, marking: Marking, *, unicode: bool = True) -> list[str]:
    """The rows to add at the end of the proof."""
    typed = typed_of(marking)
    sentence, last = typed.signs.write(line.sentence), typed.lines[-1].text if typed.lines else ""
    if marking.is_refutation and last[:1] + last[-1:] in ("{}", "[]"):
        parts = [each for each in members(line.sentence, Or) if each is not FALSE]
        sentence = last[0] + ", ".join(map(typed.signs.write, parts)) + last[-1]
    if not unicode and not sentence.isascii():
        sentence = str(line.sentence)
    row = f"{''.join(_margin(line, marking))}{sentence}  {':' * typed.layout.has_colons}"
    return ["--"] * _dashes(line, marking) + [row + line.reason]


def _dashes(line: Line, marking: Marking) -> int:
    """With no indentation, a `--` ends each subproof that `line` does not discharge."""
    layout = typed_of(marking).layout
    ends = [cite[1] for cite in line.cites if isinstance(cite, tuple)]
    if not layout.is_flat or marking.marks[-1].number in ends:
        return 0
    return max(subproofs_closed(line, marking) - layout.closed_by_dashes, 0)


def _margin(line: Line, marking: Marking) -> _Margin:
    """That of the subproof that `line` is in or next to, or else one step from the nearest."""
    typed = typed_of(marking)
    if not typed.lines:
        return _Margin("", "", _STEP * line.depth)
    last = margin_of(f"{typed.lines[-1].margin}{typed.lines[-1].text}")
    label = last["label"] and re.sub("[0-9]+$", lambda n: str(int(n[0]) + 1), last["label"])
    tag = (last["tag"] or "").replace(
        last["number"] or last["label"] or "", "{}", bool(last["tag"])
    )
    tag = tag.format(label or line.number)
    levels: dict[int, _Margin] = {}
    step = None
    by_column = typed.layout.by_column and (typed.layout.is_flat or not marking.marks[0].depth)
    for mark, each in zip(marking.marks, typed.lines, strict=True):
        if mark.rule is Rule.ASSUMPTION or mark.depth not in levels:
            levels = {depth: margin for depth, margin in levels.items() if depth < mark.depth}
            levels[mark.depth] = _retagged(each.margin + each.text, tag, by_column)
            step = _step([levels[depth] for depth in sorted(levels)]) or step
    levels = {depth: each for depth, each in levels.items() if depth <= marking.marks[-1].depth}
    if typed.layout.is_flat:
        return levels[min(levels)]
    if line.depth in levels:
        return levels[line.depth]
    lead, _, gap = levels[max(levels) if line.depth else min(levels)]
    bar = next((sign for sign in "".join(x.margin for x in typed.lines) if sign in BARS), None)
    if line.depth:
        before, after = ("", f"{bar} ".replace("┌", "│")) if bar else step or ("", _STEP)
        return _Margin(lead + before, tag, gap + after)
    if bar:
        lead, _, gap = re.sub(f"[{BARS}] ?", "", f"{lead}\n{gap}", count=1).partition("\n")
        return _Margin(lead, tag, gap or " " * bool(tag))
    return _Margin("", tag, " " * bool(tag))


def _retagged(row: str, tag: str, by_column: bool) -> _Margin:
    """The margin of `row` under another number, which may be wider."""
    old = margin_of(row)
    lead, gap = (old[part].replace("┌", "│") for part in ("lead", "gap"))
    if not old["tag"]:
        lead, gap = "", lead + gap
    for _ in range(len(tag) - len(old["tag"] or "") if by_column else 0):
        if lead.endswith(" "):
            lead = lead[:-1]
        elif gap.startswith("  "):
            gap = gap[1:]
    return _Margin(lead, tag, gap or " " * bool(tag))


def _step(levels: Sequence[_Margin]) -> tuple[str, str] | None:
    """What the innermost subproof adds before and after the number."""
    for outer, inner in pairwise(levels[-2:]):
        before, after = inner.lead[len(outer.lead) :], inner.gap[len(outer.gap) :]
        if before or after:
            return before, after
    return None
