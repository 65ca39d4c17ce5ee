"""What reasons about a world: Wumpus agents, their games and tournaments.

Each name is imported when it is first used, so that a command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tollens.agents.caves import no_guess_cave
    from tollens.agents.game import Result, play
    from tollens.agents.loading import load_agent
    from tollens.agents.protocol import Agent, Belief, Thought
    from tollens.agents.replay import Replay, record
    from tollens.agents.replay_file import read_replay, write_replay
    from tollens.agents.tournaments.results import Report
    from tollens.agents.tournaments.schedule import RandomCaves, tournament
    from tollens.agents.uci import UCIAdapter
    from tollens.agents.wumpus import Cautious, Hybrid, Planner

__all__ = [
    "Agent",
    "Belief",
    "Cautious",
    "Hybrid",
    "Planner",
    "RandomCaves",
    "Replay",
    "Report",
    "Result",
    "Thought",
    "UCIAdapter",
    "load_agent",
    "no_guess_cave",
    "play",
    "read_replay",
    "record",
    "tournament",
    "write_replay",
]

_MODULES = {
    "caves": ("no_guess_cave",),
    "game": ("Result", "play"),
    "loading": ("load_agent",),
    "protocol": ("Agent", "Belief", "Thought"),
    "replay": ("Replay", "record"),
    "replay_file": ("read_replay", "write_replay"),
    "tournaments.results": ("Report",),
    "tournaments.schedule": ("RandomCaves", "tournament"),
    "uci": ("UCIAdapter",),
    "wumpus": ("Cautious", "Hybrid", "Planner"),
}


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*globals(), *__all__]
