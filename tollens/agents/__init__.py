"""What reasons about a world: Wumpus agents, their games and tournaments, and SATPlan.

Each name is imported when it is first used, so that a command pays only for what it needs.
"""

from typing import TYPE_CHECKING

from tollens.lazy import lazy_exports

if TYPE_CHECKING:
    from tollens.agents.games.caves import no_guess_cave
    from tollens.agents.games.game import Result, play
    from tollens.agents.games.loading import load_agent
    from tollens.agents.games.replay import Replay, record
    from tollens.agents.games.replay_file import read_replay, write_replay
    from tollens.agents.games.tournaments.results import Report
    from tollens.agents.games.tournaments.schedule import RandomCaves, tournament
    from tollens.agents.games.uci import UCIAdapter
    from tollens.agents.planning import satplan
    from tollens.agents.protocol import Agent, Belief, Thought
    from tollens.agents.wumpus import Cautious, Hybrid, Planner, Temporal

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
    "Temporal",
    "Thought",
    "UCIAdapter",
    "load_agent",
    "no_guess_cave",
    "play",
    "read_replay",
    "record",
    "satplan",
    "tournament",
    "write_replay",
]


if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_exports(
        __name__,
        {
            "games.caves": "no_guess_cave",
            "games.game": "Result play",
            "games.loading": "load_agent",
            "games.replay": "Replay record",
            "games.replay_file": "read_replay write_replay",
            "games.tournaments.results": "Report",
            "games.tournaments.schedule": "RandomCaves tournament",
            "games.uci": "UCIAdapter",
            "planning": "satplan",
            "protocol": "Agent Belief Thought",
            "wumpus": "Cautious Hybrid Planner Temporal",
        },
    )
