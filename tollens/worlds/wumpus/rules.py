"""The rules of the book and of three courses, and what they tell an agent before a game."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

from tollens.errors import TollensError
from tollens.scalars import make_plain
from tollens.worlds.wumpus.cave import MAX_SIDE, Cave, Direction, Square


@dataclass(frozen=True, slots=True)
class Rules:
    """Costs and rewards are whole numbers, never negative. The defaults are the book's."""

    name: str = "book"
    move_cost: int = 1  # a step forward, even into a wall
    action_cost: int = 1  # a turn, a grab, a climb, or a shot with no arrow left
    shot_cost: int = 11  # the whole cost of a shot, with no action_cost added
    death_cost: int = 1000  # added to the cost of the move
    gold_reward: int = 1000  # for each piece carried out
    grab_reward: int = 0  # for each piece, at once
    exit_reward: int = 0
    arrows: int | None = 1  # unlimited if None
    stench_stays: bool = True  # whether a dead wumpus still stinks
    size_known: bool = True
    min_side: int = 1  # what is promised about a hidden size
    max_side: int = MAX_SIDE
    square_cave: bool = False
    lowest_score: int | None = None  # the game stops under this score
    max_actions: int | None = None
    pit_probability: float = 0.2  # the chance of a pit on each square but the start

    def __post_init__(self) -> None:
        make_plain(self)
        check_pit_probability(self.pit_probability)
        for name in _POINTS:
            _check_whole(name, getattr(self, name), least=0)
        for name, least in (("arrows", 0), ("max_actions", 1)):
            if getattr(self, name) is not None:
                _check_whole(name, getattr(self, name), least)


_POINTS = [each.name for each in fields(Rules) if each.name.endswith(("_cost", "_reward"))]


def _check_whole(name: str, value: object, least: int) -> None:
    if type(value) is not int or value < least:
        raise TollensError(f"{name} must be a whole number, {least} or more, not {value!r:.40}")


def check_pit_probability(probability: float) -> None:
    if not 0 <= probability <= 1:
        raise TollensError(f"the pit probability must be from 0 to 1, not {probability}")


BOOK = Rules()
UCI = Rules("uci", size_known=False, min_side=4, max_side=7, lowest_score=-1000)
WSU = Rules("wsu", shot_cost=10, size_known=False, square_cave=True, max_actions=1000)
HCMUS = Rules(
    "hcmus",
    move_cost=10,
    action_cost=0,
    shot_cost=100,
    death_cost=10000,
    gold_reward=0,
    grab_reward=100,
    exit_reward=10,
    arrows=None,
    stench_stays=False,
)
RULES = {rules.name: rules for rules in (BOOK, UCI, WSU, HCMUS)}


def get_rules(rules: Rules | str) -> Rules:
    """The rules with this name: book, uci, wsu or hcmus."""
    if isinstance(rules, Rules):
        return rules
    if rules not in RULES:
        raise TollensError(f"there are no rules called {rules!r}; choose from {', '.join(RULES)}")
    return RULES[rules]


@dataclass(frozen=True, slots=True)
class Briefing:
    """All that an agent may know before its first percept. Everything in it is true.

    With the size hidden, `rules.min_side`, `rules.max_side` and `rules.square_cave` bound it.
    The west and south walls are always known, since the start's coordinates are.
    """

    rules: Rules = BOOK
    size: tuple[int, int] | None = (4, 4)
    start: Square = (1, 1)
    facing: Direction = Direction.EAST
    wumpuses: int = 1
    gold: int = 1

    @property
    def arrows(self) -> int | None:
        return self.rules.arrows

    @property
    def pit_probability(self) -> float:
        return self.rules.pit_probability


def brief(cave: Cave, rules: Rules) -> Briefing:
    """The briefing for a game. A promise about the size that this cave breaks is withdrawn."""
    size = (cave.width, cave.height)
    if min(size) < rules.min_side or max(size) > rules.max_side:
        rules = replace(rules, min_side=1, max_side=MAX_SIDE)
    if rules.square_cave and cave.width != cave.height:
        rules = replace(rules, square_cave=False)
    known = size if rules.size_known else None
    return Briefing(rules, known, cave.start, cave.facing, len(cave.wumpuses), len(cave.gold))
