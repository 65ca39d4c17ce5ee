"""`tollens wumpus play`."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import Annotated

import typer

from tollens.agents.games.guide import GuidedGame
from tollens.agents.games.replay import Replay
from tollens.agents.wumpus import Knowledge
from tollens.cli.destinations import check_destinations
from tollens.cli.options import BackendOption, JsonOption
from tollens.cli.output import console, example, print_json, report
from tollens.cli.wumpus import games, options
from tollens.cli.wumpus.terminal import can_draw, has_keyboard, run_show
from tollens.cli.wumpus.viewer import ARROWS, Keys, Viewer, save_proof, why_lines
from tollens.errors import TollensError
from tollens.views.wumpus import plain as text
from tollens.views.wumpus import words
from tollens.views.wumpus.screen import Screen
from tollens.worlds.wumpus import Action, Direction

ACTION_KEYS = {"f": Action.FORWARD, "g": Action.GRAB, "s": Action.SHOOT, "c": Action.CLIMB}
COMMANDS = "forward, left, right, grab, shoot, climb, hint, map, why X,Y, prove X,Y, quit"
GOAL = "Find the gold, grab it, come back here and climb out."


def register(app: typer.Typer) -> None:
    app.command(epilog=example("tollens wumpus play --generator no-guess --size 6x6 --seed 1"))(
        play
    )


def play(
    cave: options.CaveArgument = None,
    backend: BackendOption = "cdcl",
    rules: options.RulesOption = "book",
    size: options.SizeOption = None,
    pits: options.PitsOption = None,
    seed: options.SeedOption = None,
    generator: options.GeneratorOption = None,
    hide: Annotated[
        bool, typer.Option("--hide", help="Hide what is proved, and work it out yourself.")
    ] = False,
    record: options.RecordOption = None,
    plain: options.PlainOption = False,
    json: JsonOption = False,
) -> None:
    """Play from the keyboard, with hints from the knowledge base."""
    if cave == "-":
        raise TollensError("your moves come from standard input, so the cave cannot")
    check_destinations(record or (), cave, suffixes=games.SUFFIXES)
    hidden, told = options.choose_game(cave, rules, size, pits, seed, generator)
    game = GuidedGame(hidden, told, backend)
    try:
        if not (plain or json) and can_draw() and has_keyboard():
            player = Player(game, games.heading("you", backend, told), hide=hide)
            run_show(player)
            console().print(player.last_picture(*console().size))
        else:
            for line in converse(game, hide=hide):
                print(line, file=sys.stderr if json else sys.stdout, flush=True)
    finally:  # an interrupted game is saved as far as it went
        played = Replay(hidden, told, tuple(game.moves), "you", backend)
        games.save(played, record)
    if json:
        print_json(games.result_json(played))


class Player(Viewer):
    """Playing on the full screen."""

    def __init__(self, game: GuidedGame, heading: str, *, hide: bool = False) -> None:
        world = game.world
        screen = Screen(world.cave, world.rules, heading, "What can be proved", reveal=False)
        screen.proved = not hide
        screen.message = f"{GOAL} An arrow key turns you that way, then moves you."
        super().__init__(screen, game.frame())
        self.game = game
        self._fit_extent()

    def knowledge(self) -> Knowledge:
        return self.game.knowledge

    def own_keys(self) -> Keys:
        if self.frame.outcome:
            return (("w", "why"), ("p", "proved"), ("v", "cave"), ("q", "quit"))
        return (
            *(("←↑↓→", "move"), ("g", "grab"), ("s", "shoot"), ("c", "climb"), ("h", "hint")),
            *(("w", "why"), ("p", "proved"), ("v", "cave"), ("r", "risk"), ("q", "quit")),
        )

    def press(self, key: str) -> None:
        super().press(key)
        self._fit_extent()

    def press_own(self, key: str) -> None:
        if key == "p":
            self.screen.proved = not self.screen.proved
        elif self.frame.outcome:
            self.finished = key in ("c-m", "escape")
        elif key in ARROWS:
            self._act(_towards(self.frame.facing, ARROWS[key]))
        elif key in ACTION_KEYS:
            self._act(ACTION_KEYS[key])
        elif key == "h":
            self.screen.message = f"{_hint(self.game)} Enter does it."
        elif key == "c-m":
            self._act(self.game.hint()[0])

    def _act(self, action: Action) -> None:
        self.game.act(action)
        self.frame, self.screen.focus = self.game.frame(), None
        if self.frame.outcome:
            self.screen.reveal = True

    def _fit_extent(self) -> None:
        self.screen.size = None if self.screen.reveal else self.game.known_extent()


def _towards(facing: Direction, wanted: Direction) -> Action:
    if wanted is facing:
        return Action.FORWARD
    return Action.RIGHT if wanted is facing.right else Action.LEFT


def _hint(game: GuidedGame) -> str:
    action, reason = game.hint()
    return f"Hint: {action}. {reason.rstrip('.')}."


def converse(game: GuidedGame, *, hide: bool = False) -> Iterator[str]:
    """Playing a line at a time: the replies to the commands on standard input."""
    yield from (
        GOAL,
        f"Commands: {COMMANDS}. A first letter will do.",
        text.status_line(game.frame()),
    )
    for line in _typed_lines():
        word, _, rest = line.strip().lower().partition(" ")
        if word in ("q", "quit", "exit"):
            break
        try:
            yield from _obey(game, word, rest, hide=hide) if word else ()
        except TollensError as error:
            report("error", str(error))
        if game.world.outcome:
            break
    yield words.ending(game.world, game.world.cave)


def _typed_lines() -> Iterator[str]:
    while sys.stdin is not None and (line := sys.stdin.buffer.readline(1000)):
        yield line.decode("utf-8-sig", "replace")


def _obey(game: GuidedGame, word: str, rest: str, *, hide: bool) -> list[str]:
    for action in Action:
        if word in (action, action[0]) and not rest:
            game.act(action)
            return [] if game.world.outcome else [text.status_line(game.frame())]
    if word in ("h", "hint"):
        return [_hint(game)]
    if word in ("m", "map"):
        return (text.sensed_lines if hide else text.map_lines)(game.frame(), game.known_extent())
    if (square := options.read_pair(rest)) and word in ("w", "why"):
        return why_lines(game.knowledge, square)
    if square and word in ("p", "prove"):
        return [save_proof(game.knowledge, square)]
    raise TollensError(f"{f'{word} {rest}'.strip()[:40]!r} is not one of: {COMMANDS}")
