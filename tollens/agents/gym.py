"""The Wumpus world as a Gymnasium environment. Importing this module registers it."""

from tollens.agents.games.gym import WumpusEnv

__all__ = ["WumpusEnv"]
