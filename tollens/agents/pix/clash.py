"""Why a board has no solution.

The *suspects* are the clues that could not be met, then the clues and the player's marks behind
the cells that those count, and so on outwards. Together they are inconsistent. The knowledge base
is told twice as many at a time until it is too, and then explains why.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from tollens.agents.pix.knowledge import counter_model, exactly, literal
from tollens.agents.pix.position import Position
from tollens.grammar import FALSE, Sentence
from tollens.kb import KnowledgeBase
from tollens.worlds.pix.board import Cell


@dataclass(frozen=True, slots=True)
class Clash:
    """Clues, and cells that the player marked, that cannot all be right. Any fewer of them can."""

    clues: tuple[Cell, ...]
    marks: tuple[Cell, ...] = ()


def find_clash(position: Position, unmet: Sequence[Cell]) -> Clash:
    """A clash among the clues `unmet`, which cannot be met in `position`, and their reasons."""
    kb = KnowledgeBase()
    told: dict[Sentence, Cell] = {}
    marks: set[Sentence] = set()
    suspects = _suspects(position, unmet)
    while batch := list(islice(suspects, len(told) + 4)):
        for sentence, cell, is_mark in batch:
            position.mind_deadline()
            if sentence not in told:
                told[sentence] = cell
                marks.update([sentence] if is_mark else [])
                kb.tell(sentence)
        if counter_model(kb, FALSE, position.control) is None:
            break
    core = kb.explain(FALSE, timeout=position.control.left)
    return Clash(
        tuple(sorted(told[sentence] for sentence in core if sentence not in marks)),
        tuple(sorted(told[sentence] for sentence in core if sentence in marks)),
    )


def _suspects(position: Position, unmet: Sequence[Cell]) -> Iterator[tuple[Sentence, Cell, bool]]:
    """Each suspect's sentence, its cell, and whether it is a mark rather than a clue."""
    clues, seen = list(unmet), set(unmet)
    for clue in clues:
        yield exactly(position.clues[clue], position.grid.block(clue)), clue, False
        for cell in position.grid.block(clue):
            if cell in position.reasons:
                clues += [reason for reason in position.reasons[cell] if reason not in seen]
                seen.update(position.reasons[cell])
            elif cell in position.marks:
                yield literal(cell, position.marks[cell]), cell, True
