"""A search by one of the textbook's algorithms, as steps that the page reveals one at a time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tollens import LimitError, TollensError
from tollens.kb.backends import Shows, WalkSAT, get_backend
from tollens.kb.backends.protocol import shown_by
from tollens.kb.searches import Search
from tollens.kb.searches.search import in_steps
from tollens.questions.question import Question
from web.glue import blocks
from web.glue.blocks import Block, State

MOST_FLIPS = 20
BACKENDS = {
    "resolution": "resolution:textbook=true",
    "dpll": "dpll:textbook=true",
    "tt": "tt:textbook=true",
    "walksat": f"walksat:textbook=true,max_flips={MOST_FLIPS}",
    "forward": "forward:textbook=true",
    "backward": "backward:textbook=true",
    "cdcl": "cdcl",
}
MOST_TRACED = 4 * blocks.MOST_ROWS
"""A search with a longer trace could not be drawn, so it is not run to its end."""


class Trace(list[str]):
    def __call__(self, line: str) -> None:
        if len(self) == MOST_TRACED:
            raise LimitError("the search is too long")
        self.append(line)


def search(question: Question, state: State) -> list[Block]:
    name, trace = state.get("algorithm") or "resolution", Trace()
    if name not in BACKENDS:
        raise TollensError(f"there is no search called {name!r:.40}")
    backend = get_backend(BACKENDS[name])
    if isinstance(backend, WalkSAT):
        backend = replace(backend, start=state.get("start", "").strip())
    learns = shown_by(backend) is Shows.LEARNING
    try:
        found = question.kb.search(question.goal, backend, trace=None if learns else trace)
        return _drawn(found, state.get("conflict", "") if learns else None)
    except LimitError:
        if not trace:
            raise
    lead = "This search is too large to draw, so here are its steps in words."
    steps = [(number, line, "") for number, line in enumerate(trace[: blocks.MOST_ROWS], 1)]
    ending = f"The search goes on beyond these {len(steps):,} steps." * (len(steps) < len(trace))
    return [blocks.paragraph(lead, "aside"), _stepped(steps, None, ending)]


def _drawn(found: Search, conflict: str | None) -> list[Block]:
    menus = []
    if conflict is not None and found.conflicts > 1:
        numbers = [str(n + 1) for n in range(min(found.conflicts, blocks.MOST_ROWS))]
        found = found.at_conflict(int(conflict)) if conflict in numbers else found
        menus.append(blocks.menu("conflict", "Conflict", {number: number for number in numbers}))
    drawing, steps = in_steps(found)
    drawing = replace(drawing, subtitle=drawing.subtitle or "The symbols and rules reached so far")
    ending = "\n".join(map(blocks.as_sentence, [str(found.answer), *drawing.notes]))
    return [*menus, _stepped(steps, blocks.picture(drawing, found.backend), ending)]


def _stepped(steps: Sequence[tuple[int, str, str]], picture: Block | None, ending: str) -> Block:
    """Each step is the id of its node in the picture, what happens, and why."""
    return {"kind": "steps", "steps": steps, "picture": picture, "ending": ending}
