"""A replay as one web page that needs no network."""

from __future__ import annotations

import json
from importlib import resources

from tollens.agents.games.replay import Replay
from tollens.agents.games.replay_file import replay_json
from tollens.views.wumpus import words
from tollens.views.wumpus.explanations import explanations
from tollens.worlds.wumpus import World


def replay_page(replay: Replay) -> str:
    """HTML with the cave, the agent's map, a slider over the steps, and why a square is safe."""
    world = World(replay.cave, replay.rules)
    states = [_state(world, [])]
    for move in replay.moves:
        alive = world.wumpuses
        world.step(move.action)
        states.append(
            _state(world, [] if alive is world.wumpuses else list(alive - world.wumpuses))
        )
    ending = words.ending(world, replay.cave)
    game = replay_json(replay) | {"states": states, "ending": ending, "why": explanations(replay)}
    # With no "<" in it, no name or reason can close the script element.
    data = json.dumps(game, separators=(",", ":")).replace("<", "\\u003c")
    folder = resources.files(__package__)
    page = (folder / "page.html").read_text("utf-8")
    page = page.replace("/*STYLE*/", (folder / "page.css").read_text("utf-8"))
    page = page.replace("/*SCRIPT*/", (folder / "page.js").read_text("utf-8"))
    return page.replace("/*GAME*/", data)


def _state(world: World, killed: list[tuple[int, int]]) -> dict[str, object]:
    return {
        "at": world.position,
        "facing": world.facing,
        "senses": world.percept.names(),
        "score": world.score,
        "arrows": world.arrows,
        "carried": world.carried,
        "killed": killed,
    }
