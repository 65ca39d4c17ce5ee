"""One frame as a whole screen: the cave beside the agent's map, its senses, and its reason."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from rich.text import Text

from tollens.agents.games.replay import Frame, Reel
from tollens.text import printable
from tollens.views.wumpus import tiles, words
from tollens.views.wumpus.board import Drawing, Viewport, draw_board, viewport
from tollens.views.wumpus.legend import legend
from tollens.worlds.wumpus import Cave, Outcome, Rules, Square, get_rules
from tollens.worlds.wumpus.cave import square_name
from tollens.worlds.wumpus.world import SENSES

SMALLEST = (40, 14)
OTHER_LINES = 7  # the heading, the titles, the legend, the senses, two of reason, the keys
ACCENT = "#ffaf00"
_SENSE_COLOURS = ("#d7d75f", "#87d7ff", "#ffd700", "#d0d0d0", "#ff8787")
_ENDING_STYLES = {Outcome.GOLD: "bold green", Outcome.DIED: "bold red"}


@dataclass(slots=True)
class Screen:
    """What the viewer has chosen to see. `draw` makes the picture of any frame."""

    cave: Cave
    rules: Rules
    heading: str
    map_title: str = "The agent's map"
    reveal: bool = True
    risks: bool = True
    proved: bool = True  # without it there is no map, and the cave has the whole width
    size: tuple[int, int] | None = None  # how much of the cave to draw, if not all
    focus: Square | None = None  # where the view is scrolled to, if not to the agent
    cursor: Square | None = None
    why: Sequence[str] = ()  # about the cursor's square; shown in place of the cave
    message: str = ""  # shown in place of the reason
    state: str = ""
    keys: Sequence[tuple[str, str]] = ()

    @property
    def extent(self) -> tuple[int, int]:
        return self.size or (self.cave.width, self.cave.height)

    def view(self, frame: Frame, width: int, height: int) -> Viewport:
        across = width // 2 if self.proved or self.cursor else width
        room = (across - 1, height - OTHER_LINES)
        return viewport(self.extent, room, self.cursor or self.focus or frame.position)

    def draw(self, frame: Frame, width: int = 80, height: int = 24) -> Text:
        """At most `height` lines of at most `width` cells."""
        (titles, *panels), labels = self._panels(frame, width, height)
        spare = max(0, height - OTHER_LINES - len(panels))
        key = legend(labels, width)[: spare + 2]
        lines = [
            self._heading(frame, width),
            *([titles] if len(key) <= spare + 1 else []),  # A long legend may take their line.
            *panels,
            *key,
            _senses(frame, width),
            *self._reason(frame, width),
            _keys(self.keys, width),
        ]
        for line in lines:
            line.truncate(width, overflow="ellipsis")
        return Text("\n", no_wrap=True, overflow="crop").join(lines[:height])

    def _heading(self, frame: Frame, width: int) -> Text:
        badge = (" WUMPUS ", f"bold #000000 on {ACCENT}")
        left = Text.assemble(badge, " ", printable(self.heading))
        right = Text.assemble(
            (f" {self.state}  ", "dim"),
            ("step ", "dim"),
            f"{frame.steps}  ",
            ("score ", "dim"),
            (f"{frame.score} ", "bold"),
        )
        return _spread(left, right, width)

    def _panels(self, frame: Frame, width: int, height: int) -> Drawing:
        view, half = self.view(frame, width, height), width // 2
        if self.cursor:
            left = Drawing(self._why_panel(self.cursor, half - 2, height - OTHER_LINES), ())
        else:
            board = draw_board(view, lambda at: self._cave_tile(frame, at))
            title = "The cave" if self.reveal else "The cave, hidden"
            if not self.proved:
                return _panel(title, board, view, width)
            left = _panel(title, board, view, half)
        board = draw_board(view, lambda at: self._map_tile(frame, at), self.cursor)
        right = _panel(self.map_title if self.proved else "What was sensed", board, view, half)
        lines = [
            _spread(one, Text(), half) + other
            for one, other in zip_longest(left.lines, right.lines, fillvalue=Text())
        ]
        return Drawing(lines, [*right.labels, *left.labels])

    def _map_tile(self, frame: Frame, square: Square) -> tiles.Tile:
        if self.proved:
            return tiles.map_tile(frame, square, self.risks)
        return tiles.sensed_tile(self.cave, frame, square)

    def _cave_tile(self, frame: Frame, square: Square) -> tiles.Tile:
        if self.reveal:
            return tiles.cave_tile(self.cave, frame, square, self.rules.stench_stays)
        return tiles.sensed_tile(self.cave, frame, square)

    def _why_panel(self, square: Square, width: int, height: int) -> list[Text]:
        lines = [
            Text(f" {line}", "bold" if index == 0 else "")
            for index, sentence in enumerate(self.why)
            for line in textwrap.wrap(
                printable(sentence),
                width - 1,
                initial_indent="• " if index else "",
                subsequent_indent="  " if index else "",
            )
        ]
        if len(lines) > height:
            lines[height - 1 :] = [Text(" … and more: see 'wumpus why'", "dim")]
        return [Text(f" Why {square_name(square)}?", f"bold {ACCENT}"), *map(Text.assemble, lines)]

    def _reason(self, frame: Frame, width: int) -> list[Text]:
        lead, style = "", ""
        if self.message:
            said = self.message
        elif frame.action is None:
            said = words.ending(frame, self.cave) if frame.outcome else ""
            style = _ENDING_STYLES.get(frame.outcome or Outcome.LEFT, "bold")
        else:
            lead = frame.action.upper()
            said = f"{lead}  {frame.thought.reason}"
        wrapped = textwrap.wrap(printable(said), width - 2, max_lines=2, placeholder=" …")
        lines = [Text(f" {line}", style) for line in [*wrapped, "", ""][:2]]
        lines[0].stylize(f"bold {ACCENT}", 1, 1 + len(lead))
        return lines


def _panel(title: str, board: Drawing, view: Viewport, width: int) -> Drawing:
    indent = " " * ((width - view.width + 1) // 2)
    heading = Text.assemble(" " * view.margin, (title, "bold"))
    return Drawing([Text.assemble(indent, line) for line in (heading, *board.lines)], board.labels)


def _senses(frame: Frame, width: int) -> Text:
    left = Text(" ")
    for sense, colour in zip(SENSES, _SENSE_COLOURS, strict=True):
        lit = getattr(frame.percept, sense)
        left.append(f" {sense} ", f"bold #000000 on {colour}" if lit else "dim")
    arrows = "∞" if frame.arrows is None else frame.arrows
    right = Text.assemble(
        f" {square_name(frame.position)} {frame.facing}  ",
        ("arrows ", "dim"),
        f"{arrows}  ",
        ("gold ", "dim"),
        f"{frame.carried} ",
    )
    return _spread(left, right, width)


def _keys(keys: Sequence[tuple[str, str]], width: int) -> Text:
    entries = [Text.assemble((f" {key}", "bold cyan"), (f" {does}", "dim")) for key, does in keys]
    roomy = sum(map(len, entries)) + len(entries) <= width
    return Text(" " if roomy else "").join(entries)


def _spread(left: Text, right: Text, width: int) -> Text:
    """`right` ends at `width`, and `left` gets the rest."""
    left = left.copy()
    left.truncate(max(1, width - right.cell_len), overflow="ellipsis", pad=True)
    return Text.assemble(left, right)


def draw_cave(cave: Cave, width: int) -> Text | None:
    """The whole cave before a game, or None if it is too wide."""
    frame = Reel(cave, get_rules("book"), ()).frame(0)
    height = max(min(22, 4 * cave.height + 1), cave.height + 1)
    view = viewport((cave.width, cave.height), (width, height), cave.start)
    if len(view.columns) < cave.width:
        return None
    board = draw_board(view, lambda at: tiles.cave_tile(cave, frame, at, stench_stays=True))
    return Text("\n", no_wrap=True).join([*board.lines, *filter(None, legend(board.labels, width))])
