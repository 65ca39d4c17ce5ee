"""What a player can tell without logic: where it is, what it has spent, and where the walls are."""

from __future__ import annotations

from tollens.worlds.wumpus import Action, Briefing, Percept, Square
from tollens.worlds.wumpus.cave import around


class Track:
    """The course of one game so far.

    The cave's width is from `least[0]` to `most[0]`, and its height from `least[1]` to `most[1]`.
    """

    def __init__(self, briefing: Briefing) -> None:
        self.briefing = briefing
        self.rules = rules = briefing.rules
        self.position = briefing.start
        self.facing = briefing.facing
        self.arrows = briefing.arrows
        self.percept = Percept()
        self.carried = 0
        self.gold_seen: set[Square] = set()
        self.gold_lying: set[Square] = set()  # Seen, and not yet grabbed.
        self.steps = 0
        self.score = 0
        self.least = briefing.size or (rules.min_side, rules.min_side)
        self.most = briefing.size or (rules.max_side, rules.max_side)
        self._stretch()

    @property
    def gold_left(self) -> int:
        return self.briefing.gold - self.carried

    def may_exist(self, square: Square) -> bool:
        """Whether the square is inside the cave, for all that is known of the walls."""
        return 1 <= square[0] <= self.most[0] and 1 <= square[1] <= self.most[1]

    def neighbours(self, square: Square) -> tuple[Square, ...]:
        width, height = self.most
        return tuple([(x, y) for x, y in around(square) if 0 < x <= width and 0 < y <= height])

    def line_of_fire(self) -> list[Square]:
        """The squares ahead, nearest first."""
        line = []
        square = self.facing.ahead(self.position)
        while self.may_exist(square):
            line.append(square)
            square = self.facing.ahead(square)
        return line

    def sense(self, percept: Percept) -> None:
        self.percept = percept
        if percept.glitter:
            self.gold_seen.add(self.position)
            self.gold_lying.add(self.position)

    def advance(self, action: Action, bump: bool) -> None:
        """Follow one action."""
        self.steps += 1
        self._pay(action)
        self._follow(action, bump)
        if action is Action.FORWARD:
            (self._find_wall if bump else self._stretch)()
        elif action is Action.GRAB and self.percept.glitter:
            self.carried += 1
            self.score += self.rules.grab_reward
            self.gold_lying.discard(self.position)

    def _pay(self, action: Action) -> None:
        if action is Action.FORWARD:
            self.score -= self.rules.move_cost
        elif action is Action.SHOOT and self.arrows != 0:
            self.score -= self.rules.shot_cost
        else:
            self.score -= self.rules.action_cost

    def _follow(self, action: Action, bump: bool) -> None:
        """Bring the position, the facing and the arrows up to date."""
        if action is Action.FORWARD and not bump:
            self.position = self.facing.ahead(self.position)
        elif action is Action.LEFT:
            self.facing = self.facing.left
        elif action is Action.RIGHT:
            self.facing = self.facing.right
        elif action is Action.SHOOT and self.arrows:
            self.arrows -= 1

    def _find_wall(self) -> None:
        (x, y), ahead = self.position, self.facing.ahead(self.position)
        if ahead[0] > x:
            self.most = (x, x if self._square_cave() else self.most[1])
        elif ahead[1] > y:
            self.most = (y if self._square_cave() else self.most[0], y)

    def _stretch(self) -> None:
        """The cave reaches at least as far as the player has."""
        (x, y), (width, height) = self.position, self.least
        if x > width or y > height:
            width, height = max(x, width), max(y, height)
            side = max(width, height)
            self.least = (side, side) if self._square_cave() else (width, height)

    def _square_cave(self) -> bool:
        return self.rules.square_cave and self.briefing.size is None
