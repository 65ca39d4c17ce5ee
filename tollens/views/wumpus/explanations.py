"""The answers to "why?" for every step of a replay, worked out in advance for its web page.

An answer is kept until it changes, as the beliefs in a replay file are. A proof stays valid as the
knowledge base grows, so a proved square is explained again only when the belief about it changes.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from tollens.agents.games.guide import knowledge_at_each_step
from tollens.agents.games.replay import Replay
from tollens.agents.protocol import Belief
from tollens.agents.wumpus import Knowledge
from tollens.worlds.wumpus import Square

# After about this many answers the page says that it has no more, so that saving stays quick.
MOST_ANSWERS = 3000

Answer = dict[str, object]


def explanations(replay: Replay) -> list[list[Answer]]:
    """For each step, the answers that are new. They use `cdcl`, whatever the player used."""
    steps: list[list[Answer]] = []
    explained: dict[Square, Hashable] = {}
    count = 0
    actions = [move.action for move in replay.moves]
    for knowledge in knowledge_at_each_step(replay.cave, replay.rules, actions, "cdcl"):
        if count >= MOST_ANSWERS:
            break
        changed = {at: state for at, state in _states(knowledge) if explained.get(at) != state}
        explained |= changed
        steps.append([_answer(knowledge, square) for square in changed])
        count += len(changed)
    return steps


def _states(knowledge: Knowledge) -> Iterator[tuple[Square, Hashable]]:
    """All that the answer about each square depends on."""
    visited, risks = knowledge.journal.visited, knowledge.risks()
    yield knowledge.track.position, "visited"
    for square in knowledge.frontier:
        belief = knowledge.belief(square)
        if belief is Belief.UNDETERMINED:
            seen = sum(other in visited for other in knowledge.track.neighbours(square))
            free = square in knowledge.pit_free, square in knowledge.wumpus_free
            yield square, (f"{risks[square]:.1%}", seen, free, knowledge.journal.kills)
        else:
            yield square, belief
    if knowledge.death is not None:
        yield knowledge.death[0], "fatal"


def _answer(knowledge: Knowledge, square: Square) -> Answer:
    explanation = knowledge.why(square)
    return {
        "at": square,
        "conclusion": explanation.conclusion,
        "reasons": explanation.reasons,
        "premises": [str(premise.sentence) for premise in explanation.premises],
        "claim": str(explanation.claim) if explanation.premises else "",
    }
