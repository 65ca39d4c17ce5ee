"""Watching a game: it plays by itself, and keys pause it, step it and change its speed."""

from __future__ import annotations

import math

from tollens.agents.games.guide import follow
from tollens.agents.games.replay import Reel
from tollens.agents.wumpus import Knowledge
from tollens.cli.wumpus.viewer import ARROWS, Keys, Viewer
from tollens.views.wumpus.screen import Screen

SLOWEST, FASTEST = 0.25, 1000.0  # steps a second
HOLD_SECONDS = 1.5  # on the last frame
VI_KEYS = dict(zip("lkhj", ARROWS.values(), strict=True))


class Watcher(Viewer):
    """Unless it is paused, it finishes by itself soon after the last move."""

    def __init__(self, reel: Reel, screen: Screen, backend: str, speed: float) -> None:
        super().__init__(screen, reel.frame(0))
        self.reel = reel
        self.backend = backend
        self.speed = speed
        self.paused = False
        self._waited = 0.0
        self._followed: tuple[int, Knowledge] | None = None

    def knowledge(self) -> Knowledge:
        step = self.frame.steps
        if self._followed is None or self._followed[0] != step:
            actions = [move.action for move in self.reel.moves[:step]]
            self._followed = step, follow(self.reel.cave, self.reel.rules, actions, self.backend)
        return self._followed[1]

    def state(self) -> str:
        return "paused" if self.paused or self.screen.cursor else f"{self.speed:g} steps/s"

    def own_keys(self) -> Keys:
        return (
            ("space", "play" if self.paused else "pause"),
            *(("←→", "step"), ("+-", "speed"), ("v", "cave"), ("r", "risk"), ("w", "why")),
            *([("hjkl", "scroll")] if self.scrolls() else []),
            ("q", "quit"),
        )

    def tick(self, seconds: float) -> bool:
        if self.paused or self.screen.cursor:
            return False
        self._waited += seconds
        if self.frame.action is None:
            self.finished = self._waited >= HOLD_SECONDS
            return False
        steps = math.floor(self._waited * self.speed)
        if steps:
            self._waited -= steps / self.speed
            self.frame = self.reel.frame(self.frame.steps + steps)
        return steps > 0

    def press_own(self, key: str) -> None:
        step = self.frame.steps
        targets = {"right": step + 1, "left": step - 1, "home": 0, "end": 10**12}
        if key in targets:
            self.paused, self.screen.focus = True, None
            self.frame = self.reel.frame(targets[key])
        elif key == " ":
            self.paused, self.screen.focus = not self.paused, None
        elif key in ("+", "=", "up"):
            self.speed = min(FASTEST, self.speed * 2)
        elif key in ("-", "down"):
            self.speed = max(SLOWEST, self.speed / 2)
        elif key in VI_KEYS:
            self.scroll(VI_KEYS[key])
        self._waited = 0.0
