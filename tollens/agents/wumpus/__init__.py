"""Agents that reason about the Wumpus world with a knowledge base."""

from tollens.agents.wumpus.hybrid import Cautious, Hybrid
from tollens.agents.wumpus.knowledge import Knowledge
from tollens.agents.wumpus.planning.planner import Planner, hint
from tollens.agents.wumpus.temporal.agent import Temporal
from tollens.agents.wumpus.why import Explanation

__all__ = ["Cautious", "Explanation", "Hybrid", "Knowledge", "Planner", "Temporal", "hint"]
