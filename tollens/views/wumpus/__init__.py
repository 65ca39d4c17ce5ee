"""The Wumpus world on a screen, as plain text, and as a web page."""

from tollens.views.wumpus.page import replay_page

__all__ = ["replay_page"]
