"""Where subproofs start and end, as indentation shows it or else as assumptions and citations do.

This only sets each line's `indent`. `Scopes` judges the result as it would any other indentation,
so a wrong guess here can fail a right proof, but cannot pass a wrong one.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tollens.grammar import Implies
from tollens.kb.deduction.marking.reading.reasons import Reason, Reference
from tollens.kb.deduction.marking.reading.typed import TypedLine
from tollens.kb.deduction.rules import Rule

_SUBPROOFS = {
    Rule.CONDITIONAL_PROOF: 1,
    Rule.NOT_INTRODUCTION: 1,
    Rule.INDIRECT_PROOF: 1,
    Rule.REDUCTIO: 1,
    Rule.OR_ELIMINATION: 2,
    Rule.IFF_INTRODUCTION: 2,
    Rule.EXCLUDED_MIDDLE: 2,
}
"""How many subproofs a rule discharges."""
_SET_IN = re.compile(r"^ {2,}+$| {3}|[|│┃] ?[|│┃┌]")


def nestings(lines: list[TypedLine]) -> Iterator[tuple[list[TypedLine], bool]]:
    """Each way to nest the lines, likeliest first, and whether it ignores their indentation."""
    places = {name: n for n, x in enumerate(lines) for name in (str(x.number), x.label) if name}
    lines = [_with_ranges(line, lines, places) for line in lines]
    ends = _discharges(lines, places)
    margin = min((line.indent for line in lines), default=0)
    # A proof may start within a subproof, and not have left it yet.
    is_set_in = bool(lines) and _SET_IN.search(lines[0].margin)
    if not is_set_in or any(map(_references, lines)):
        lines = [
            replace(x, reason=Reason(Rule.PREMISE))
            if x.reason and x.reason.is_hypothesis and x.indent <= margin + 1 and n not in ends
            else x
            for n, x in enumerate(lines)
        ]
    assumed = [line.indent - margin for line in lines if line.rule is Rule.ASSUMPTION]
    may_be_flat = bool(assumed) and max(assumed) <= 1
    if not may_be_flat or min(assumed) or (is_set_in and lines[0].rule is Rule.ASSUMPTION):
        straight = list(_straightened(lines, margin, moves_assumptions=True))
        yield straight, False
        if (other := list(_straightened(lines, margin, moves_assumptions=False))) != straight:
            yield other, False
    if may_be_flat:
        yield list(_indented(lines, places, ends)), True


def _references(line: TypedLine) -> tuple[Reference, ...]:
    return line.reason.references if line.reason else ()


def _with_ranges(line: TypedLine, lines: Sequence[TypedLine], places: dict[str, int]) -> TypedLine:
    """Stanford's courses cite a subproof by its two ends, as `2, 3`."""
    if line.reason is None or line.reason.rule not in _SUBPROOFS:
        return line
    cited = [each for each in line.reason.references if isinstance(each, str) and each in places]
    single = int(line.rule is Rule.OR_ELIMINATION)
    if not len(cited) == len(_references(line)) == single + 2 * _SUBPROOFS[line.reason.rule]:
        return line
    ranges = list(zip(cited[single::2], cited[single + 1 :: 2], strict=True))
    are_conditionals = all(isinstance(lines[places[each]].sentence, Implies) for each in cited)
    if any(lines[places[first]].rule is not Rule.ASSUMPTION for first, _ in ranges) or (
        are_conditionals and line.rule is Rule.NOT_INTRODUCTION  # from `A ⇒ B` and `A ⇒ ¬B`
    ):
        return line
    return replace(line, reason=replace(line.reason, references=(*cited[:single], *ranges)))


def _discharges(lines: Sequence[TypedLine], places: dict[str, int]) -> dict[int, tuple[int, int]]:
    """For the first line of each cited subproof, its last line and the first line to cite it."""
    ends: dict[int, tuple[int, int]] = {}
    for place, line in enumerate(lines):
        for each in _references(line):
            if isinstance(each, tuple) and places.get(each[0], place) < place:
                first = places[each[0]]
                last = places.get(each[1], place)
                ends.setdefault(first, (last if first <= last < place else place - 1, place))
    return ends


def _straightened(
    lines: Sequence[TypedLine], margin: int, *, moves_assumptions: bool
) -> Iterator[TypedLine]:
    """A line that is one space off an open subproof, and near no other, belongs to it.

    Such an assumption may instead open a further subproof.
    """
    levels = [margin]
    for line in lines:
        indent, opens = line.indent, line.rule is Rule.ASSUMPTION
        while len(levels) > 1 and levels[-1] > indent + 1:
            levels.pop()
        near = [level for level in levels[-3:] if abs(level - indent) <= 1]
        is_wide = len(levels) > 1 and levels[-1] - levels[-2] > 2
        if len(near) == 1 and (not opens or (moves_assumptions and (is_wide or line.parted))):
            indent = near[0]
        while len(levels) > 1 and levels[-1] > indent:
            levels.pop()
        if opens and indent > levels[-1]:
            levels.append(indent)
        yield line if indent == line.indent else replace(line, indent=indent)


def _indented(
    lines: Sequence[TypedLine], places: dict[str, int], ends: dict[int, tuple[int, int]]
) -> Iterator[TypedLine]:
    """A subproof ends where its discharge says, at a `--`, or with the subproof around it."""
    opened: list[int] = []
    due: dict[int, list[int]] = {}
    for first, (last, _) in ends.items():
        due.setdefault(last + 1, []).append(first)
    depths: dict[int, int] = {}
    for place, line in enumerate(lines):
        opens, depth = line.rule is Rule.ASSUMPTION, len(opened)
        starts = [each if isinstance(each, str) else each[0] for each in _references(line)]
        cited = [places.get(each, -1) for each in starts]
        for first in reversed(opened[max(depth - line.parted, 0) :]):
            is_underlined = first == place - 1 and first in cited and first not in ends
            if is_underlined or ends.get(first, (0, 0))[0] >= place:
                break  # The citations say that it goes on.
            depth -= 1
        for first in due.pop(place, ()):
            if place < ends[first][1] and any(first <= each < place for each in cited):
                due.setdefault(place + 1, []).append(first)  # The discharge has the wrong end.
            elif opened[depths.get(first, depth) :][:1] == [first]:
                depth = min(depth, depths[first])
        del opened[depth:]
        if opens:
            depths[place] = len(opened)
            opened.append(place)
        yield replace(line, indent=len(opened), parted=0)
