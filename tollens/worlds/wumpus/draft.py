"""What the cave formats share: numbered lines in, and a cave checked line by line out."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from tollens.errors import Place, TollensError
from tollens.worlds.wumpus.cave import Cave, Direction, Square, check_size, square_name

_COMMENT = re.compile(r"(?:^|\s)#")
_NUMBER = re.compile(r"[+-]?[0-9]{1,18}")


@dataclass(frozen=True, slots=True)
class Line:
    """A line that says something, without its comment and outer blanks."""

    text: str
    source: str | None
    number: int
    indent: str  # the blanks before the text

    @property
    def place(self) -> Place:
        return Place(self.source, self.number)

    def error(self, message: str) -> TollensError:
        return TollensError(message, self.place)

    def expected(self, what: str) -> TollensError:
        return self.error(f"expected {what}, found {self.text[:40]!r}")

    def words(self) -> list[str]:
        return self.text.lower().replace(",", " ").split()

    def numbers(self, counts: tuple[int, ...], what: str, skip: int = 0) -> list[int]:
        """The words after the first `skip`, which must be whole numbers, as many as allowed."""
        words = self.words()[skip:]
        if len(words) not in counts or not all(map(_NUMBER.fullmatch, words)):
            raise self.expected(what)
        return [int(word) for word in words]


def numbered_lines(text: str, source: str | None) -> Iterator[Line]:
    for number, raw in enumerate(text.splitlines(), 1):
        if content := (_COMMENT.split(raw, maxsplit=1)[0] if "#" in raw else raw).strip():
            yield Line(content, source, number, raw[: raw.index(content[0])])


class Draft:
    """A cave being read. `notes` holds what deserves a warning, by kind."""

    def __init__(self, width: int, height: int, line: Line) -> None:
        try:
            check_size(width, height)
        except TollensError as error:
            raise type(error)(error.message, line.place) from None
        self.width = width
        self.height = height
        self.facing = Direction.EAST
        self.notes: dict[str, Line] = {}
        self._things: dict[str, dict[Square, Line]] = {
            kind: {} for kind in ("wumpus", "gold", "pit", "start")
        }

    def holds(self, square: Square) -> bool:
        return 1 <= square[0] <= self.width and 1 <= square[1] <= self.height

    def note(self, text: str, line: Line) -> None:
        self.notes.setdefault(text, line)

    def put(self, kind: str, square: Square, line: Line) -> None:
        """Place a wumpus, gold, a pit or the start."""
        placed = self._things[kind]
        if not self.holds(square):
            raise line.error(
                f"the {kind} at {square_name(square)}, counting from 1, "
                f"is outside the {self.width}x{self.height} cave"
            )
        if kind == "start" and placed:
            raise line.error(
                f"a second start; the first is on line {next(iter(placed.values())).number}"
            )
        if square in placed and kind != "pit":
            self.note(f"more than one {kind} on a square counts as one", line)
        placed[square] = line

    def finish(self) -> Cave:
        things = self._things
        start = next(iter(things["start"]), (1, 1))
        for kind in ("pit", "wumpus"):
            if start in things[kind]:
                raise things[kind][start].error(f"the start {square_name(start)} holds a {kind}")
        wumpuses, gold, pits = (frozenset(things[kind]) for kind in ("wumpus", "gold", "pit"))
        return Cave(self.width, self.height, wumpuses, gold, pits, start, self.facing)
