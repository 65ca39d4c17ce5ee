"""How the risk of a square in doubt arises, worked as in the textbook's chapter on uncertainty.

A *suspect* is a square beside a breeze and beside no calm square. An *arrangement* puts pits on
some suspects so that every breeze is explained. The chances themselves are the agent's own; the
arrangements are listed only to show where they come from.
"""

from __future__ import annotations

from itertools import combinations

from tollens.agents.wumpus import Knowledge
from tollens.agents.wumpus.journal import Journal
from tollens.agents.wumpus.risks import hazards, pit_prior
from tollens.agents.wumpus.sentences import listing
from tollens.worlds.wumpus import Square
from tollens.worlds.wumpus.cave import square_name
from web.glue import blocks
from web.glue.blocks import Block

MOST_SUSPECTS = 6


def chance_blocks(knowledge: Knowledge, square: Square) -> list[Block]:
    """The working for a square on the frontier."""
    journal, risk = knowledge.journal, knowledge.risks()[square]
    cases = list(hazards(journal, knowledge.frontier))
    total = sum(weight for weight, _, _ in cases)
    pit = sum(weight * pits.get(square, 0) for weight, pits, _ in cases) / total
    wumpus = sum(weight * wumpuses.get(square, 0) for weight, _, wumpuses in cases) / total
    shown = [blocks.heading("How the chance arises")]
    if pit:
        shown += _pit(journal, square, pit)
    if wumpus:
        shown.append(blocks.paragraph(_wumpus(journal, wumpus, is_size_known=len(cases) == 1)))
    if len(cases) > 1:
        text = (
            "The cave's size is hidden, so each chance is an average over the sizes that fit the "
            f"percepts. A square beyond a wall holds nothing. In all, the risk is {risk:.1%}."
        )
        shown.append(blocks.paragraph(text))
    elif pit and wumpus:
        working = f"1 − {1 - pit:.3f} × {1 - wumpus:.3f} = {risk:.1%}"
        shown.append(blocks.paragraph(f"The two are independent, so the risk is {working}."))
    return shown if shown[1:] else []


def _wumpus(journal: Journal, chance: float, *, is_size_known: bool) -> str:
    if is_size_known and journal.track.briefing.wumpuses == 1:
        places = round(1 / chance)
        return (
            "The wumpus is equally likely on each square that fits the percepts, so its chance "
            f"of being here is 1 in {places}, or {chance:.1%}."
        )
    return f"Of the ways to place the wumpuses that fit the percepts, {chance:.1%} put one here."


def _pit(journal: Journal, square: Square, chance: float) -> list[Block]:
    prior = pit_prior(journal)
    lead = f"Before any percept, a square holds a pit with probability {prior:.3g}."
    suspects, breezes = _tangle(journal, square)
    width, height = journal.track.least
    if len(suspects) > MOST_SUSPECTS or any(x > width or y > height for x, y in suspects):
        text = (
            f"{lead} Weighted by that, the ways to place pits that explain every breeze put one "
            f"here {chance:.1%} of the time."
        )
        return [blocks.paragraph(text)]
    if not breezes:
        text = f"{lead} A known pit explains each breeze beside it, so that chance still stands."
        return [blocks.paragraph(text)]
    rows, here, total = [], 0.0, 0.0
    for count in range(1, len(suspects) + 1):
        weight = prior**count * (1 - prior) ** (len(suspects) - count)
        for pits in combinations(suspects, count):
            if all(breeze.intersection(pits) for breeze in breezes):
                total, here = total + weight, here + weight * (square in pits)
                factors = " × ".join(
                    f"{prior if each in pits else 1 - prior:.3g}" for each in suspects
                )
                tone = "no" if square in pits else ""
                rows.append(
                    blocks.row(listing(pits, "and"), f"{factors} = {weight:.4g}", tone=tone)
                )
    among = listing(suspects, "and")
    return [
        blocks.paragraph(f"{lead} These are the ways for pits at {among} to explain the breezes:"),
        blocks.table([("Pits at", "words"), ("Weight", "words")], rows),
        blocks.paragraph(
            f"Those with a pit at {square_name(square)} weigh {here:.4g} out of {total:.4g}, "
            f"so the chance of a pit is {here / total:.1%}."
        ),
    ]


def _tangle(journal: Journal, square: Square) -> tuple[list[Square], list[set[Square]]]:
    """The suspects that bear on the square, and those of each breeze that no known pit explains."""
    beside, visited = journal.track.neighbours, journal.visited
    cleared = {*visited, *[near for each in visited if not visited[each] for near in beside(each)]}
    breezes = [set(beside(each)) - cleared for each in visited if visited[each]]
    known = {pit for breeze in breezes if len(breeze) == 1 for pit in breeze} - {square}
    breezes = [breeze for breeze in breezes if breeze.isdisjoint(known)]
    suspects = {square}
    while more := [each for each in breezes if each & suspects and each - suspects]:
        suspects.update(*more)
    return sorted(suspects), [breeze for breeze in breezes if breeze & suspects]
