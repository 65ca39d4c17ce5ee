"""The public name of the Gymnasium environment. Importing it registers the environment."""

from tollens.agents.games.gym import WumpusEnv

__all__ = ["WumpusEnv"]
