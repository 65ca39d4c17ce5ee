"""Knowledge that keeps the agent's own state in the knowledge base, and learns it by asking.

The knowledge base is told each action and each percept with its time, and the axioms for that
time. It is never told where the agent is after time 0, nor on which square a breeze was felt.

The *window* is the squares within `REACH` columns and rows of the agent. Axioms are told for those
alone, so a step costs the same in any cave. In a 4×4 cave the window is always the whole cave.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from tollens.agents.wumpus.journal import Journal
from tollens.agents.wumpus.knowledge import Knowledge
from tollens.agents.wumpus.temporal import axioms
from tollens.agents.wumpus.temporal.axioms import at
from tollens.agents.wumpus.track import Track
from tollens.errors import TollensError
from tollens.grammar import Sentence, Statement
from tollens.kb import KnowledgeBase, Verdict
from tollens.kb.backends.protocol import Backend, is_complete
from tollens.worlds.wumpus import Action, Briefing, Direction, Percept, Square

REACH = 3

Window = dict[Square, tuple[Direction, ...]]  # With each square, the ways to step into it.


def _holds(kb: KnowledgeBase, fluent: Sentence) -> bool:
    # WalkSAT proves nothing, and to presume a position would make every later answer unsound.
    return bool(kb.ask(fluent, None if is_complete(kb.backend) else "cdcl"))


class AskedTrack(Track):
    """A track whose position, facing and arrow are answers from the knowledge base."""

    def __init__(self, briefing: Briefing, kb: KnowledgeBase) -> None:
        super().__init__(briefing)
        self._kb = kb

    def _follow(self, action: Action, bump: bool) -> None:
        now = self.steps
        squares = (self.position, *self.neighbours(self.position))
        square = next((s for s in squares if _holds(self._kb, axioms.location(s, now))), None)
        ways = (self.facing, self.facing.left, self.facing.right)
        way = next((way for way in ways if _holds(self._kb, axioms.facing(way, now))), None)
        if square is None or way is None:
            raise TollensError(f"the percepts fit no place in the cave at time {now}")
        self.position, self.facing = square, way
        if not _holds(self._kb, at("HaveArrow", now)):
            self.arrows = 0
        elif action is Action.SHOOT and self.arrows:  # Rules of one's own may give spare arrows.
            self.arrows -= 1


class _RulesJournal(Journal):
    def _tell_percept(self, rules: list[Statement], percept: Statement) -> None:
        """Which square the percept belongs to is left to follow from the sensing axioms."""
        self.kb.tell(*rules)


class TemporalKnowledge(Knowledge):
    """`Knowledge` whose `kb` also answers `L1,2,6`, `FacingNorth6`, `HaveArrow6` and `OK2,2,6`."""

    def __init__(self, briefing: Briefing, backend: Backend | str = "cdcl") -> None:
        super().__init__(briefing, backend)
        self._window: Window = {}
        self._defined: set[Square] = set()  # Those whose OK symbol for this time has its axiom.
        self._sensed = -1  # The time of the last percept.
        self.kb.tell(*axioms.initial_state(briefing))

    @property
    def time(self) -> int:
        return self.track.steps

    def record(self, action: Action) -> None:
        super().record(action)
        self.kb.tell(axioms.action_sentence(Action(action), self.time))

    def perceive(self, percept: Percept) -> None:
        now = self.time + (self._action is not None)
        if now == self._sensed:
            raise TollensError("each percept must follow an action: call record first")
        self._sensed = now
        self.kb.tell(axioms.percept_sentence(percept, now), *self._physics(percept, now))
        self._defined.clear()
        super().perceive(percept)
        self._define(*self._window)

    def ok(self, square: Square) -> Sentence:
        """The symbol that says that the square is safe to enter now."""
        self._define(square)
        return axioms.ok(square, self.time)

    def holds(self, fluent: Sentence) -> bool:
        """Whether a fluent of the agent's own, or a percept, is entailed."""
        return _holds(self.kb, fluent)

    def entails(self, query: Sentence) -> bool:
        return self._ask(query) is Verdict.ENTAILED

    def may_hold_wumpus(self, square: Square) -> bool:
        return not self._free(square, self.journal.wumpus(square), self.wumpus_free)

    def _physics(self, percept: Percept, now: int) -> Iterator[Statement]:
        """The axioms that lead to the time `now`, and that give its percept a meaning."""
        track, journal, before = self.track, self.journal, self.time
        window = _window(track.position, track.most)
        for square in window:
            if square not in self._window and square != track.position:
                yield axioms.one_place(track.position, square, before)
        self._window = window
        if now > 0:
            hidden = track.least != track.most
            for square, ways in window.items():
                yield axioms.location_axiom(square, ways, before, may_be_wall=hidden)
            yield from (axioms.facing_axiom(direction, before) for direction in Direction)
            yield axioms.arrow_axiom(before, last=track.arrows in (0, 1))
            yield axioms.wumpus_axiom(before, last=journal.alive <= 1)
        kills = 0 if track.rules.stench_stays else journal.kills + percept.scream
        yield from (axioms.sensing_axiom(square, kills, now) for square in window)

    def _define(self, *squares: Square) -> None:
        struck, new = self.journal.struck, [s for s in squares if s not in self._defined]
        if new:
            self._defined.update(new)
            self.kb.tell(*[axioms.ok_axiom(s, struck.get(s, 0), self.time) for s in new])

    def _open_journal(self, briefing: Briefing) -> Journal:
        return _RulesJournal(self.kb, AskedTrack(briefing, self.kb))

    def _is_safe(self, square: Square) -> bool:
        return self._accepts(self.ok(square), square)


@lru_cache(maxsize=256)
def _window(centre: Square, size: tuple[int, int]) -> Window:
    columns, rows = (
        range(max(1, middle - REACH), min(side, middle + REACH) + 1)
        for middle, side in zip(centre, size, strict=True)
    )
    squares = frozenset(product(columns, rows))
    return {square: axioms.approaches(square, squares) for square in sorted(squares)}
