"""CDCL's implication graph at one conflict, with the cut that gave the learnt clause.

A node is a true literal, and its arrows come from the literals that made its *reason* a unit
clause. A *cut* has the conflict on one side and every decision on the other. The literals whose
arrows cross it cannot all be true, so their negations are the learnt clause. One of them is of the
last level: the *first unique implication point* (UIP). Literals of level 0 are true for good, and
a learnt clause leaves them out.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from textwrap import wrap

from tollens.errors import TollensError
from tollens.export import looks
from tollens.export.drawing import Arrow, Drawing, Node, Stroke
from tollens.export.typesetting import clause_lines, short, typeset
from tollens.kb.backends.protocol import Clause
from tollens.kb.backends.steps import Assigned, Conflict, Derived, Rule
from tollens.kb.searches.recording import Recording
from tollens.text import counted

SLIDE_NODES = 24
LOOKS = looks.named(
    decision=looks.GIVEN,
    implied=looks.DERIVED,
    level_0=looks.IDLE,
    negated_in_the_learnt_clause=looks.MARKED,
    conflict=looks.FAILED,
)


@dataclass(frozen=True, slots=True)
class Moment:
    """The latest assignment of each literal, in order, when `conflict` came or the search ended."""

    assigned: dict[int, Assigned]
    conflict: Conflict | None = None
    learnt: Clause = ()

    def causes(self, literal: int) -> list[int]:
        return [-other for other in self.assigned[literal].clause if other != literal]

    def behind(self, literals: Iterable[int], goes_on: Callable[[int], bool]) -> set[int]:
        """`literals` and their causes, and so on back from each for which it `goes_on`."""
        found = set(literals)
        waiting = list(found)
        while waiting:
            if goes_on(literal := waiting.pop()):
                new = set(self.causes(literal)) - found
                found |= new
                waiting += new
        return found


def conflicts(recording: Recording) -> int:
    return sum(isinstance(step, Conflict) for step in recording.steps)


def moment(recording: Recording, number: int | None) -> Moment:
    """Conflict `number`, from 1. None means the first, or the search's end if it met none."""
    assigned: dict[int, Assigned] = {}
    conflict, seen = None, 0
    for step in recording.steps:
        if conflict and isinstance(step, Derived):
            return Moment(assigned, conflict, step.clause)
        if isinstance(step, Assigned):
            assigned.pop(-step.literal, None)
            assigned.pop(step.literal, None)
            assigned[step.literal] = step
        elif isinstance(step, Conflict):
            seen += 1
            conflict = step if seen == (1 if number is None else number) else None
    if number is None or (conflict and not conflict.clause):
        return Moment(assigned, conflict)
    had = "the search met" if recording.is_whole else "steps are kept only for the first"
    raise TollensError(f"there is no conflict {number} to draw: {had} {counted(seen, 'conflict')}")


def drawing(recording: Recording, number: int | None) -> Drawing:
    now = moment(recording, number)
    shown, within = set(now.assigned), set()
    false = [-literal for literal in now.conflict.clause] if now.conflict else []
    if now.conflict:
        is_last = now.conflict.depth == 0
        shown = now.behind(false, lambda literal: is_last or now.assigned[literal].depth > 0)

        def is_within(literal: int) -> bool:
            return -literal not in now.learnt and now.assigned[literal].depth > 0

        within = set(filter(is_within, now.behind(false, is_within)))
    ids = {literal: n for n, literal in enumerate(filter(shown.__contains__, now.assigned), 1)}
    nodes = [_node(now, literal, n, literal in within, recording) for literal, n in ids.items()]

    def arrow(cause: int, head: int, enclosed: bool) -> Arrow:
        crosses = enclosed and -cause in now.learnt
        is_fixed = bool(now.learnt) and now.assigned[cause].depth == 0
        stroke = Stroke.CUT if crosses else Stroke.FAINT if is_fixed else Stroke.PLAIN
        return Arrow(ids[cause], head, stroke=stroke, facts={"cut": crosses})

    arrows = [
        arrow(cause, head, literal in within)
        for literal, head in ids.items()
        for cause in now.causes(literal)
        if cause in ids
    ]
    if now.conflict:
        nodes.append(_conflict(now.conflict, now.learnt, len(ids) + 1, recording))
        arrows += [arrow(cause, len(ids) + 1, True) for cause in false]
    subtitle = f"CDCL's implication graph {_when(recording, now, number or 1)}; @ gives the level"
    return Drawing(
        *("", subtitle, nodes, arrows, LOOKS),
        sideways=True,
        enclosure="the conflict's side of the cut",
        notes=_lesson(now, recording),
        legend=True,
    )


def near_the_cut(whole: Drawing) -> Drawing:
    """If it is too large for a slide: the conflict's side, and the literals that lead into it."""
    within = {node.id for node in whole.nodes if node.enclosed}
    arrows = [arrow for arrow in whole.arrows if arrow.head in within]
    kept = within | {arrow.tail for arrow in arrows}
    left_out = len(whole.nodes) - len(kept)
    if len(whole.nodes) <= SLIDE_NODES or not within or not left_out:
        return whole
    subtitle = f"{whole.subtitle}; {counted(left_out, 'earlier literal')} left out"
    nodes = [node for node in whole.nodes if node.id in kept]
    return replace(whole, subtitle=subtitle, nodes=nodes, arrows=arrows)


def _when(recording: Recording, now: Moment, number: int) -> str:
    if now.conflict is None:
        return "at the end of a search with no conflict"
    return f"at conflict {number:,}" + (f" of {conflicts(recording):,}" * recording.is_whole)


def _lesson(now: Moment, recording: Recording) -> list[str]:
    if now.conflict is None:
        return []
    if not now.learnt:
        return ["No decision is to blame, so the empty clause follows"]
    levels = sorted(now.assigned[-literal].depth for literal in now.learnt)
    learnt = short(recording.clause(now.learnt), 100)
    return [f"Learn {learnt}, and jump back to level {[0, *levels][-2]}"]


def _node(now: Moment, literal: int, number: int, enclosed: bool, recording: Recording) -> Node:
    made = now.assigned[literal]
    is_decision = made.rule is Rule.DECISION
    is_learnt = -literal in now.learnt
    is_uip = is_learnt and now.conflict is not None and made.depth == now.conflict.depth
    role = "decision" if is_decision else "level-0" if now.learnt and not made.depth else "implied"
    why = f"by {recording.clause(made.clause)}" if len(made.clause) > 1 else "a unit clause"
    why = "decision" if is_decision else why
    line = f"{short(recording.shown(literal))} @{made.depth}"
    facts = {
        "id": number,
        "literal": recording.literal(literal),
        "level": made.depth,
        "decision": is_decision,
        "reason": None if is_decision else recording.literals(made.clause or [literal]),
        "conflict_side": enclosed,
        "in_learnt": is_learnt,
        "uip": is_uip,
    }
    return Node(
        number,
        "negated-in-the-learnt-clause" if is_learnt else role,
        [line],
        [*wrap(typeset(why), 30, max_lines=4, placeholder=" …"), *["first UIP"] * is_uip],
        *(line, why, is_uip),
        enclosed=enclosed,
        facts=facts,
    )


def _conflict(conflict: Conflict, learnt: Clause, number: int, recording: Recording) -> Node:
    false = recording.clause(conflict.clause)
    *lines, last = clause_lines(recording.all_shown(conflict.clause), 24)
    facts = {
        "id": number,
        "literal": None,
        "level": conflict.depth,
        "reason": recording.literals(conflict.clause),
        "conflict_side": True,
        "learnt": recording.literals(learnt),
    }
    return Node(
        *(number, "conflict", ["conflict"], [*lines, f"{last} is false"]),
        text="conflict",
        reason=f"every literal of {false} is false",
        enclosed=bool(learnt),
        facts=facts,
    )
