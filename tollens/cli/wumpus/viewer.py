"""What watching and playing share: revealing, risks, scrolling, and asking why."""

from __future__ import annotations

import itertools
import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace

from rich.text import Text

from tollens.agents.games.replay import Frame
from tollens.agents.wumpus import Knowledge
from tollens.errors import TollensError
from tollens.views.wumpus import words
from tollens.views.wumpus.screen import Screen
from tollens.worlds.wumpus import Direction, Square

ARROWS = dict(zip(("right", "up", "left", "down"), Direction, strict=True))
SCROLL_KEYS = {f"s-{key}": direction for key, direction in ARROWS.items()}
SCROLL_SQUARES = 3
WHY_KEYS = (("←↑↓→", "square"), ("p", "save the proof"), ("w", "back"), ("q", "quit"))

Keys = Sequence[tuple[str, str]]


class Viewer(ABC):
    def __init__(self, screen: Screen, frame: Frame) -> None:
        self.screen = screen
        self.frame = frame
        self.finished = False
        self._room = (80, 24)

    @abstractmethod
    def knowledge(self) -> Knowledge:
        """What the percepts up to this frame tell."""

    @abstractmethod
    def own_keys(self) -> Keys: ...

    @abstractmethod
    def press_own(self, key: str) -> None: ...

    def state(self) -> str:
        return ""

    def tick(self, seconds: float) -> bool:
        return False

    def draw(self, width: int, height: int) -> Text:
        self._room = (width, height)
        self.screen.keys = WHY_KEYS if self.screen.cursor else self.own_keys()
        self.screen.state = self.state()
        return self.screen.draw(self.frame, width, height)

    def last_picture(self, width: int, height: int) -> Text:
        """What stays in the terminal afterwards, with room for the prompt."""
        ending = words.ending(self.frame, self.screen.cave)
        screen = replace(self.screen, cursor=None, state="", keys=())
        screen.message = "" if self.frame.outcome else ending
        picture = screen.draw(self.frame, width, height)
        picture.rstrip()
        return picture

    def press(self, key: str) -> None:
        screen = self.screen
        screen.message = ""
        try:
            if key == "q":
                self.finished = True
            elif key == "v":
                screen.reveal = not screen.reveal
            elif key == "r":
                screen.risks = not screen.risks
            elif screen.cursor:
                self._press_in_why(key, screen.cursor)
            elif key == "w":
                self._ask_why(self._inside(self.frame.facing.ahead(self.frame.position)))
            elif key in SCROLL_KEYS:
                self.scroll(SCROLL_KEYS[key])
            else:
                self.press_own(key)
        except TollensError as error:  # a failed hint or proof must not end the game
            screen.message = str(error)

    def scrolls(self) -> bool:
        view = self.screen.view(self.frame, *self._room)
        return (len(view.columns), len(view.rows)) != self.screen.extent

    def scroll(self, direction: Direction) -> None:
        focus = self.screen.view(self.frame, *self._room).centre
        for _ in range(SCROLL_SQUARES):
            focus = direction.ahead(focus)
        self.screen.focus = focus

    def _press_in_why(self, key: str, cursor: Square) -> None:
        if key in ARROWS:
            self._ask_why(self._inside(ARROWS[key].ahead(cursor)))
        elif key == "p":
            self.screen.message = save_proof(self.knowledge(), cursor)
        elif key in ("w", "escape"):
            self.screen.cursor = None

    def _ask_why(self, square: Square) -> None:
        self.screen.cursor, self.screen.why = square, ()
        self.screen.why = why_lines(self.knowledge(), square)

    def _inside(self, square: Square) -> Square:
        width, height = self.screen.extent
        return min(max(square[0], 1), width), min(max(square[1], 1), height)


def why_lines(knowledge: Knowledge, square: Square) -> list[str]:
    explanation = knowledge.why(square)
    return [explanation.conclusion, *explanation.reasons]


def save_proof(knowledge: Knowledge, square: Square) -> str:
    """Draw the proof into a new file here, and say where."""
    stem = f"why-{square[0]}-{square[1]}"
    names = itertools.chain([f"{stem}.svg"], (f"{stem}-{n}.svg" for n in itertools.count(2)))
    name = next(name for name in names if not os.path.lexists(name))
    knowledge.why(square).proof().save(name)
    return f"The proof is in {name}."
