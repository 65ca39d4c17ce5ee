"""A game as lines of ASCII, for a pipe or a terminal without colour or Unicode."""

from __future__ import annotations

from tollens.agents.games.replay import Frame, Move
from tollens.agents.protocol import Belief
from tollens.text import printable
from tollens.views.wumpus import words
from tollens.worlds.wumpus import Cave, Square, World
from tollens.worlds.wumpus.cave import square_name
from tollens.worlds.wumpus.grids import cell_letters

_SIGNS = {Belief.SAFE: "ok", Belief.PRESUMED_SAFE: "ok?", Belief.PIT: "P", Belief.WUMPUS: "W"}
STEP_HEADER = f"step  score  {'square':<14}{'senses':<24}{'action':<9}reason"
MAP_LEGEND = (
    "A you, + visited, ok safe, ok? presumed safe, P pit, W wumpus, ? undetermined, % risk of death"
)
SENSED_LEGEND = "A you, + visited, B breeze, S stench, G glitter, ? not visited"


def cave_lines(cave: Cave) -> list[str]:
    cells = {square: cell_letters(cave, square) or "." for square in cave.squares()}
    return [words.contents(cave), *_grid(cells)]


def map_lines(frame: Frame, size: tuple[int, int]) -> list[str]:
    squares = [(x, y) for x in range(1, size[0] + 1) for y in range(1, size[1] + 1)]
    return [*_grid({square: _map_sign(frame, square) for square in squares}), MAP_LEGEND]


def sensed_lines(frame: Frame, size: tuple[int, int]) -> list[str]:
    """The percepts alone, with nothing that follows from them."""
    cells = {(x, y): "?" for x in range(1, size[0] + 1) for y in range(1, size[1] + 1)}
    for square, percept in frame.sensed.items():
        here = "A" if square == frame.position else "+"
        cells[square] = here + "B" * percept.breeze + "S" * percept.stench + "G" * percept.glitter
    return [*_grid(cells), SENSED_LEGEND]


def _map_sign(frame: Frame, square: Square) -> str:
    if square in frame.sensed:
        return "A" if square == frame.position else "+"
    risk = frame.thought.risks.get(square)
    belief = frame.thought.beliefs.get(square, Belief.UNDETERMINED)
    return _SIGNS.get(belief, "?" if risk is None else words.percentage(risk))


def _grid(cells: dict[Square, str]) -> list[str]:
    width, height = max(cells)
    pitch = max(2, len(str(width)), *map(len, cells.values()))
    columns = range(1, width + 1)
    rows = [[str(y), *(cells[x, y] for x in columns)] for y in range(height, 0, -1)]
    return [
        " ".join([label.rjust(3) + " ", *(cell.ljust(pitch) for cell in row)]).rstrip()
        for label, *row in [*rows, ["", *map(str, columns)]]
    ]


def step_line(world: World, move: Move) -> str:
    """The world just before a move, and the move. It goes under `STEP_HEADER`."""
    where = f"{square_name(world.position)} {world.facing}"
    state = f"{world.steps:4} {world.score:6}  {where:<13} {words.senses(world.percept):<23}"
    return f"{state} {move.action:<8} {printable(move.reason)}".rstrip()


def status_line(frame: Frame) -> str:
    where = f"At {square_name(frame.position)} facing {frame.facing}"
    return f"{where}, sensing {words.senses(frame.percept)}. Score {frame.score}."
