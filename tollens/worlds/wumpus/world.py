"""The simulator: one game in one cave.

A *breeze* is felt beside a pit. A *stench* is smelt on and beside a wumpus; whether a dead one
still smells depends on the rules. *Glitter* is seen on the gold's own square. A *bump* follows a
move into a wall, and a *scream* a kill. An arrow flies straight to the first live wumpus or wall.

Every game ends: rules that set no limit on actions get a cap far above what exploring needs.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from itertools import product

from tollens.errors import TollensError
from tollens.worlds.wumpus.cave import BOOK_CAVE, Cave, around
from tollens.worlds.wumpus.rules import BOOK, Rules, brief, get_rules

CAP_BASE = 1000
CAP_PER_SQUARE = 100


class Action(StrEnum):
    """The six things that an agent can do."""

    FORWARD = "forward"
    LEFT = "left"
    RIGHT = "right"
    GRAB = "grab"
    SHOOT = "shoot"
    CLIMB = "climb"

    @classmethod
    def _missing_(cls, value: object) -> Action | None:
        return WAIT if value == WAIT else None

    def __reduce_ex__(self, protocol: object) -> tuple[type[Action], tuple[str]]:
        return Action, (self.value,)


# A lost turn, which costs as much as turning does. It is no choice of an agent's, so it is not
# among the six that `list(Action)` gives.
WAIT = str.__new__(Action, "wait")
WAIT._name_, WAIT._value_ = "WAIT", "wait"


class Outcome(StrEnum):
    """How a game ended."""

    GOLD = "gold"  # climbed out with some gold
    LEFT = "left"  # climbed out with none
    DIED = "died"
    LIMIT = "limit"


@dataclass(frozen=True, slots=True)
class Percept:
    """What the agent senses between two actions.

    >>> Percept(stench=True, glitter=True).names()
    ['stench', 'glitter']
    """

    stench: bool = False
    breeze: bool = False
    glitter: bool = False
    bump: bool = False
    scream: bool = False

    def names(self) -> list[str]:
        """The names of the things that are sensed."""
        return [name for name in SENSES if getattr(self, name)]


SENSES = ("stench", "breeze", "glitter", "bump", "scream")
# Looking one of the 32 up is several times cheaper than building it.
_PERCEPTS = {senses: Percept(*senses) for senses in product((False, True), repeat=len(SENSES))}


class World:
    """A game in progress. Read its attributes; only `step` changes them.

    They include `briefing`, `percept`, `position`, `facing`, `score` and, at the end, `outcome`.

    >>> world = World()
    >>> world.step(Action.FORWARD).names(), world.position, world.score
    (['breeze'], (2, 1), -1)
    """

    def __init__(self, cave: Cave = BOOK_CAVE, rules: Rules | str = BOOK) -> None:
        if not isinstance(cave, Cave):
            raise TollensError(f"expected a Cave, not {cave!r:.60}; read_cave(path) reads a file")
        self.cave = cave
        self.rules = rules = get_rules(rules)
        self.briefing = brief(cave, rules)
        self.position = cave.start
        self.facing = cave.facing
        self.wumpuses = cave.wumpuses  # those alive
        self.gold = cave.gold  # still on the ground
        self.carried = 0
        self.arrows = rules.arrows
        self.score = 0
        self.steps = 0
        self.outcome: Outcome | None = None
        self.max_actions = rules.max_actions or CAP_BASE + CAP_PER_SQUARE * cave.width * cave.height
        self.percept = self._sense(bump=False, scream=False)

    def step(self, action: Action) -> Percept:
        """Take the action and return the next percept."""
        if self.outcome is not None:
            raise TollensError("the game is over")
        if not isinstance(action, Action):
            action = _as_action(action)
        bump = scream = False
        if action is Action.FORWARD:
            bump = not self._move()
        elif action is Action.SHOOT and self.arrows != 0:
            scream = self._shoot()
        else:
            self._act_in_place(action)
        self.steps += 1
        if self.outcome is None and self._past_limit():
            self.outcome = Outcome.LIMIT
        self.percept = self._sense(bump, scream)
        return self.percept

    def _move(self) -> bool:
        """False at a wall."""
        self.score -= self.rules.move_cost
        target = self.facing.ahead(self.position)
        if target not in self.cave:
            return False
        self.position = target
        if target in self.cave.pits or target in self.wumpuses:
            self.score -= self.rules.death_cost
            self.outcome = Outcome.DIED
        return True

    def _shoot(self) -> bool:
        """True on a kill."""
        self.score -= self.rules.shot_cost
        if self.arrows is not None:
            self.arrows -= 1
        square = self.position
        while square in self.cave:
            if square in self.wumpuses:
                self.wumpuses -= {square}
                return True
            square = self.facing.ahead(square)
        return False

    def _act_in_place(self, action: Action) -> None:
        self.score -= self.rules.action_cost
        if action is Action.LEFT:
            self.facing = self.facing.left
        elif action is Action.RIGHT:
            self.facing = self.facing.right
        elif action is Action.GRAB and self.position in self.gold:
            self.gold -= {self.position}
            self.carried += 1
            self.score += self.rules.grab_reward
        elif action is Action.CLIMB and self.position == self.cave.start:
            self.score += self.rules.exit_reward + self.carried * self.rules.gold_reward
            self.outcome = Outcome.GOLD if self.carried else Outcome.LEFT

    def _past_limit(self) -> bool:
        lowest = self.rules.lowest_score
        return self.steps >= self.max_actions or (lowest is not None and self.score < lowest)

    def _sense(self, bump: bool, scream: bool) -> Percept:
        here = self.position
        beside = around(here)
        smelly = self.cave.wumpuses if self.rules.stench_stays else self.wumpuses
        stench = here in smelly or not smelly.isdisjoint(beside)
        breeze = not self.cave.pits.isdisjoint(beside)
        return _PERCEPTS[stench, breeze, here in self.gold, bump, scream]


def _as_action(value: object) -> Action:
    if isinstance(value, str) and value in list(Action):
        return Action(value)
    raise TollensError(f"{value!r:.60} is not an action; choose from {', '.join(Action)}")
