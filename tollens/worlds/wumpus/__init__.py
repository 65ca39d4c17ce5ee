"""The Wumpus world: caves, rules, the simulator, generators and cave files."""

from tollens.worlds.wumpus.cave import BOOK_CAVE, Cave, Direction, Square
from tollens.worlds.wumpus.files import parse_cave, read_cave, read_caves, write_cave
from tollens.worlds.wumpus.generators import random_cave, solvable_cave
from tollens.worlds.wumpus.rules import Briefing, Rules, get_rules
from tollens.worlds.wumpus.world import Action, Outcome, Percept, World

__all__ = [
    "BOOK_CAVE",
    "Action",
    "Briefing",
    "Cave",
    "Direction",
    "Outcome",
    "Percept",
    "Rules",
    "Square",
    "World",
    "get_rules",
    "parse_cave",
    "random_cave",
    "read_cave",
    "read_caves",
    "solvable_cave",
    "write_cave",
]
