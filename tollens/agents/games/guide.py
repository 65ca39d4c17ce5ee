"""A knowledge base that follows someone else's game, to give hints and reasons."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from tollens.agents.games.replay import Frame, Move, frame_of, make_move
from tollens.agents.protocol import Belief, Thought
from tollens.agents.wumpus import Knowledge, hint
from tollens.worlds.wumpus import Action, Cave, Outcome, Rules, World


class GuidedGame:
    """A game whose actions come from outside. The knowledge sees only what the player does."""

    def __init__(self, cave: Cave, rules: Rules, backend: str) -> None:
        self.world = World(cave, rules)
        self.knowledge = Knowledge(self.world.briefing, backend)
        self.knowledge.perceive(self.world.percept)
        self.moves: list[Move] = []
        self._sensed = {cave.start: self.world.percept}
        self._recorded = Thought()

    def act(self, action: Action) -> None:
        thought = self._thought()
        _advance(self.world, self.knowledge, action)
        self.moves.append(make_move(action, self._recorded, thought))
        self._recorded = thought
        self._sensed[self.world.position] = self.world.percept

    def frame(self) -> Frame:
        return frame_of(self.world, self._sensed, None, self._thought())

    def hint(self) -> tuple[Action, str]:
        return hint(self.knowledge)

    def known_extent(self) -> tuple[int, int]:
        """How much of the cave can be drawn without giving away a hidden size."""
        if self.world.briefing.size is not None:
            return self.world.briefing.size
        known = [*self._sensed, *self.knowledge.frontier]
        return max(x for x, _ in known), max(y for _, y in known)

    def _thought(self) -> Thought:
        return Thought("", self.knowledge.beliefs(), self.knowledge.risks())


def follow(cave: Cave, rules: Rules, actions: Iterable[Action], backend: str) -> Knowledge:
    """What a player knows after these actions."""
    *_, knowledge = knowledge_at_each_step(cave, rules, actions, backend)
    return knowledge


def knowledge_at_each_step(
    cave: Cave, rules: Rules, actions: Iterable[Action], backend: str
) -> Iterator[Knowledge]:
    """The same object at the start and after each action, brought up to date each time."""
    game = GuidedGame(cave, rules, backend)
    yield game.knowledge
    for action in actions:
        _advance(game.world, game.knowledge, action)
        yield game.knowledge


def _advance(world: World, knowledge: Knowledge, action: Action) -> None:
    percept = world.step(action)
    if world.outcome is Outcome.DIED:
        here = world.position
        knowledge.death = here, Belief.PIT if here in world.cave.pits else Belief.WUMPUS
    else:
        knowledge.record(action)
        knowledge.perceive(percept)
